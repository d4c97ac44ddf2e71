import type ts from "typescript";
import { remember } from "../../core/compiler/context.js";
import type { Instance } from "../../core/contract/instance.js";

/** Writing a declaration declares what it uses. Below this many levels, those wait until the stack has unwound. */
const MAX_NESTING = 40;

interface Entry {
  readonly instance: Instance;
  readonly role: string;
  readonly name: string;
}

/** The declarations of one place: a module, or one use of local givens. */
export class Declarations {
  readonly texts: string[] = [];
  private readonly names = new Map<ts.Type, Entry[]>();
  private readonly shared = new Map<string, string>();
  private readonly waiting: (() => string)[] = [];
  /** What the outermost call has begun. It stands or falls together, since its parts may name each other. */
  private readonly undo: (() => unknown)[] = [];
  private nesting = 0;

  /** What is written `later` waits for `flush`. */
  constructor(
    readonly fresh: (hint: string) => string,
    private readonly when: "now" | "later" = "now",
  ) {}

  /** Declares something once for each instance. Separate searches may have found the same one. */
  declare(instance: Instance, role: string, text: (name: string) => string): string {
    const entries = remember(this.names, instance.goal, () => []);
    const known = entries.find((it) => it.role === role && isSame(it.instance, instance));
    if (known) return known.name;
    const name = this.fresh(role);
    entries.push({ instance, role, name });
    this.write(
      () => text(name),
      () => entries.pop(),
    );
    return name;
  }

  declareShared(role: string, text: (name: string) => string): string {
    return remember(this.shared, role, () => {
      const name = this.fresh(role);
      this.write(
        () => text(name),
        () => this.shared.delete(role),
      );
      return name;
    });
  }

  /** It returns whether anything was waiting. */
  flush(): boolean {
    const count = this.texts.length;
    for (const text of this.waiting) this.texts.push(text());
    this.waiting.length = 0;
    return this.texts.length > count;
  }

  private write(text: () => string, forget: () => unknown): void {
    if (this.when === "later") return void this.waiting.push(text);
    this.undo.push(forget);
    if (this.nesting >= MAX_NESTING) return void this.waiting.push(text);
    const [isOutermost, count] = [this.nesting++ === 0, this.texts.length];
    try {
      for (let next: typeof text | undefined = text; next; next = isOutermost ? this.waiting.pop() : undefined)
        this.texts.push(next());
    } catch (error) {
      if (isOutermost) {
        for (const it of this.undo.toReversed()) it();
        [this.texts.length, this.waiting.length] = [count, 0];
      }
      throw error;
    } finally {
      this.nesting--;
      if (isOutermost) this.undo.length = 0;
    }
  }
}

const twins = new WeakMap<Instance, Set<Instance>>();

export function isSame(first: Instance, second: Instance): boolean {
  const assumed = new Map<Instance, Set<Instance>>();
  const pending: [Instance, Instance | undefined][] = [[first, second]];
  for (const [a, b] of pending) {
    if (!b || a.goal !== b.goal || a.needs.length !== b.needs.length) return false;
    if (a === b || twins.get(a)?.has(b) || assumed.get(a)?.has(b)) continue;
    if (a.how.is !== b.how.is || (a.how.is === "given" && b.how.is === "given" && a.how.given !== b.how.given))
      return false;
    remember(assumed, a, () => new Set()).add(b);
    a.needs.forEach((it, at) => pending.push([it, b.needs[at]]));
  }
  for (const [a, others] of assumed) for (const b of others) remember(twins, a, () => new Set()).add(b);
  return true;
}

import type ts from "typescript";
import { remember } from "../../core/compiler/context.js";
import type { Instance } from "../../core/contract/instance.js";

/** The declarations of one place: a module, or one use of local givens. */
export class Declarations {
  readonly texts: string[] = [];
  private readonly names = new Map<ts.Type, { instance: Instance; role: string; name: string }[]>();
  private readonly shared = new Map<string, string>();

  constructor(readonly fresh: (hint: string) => string) {}

  /** Declares something once for each instance. Separate searches may have found the same one. */
  declare(instance: Instance, role: string, text: (name: string) => string): string {
    const entries = remember(this.names, instance.goal, () => []);
    const known = entries.find((it) => it.role === role && isSame(it.instance, instance, new Set()));
    if (known) return known.name;
    const entry = { instance, role, name: this.fresh(role) };
    entries.push(entry);
    try {
      this.texts.push(text(entry.name));
    } catch (error) {
      entries.splice(entries.indexOf(entry), 1);
      throw error;
    }
    return entry.name;
  }

  declareShared(role: string, text: (name: string) => string): string {
    return remember(this.shared, role, () => {
      const name = this.fresh(role);
      this.texts.push(text(name));
      return name;
    });
  }
}

function isSame(a: Instance, b: Instance, assumed: Set<Instance>): boolean {
  if (a === b || assumed.has(a)) return true;
  assumed.add(a);
  const isSameRule = a.how.is === "given" ? b.how.is === "given" && a.how.given === b.how.given : a.how.is === b.how.is;
  if (a.goal !== b.goal || !isSameRule || a.needs.length !== b.needs.length) return false;
  return a.needs.every((it, at) => b.needs[at] && isSame(it, b.needs[at], assumed));
}

// The quick form of a test only answers, and only for a type with no given in it. Small parts and loops are written in
// place: V8 has a budget for inlining, and at each call checks that the function's name still means the same.
import { remember } from "../../core/compiler/context.js";
import { access, block, noPrimitiveHas, unitText } from "../../core/compiler/text.js";
import type { Emitter, Instance } from "../../core/contract/instance.js";
import { instanceTest } from "../../core/printing/instance-test.js";
import { inlineTest, presenceTest, readsOnce } from "./inline-tests.js";
import { FUEL, fuelOf, PLAIN_DEPTH, SHORT } from "./recursion-limits.js";
import { factsOf, mayPassUndefined } from "./test-graph.js";
import * as piece from "./test-pieces.js";
import { planOf, type FieldTest, type IndexTest, type PlanOf } from "./test-plan.js";

/** The largest part that is written in place, how much of those one function takes, and how deep they nest. */
const [SMALL, BUDGET, NESTING] = [12, 80, 6];
const FAIL = "return false;";

export function quickFunction(emitter: Emitter, instance: Instance): string {
  return declared(emitter, instance, "quick", (writer) => writer.whole(instance));
}

/** Of a recursive array, only the loop is a function, so that an empty one costs no call. */
function itemsFunction(emitter: Emitter, instance: Instance, plan: PlanOf<"sequence">): string {
  return declared(emitter, instance, "items", (writer) => [
    ...writer.items(instance, plan, writer.value),
    "return true;",
  ]);
}

function declared(emitter: Emitter, instance: Instance, role: string, body: (writer: Writer) => string[]): string {
  return emitter.shared(instance, (home) =>
    home.declare(instance, role, (name) => {
      const writer = new Writer(home, instance);
      return writer.text(name, body(writer));
    }),
  );
}

/** A whole test as one function that counts its own steps, if it calls nothing that has to be counted too. */
export function selfContained(
  emitter: Emitter,
  instance: Instance,
  name: string,
  careful: () => string,
): string | undefined {
  if (factsOf(instance).recurses || factsOf(instance).size > BUDGET) return undefined;
  const fuel = emitter.fresh("fuel");
  const writer = new Writer(emitter, instance, { fuel, careful });
  const lines = writer.whole(instance);
  if (writer.callsLoop) return undefined;
  return writer.text(name, [...(writer.counts ? [`let ${fuel} = ${FUEL};`] : []), ...lines]);
}

/** Its methods give statements that return where the value fails, and go on where it passes. */
class Writer {
  readonly value: string;
  callsLoop = false;
  counts = false;
  private readonly depth: string;
  /** One variable for each level of nesting, which keeps the frames of a wide type small. */
  private readonly variables = new Map<number, string>();
  private level = 0;
  private loops = 0;
  private budget = BUDGET;
  /** Whether a guard above has counted a level of depth. */
  private isDeeper = false;

  constructor(
    private readonly emitter: Emitter,
    private readonly root: Instance,
    private readonly alone?: { readonly fuel: string; readonly careful: () => string },
  ) {
    [this.value, this.depth] = [emitter.fresh("v"), emitter.fresh("d")];
  }

  text(name: string, lines: readonly string[]): string {
    const erased = this.emitter.scope.helper("Erased");
    const parameters = [`${this.value}: ${erased}`, ...(factsOf(this.root).recurses ? [`${this.depth}: number`] : [])];
    const locals =
      this.variables.size > 0
        ? [`let ${[...this.variables.values()].map((it) => `${it}: ${erased}`).join(", ")};`]
        : [];
    return block(`function ${name}(${parameters.join(", ")}): boolean`, [...locals, ...lines]);
  }

  /** The body of an instance's own function. */
  whole(instance: Instance): string[] {
    const [plan, { scope }, { value }] = [planOf(instance), this.emitter, this];
    if (plan?.is === "classes") {
      const cases = piece.classesInOrder(scope, plan).map(({ of, fields }) => {
        const lines = fields?.length
          ? this.guarded(instance, undefined, () => this.fields(instance, fields, value))
          : [];
        return block(`if (${instanceTest(scope, of, value)})`, [...lines, `return ${fields !== undefined};`]);
      });
      return [...cases, FAIL];
    }
    if (plan?.is === "some" && this.returnsEarly(instance)) return this.anyOf(instance, plan.members, value);
    const strings =
      plan?.is === "object" && plan.takesStrings ? [`if (typeof ${value} === "string") return true;`] : [];
    return [...strings, ...this.inPlace(instance, value), "return true;"];
  }

  private test(instance: Instance, value: string): string[] {
    if (inlineTest(this.emitter.scope, instance, value) !== undefined || !this.fits(instance))
      return this.require(this.condition(instance, value));
    return this.inPlace(instance, value);
  }

  /** Whether a part is written in place. If so, it is taken from the budget. */
  private fits(instance: Instance, isCase = false): boolean {
    const [plan, { isRecursive, size }] = [planOf(instance), factsOf(instance)];
    if (this.budget <= 0 || this.level >= NESTING || this.returnsEarly(instance)) return false;
    const leadsToOne = plan?.is === "some" ? !plan.tagged : plan?.is === "sequence" && instance.needs.length === 1;
    // A whole test is written only once, and a call costs most inside a loop.
    const most = this.alone && this.loops > 0 ? BUDGET / 2 : SMALL;
    if (!leadsToOne && (size > most || (isRecursive && !isCase))) return false;
    this.budget -= instance.needs.length;
    return true;
  }

  /** Whether its code returns as soon as a value passes, and so needs a function of its own. */
  private returnsEarly(instance: Instance): boolean {
    const plan = planOf(instance);
    if (plan?.is === "some") return !plan.tagged && !this.isNarrow(instance);
    return plan?.is === "classes" || (plan?.is === "object" && plan.takesStrings);
  }

  /** Whether at most one member of a union has parts. */
  private isNarrow({ needs }: Instance): boolean {
    return (
      needs.length <= SMALL && needs.filter((it) => inlineTest(this.emitter.scope, it, "_") === undefined).length <= 1
    );
  }

  private inPlace(owner: Instance, value: string): string[] {
    const [plan, { scope }] = [planOf(owner), this.emitter];
    switch (plan?.is) {
      case "sequence":
        return this.sequence(owner, plan, value);
      case "object":
        return this.object(owner, plan, value);
      case "some":
        return this.union(owner, plan, value);
      case "collection": {
        const item = this.emitter.fresh("item");
        const parts = (): string[] =>
          plan.parts.flatMap((it, side) => this.part(owner, it, plan.parts.length > 1 ? `${item}[${side}]` : item));
        const loop = (): string[] => [block(`for (const ${item} of ${value})`, this.inLoop(parts))];
        const tested = owner.needs.every(piece.isAlways) ? [] : this.guarded(owner, `${value}.size`, loop);
        return [...this.require(instanceTest(scope, plan.of, value)), ...tested];
      }
      case "every":
        return [
          ...plan.members.flatMap((it) => this.nested(() => this.test(piece.needOf(owner, it), value))),
          ...(plan.fields.length > 0
            ? this.guarded(owner, undefined, () => this.fields(owner, plan.fields, value))
            : []),
        ];
      default:
        return this.require(inlineTest(scope, owner, value) ?? "false");
    }
  }

  private sequence(owner: Instance, plan: PlanOf<"sequence">, value: string): string[] {
    const { before, rest, after } = plan;
    const fit = `if (${piece.misfitTest(this.emitter.scope, plan, value)}) ${FAIL}`;
    const fixed = before.length + after.length;
    const loops = rest !== undefined && !piece.isAlways(piece.needOf(owner, rest));
    const item = (test: number, index: string): string[] => this.part(owner, test, `${value}[${index}]`);
    const ends = (): string[] => [
      ...piece.leadingItems(plan, value, item),
      ...after.flatMap((it, index) => item(it, `${value}.length - ${after.length - index}`)),
    ];
    const lines = [fit, ...(fixed > 0 ? this.guarded(owner, undefined, ends) : [])];
    if (!loops) return lines;
    // Inside a loop, a list of primitives is mostly so short that entering its own loop would cost more than its items.
    const unrolled = this.loops > 0 && fixed === 0 && readsOnce(piece.needOf(owner, rest)) ? [rest, rest] : [];
    const items = factsOf(owner).isRecursive
      ? this.require(this.call(itemsFunction(this.emitter, owner, plan), owner, value))
      : this.items(owner, { ...plan, before: [...before, ...unrolled] }, value);
    const from = (count: number, inner: readonly string[]): string => block(`if (${value}.length > ${count})`, inner);
    const first = (inner: string, test: number, at: number): string => from(at, [...item(test, `${at}`), inner]);
    return [...lines, unrolled.reduceRight(first, from(fixed + unrolled.length, items))];
  }

  /** There is at least one. V8 runs a loop a little faster that counts down and tests at its end. */
  items(owner: Instance, { before, rest = 0, after }: PlanOf<"sequence">, value: string): string[] {
    const at = this.emitter.fresh("i");
    const body = (): string[] => this.inLoop(() => this.part(owner, rest, `${value}[${at}]`));
    const loop = (): string[] => [`${block("do", body())} while (--${at} >= ${before.length});`];
    return [
      `let ${at} = ${value}.length - ${after.length + 1};`,
      ...this.guarded(
        owner,
        factsOf(owner).isRecursive ? `${at} + 1` : at,
        loop,
        mayPassUndefined(piece.needOf(owner, rest)),
      ),
    ];
  }

  /** `tag` is a field that a `switch` has just found to fit. */
  private object(owner: Instance, plan: PlanOf<"object">, value: string, tag?: string): string[] {
    const { scope, fresh } = this.emitter;
    const isTelling = (it: FieldTest): boolean =>
      noPrimitiveHas(it.key) && !mayPassUndefined(piece.needOf(owner, it.test));
    const isLoose =
      plan.holder === "any" && plan.fields.every((it) => it.presence === "implied") && plan.fields.some(isTelling);
    const holds = !isLoose ? piece.holderTest(scope, plan, value) : tag === undefined ? presenceTest(value) : undefined;
    const fields = plan.fields.filter((it) => it.key !== tag || it.presence !== "implied");
    const indexes = plan.indexes.filter((it) => !piece.isAlways(piece.needOf(owner, it.test)));
    const head = holds ? this.require(holds) : [];
    if (indexes.length === 0)
      return [...head, ...this.guarded(owner, undefined, () => this.fields(owner, fields, value))];
    const names = { value, key: fresh("key"), all: fresh("keys") };
    const picks = (test: number): string => this.condition(piece.needOf(owner, test), names.key);
    const entries = (index: IndexTest): string =>
      block(
        piece.keyLoop(scope, index, names, picks),
        this.inLoop(() => this.part(owner, index.test, `${value}[${names.key}]`)),
      );
    const parts = (): string[] => [...this.fields(owner, fields, value), ...indexes.map(entries)];
    return [
      ...head,
      `const ${names.all} = ${scope.runtime("keysOf")}(${value});`,
      ...this.guarded(owner, `${names.all}.length`, parts),
    ];
  }

  private fields(owner: Instance, fields: readonly FieldTest[], value: string): string[] {
    return fields.flatMap((field) => {
      const { read, has } = piece.fieldAccess(this.emitter.scope, field, value);
      const lines = this.part(owner, field.test, read);
      if (field.presence === "exact") return [block(`if (${has})`, lines)];
      return field.presence === "implied" ? lines : [...this.require(has), ...lines];
    });
  }

  private union(owner: Instance, { members, tagged }: PlanOf<"some">, value: string): string[] {
    const { flat, deep } = piece.splitMembers(this.emitter, owner, members, value);
    const unless = (conditions: readonly string[], lines: string[]): string[] =>
      conditions.length > 0 ? [block(`if (!(${conditions.join(" || ")}))`, lines)] : lines;
    if (!tagged) return unless(flat, deep[0] ? this.nested(() => this.test(deep[0] ?? owner, value)) : [FAIL]);
    const cases = tagged.cases.map(([tag, tests]) => {
      const [only, ...others] = tests.map((it) => piece.needOf(owner, it));
      const plan = only && others.length === 0 ? planOf(only) : undefined;
      const lines =
        only && plan?.is === "object" && this.fits(only, true)
          ? this.object(only, plan, value, tagged.field)
          : this.require(tests.map((it) => this.condition(piece.needOf(owner, it), value)).join(" || "));
      return block(`case ${unitText(tag)}:`, [...lines, "break;"]);
    });
    return unless(
      [...flat, ...deep.map((it) => this.condition(it, value))],
      [
        ...this.require(presenceTest(value)),
        block(`switch (${access(value, tagged.field)})`, [...cases, `default: ${FAIL}`]),
      ],
    );
  }

  private anyOf(owner: Instance, members: readonly number[], value: string): string[] {
    const { flat, deep } = piece.splitMembers(this.emitter, owner, members, value);
    return piece.returningAny([...flat, ...deep.map((it) => this.condition(it, value))]);
  }

  /** Reads a part once. */
  private part(owner: Instance, test: number, read: string): string[] {
    const instance = piece.needOf(owner, test);
    if (piece.isAlways(instance)) return [];
    if (readsOnce(instance)) return this.require(this.condition(instance, read));
    const variable = remember(this.variables, this.level, () => this.emitter.fresh("x"));
    return [`${variable} = ${read};`, ...this.nested(() => this.test(instance, variable))];
  }

  private nested(write: () => string[]): string[] {
    this.level++;
    const lines = write();
    this.level--;
    return lines;
  }

  private inLoop(write: () => string[]): string[] {
    this.loops++;
    const lines = write();
    this.loops--;
    return lines;
  }

  /** Counts `size` steps before the parts. A sparse array has far more steps than data. */
  private guarded(owner: Instance, size: string | undefined, parts: () => string[], maySkip = false): string[] {
    const { isRecursive, returnsWithoutLoop } = factsOf(owner);
    if (isRecursive ? !size && !returnsWithoutLoop : !size || (this.alone && this.loops === 0 && !maySkip))
      return parts();
    const fuel = this.alone?.fuel ?? fuelOf(this.emitter);
    this.counts = true;
    const giveUp = this.alone ? `return ${this.alone.careful()}(${this.value});` : FAIL;
    if (!isRecursive) return [`if (${size} > ${SHORT} && (${fuel} -= ${size}) < 0) ${giveUp}`, ...parts()];
    const { isDeeper } = this;
    this.isDeeper = true;
    const lines = parts();
    this.isDeeper = isDeeper;
    return [`if ((${fuel} -= ${size ?? 1}) < 0 || ${this.depth} > ${PLAIN_DEPTH}) { ${fuel} = -1; ${FAIL} }`, ...lines];
  }

  private require(condition: string): string[] {
    return [`if (!(${condition})) ${FAIL}`];
  }

  private condition(instance: Instance, value: string): string {
    return (
      inlineTest(this.emitter.scope, instance, value) ??
      this.call(quickFunction(this.emitter, instance), instance, value)
    );
  }

  private call(callee: string, instance: Instance, value: string): string {
    const { loops, recurses } = factsOf(instance);
    this.callsLoop ||= loops;
    return `${callee}(${value}${recurses ? `, ${this.depth}${this.isDeeper ? " + 1" : ""}` : ""})`;
  }
}

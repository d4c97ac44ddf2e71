// The careful form of a test: one function for each type. It takes a walk, through which it says what failed and follows
// givens and deep, large or cyclic data.
import { access, block, literalText, quote, unitText } from "../../core/compiler/text.js";
import { typeArguments } from "../../core/compiler/types.js";
import type { Emitter, Instance } from "../../core/contract/instance.js";
import { instanceTest } from "../../core/printing/instance-test.js";
import { inlineTest, objectTest } from "./inline-tests.js";
import { carefulGuard, earlyGuard, type Names } from "./recursion-limits.js";
import { factsOf, mayPassUndefined, refusesArrays } from "./test-graph.js";
import { boundedName, cut } from "./test-names.js";
import * as piece from "./test-pieces.js";
import { planOf, type FieldTest, type IndexTest, type PlanOf } from "./test-plan.js";

/** With this many items still to come, a hole ends the loop over indexes. */
const SPARSE = 1024;

export function nameOf({ scope: { cx } }: Emitter, instance: Instance): string {
  return quote(boundedName(cx, typeArguments(cx, instance.goal)[0] ?? instance.goal));
}

export function carefulFunction(emitter: Emitter, instance: Instance): string {
  return emitter.shared(instance, (home) =>
    home.declare(instance, "careful", (name) => new Writer(home, instance, name).text()),
  );
}

class Writer {
  /** Fresh, since a given or a class of the user's may have any other name. */
  private readonly names: Names;
  /** The depth that parts are tested at. */
  private partDepth: string;

  constructor(
    private readonly emitter: Emitter,
    private readonly owner: Instance,
    self: string,
  ) {
    const { fresh } = emitter;
    this.names = {
      self,
      value: fresh("v"),
      walk: fresh("w"),
      depth: fresh("d"),
      isVisit: fresh("isVisit"),
      part: fresh("x"),
      at: fresh("i"),
      end: fresh("end"),
    };
    this.partDepth = this.names.depth;
  }

  text(): string {
    const { value, walk, depth, isVisit, part } = this.names;
    const erased = this.emitter.scope.helper("Erased");
    const lines = this.statements();
    const words = new Set(lines.join("\n").match(/[\w$]+/g));
    const parameters = [
      [value, `: ${erased}`],
      [walk, `?: ${erased}`],
      [depth, " = 0"],
      [isVisit, "?: boolean"],
    ] as const;
    const { recurses, usesGiven } = factsOf(this.owner);
    // In a generated file, `tsc` counts the arguments that callers pass.
    const count = Math.max(
      recurses || usesGiven ? 3 : 2,
      ...parameters.map(([it], at) => (words.has(it) ? at + 1 : 0)),
    );
    const list = parameters.slice(0, count).map(([it, rest]) => `${words.has(it) ? "" : "_"}${it}${rest}`);
    // One variable serves every part, which keeps the frames of a wide type small.
    const locals = words.has(part) ? [`let ${part}: ${erased};`] : [];
    return block(`function ${this.names.self}(${list.join(", ")}): boolean`, [...locals, ...lines]);
  }

  private statements(): string[] {
    const [plan, { scope }] = [planOf(this.owner), this.emitter];
    const { value, at } = this.names;
    switch (plan?.is) {
      case "sequence":
        return this.sequence(plan);
      case "collection": {
        const item = this.emitter.fresh("item");
        const guard = this.guard(`${value}.size`);
        const parts = plan.parts.flatMap((it, side) =>
          this.demand(it, plan.parts.length > 1 ? `${item}[${side}]` : item, at),
        );
        const loop = [...guard, `let ${at} = 0;`, block(`for (const ${item} of ${value})`, [...parts, `${at}++;`])];
        return [
          `if (!(${instanceTest(scope, plan.of, value)})) return false;`,
          ...(parts.length > 0 ? loop : []),
          "return true;",
        ];
      }
      case "object":
        return this.object(plan);
      case "classes": {
        const cases = piece.classesInOrder(scope, plan).map(({ of, fields }) => {
          const lines = fields?.length ? [...this.guard(), ...fields.flatMap((it) => this.field(it))] : [];
          return block(`if (${instanceTest(scope, of, value)})`, [...lines, `return ${fields !== undefined};`]);
        });
        return [...cases, "return false;"];
      }
      case "some":
        return this.union(plan);
      case "every":
        return [
          ...plan.members.map((it) => `if (!(${this.condition(this.need(it), value)})) return false;`),
          ...(plan.fields.length > 0 ? this.guard() : []),
          ...plan.fields.flatMap((it) => this.field(it)),
          "return true;",
        ];
      default:
        return [`return ${inlineTest(this.emitter.scope, this.owner, value) ?? "false"};`];
    }
  }

  /** It has to be written before the tests of the parts. */
  private guard(size?: string): string[] {
    const lines = carefulGuard(this.emitter, this.owner, this.names, size);
    if (lines.length > 0 && factsOf(this.owner).isRecursive) this.partDepth = `${this.names.depth} + 1`;
    return lines;
  }

  private sequence(plan: PlanOf<"sequence">): string[] {
    const { before, rest, after } = plan;
    const { value, part, at, end } = this.names;
    const length = `${value}.length`;
    const loops = rest !== undefined && !piece.isAlways(this.need(rest));
    const guard = this.guard(loops ? length : undefined);
    const item = (test: number, index: string): string[] => this.demand(test, `${value}[${index}]`, index);
    const loop = (test: number): string => {
      const index = this.emitter.fresh("i");
      const skipsHoles = mayPassUndefined(this.need(test))
        ? [
            block(`if (${part} === void 0 && ${end} - ${at} > ${SPARSE} && !(${at} in ${value}))`, [
              block(
                `for (const ${index} of ${this.runtime("presentIndexes")}(${value}, ${at}, ${end}))`,
                item(test, index),
              ),
              "break;",
            ]),
          ]
        : [];
      const range = `let ${at} = ${before.length}, ${end} = ${length}${after.length > 0 ? ` - ${after.length}` : ""}`;
      return block(`for (${range}; ${at} < ${end}; ${at}++)`, [...item(test, at), ...skipsHoles]);
    };
    return [
      `if (${piece.misfitTest(this.emitter.scope, plan, value)}) return false;`,
      ...guard,
      ...piece.leadingItems(plan, value, item),
      ...(loops ? [loop(rest)] : []),
      ...after.flatMap((it, index) => item(it, `${length} - ${after.length - index}`)),
      "return true;",
    ];
  }

  private object(plan: PlanOf<"object">): string[] {
    const [{ fields, indexes, takesStrings }, { value, end }] = [plan, this.names];
    const tested = indexes.filter((it) => !piece.isAlways(this.need(it.test)));
    const keys = tested.length > 0 ? [`const ${end} = ${this.runtime("keysOf")}(${value});`] : [];
    return [
      `if (!(${piece.holderTest(this.emitter.scope, plan, value)})) return ${takesStrings ? `typeof ${value} === "string"` : "false"};`,
      ...(keys.length > 0 ? [earlyGuard(this.emitter, this.names)] : []),
      ...keys,
      ...this.guard(keys.length > 0 ? `${end}.length` : undefined),
      ...fields.flatMap((it) => this.field(it)),
      ...tested.map((it) => this.entries(it)),
      "return true;",
    ];
  }

  private entries(index: IndexTest): string {
    const { value, at, end } = this.names;
    const picks = (test: number): string => this.condition(this.need(test), at) + this.orRetry();
    const head = piece.keyLoop(this.emitter.scope, index, { value, key: at, all: end }, picks);
    return block(head, this.demand(index.test, `${value}[${at}]`, at));
  }

  private union({ tagged, members }: PlanOf<"some">): string[] {
    const { value } = this.names;
    if (!tagged) return piece.returningAny(this.anyOf(members));
    // A given decides by itself: the tag may be a brand, which no value has.
    const isGiven = (it: number): boolean => !planOf(this.need(it));
    const untagged = [...members, ...new Set(tagged.cases.flatMap(([, tests]) => tests.filter(isGiven)))];
    const tag = access(value, tagged.field);
    const expected = quote(cut(tagged.cases.map(([it]) => literalText(it)).join(" | ")));
    return [
      ...this.anyOf(untagged, true).map((it) => `if (${it}) return true;`),
      `if (!${objectTest(value)}) return false;`,
      block(
        `switch (${tag})`,
        tagged.cases.map(
          ([it, tests]) =>
            `case ${unitText(it)}: ${piece.returningAny(this.anyOf(tests.filter((test) => !isGiven(test)))).join(" ")}`,
        ),
      ),
      `return ${this.failure(quote(tagged.field), expected, tag)};`,
    ];
  }

  private need(index: number): Instance {
    return piece.needOf(this.owner, index);
  }

  private runtime(name: string): string {
    return this.emitter.scope.runtime(name);
  }

  private failure(key: string, expected: string, found: string): string {
    const { walk } = this.names;
    return `${walk} !== void 0 && ${this.runtime("failAt")}(${walk}, ${key}, ${expected}, ${found})`;
  }

  private orRetry(): string {
    const { walk } = this.names;
    return ` || (${walk} !== void 0 && ${this.runtime("retry")}(${walk}))`;
  }

  private field(field: FieldTest): string[] {
    const { key, test, presence } = field;
    const { read, has } = piece.fieldAccess(this.emitter.scope, field, this.names.value);
    const lines = this.demand(test, read, quote(key));
    if (presence === "exact") return [block(`if (${has})`, lines)];
    if (presence === "implied") return lines;
    return [`if (!(${has})) return ${this.failure(quote(key), '"a property"', "void 0")};`, ...lines];
  }

  /** Reads a part once, and returns if it fails. */
  private demand(test: number, read: string, key: string): string[] {
    const [instance, { part }] = [this.need(test), this.names];
    if (piece.isAlways(instance)) return [];
    const failure = this.failure(key, nameOf(this.emitter, instance), part);
    return [`${part} = ${read};`, `if (!(${this.condition(instance, part)})) return ${failure};`];
  }

  /** With one member that has parts, a failure is that member's. With several, it is the union's. */
  private anyOf(members: readonly number[], hasMore = false): string[] {
    const { value } = this.names;
    const { flat, deep } = piece.splitMembers(this.emitter, this.owner, members, value);
    const retry = deep.length > (hasMore ? 0 : 1) ? this.orRetry() : "";
    // No value is both an array and a record, so a failure is that of the one it is.
    const list = deep.find((it) => planOf(it)?.is === "sequence");
    const record = deep.find(refusesArrays);
    if (list && record && deep.length === 2 && !hasMore) {
      const isArray = piece.arrayTest(this.emitter.scope, value);
      return [...flat, `(${isArray} ? ${this.condition(list, value)} : ${this.condition(record, value)})`];
    }
    return [...flat, ...deep.map((it) => this.condition(it, value) + retry)];
  }

  private condition(instance: Instance, value: string): string {
    const { recurses, usesGiven } = factsOf(instance);
    const inputs = [value, this.names.walk, ...(recurses || usesGiven ? [this.partDepth] : [])].join(", ");
    if (!planOf(instance))
      return `${this.runtime("testPart")}(${this.emitter.needed(this.owner, instance)}, ${inputs})`;
    return inlineTest(this.emitter.scope, instance, value) ?? `${carefulFunction(this.emitter, instance)}(${inputs})`;
  }
}

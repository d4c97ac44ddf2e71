// A test as straight-line code: one function for a type, in either of two forms. The quick form only answers. The careful
// form also takes a walk, through which it says what failed and follows givens and deep, large or cyclic data.
import { access, block, literalText, noPrimitiveHas, quote, unitText } from "../../core/compiler/text.js";
import { fullName, typeArguments } from "../../core/compiler/types.js";
import type { Emitter, Instance } from "../../core/contract/instance.js";
import type { Declared } from "../../core/model/declared.js";
import { narrowestFirst } from "../../core/model/hierarchy.js";
import { inlineTest, objectTest, presenceTest } from "./inline-tests.js";
import { carefulGuard, earlyGuard, quickGuard, type Names } from "./recursion-limits.js";
import { isRecursive, mayPassUndefined, reachableTests, refusesArrays } from "./test-graph.js";
import { planOf, type FieldTest, type IndexTest, type TestPlan } from "./test-plan.js";

/** With this many items still to come, a hole ends the loop over indexes. */
const SPARSE = 1024;

export function nameOf({ scope: { cx } }: Emitter, instance: Instance): string {
  return quote(fullName(cx, typeArguments(cx, instance.goal)[0] ?? instance.goal));
}

export function checkFunction(emitter: Emitter, instance: Instance, form: "quick" | "careful"): string {
  return emitter.declare(instance, form, (name) => new Writer(emitter, instance, form, name).text());
}

class Writer {
  /** Fresh, since a given or a class of the user's may have any other name. */
  private readonly names: Names;
  /** The depth that parts are tested at. */
  private partDepth: string;

  constructor(
    private readonly emitter: Emitter,
    private readonly owner: Instance,
    private readonly form: "quick" | "careful",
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
      ...(this.form === "quick" ? [] : [[walk, `?: ${erased}`] as const]),
      [depth, " = 0"],
      [isVisit, "?: boolean"],
    ] as const;
    const count = Math.max(1, ...parameters.map(([it], at) => (words.has(it) ? at + 1 : 0)));
    const list = parameters.slice(0, count).map(([it, rest]) => `${words.has(it) ? "" : "_"}${it}${rest}`);
    // One variable serves every part, which keeps the frames of a wide type small.
    const locals = words.has(part) ? [`let ${part}: ${erased};`] : [];
    return block(`function ${this.names.self}(${list.join(", ")}): boolean`, [...locals, ...lines]);
  }

  private statements(): string[] {
    const plan = planOf(this.owner);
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
        return [`if (!(${this.instanceOf(plan.of)})) return false;`, ...(parts.length > 0 ? loop : []), "return true;"];
      }
      case "object":
        return this.object(plan);
      case "classes": {
        const classes = narrowestFirst(this.emitter.scope.cx, [...plan.except, ...plan.cases.map((it) => it.of)]);
        const cases = classes.map((of) => {
          const fields = plan.cases.find((it) => it.of === of)?.fields;
          const lines = fields?.length ? [...this.guard(), ...fields.flatMap((it) => this.field(it))] : [];
          return block(`if (${this.instanceOf(of)})`, [...lines, `return ${fields !== undefined};`]);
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
    const lines = (this.form === "quick" ? quickGuard : carefulGuard)(this.emitter, this.owner, this.names, size);
    if (lines.length > 0 && isRecursive(this.owner)) this.partDepth = `${this.names.depth} + 1`;
    return lines;
  }

  private sequence({ before, least, rest, after }: TestPlan & { is: "sequence" }): string[] {
    const { value, part, at, end } = this.names;
    const length = `${value}.length`;
    const bounds =
      rest === undefined && least === before.length
        ? [`${length} !== ${least}`]
        : [
            ...(least > 0 ? [`${length} < ${least}`] : []),
            ...(rest === undefined ? [`${length} > ${before.length}`] : []),
          ];
    const loops = rest !== undefined && planOf(this.need(rest))?.is !== "always";
    const guard = this.guard(loops ? length : undefined);
    const item = (test: number, index: string): string[] => this.demand(test, `${value}[${index}]`, index);
    const loop = (test: number): string => {
      const index = this.emitter.fresh("i");
      const skipsHoles =
        this.form === "careful" && mayPassUndefined(this.need(test))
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
      `if (${[`!${this.isArray()}`, ...bounds].join(" || ")}) return false;`,
      ...guard,
      ...before.flatMap((it, index) =>
        index < least ? item(it, `${index}`) : [block(`if (${length} > ${index})`, item(it, `${index}`))],
      ),
      ...(loops ? [loop(rest)] : []),
      ...after.flatMap((it, index) => item(it, `${length} - ${after.length - index}`)),
      "return true;",
    ];
  }

  private object({ fields, indexes, holder, takesStrings }: TestPlan & { is: "object" }): string[] {
    const { value, end } = this.names;
    const isTelling = (it: FieldTest): boolean =>
      it.presence === "implied" && noPrimitiveHas(it.key) && !mayPassUndefined(this.need(it.test));
    const isLoose = this.form === "quick" && fields.some(isTelling) && fields.every((it) => it.presence === "implied");
    const holds = {
      any: () => (isLoose ? presenceTest(value) : objectTest(value)),
      named: () => `typeof ${value} === "object" && ${value} !== null && !${this.isArray()}`,
      record: () => `${this.runtime("isRecord")}(${value})`,
      "record-or-list": () => `${this.runtime("isRecord")}(${value}) || ${this.runtime("isList")}(${value})`,
    };
    const tested = indexes.filter((it) => planOf(this.need(it.test))?.is !== "always");
    const keys = tested.length > 0 ? [`const ${end} = ${this.runtime("keysOf")}(${value});`] : [];
    return [
      `if (!(${holds[holder]()})) return ${takesStrings ? `typeof ${value} === "string"` : "false"};`,
      ...(keys.length > 0 && this.form === "careful" ? [earlyGuard(this.emitter, this.names)] : []),
      ...keys,
      ...this.guard(keys.length > 0 ? `${end}.length` : undefined),
      ...fields.flatMap((it) => this.field(it)),
      ...tested.map((it) => this.entries(it)),
      "return true;",
    ];
  }

  private entries({ keys, test }: IndexTest): string {
    const { value, at, end } = this.names;
    const all = keys === "symbol" ? `${this.emitter.scope.global("Object")}.getOwnPropertySymbols(${value})` : end;
    const picks =
      typeof keys === "number"
        ? ` if (${this.condition(this.need(keys), at)}${this.orRetry()})`
        : keys === "number"
          ? ` if ("" + +${at} === ${at})`
          : "";
    return block(`for (const ${at} of ${all})${picks}`, this.demand(test, `${value}[${at}]`, at));
  }

  private union({ tagged, members }: TestPlan & { is: "some" }): string[] {
    const { value } = this.names;
    if (!tagged) return [`return ${this.anyOf(members)};`];
    // A given decides by itself: the tag may be a brand, which no value has.
    const isGiven = (it: number): boolean => !planOf(this.need(it));
    const untagged = [...members, ...new Set(tagged.cases.flatMap(([, tests]) => tests.filter(isGiven)))];
    const isLoose = this.form === "quick";
    const tag = access(value, tagged.field);
    const expected = quote(tagged.cases.map(([it]) => literalText(it)).join(" | "));
    return [
      ...(untagged.length > 0 ? [`if (${this.anyOf(untagged, true)}) return true;`] : []),
      `if (!${isLoose ? presenceTest(value) : objectTest(value)}) return false;`,
      block(
        `switch (${tag})`,
        tagged.cases.map(
          ([it, tests]) => `case ${unitText(it)}: return ${this.anyOf(tests.filter((test) => !isGiven(test)))};`,
        ),
      ),
      `return ${this.failure(quote(tagged.field), expected, tag)};`,
    ];
  }

  private need(index: number): Instance {
    return this.owner.needs[index] ?? this.owner;
  }

  private runtime(name: string): string {
    return this.emitter.scope.runtime(name);
  }

  private isArray(): string {
    return `${this.emitter.scope.global("Array")}.isArray(${this.names.value} as unknown)`;
  }

  private instanceOf({ type, node }: Declared): string {
    return `(${this.names.value} as unknown) instanceof ${this.emitter.scope.valueName(type.symbol.valueDeclaration ?? node)}`;
  }

  private failure(key: string, expected: string, found: string): string {
    const { walk } = this.names;
    return this.form === "quick"
      ? "false"
      : `${walk} !== void 0 && ${this.runtime("failAt")}(${walk}, ${key}, ${expected}, ${found})`;
  }

  private orRetry(): string {
    const { walk } = this.names;
    return this.form === "quick" ? "" : ` || (${walk} !== void 0 && ${this.runtime("retry")}(${walk}))`;
  }

  private field({ key, test, presence }: FieldTest): string[] {
    const { value } = this.names;
    const isInherited = key in Object.prototype;
    const read = isInherited ? `${this.runtime("ownValue")}(${value}, ${quote(key)})` : access(value, key);
    const has = isInherited ? `({}).hasOwnProperty.call(${value}, ${quote(key)})` : `${quote(key)} in ${value}`;
    const lines = this.demand(test, read, quote(key));
    if (presence === "exact") return [block(`if (${has})`, lines)];
    if (presence === "implied") return lines;
    return [`if (!(${has})) return ${this.failure(quote(key), '"a property"', "void 0")};`, ...lines];
  }

  /** Reads a part once, and returns if it fails. */
  private demand(test: number, read: string, key: string): string[] {
    const [instance, { part }] = [this.need(test), this.names];
    if (planOf(instance)?.is === "always") return [];
    const failure = this.failure(key, nameOf(this.emitter, instance), part);
    return [`${part} = ${read};`, `if (!(${this.condition(instance, part)})) return ${failure};`];
  }

  /** With one member that has parts, a failure is that member's. With several, it is the union's. */
  private anyOf(members: readonly number[], hasMore = false): string {
    const { value } = this.names;
    const all = members.map((it) => this.need(it));
    const deep = all.filter((it) => inlineTest(this.emitter.scope, it, value) === undefined);
    const retry = deep.length > (hasMore ? 0 : 1) ? this.orRetry() : "";
    const flat = all.flatMap((it) => inlineTest(this.emitter.scope, it, value) ?? []);
    // No value is both an array and a record, so a failure is that of the one it is.
    const list = deep.find((it) => planOf(it)?.is === "sequence");
    const record = deep.find(refusesArrays);
    if (list && record && deep.length === 2 && !hasMore) {
      const either = `(${this.isArray()} ? ${this.condition(list, value)} : ${this.condition(record, value)})`;
      return [...flat, either].join(" || ");
    }
    return [...flat, ...deep.map((it) => this.condition(it, value) + retry)].join(" || ") || "false";
  }

  private condition(instance: Instance, value: string): string {
    const goesDeep = !planOf(instance) || [...reachableTests(instance)].some((it) => it.isCyclic || !planOf(it));
    const inputs = [
      value,
      ...(this.form === "quick" ? [] : [this.names.walk]),
      ...(goesDeep ? [this.partDepth] : []),
    ].join(", ");
    if (planOf(instance))
      return (
        inlineTest(this.emitter.scope, instance, value) ??
        `${checkFunction(this.emitter, instance, this.form)}(${inputs})`
      );
    return `${this.runtime("testPart")}(${this.emitter.needed(this.owner, instance)}, ${inputs})`;
  }
}

// A test as straight-line code: one function `(v, w)` for each type. `w` is the walk, present only while a failure is
// being traced or a recursive type is being followed.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { access, block, literalText, quote } from "../compiler/text.js";
import { typeArguments } from "../compiler/types.js";
import type { Call } from "../givens/calls.js";
import { isOpen, type Emitter } from "../givens/emit.js";
import type { Instance } from "../givens/resolve.js";
import type { Declared } from "../model/declared.js";
import { markOf } from "../model/marks.js";
import { narrowestFirst } from "../sealed/hierarchy.js";
import { fullName } from "./rules.js";
import type { FieldTest, Template, TestPlan } from "./test-plan.js";

/** Past these, a walk starts to remember what it has seen, which ends cycles and keeps shared data linear. */
const [PLAIN_DEPTH, PLAIN_STEPS] = [64, 100_000];

const planOf = ({ how }: Instance): TestPlan | undefined => (how.is === "reflected" ? how.plan : undefined);

function nameOf({ scope: { cx } }: Emitter, instance: Instance): string {
  return quote(fullName(cx, typeArguments(cx, instance.goal)[0] ?? instance.goal));
}

export function testText(emitter: Emitter, instance: Instance): string {
  return `${emitter.scope.runtime("typeTestOf")}(${nameOf(emitter, instance)}, ${checkFunction(emitter, instance)})`;
}

/** `is<T>(value)` needs no dictionary: it calls the test's function. */
export function directCall(
  cx: Context,
  call: Call,
  instance: Instance,
): { callee(emitter: Emitter): string; value: ts.Expression } | undefined {
  const [value, ...others] = call.arguments ?? [];
  if (!value || others.length > 0 || !planOf(instance) || markOf(cx, call.expression) !== "is") return undefined;
  return { value, callee: (emitter) => checkFunction(emitter, instance) };
}

function checkFunction(emitter: Emitter, instance: Instance): string {
  const { scope } = emitter;
  const erased = scope.helper("Erased");
  const declare = (name: string, lines: readonly string[]): string => {
    const unused = (it: string): string => (lines.some((line) => new RegExp(`\\b${it}\\b`).test(line)) ? it : `_${it}`);
    return block(`function ${name}(${unused("v")}: ${erased}, ${unused("w")}?: ${erased}): boolean`, lines);
  };
  return emitter.homeOf(instance).declare(instance, "check", (name) => {
    const body = new Writer(emitter, instance).statements();
    const follows = ["object", "sequence", "collection", "classes"].includes(planOf(instance)?.is ?? "");
    if (!follows || !isRecursive(instance)) return declare(name, body);
    const guard = [
      `w ??= new ${scope.runtime("Walk")}();`,
      `const passes = ++w.depth > ${PLAIN_DEPTH} || ++w.steps > ${PLAIN_STEPS} ? w.visit(${name}Once, v) : ${name}Once(v, w);`,
      "w.depth--;",
      "return passes;",
    ];
    return `${declare(name, guard)}\n${declare(`${name}Once`, body)}`;
  });
}

function isRecursive(root: Instance): boolean {
  const reached = new Set(root.needs);
  for (const it of reached) for (const next of it.needs) reached.add(next);
  return reached.has(root);
}

class Writer {
  private count = 0;

  constructor(
    private readonly emitter: Emitter,
    private readonly owner: Instance,
  ) {}

  statements(): string[] {
    const plan = planOf(this.owner);
    const { scope } = this.emitter;
    switch (plan?.is) {
      case "sequence": {
        const most = plan.before.length;
        const lengths =
          plan.rest !== undefined
            ? plan.least > 0
              ? ` || v.length < ${plan.least}`
              : ""
            : plan.least === most
              ? ` || v.length !== ${most}`
              : ` || v.length < ${plan.least} || v.length > ${most}`;
        const item = (test: number, index: string): string[] => this.demand(test, `v[${index}]`, index);
        const isFree = plan.rest === undefined || planOf(this.need(plan.rest))?.is === "always";
        return [
          `if (!${scope.global("Array")}.isArray(v as unknown)${lengths}) return false;`,
          ...plan.before.flatMap((it, at) =>
            at < plan.least ? item(it, String(at)) : [block(`if (v.length > ${at})`, item(it, String(at)))],
          ),
          ...(isFree
            ? []
            : [
                block(
                  `for (let i = ${most}, end = v.length - ${plan.after.length}; i < end; i++)`,
                  item(plan.rest, "i"),
                ),
              ]),
          ...plan.after.flatMap((it, at) => item(it, `v.length - ${plan.after.length - at}`)),
          "return true;",
        ];
      }
      case "collection": {
        const parts = plan.parts.flatMap((it, at) =>
          this.demand(it, plan.parts.length > 1 ? `item[${at}]` : "item", "i"),
        );
        return [
          `if (!(${this.instanceOf(plan.of)})) return false;`,
          "let i = 0;",
          block("for (const item of v)", [...parts, "i++;"]),
          "return true;",
        ];
      }
      case "object": {
        const mayBeArray = plan.fields.some((it) => it.presence === "required" || !this.acceptsAbsence(it));
        const isObject =
          plan.indexes.length > 0
            ? `${scope.runtime("isRecord")}(v)`
            : `typeof (v as unknown) === "object" && v !== null${mayBeArray ? "" : ` && !${scope.global("Array")}.isArray(v as unknown)`}`;
        const indexes = plan.indexes.map(({ keys, test }) => {
          const applies =
            keys === "string" ? "true" : keys === "number" ? "`${+key}` === key" : this.template(keys, "key");
          return block(
            `for (const key of ${scope.global("Object")}.keys(v)) if (${applies})`,
            this.demand(test, "v[key]", "key"),
          );
        });
        const otherwise = plan.primitives.map((it) => `typeof v === ${quote(it)}`).join(" || ") || "false";
        return [
          `if (!(${isObject})) return ${otherwise};`,
          ...plan.fields.flatMap((it) => this.field(it)),
          ...indexes,
          "return true;",
        ];
      }
      case "classes": {
        const cases = narrowestFirst(scope.cx, [...plan.except, ...plan.cases.map((it) => it.of)]).map((of) => {
          const fields = plan.cases.find((it) => it.of === of)?.fields;
          return block(
            `if (${this.instanceOf(of)})`,
            fields ? [...fields.flatMap((it) => this.field(it)), "return true;"] : ["return false;"],
          );
        });
        return [...cases, "return false;"];
      }
      case "some": {
        const { tagged, members } = plan;
        if (!tagged) return [`return ${this.anyOf(members, "v")};`];
        const cases = tagged.cases.map(([tag, tests]) => `case ${literalText(tag)}: return ${this.anyOf(tests, "v")};`);
        const tag = access("v", tagged.field);
        const expected = quote(tagged.cases.map(([it]) => literalText(it)).join(" | "));
        const unknown = `return w !== void 0 && w.fail(${quote(tagged.field)}, ${expected}, ${tag});`;
        return [
          ...(members.length > 0
            ? [
                `if (${members.map((it) => `${this.condition(this.need(it), "v")} || w?.retry()`).join(" || ")}) return true;`,
              ]
            : []),
          `if (typeof (v as unknown) !== "object" || v === null) return false;`,
          block(`switch (${tag})`, cases),
          unknown,
        ];
      }
      case "every":
        return [`return ${plan.members.map((it) => this.condition(this.need(it), "v")).join(" && ")};`];
      default:
        return [`return ${this.inline(this.owner, "v") ?? "false"};`];
    }
  }

  private need(index: number): Instance {
    return this.owner.needs[index] ?? this.owner;
  }

  private acceptsAbsence({ presence, test }: FieldTest): boolean {
    const instance = this.need(test);
    const plan = planOf(instance);
    const isUndefined = (it: TestPlan | undefined): boolean =>
      it?.is === "always" || (it?.is === "unit" && it.value === undefined);
    return (
      presence === "exact" ||
      isUndefined(plan) ||
      (plan?.is === "some" && instance.needs.some((it) => isUndefined(planOf(it))))
    );
  }

  private instanceOf(declared: Declared): string {
    return `(v as unknown) instanceof ${this.emitter.scope.valueName(declared.type.symbol.valueDeclaration ?? declared.node)}`;
  }

  private template({ texts, holes }: Template, value: string): string {
    return `${this.emitter.scope.runtime("fitsTemplate")}(${value}, [${texts.map(quote).join(", ")}], [${holes.map(quote).join(", ")}])`;
  }

  private field({ key, test, presence }: FieldTest): string[] {
    const isInherited = key in Object.prototype;
    const read = isInherited ? `${this.emitter.scope.runtime("ownValue")}(v, ${quote(key)})` : access("v", key);
    const has = isInherited ? `({}).hasOwnProperty.call(v, ${quote(key)})` : `${quote(key)} in v`;
    const lines = this.demand(test, read, quote(key));
    if (presence === "exact") return [block(`if (${has})`, lines)];
    return presence === "implied"
      ? lines
      : [`if (!(${has})) return w !== void 0 && w.fail(${quote(key)}, "a property", void 0);`, ...lines];
  }

  /** Reads a part once, and returns if it fails. */
  private demand(test: number, read: string, key: string): string[] {
    const [instance, part] = [this.need(test), `x${++this.count}`];
    if (planOf(instance)?.is === "always") return [];
    const failure = `w !== void 0 && w.fail(${key}, ${nameOf(this.emitter, instance)}, ${part})`;
    return [`const ${part} = ${read};`, `if (!(${this.condition(instance, part)})) return ${failure};`];
  }

  /** With one member that has parts, a failure is that member's. With several, it is the union's. */
  private anyOf(members: readonly number[], value: string): string {
    const all = members.map((it) => this.need(it));
    const deep = all.filter((it) => this.inline(it, value) === undefined);
    const flat = all.flatMap((it) => this.inline(it, value) ?? []);
    return (
      [
        ...flat,
        ...deep.map((it) => this.condition(it, value) + (deep.length > 1 ? " || (w !== void 0 && w.retry())" : "")),
      ].join(" || ") || "false"
    );
  }

  private condition(instance: Instance, value: string): string {
    if (planOf(instance))
      return this.inline(instance, value) ?? `${checkFunction(this.emitter, instance)}(${value}, w)`;
    return `${this.emitter.scope.runtime("testPart")}(${this.emitter.dictionary(instance, !isOpen(this.owner))}, ${value}, w)`;
  }

  /** An expression, for a type that has no parts to report. */
  private inline(instance: Instance, value: string): string | undefined {
    const plan = planOf(instance);
    switch (plan?.is) {
      case "always":
      case "never":
        return String(plan.is === "always");
      case "present":
        return `(${value} !== null && ${value} !== void 0)`;
      case "non-primitive":
        return `(typeof ${value} === "object" ? ${value} !== null : typeof ${value} === "function")`;
      case "unit":
        return `${value} === ${plan.value === undefined ? "void 0" : literalText(plan.value)}`;
      case "typeof":
        return `typeof ${value} === ${quote(plan.name)}`;
      case "template":
        return this.template(plan, value);
      case "some": {
        const parts =
          plan.tagged || instance.needs.length > 8
            ? [undefined]
            : instance.needs.map((it) => (it.isCyclic ? undefined : this.inline(it, value)));
        return parts.includes(undefined) ? undefined : `(${parts.join(" || ")})`;
      }
      default:
        return undefined;
    }
  }
}

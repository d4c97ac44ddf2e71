// What the quick and the careful form of a test have in common.
import { access, block, quote, unitText } from "../../core/compiler/text.js";
import type { Emitter, Instance } from "../../core/contract/instance.js";
import type { Declared } from "../../core/model/declared.js";
import { narrowestFirst } from "../../core/model/hierarchy.js";
import type { Scope } from "../../core/printing/scope.js";
import { inlineTest, objectTest } from "./inline-tests.js";
import { planOf, type FieldTest, type IndexTest, type PlanOf } from "./test-plan.js";

/** From this many values on, a set finds one sooner than comparing with each. */
const MANY_VALUES = 16;

export const needOf = (owner: Instance, index: number): Instance => owner.needs[index] ?? owner;

export const isAlways = (instance: Instance): boolean => planOf(instance)?.is === "always";

export const arrayTest = (scope: Scope, value: string): string =>
  `${scope.global("Array")}.isArray(${value} as unknown)`;

/** A condition that holds for what is no array, or one of a wrong length. */
export function misfitTest(scope: Scope, { before, least, rest }: PlanOf<"sequence">, value: string): string {
  const length = `${value}.length`;
  const bounds =
    rest === undefined && least === before.length
      ? [`${length} !== ${least}`]
      : [
          ...(least > 0 ? [`${length} < ${least}`] : []),
          ...(rest === undefined ? [`${length} > ${before.length}`] : []),
        ];
  return [`!${arrayTest(scope, value)}`, ...bounds].join(" || ");
}

/** The items before the rest of a tuple. */
export function leadingItems(
  { before, least }: PlanOf<"sequence">,
  value: string,
  item: (test: number, index: string) => string[],
): string[] {
  return before.flatMap((it, index) =>
    index < least ? item(it, `${index}`) : [block(`if (${value}.length > ${index})`, item(it, `${index}`))],
  );
}

export function holderTest(scope: Scope, { holder }: PlanOf<"object">, value: string): string {
  if (holder === "any") return objectTest(value);
  if (holder === "named") return `typeof ${value} === "object" && ${value} !== null && !${arrayTest(scope, value)}`;
  const record = `${scope.runtime("isRecord")}(${value})`;
  return holder === "record" ? record : `${record} || ${scope.runtime("isList")}(${value})`;
}

/** How to read a field, and to see whether it is there. What every object inherits does not count. */
export function fieldAccess(scope: Scope, { key }: FieldTest, value: string): { read: string; has: string } {
  if (!(key in Object.prototype)) return { read: access(value, key), has: `${quote(key)} in ${value}` };
  return {
    read: `${scope.runtime("ownValue")}(${value}, ${quote(key)})`,
    has: `({}).hasOwnProperty.call(${value}, ${quote(key)})`,
  };
}

/** The head of a loop over the keys that an index signature covers. `all` names the value's string keys. */
export function keyLoop(
  scope: Scope,
  { keys }: IndexTest,
  { value, key, all }: Record<"value" | "key" | "all", string>,
  picks: (test: number) => string,
): string {
  const list = keys === "symbol" ? `${scope.global("Object")}.getOwnPropertySymbols(${value})` : all;
  const filter = typeof keys === "number" ? picks(keys) : keys === "number" ? `"" + +${key} === ${key}` : undefined;
  return `for (const ${key} of ${list})${filter ? ` if (${filter})` : ""}`;
}

/** Narrowest first. A class without `fields` is ruled out. */
export function classesInOrder(
  scope: Scope,
  { cases, except }: PlanOf<"classes">,
): { of: Declared; fields: readonly FieldTest[] | undefined }[] {
  const fields = new Map(cases.map((it) => [it.of, it.fields]));
  return narrowestFirst(scope.cx, [...except, ...fields.keys()]).map((of) => ({ of, fields: fields.get(of) }));
}

/** Splits some of a union's members into the conditions of those that have no parts, and the others. */
export function splitMembers(
  emitter: Emitter,
  owner: Instance,
  members: readonly number[],
  value: string,
): { flat: string[]; deep: Instance[] } {
  const all = members.map((it) => needOf(owner, it));
  const values = all.map(planOf).flatMap((it) => (it?.is === "unit" ? [it.value] : []));
  const flat: string[] = [];
  const deep: Instance[] = [];
  const isSet = values.length >= MANY_VALUES;
  if (isSet) {
    const lookUp = emitter.shared(owner, (home) =>
      home.declare(owner, "among", (name) => {
        const set = `${home.scope.cacheOf(name)} ??= new ${home.scope.global("Set")}([${values.map(unitText).join(", ")}])`;
        return block(`function ${name}(value: unknown): boolean`, [`return (${set}).has(value);`]);
      }),
    );
    flat.push(`${lookUp}(${value})`);
  }
  for (const it of isSet ? all.filter((one) => planOf(one)?.is !== "unit") : all) {
    const test = inlineTest(emitter.scope, it, value);
    if (test === undefined) deep.push(it);
    else flat.push(test);
  }
  return { flat, deep };
}

/** Statements that return whether any of the conditions holds. One long expression would overflow a parser. */
export function returningAny(conditions: readonly string[]): string[] {
  return [...conditions.slice(0, -1).map((it) => `if (${it}) return true;`), `return ${conditions.at(-1) ?? "false"};`];
}

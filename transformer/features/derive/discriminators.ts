// The code that finds which case a value is of: a chain of tests, or a table where there are many.
import { classChainOf } from "../../core/classification/classes.js";
import { globalNameOf, VALUE_FORMS } from "../../core/classification/platform.js";
import { remember, type Context } from "../../core/compiler/context.js";
import { access, block, literalText, quote, unitText } from "../../core/compiler/text.js";
import type { Literal } from "../../core/compiler/types.js";
import type { Declared } from "../../core/model/declared.js";
import { withAncestors } from "../../core/model/supertypes.js";
import { instanceTest } from "../../core/printing/instance-test.js";
import type { Scope } from "../../core/printing/scope.js";
import { isLong } from "./chains.js";

export type Discriminator =
  | { readonly is: "unit"; readonly value: Literal }
  | { readonly is: "typeof"; readonly name: string }
  | { readonly is: "array" | "other" }
  | { readonly is: "instance"; readonly of: readonly Declared[] }
  | Tag;

export interface Tag {
  readonly is: "tag";
  readonly field: string;
  readonly tags: readonly Literal[];
  /** Whether the field is an enum of flags, whose combinations `tags` does not list. */
  readonly takesNumbers: boolean;
}

/** Declares a function outside the code being written, and gives its name. */
export type Hoist = (text: (name: string) => string) => string;

const PRECEDENCE: readonly Discriminator["is"][] = ["unit", "typeof", "array", "instance", "tag", "other"];

/** Narrowest first. */
export function inTestOrder(
  cx: Context,
  discriminators: readonly Discriminator[],
): { discriminator: Discriminator; index: number; depth: number }[] {
  const classes = new Set(discriminators.flatMap((it) => (it.is === "instance" ? it.of : [])));
  const above = (own: Declared): Declared[] =>
    [...withAncestors(cx, own), ...classChainOf(cx, own)].filter((it) => it !== own && classes.has(it));
  const depthOf = (discriminator: Discriminator): number =>
    discriminator.is === "instance" ? new Set(discriminator.of.flatMap(above)).size : 0;
  const order = discriminators.map((discriminator, index) => ({
    discriminator,
    index,
    rank: PRECEDENCE.indexOf(discriminator.is),
    depth: depthOf(discriminator),
  }));
  return order.sort((a, b) => a.rank - b.rank || b.depth - a.depth);
}

/** Whether a chain of their tests would be too long. One case may have many tags or classes. */
export function isWide(discriminators: readonly Discriminator[]): boolean {
  return isLong(
    discriminators.flatMap((it): readonly unknown[] =>
      it.is === "tag" ? it.tags : it.is === "instance" ? it.of : [it],
    ),
  );
}

/** Whether each value passes exactly one test. */
export function areDisjoint(cx: Context, discriminators: readonly Discriminator[]): boolean {
  const [first] = discriminators;
  return inTestOrder(cx, discriminators).every(
    ({ discriminator, depth }) => discriminator.is === first?.is && discriminator.is !== "other" && depth === 0,
  );
}

/** `value` tested against each discriminator. The last case needs no test. */
export function byDiscriminator(
  scope: Scope,
  discriminators: readonly Discriminator[],
  value: string,
  result: (index: number) => string,
  hoist: Hoist,
): string {
  if (isWide(discriminators)) {
    const results = discriminators.map((_, at) => `return ${result(at)};`);
    if (new Set(results).size === 1) return `(${result(0)})`;
    return `((): ${scope.helper("Erased")} => ${block("", [switchOn(ordinalOf(scope, discriminators, value, hoist), results)])})()`;
  }
  const order = inTestOrder(scope.cx, discriminators);
  const arms = order.map(({ discriminator, index }, at) =>
    at < order.length - 1 ? `${discriminatorTest(scope, discriminator, value)} ? ${result(index)} :` : result(index),
  );
  return arms.length > 0 ? `(${arms.join("\n  ")})` : `${scope.runtime("noMatch")}(${value})`;
}

/** A `switch` on the index of a case. Cases with the same statements share them, and the last are the default. */
export function switchOn(ordinal: string, statements: readonly string[]): string {
  const labels = new Map<string, string[]>();
  statements.forEach((it, at) => remember(labels, it, () => []).push(`case ${at}:`));
  const arms = [...labels].map(([it, own], at) => `${at === labels.size - 1 ? "default:" : own.join(" ")} ${it}`);
  return block(`switch (${ordinal})`, arms);
}

/** The index of a value's case. One that passes no test is of the last to be tested, or of none if `isChecked`. */
export function ordinalOf(
  scope: Scope,
  discriminators: readonly Discriminator[],
  value: string,
  hoist: Hoist,
  isChecked = false,
): string {
  if (!isWide(discriminators)) return byDiscriminator(scope, discriminators, value, String, hoist);
  return `${hoist((name) => ordinalFunction(scope, name, discriminators, isChecked))}(${value})`;
}

function ordinalFunction(
  scope: Scope,
  name: string,
  discriminators: readonly Discriminator[],
  isChecked: boolean,
): string {
  const erased = scope.helper("Erased");
  const order = inTestOrder(scope.cx, discriminators);
  const steps = PRECEDENCE.flatMap((is) => {
    const cases = order.filter((it) => it.discriminator.is === is);
    const keyed = cases.flatMap(({ discriminator, index }) =>
      keysOf(scope, discriminator).map((key) => ({ key, index })),
    );
    // The platform's classes come after the project's, which may extend them.
    const tests = cases
      .filter((it) => needsTest(scope.cx, it.discriminator))
      .map((it) => `(${discriminatorTest(scope, it.discriminator, "a")} ? ${it.index} : void 0)`);
    const first = cases[0]?.discriminator;
    if (!first || keyed.length === 0) return tests;
    const cache = scope.cacheOf(name, `${is}Cases`);
    const lists = [keyed.map((it) => it.key), keyed.map((it) => it.index)].map((it) => `[${it.join(", ")}]`);
    const table = `(${cache} ??= ${scope.runtime("caseTable")}(${lists.join(", ")}))`;
    if (first.is === "instance") return [`${scope.runtime("caseByClass")}(${table}, a)`, ...tests];
    return [`${table}.get(${first.is === "tag" ? access("a", first.field) : "a"})`, ...tests];
  });
  const otherwise = isChecked ? `${scope.runtime("noMatch")}(a)` : String(order.at(-1)?.index);
  const body = `return ${[...steps, otherwise].join(" ??\n  ")};`;
  return block(`function ${name}(a: ${erased}): number`, [body]);
}

/** What a table finds a case by. A prototype is cast, since `tsc` would compare each with all the others. */
function keysOf(scope: Scope, discriminator: Discriminator): string[] {
  if (discriminator.is === "unit") return [unitText(discriminator.value)];
  if (discriminator.is === "tag") return discriminator.tags.map(unitText);
  if (discriminator.is !== "instance" || needsTest(scope.cx, discriminator)) return [];
  return discriminator.of.map(
    (it) => `${scope.valueName(it.type.symbol.valueDeclaration ?? it.node)}.prototype as unknown`,
  );
}

function needsTest(cx: Context, discriminator: Discriminator): boolean {
  if (discriminator.is === "instance") return discriminator.of.some((it) => globalNameOf(cx, it));
  return discriminator.is === "tag" ? discriminator.takesNumbers : ["typeof", "array"].includes(discriminator.is);
}

/** A primitive has the type of its box too. */
function classTest(scope: Scope, declared: Declared, value: string): string {
  const test = instanceTest(scope, declared, value);
  const isBox = VALUE_FORMS.get(globalNameOf(scope.cx, declared) ?? "") === "boxed";
  return isBox ? `typeof (${value} as unknown) === ${quote(declared.name.toLowerCase())} || ${test}` : test;
}

export function discriminatorTest(scope: Scope, discriminator: Discriminator, value: string): string {
  // The cast keeps `tsc` from narrowing an erased value.
  const opaque = `(${value} as unknown)`;
  switch (discriminator.is) {
    case "unit":
      return `${value} === ${unitText(discriminator.value)}`;
    case "typeof":
      return `typeof ${opaque} === ${quote(discriminator.name)}`;
    case "array":
      return `${scope.global("Array")}.isArray(${opaque})`;
    case "instance":
      return discriminator.of.map((it) => classTest(scope, it, value)).join(" || ");
    case "tag": {
      const { field, tags, takesNumbers } = discriminator;
      const listed = tags.filter((it) => !takesNumbers || typeof it !== "number");
      const tests = listed.map((it) => `${access(value, field)} === ${literalText(it)}`);
      return [...tests, ...(takesNumbers ? [`typeof ${access(value, field)} === "number"`] : [])].join(" || ");
    }
    case "other":
      return "true";
  }
}

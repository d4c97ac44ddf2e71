// Turns a pattern into a condition. It has to agree with src/patterns/test.ts, step for step.
import type ts from "typescript";
import { perProgram, type Context } from "../../../core/compiler/context.js";
import { fact } from "../../../core/compiler/facts.js";
import { contains } from "../../../core/compiler/syntax.js";
import { access, noPrimitiveHas, quote } from "../../../core/compiler/text.js";
import { isFromStandardLibrary } from "../../../core/compiler/types.js";
import {
  bindingStep,
  conjunction,
  effectOf,
  routineStep,
  step,
  type Step,
} from "../../../core/edits/condition-steps.js";
import { symbolOf } from "../../../core/model/references.js";
import { withAncestors } from "../../../core/model/supertypes.js";
import { Unnameable } from "../../../core/printing/scope.js";
import { choice } from "./choices.js";
import { collectionSteps } from "./collections.js";
import { enumValueOf, equalsLiteral, equalsValue, refinementStep } from "./comparisons.js";
import { assertInert, callStep, reference, type MatchSite, type Selections } from "./site.js";
import type { SourcePattern } from "../reading/source-pattern.js";

/** `value` is a variable. It throws `Unnameable` for a pattern that only the library can test. */
export function stepsFor(site: MatchSite, pattern: SourcePattern, value: string, selections: Selections): Step[] {
  const option = (it: SourcePattern, own: Selections): Step[] => stepsFor(site, it, value, own);
  switch (pattern.is) {
    case "any":
      return [];
    case "unknown":
      throw new Unnameable("a pattern made at run time");
    case "literal":
      return [step(equalsLiteral(value, pattern.value))];
    case "value":
      return [step(equalsValue(site, value, pattern))];
    case "typeof":
      return [step(`typeof ${value} === ${quote(pattern.name)}`)];
    case "refined":
      return [...option(pattern.inner, selections), refinementStep(site, value, pattern)];
    case "class":
      if (mayBeMatcher(site.edits.cx, pattern)) throw new Unnameable("a class that is a matcher");
      return [step(`${value} instanceof ${reference(site, pattern.node)}`, "read")];
    case "object":
      return objectSteps(site, pattern, value, selections, false);
    case "tuple":
    case "set":
    case "map":
    case "record":
      return collectionSteps(site, pattern, value, selections, stepsFor);
    case "not": {
      const steps = option(pattern.inner, new Map());
      return [step(`!(${conjunction(steps)})`, effectOf(steps))];
    }
    case "shape":
      return option(pattern.inner, new Map());
    case "optional":
      return choice(site, [{ is: "literal", value: undefined }, pattern.inner], selections, option);
    case "or":
      return choice(site, pattern.parts, selections, option);
    case "and":
      return pattern.parts.flatMap((it, at) =>
        it.is === "object" && provesObject(site.edits.cx, pattern.parts[at - 1])
          ? objectSteps(site, it, value, selections, true)
          : option(it, selections),
      );
    case "select": {
      const steps = option(pattern.inner, selections);
      selections.set(pattern.name, value);
      return steps;
    }
    case "when":
      return [callStep(site, pattern.node, value)];
    case "view": {
      const viewed = site.temporary("viewed");
      const extract = bindingStep(viewed, callStep(site, pattern.node, value).code, "call");
      return [extract, ...stepsFor(site, pattern.inner, viewed, selections)];
    }
    case "type":
      return [typeTest(site, pattern.node, value)];
  }
}

/** The call of `P.is` stays, for the givens to fill. The pattern that it returns holds the test as its `detail`. */
function typeTest(site: MatchSite, node: ts.CallExpression, value: string): Step {
  if (!contains(site.call, node)) throw new Unnameable("a type test with the givens of another place");
  for (const it of node.arguments) assertInert(site, it);
  const test = `(${site.edits.embed(node)}).detail`;
  return step(`${site.passed?.(test) ?? test}(${value})`, "call");
}

/** By name alone. Reading one runs the user's code, so each arm reads it anew, as the library does. */
const getters = perProgram(
  (cx: Context): ReadonlySet<string | undefined> =>
    new Set([...cx.sources].flatMap(({ text }) => [...text.matchAll(/\bget\s+["']?([^\s"'(]+)/g)].map((it) => it[1]))),
);

/** `[` stands for any computed name. */
const hasGetter = fact("getter", (cx, key) =>
  key === "[" ? [...getters(cx)].some((it) => it?.startsWith(key)) : getters(cx).has(key),
);

function objectSteps(
  site: MatchSite,
  { fields, symbols = [] }: SourcePattern & { is: "object" },
  value: string,
  selections: Selections,
  isKnownObject: boolean,
): Step[] {
  const { cx } = site.edits;
  const fieldSteps = (key: string, read: string, field: SourcePattern, isGetter: boolean, isObject = ""): Step[] => {
    const part = site.variableFor(read);
    const mustBePresent = field.is !== "optional" && !rejectsUndefined(cx, field);
    return [
      bindingStep(part, read, isGetter ? "call" : "read"),
      ...(mustBePresent ? [routineStep(`(${part} !== void 0 || ${isObject}${key} in ${value})`, "read")] : []),
      ...stepsFor(site, field, part, selections),
    ];
  };
  // A primitive fails by itself on a property that it lacks, and the test that is left takes fewer instructions.
  const [firstKey = "", first] = [...fields][0] ?? [];
  const stopsPrimitives = !isKnownObject && first && first.is !== "optional" && noPrimitiveHas(firstKey);
  const isObject = `typeof ${value} === "object" && `;
  const opening = stopsPrimitives
    ? `${value} !== null && ${value} !== void 0 && typeof ${value} !== "function"`
    : `${isObject}${value} !== null`;
  return [
    ...(isKnownObject ? [] : [routineStep(opening)]),
    ...[...fields].flatMap(([key, field], at) =>
      fieldSteps(
        quote(key),
        access(value, key),
        field,
        hasGetter(cx, key),
        stopsPrimitives && at === 0 ? isObject : "",
      ),
    ),
    ...symbols.flatMap(({ key, pattern }) => {
      const code = reference(site, key);
      return fieldSteps(code, `${value}[${code}]`, pattern, hasGetter(cx, "["));
    }),
  ];
}

/** The matcher protocol's symbol can be held under any name, so only the language's own symbols are surely others. */
function mayBeMatcher(cx: Context, { declared }: SourcePattern & { is: "class" }): boolean {
  const { ts } = cx;
  const hasUnknownKey = (member: ts.ClassElement): boolean =>
    (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static) !== 0 &&
    member.name !== undefined &&
    ts.isComputedPropertyName(member.name) &&
    !isFromStandardLibrary(cx, symbolOf(cx, member.name.expression));
  return withAncestors(cx, declared).some(({ node }) => ts.isClassLike(node) && node.members.some(hasUnknownKey));
}

/** Whether only objects pass. A function can be an instance too, and `Symbol.hasInstance` can accept anything. */
function provesObject(cx: Context, pattern: SourcePattern | undefined): boolean {
  if (pattern?.is !== "class" || pattern.declared.form !== "class") return false;
  const statics = cx.checker.getTypeAtLocation(pattern.node).getProperties();
  return !pattern.declared.type.getProperty("apply") && !statics.some((it) => it.name.startsWith("__@hasInstance"));
}

/** Whether `undefined` fails at once, so that an absent property needs no test of its own. */
function rejectsUndefined(cx: Context, pattern: SourcePattern): boolean {
  if (pattern.is === "literal") return pattern.value !== undefined;
  if (pattern.is === "value") return enumValueOf(cx, pattern.node) !== undefined;
  if (pattern.is === "select" || pattern.is === "shape") return rejectsUndefined(cx, pattern.inner);
  if (pattern.is === "or") return pattern.parts.every((it) => rejectsUndefined(cx, it));
  if (pattern.is === "and") return pattern.parts[0] !== undefined && rejectsUndefined(cx, pattern.parts[0]);
  return (
    ["typeof", "refined", "object", "tuple", "set", "map", "record"].includes(pattern.is) || provesObject(cx, pattern)
  );
}

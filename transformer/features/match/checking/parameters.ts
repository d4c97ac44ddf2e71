// The functions inside a pattern that are handed a value which their parameter does not allow.
import type ts from "typescript";
import { isClassLike } from "../../../core/classification/classes.js";
import { classify } from "../../../core/classification/classify.js";
import type { Context } from "../../../core/compiler/context.js";
import { unionOf } from "../../../core/compiler/internals.js";
import { show } from "../../../core/compiler/types.js";
import { placeOf, type Finding } from "../../../core/diagnostics/finding.js";
import type { Arm } from "../reading/chains.js";
import { ofType } from "./lower-type.js";
import type { Lowering } from "./lower.js";
import { anyOf, not, passes, PRESENT, type Lowered } from "./lowered-pattern.js";
import * as say from "./messages.js";
import { casesIn, partsBelow, partsInPlace } from "./places.js";
import { parameterOf } from "./predicates.js";
import { knownPartsOf, type SourcePattern } from "../reading/source-pattern.js";
import { splitter, type Space } from "./split.js";
import { allOf, ANY, checkUsefulness, NOTHING } from "./usefulness.js";
import { valueSetsOf } from "./value-sets.js";

/** Whether some value gets to a place, and fits the probe there. */
type Reaches = (probe: Lowered) => boolean;

const UNDEFINED = passes({ is: "equal", value: undefined });

/** `earlier` are the arms before this one, whose values never get here. A finding in a shared pattern goes to `at`. */
export function unfitParametersIn(
  lowering: Lowering,
  at: ts.Node,
  whole: SourcePattern,
  input: Space,
  earlier: readonly Lowered[],
): Finding[] {
  const { cx, of, budget } = lowering;
  const findings: Finding[] = [];
  const after =
    (space: Space, arms: readonly Lowered[]): Reaches =>
    (probe) =>
      checkUsefulness(splitter(cx), space, [...arms, probe], { budget, witnesses: 0 }).useful.has(arms.length);

  function visit(pattern: SourcePattern, space: Space, reaches: Reaches): void {
    // `any` fits every parameter, and so do its parts.
    if (!hasFunction(pattern) || classify(cx, space.type).is === "any") return;
    if (pattern.is === "when" || pattern.is === "view")
      check(pattern.node, parameterOf(cx, pattern.node), space, reaches);
    if (pattern.is === "unknown" && pattern.node) check(pattern.node, declaredParameterOf(pattern), space, reaches);
    const parts = partsInPlace(pattern);
    if (!parts) {
      for (const { part, space: below, around } of partsBelow(lowering, pattern, casesOf(pattern, space, reaches)))
        visit(part, below, around ? (probe) => reaches(around(probe)) : after(below, []));
    }
    parts?.forEach((part, index) => {
      const before = (): Lowered => {
        const tried = parts.slice(0, index).map(of);
        return pattern.is === "optional" ? not(UNDEFINED) : pattern.is === "or" ? not(anyOf(tried)) : allOf(tried);
      };
      visit(part, space, (probe) => reaches(allOf([before(), probe])));
    });
  }

  /** Of a collection, only the members of a union that get here. Anywhere else the probe sees to that. */
  function casesOf(pattern: SourcePattern, space: Space, reaches: Reaches): ReturnType<typeof casesIn> {
    const cases = casesIn(cx, space, [of(pattern)]);
    return "item" in pattern ? cases.filter(({ set }) => set && reaches(onlyOf(set.type))) : cases;
  }

  function check(callee: ts.Expression, parameter: ts.Type | undefined, space: Space, reaches: Reaches): void {
    const fits = (type: ts.Type): boolean => !parameter || cx.checker.isTypeAssignableTo(type, parameter);
    if (!parameter || fits(space.type)) return;
    // What was tested before may have narrowed a value to the parameter's type.
    const outside = allOf([PRESENT, not(bound(ofType(cx, parameter), true))]);
    const types = [...new Set(valueSetsOf(cx, space.type).map((it) => it.type))];
    const unfit = types.filter((it) => !fits(it) && reaches(allOf([onlyOf(it), outside])));
    if (unfit.length === 0) return;
    const value = show(cx, unfit.length === types.length ? space.type : unionOf(cx, unfit));
    const isHere = cx.ts.findAncestor(callee, (it) => it === at.parent);
    const message = say.unfitParameter(say.excerpt(callee), show(cx, parameter), value, sieveFor(cx, parameter, unfit));
    findings.push({ name: "fruitless-pattern", at: placeOf(isHere ? callee : at), message });
  }

  /** The values of one member of a union, also those that another test has split off. */
  function onlyOf(type: ts.Type): Lowered {
    const isPart = (it: ts.Type): boolean => it === type || (it.isLiteral() && cx.checker.isTypeAssignableTo(it, type));
    return passes({ is: "judged", what: "its type", judge: (it) => isPart(it.type) });
  }

  visit(whole, input, after(input, earlier));
  return findings;
}

/** The types hold a guard to what reaches it too, and may know more. So only a value that surely does counts here. */
export function unfitGuardOf(
  lowering: Lowering,
  { at, pattern, guard }: Arm,
  input: Space,
  earlier: readonly Lowered[],
): Finding[] {
  if (!guard || !parameterOf(lowering.cx, guard)) return [];
  const taken = [...earlier, not(lowering.of(pattern))].map((it) => bound(it, true));
  return unfitParametersIn(lowering, at, { is: "when", node: guard }, input, taken);
}

function declaredParameterOf(pattern: SourcePattern): ts.Type | undefined {
  return pattern.is === "unknown" && pattern.typed?.is === "narrowing" ? pattern.typed.takes : undefined;
}

function hasFunction(pattern: SourcePattern): boolean {
  const isOne = pattern.is === "when" || pattern.is === "view" || declaredParameterOf(pattern) !== undefined;
  return isOne || knownPartsOf(pattern).some(hasFunction);
}

/** A pattern that keeps the unfit values from a parameter, where a simple one does. */
function sieveFor(cx: Context, parameter: ts.Type, unfit: readonly ts.Type[]): string | undefined {
  const { is, primitive, declared } = classify(cx, parameter);
  if (primitive && (is === "primitive" || parameter.flags & cx.ts.TypeFlags.Boolean)) return `P.${primitive}`;
  if (unfit.every((it) => classify(cx, it).is === "empty")) return "P.nonNullable";
  const isPlainClass = declared && isClassLike(cx, declared) && declared.parameters.length === 0;
  return isPlainClass ? `P.instanceOf(${declared.name})` : undefined;
}

/** All that a pattern may match if `isUpper`, and else all that it surely does. */
function bound(pattern: Lowered, isUpper: boolean): Lowered {
  const same = (it: Lowered): Lowered => bound(it, isUpper);
  if (pattern.is === "opaque") return isUpper ? ANY : NOTHING;
  if (pattern.is === "not") return not(bound(pattern.inner, !isUpper));
  if ("parts" in pattern) return { is: pattern.is, parts: pattern.parts.map(same) };
  if (pattern.is !== "test") return pattern;
  const { test } = pattern;
  if (test.is === "tuple")
    return passes({
      is: "tuple",
      before: test.before.map(same),
      rest: test.rest && same(test.rest),
      after: test.after.map(same),
    });
  // As a mere pattern, since a value that does not declare a key is no argument for a parameter that needs it.
  return test.is === "object"
    ? passes({ is: "object", fields: new Map([...test.fields].map(([key, it]) => [key, same(it)])) })
    : pattern;
}

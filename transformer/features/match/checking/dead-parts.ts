// The parts of a pattern that no value fits, though the whole can match: an alternative, or what P.not excludes.
import type ts from "typescript";
import { emptyNameOf } from "../../../core/classification/primitives.js";
import type { Context } from "../../../core/compiler/context.js";
import { isStrict } from "../../../core/compiler/internals.js";
import { contains } from "../../../core/compiler/syntax.js";
import { show } from "../../../core/compiler/types.js";
import { placeOf, type Finding } from "../../../core/diagnostics/finding.js";
import { whyFruitless } from "./fruitless.js";
import type { Lowering } from "./lower.js";
import type { Lowered } from "./lowered-pattern.js";
import * as say from "./messages.js";
import { casesIn, partsBelow, partsInPlace } from "./places.js";
import { knownPartsOf, type SourcePattern } from "../reading/source-pattern.js";
import type { Case, Space } from "./split.js";
import { allOf, ANY } from "./usefulness.js";
import { valueSetsOf } from "./value-sets.js";

/** Only what is written inside `site` is reported. A pattern that is shared need not apply in full wherever it is used. */
export function deadPartsIn(lowering: Lowering, site: ts.Node, whole: SourcePattern, input: Space): Finding[] {
  const { cx, of } = lowering;
  const findings: Finding[] = [];
  const isHere = ({ written }: SourcePattern): boolean => written !== undefined && contains(site, written);
  const hasChoice = (pattern: SourcePattern): boolean =>
    choicesOf(pattern).some(isHere) || knownPartsOf(pattern).some(hasChoice);

  /** `beside` is what else the same value has to match. `wide` is the place before any other part has narrowed it. */
  function visit(pattern: SourcePattern, space: Space, beside: Lowered, wide: Space): void {
    if (!hasChoice(pattern)) return;
    const parts = partsInPlace(pattern);
    if (!parts) visitBelow(pattern, space, beside, wide);
    // To exclude what another part rules out as well is no slip.
    else if (pattern.is === "not") visitChoices(pattern, wide, ANY, wide);
    else if (pattern.is === "or" || pattern.is === "optional") visitChoices(pattern, space, beside, wide);
    else
      for (const it of parts) visit(it, space, allOf([beside, ...parts.filter((other) => other !== it).map(of)]), wide);
  }

  function visitChoices(pattern: SourcePattern, space: Space, beside: Lowered, wide: Space): void {
    const choices = choicesOf(pattern);
    const cases = casesIn(cx, space, [beside, of(pattern)]).filter((it) => it.set && lowering.canMatchCase(it, beside));
    // `null` beside `undefined` says "empty", whichever of the two the type has.
    const isEmptyMeant = pattern.is !== "or" || choices.some((it) => isEmpty(it) && fits(it, cases, beside));
    for (const it of choices) {
      if (fits(it, cases, beside)) visit(it, space, beside, wide);
      else if (!(isEmptyMeant && isEmpty(it))) report(it, space, beside);
    }
  }

  function visitBelow(pattern: SourcePattern, space: Space, beside: Lowered, wide: Space): void {
    const cases = casesIn(cx, space, [beside, of(pattern)]);
    partsBelow(lowering, pattern, casesIn(cx, wide, [of(pattern)])).forEach(({ part, space: whole, others }, at) => {
      const isChoice = choicesOf(pattern).includes(part);
      if (!isChoice && !hasChoice(part)) return;
      const frame = allOf([beside, others?.() ?? ANY]);
      const left = cases.filter((it) => lowering.canMatchCase(it, frame));
      const narrowed = partsBelow(lowering, pattern, left)[at]?.space;
      if (narrowed?.isVacuous) return;
      const below = narrowed && (narrowed.optional || valueSetsOf(cx, narrowed.type).length > 0) ? narrowed : whole;
      if (!isChoice || lowering.canMatch(below, of(part))) visit(part, below, ANY, whole);
      // An array that is always empty has no item to speak of.
      else if (valueSetsOf(cx, below.type).length > 0) report(part, below, ANY);
    });
  }

  function fits(part: SourcePattern, cases: readonly Case[], beside: Lowered): boolean {
    const pattern = of(part);
    // Spares a long list of literals the general question, once for each pair.
    if (pattern.is === "test" && pattern.test.is === "equal") return cases.some((it) => it.answer(pattern.test));
    return cases.some((it) => lowering.canMatchCase(it, allOf([beside, pattern])));
  }

  function report(part: SourcePattern, space: Space, beside: Lowered): void {
    if (!part.written || !isHere(part) || isPrecaution(part)) return;
    if (!isStrict(cx, "strictNullChecks") && mayTakeEmpty(cx, part)) return;
    const isUndeclared = space.optional && valueSetsOf(cx, space.type).length === 0;
    const reason = isUndeclared
      ? say.why.noSuchProperty()
      : whyFruitless(lowering, { ...space, optional: false }, allOf([beside, of(part)]));
    const message = say.deadPart(say.excerpt(part.written), show(cx, space.type), reason);
    findings.push({ name: "fruitless-pattern", at: placeOf(part.written), message });
  }

  visit(whole, input, ANY, input);
  return findings;
}

/** The parts that can be dead while the pattern still matches something. */
function choicesOf(pattern: SourcePattern): readonly SourcePattern[] {
  if (pattern.is === "tuple") return pattern.rest ? [pattern.rest] : [];
  return ["or", "not", "optional", "set", "map", "record"].includes(pattern.is) ? knownPartsOf(pattern) : [];
}

export function isEmpty(pattern: SourcePattern): boolean {
  if (pattern.is === "or") return pattern.parts.every(isEmpty);
  return pattern.is === "literal" && (pattern.value === null || pattern.value === undefined);
}

/** `P.nullish` is written to be safe, and `P.not(P._)` to match nothing. Neither can hold a slip. */
function isPrecaution(pattern: SourcePattern): boolean {
  return pattern.is === "not" ? pattern.inner.is === "any" : pattern.is === "or" && isEmpty(pattern);
}

/** Without `strictNullChecks`, any value may be `null` or `undefined`, though no type says so. */
export function mayTakeEmpty(cx: Context, pattern: SourcePattern): boolean {
  if (pattern.is === "literal") return isEmpty(pattern);
  const typed = pattern.is === "unknown" ? pattern.typed : undefined;
  const type = pattern.is === "value" ? pattern.type : typed?.is === "narrowing" ? typed.passed : undefined;
  if (type) return emptyNameOf(cx, type) !== undefined;
  return pattern.is === "not" || pattern.is === "optional" || knownPartsOf(pattern).some((it) => mayTakeEmpty(cx, it));
}

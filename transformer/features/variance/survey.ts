// `covary variance`: the sound variance of every generic type, beside what `tsc` lets through.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import type { Finding, Place } from "../../core/diagnostics/finding.js";
import { namePlace } from "../../core/model/annotations.js";
import { declaredIn, ownParameters, type Declared } from "../../core/model/declared.js";
import { allows, type Sign } from "../../core/model/sign.js";
import { subtypesOf } from "../../core/model/supertypes.js";
import { isClosedType } from "../../core/signs/claims.js";
import { promisedSign } from "../../core/signs/given-signs.js";
import { signOf } from "../../core/signs/graph.js";
import { codeFixes } from "./advice.js";
import { remediesFor } from "./cures.js";
import { measuredSign } from "./measure.js";
import { narrowingsOf } from "./overrides.js";
import { reasonFor } from "./reasons.js";
import { isSafelyImplemented, sealingTagFor, wouldBeProved } from "./sealing.js";
import { traceViolation } from "./trace.js";
import { violationsIf, violationsOf, type Violation } from "./violations.js";

export interface SurveyedParameter {
  readonly name: string;
  readonly variance: Sign;
  readonly tsc: Sign;
  readonly reasons: readonly string[];
  /** Whether all that speaks against `tsc` is a type whose variance cannot be proven. */
  readonly isUnproven: boolean;
  /** For an invariant parameter: the sign that takes the fewest changes, and those changes. */
  readonly change?: { readonly sign: "+" | "-"; readonly steps: readonly string[] };
  /** The signs that it could have with no edit by hand. */
  readonly offers: readonly Offer[];
}

export interface Offer {
  readonly variance: "+" | "-";
  /** A sealing tag, `covary fix`, or both. */
  readonly with: readonly string[];
}

export interface SurveyedType {
  readonly name: string;
  readonly at: Place;
  readonly parameters: readonly SurveyedParameter[];
  /** The overrides below it that an annotation makes errors. */
  readonly overrides: readonly Finding[];
}

export function isUnsoundInTsc({ variance, tsc, isUnproven }: SurveyedParameter): boolean {
  return !allows(tsc, variance) && !isUnproven;
}

export function survey(cx: Context, file: ts.SourceFile): SurveyedType[] {
  const generic = declaredIn(cx, file).filter((it) => it.file === file && ownParameters(it).length > 0);
  return generic.map((owner) => ({
    name: owner.name,
    at: namePlace(owner),
    parameters: ownParameters(owner).map((it) => surveyParameter(cx, owner, it)),
    overrides: subtypesOf(cx, owner).flatMap((below) => narrowingsOf(cx, below, (it) => it === owner)),
  }));
}

/** What speaks against a sign. A sealed type is judged by its implementations. */
function objections(cx: Context, owner: Declared, index: number, sign: "+" | "-"): Violation[] {
  const written = violationsIf(cx, owner, index, sign);
  return isClosedType(cx, owner) ? written.filter((it) => !isSafelyImplemented(cx, it)) : written;
}

function offersFor(cx: Context, variance: "+" | "-", against: readonly Violation[]): Offer[] {
  const [first] = against;
  const unfixed = against.filter((it) => !remediesFor(cx, it));
  const isProved = (it: Violation): boolean => wouldBeProved(cx, it);
  if (!first || !unfixed.every(isProved)) return [];
  const tag = sealingTagFor(cx, first.owner) ?? "";
  const alone = [...(against.every(isProved) ? [[tag]] : []), ...(unfixed.length === 0 ? [["covary fix"]] : [])];
  return (alone.length > 0 ? alone : [[tag, "covary fix"]]).map((it) => ({ variance, with: it }));
}

function surveyParameter(cx: Context, owner: Declared, parameter: ts.Type): SurveyedParameter {
  const index = owner.parameters.indexOf(parameter);
  const against = { "+": objections(cx, owner, index, "+"), "-": objections(cx, owner, index, "-") };
  let variance = signOf(cx, { owner, index });
  // A declared sign that does not hold is not the sound one.
  if (violationsOf(cx, owner).some((it) => it.use.index === index))
    variance = against["+"].length === 0 ? "+" : against["-"].length === 0 ? "-" : "=";
  const tsc = measuredSign(cx, owner, parameter) ?? variance;
  // A use that is wrong only through the type's own sign explains nothing.
  const direct = (all: readonly Violation[]): readonly Violation[] => {
    const own = all.filter(({ use }) =>
      use.path.every(({ effect }) => typeof effect === "string" || effect.owner !== owner),
    );
    return own.length > 0 ? own : all;
  };
  const notPlus = direct(against["+"]).map((it) => `not +: ${reasonFor(cx, it)}`);
  const notMinus = direct(against["-"]).map((it) => `not -: ${reasonFor(cx, it)}`);
  const isDeclared = variance === "=" && (notPlus.length === 0 || notMinus.length === 0);
  const reasons = [
    ...new Set([
      ...(isDeclared
        ? [
            promisedSign(cx, { owner, index })
              ? "declared invariant"
              : "invariant by its modifiers or through other types",
          ]
        : []),
      ...notPlus,
      ...notMinus,
    ]),
  ];
  const againstTsc = (["+", "-"] as const).flatMap((it) => (allows(it, tsc) ? against[it] : []));
  const isUnproven =
    againstTsc.length > 0 &&
    direct(againstTsc).every((it) => traceViolation(cx, it).some((hop) => hop.label.kind === "unproven"));
  const base = { name: parameter.symbol.name, variance, tsc, reasons, isUnproven, offers: [] };
  if (variance !== "=" || isDeclared) return base;
  const offers = (["+", "-"] as const).flatMap((it) => offersFor(cx, it, against[it]));
  const sign = offers[0]?.variance ?? (against["+"].length <= against["-"].length ? "+" : "-");
  const steps = against[sign].map(
    (it) =>
      codeFixes(cx, it)[0] ??
      `change ${it.site.kind === "definition" ? "the definition" : `the ${it.site.kind} '${it.site.name}'`}`,
  );
  return { ...base, offers, change: { sign, steps: [...new Set(steps)] } };
}

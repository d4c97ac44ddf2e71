// `covary variance`: the sound variance of every generic type, beside what `tsc` lets through.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import type { Place } from "../../core/diagnostics/finding.js";
import { namePlace } from "../../core/model/annotations.js";
import { declaredIn, ownParameters, type Declared } from "../../core/model/declared.js";
import { allows, type Sign } from "../../core/model/sign.js";
import { promisedSign } from "../../core/signs/given-signs.js";
import { signOf } from "../../core/signs/graph.js";
import { codeFixes } from "./advice.js";
import { measuredSign } from "./measure.js";
import { reasonFor } from "./reasons.js";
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
}

export interface SurveyedType {
  readonly name: string;
  readonly at: Place;
  readonly parameters: readonly SurveyedParameter[];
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
  }));
}

function surveyParameter(cx: Context, owner: Declared, parameter: ts.Type): SurveyedParameter {
  const index = owner.parameters.indexOf(parameter);
  const against = { "+": violationsIf(cx, owner, index, "+"), "-": violationsIf(cx, owner, index, "-") };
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
  const objections = (["+", "-"] as const).flatMap((it) => (allows(it, tsc) ? against[it] : []));
  const isUnproven =
    objections.length > 0 &&
    direct(objections).every((it) => traceViolation(cx, it).some((hop) => hop.label.kind === "unproven"));
  const base = { name: parameter.symbol.name, variance, tsc, reasons, isUnproven };
  if (variance !== "=" || isDeclared) return base;
  const sign = against["+"].length <= against["-"].length ? "+" : "-";
  const steps = against[sign].map(
    (it) =>
      codeFixes(cx, it)[0] ??
      `change ${it.site.kind === "definition" ? "the definition" : `the ${it.site.kind} '${it.site.name}'`}`,
  );
  return { ...base, change: { sign, steps: [...new Set(steps)] } };
}

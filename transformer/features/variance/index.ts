// `@variance`: the check of signs and overrides, and the phantoms and views that hold stock `tsc` to them.
import type { Feature } from "../../core/contract/feature.js";
import { annotationsOf } from "../../core/model/annotations.js";
import { hasVariance, hasViews } from "../../core/printing/targets.js";
import { assertionsOf, isAssertionError } from "./assertions.js";
import { checkVariance } from "./check.js";
import { checkOverrides } from "./overrides.js";
import { phantomPart } from "./phantom.js";
import { proofParts } from "./proved.js";
import { checkedView, useSiteViews } from "./views.js";
import { widenPart } from "./widen.js";

export const varianceFeature: Feature = {
  check: (cx, file) => [...checkVariance(cx, file), ...checkOverrides(cx, file)],
  typeParts: (cx, scope, target) => [
    ...(hasVariance(cx, target) ? [phantomPart(scope, target)] : []),
    ...(annotationsOf(cx, target)?.variance ? [checkedView(scope, target), widenPart(scope, target)] : []),
    ...(hasViews(cx, target) ? useSiteViews(scope, target) : []),
    ...(annotationsOf(cx, target) ? [{ assertions: assertionsOf(scope, target) }] : []),
  ],
  fileParts: proofParts,
  repeatsCheck: isAssertionError,
};

export { isUnsoundInTsc, survey, type SurveyedParameter, type SurveyedType } from "./survey.js";

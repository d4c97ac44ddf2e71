// `@sealed`: who may extend a type, the brands of its cases, and its match function.
import type { Feature } from "../../core/contract/feature.js";
import { isInFamily } from "../../core/printing/targets.js";
import { brandPart } from "./brands.js";
import { caseLinkParts, finderParts } from "./case-finder.js";
import { checkSealed } from "./check.js";
import { dispatchOf } from "./dispatch.js";
import { checkLoadOrder } from "./load-order.js";
import { matchPart } from "./match-function.js";
import { sealedPlans } from "./rewrite.js";

export const sealedFeature: Feature = {
  check: checkSealed,
  typeParts(cx, scope, target) {
    const dispatch = dispatchOf(cx, target);
    return [
      ...(isInFamily(cx, target) ? [brandPart(scope, target)] : []),
      ...(dispatch ? [matchPart(scope, target, dispatch)] : []),
    ];
  },
  fileParts: (cx, scope) => [...caseLinkParts(cx, scope), ...finderParts(cx, scope)],
  checkLoading: checkLoadOrder,
  branchings: sealedPlans,
};

export { lineageOf } from "./lineage.js";
export { possibleCasesOf, type PossibleCase } from "./possible-cases.js";

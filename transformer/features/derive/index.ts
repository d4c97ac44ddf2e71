// `@derive`, the standard instances and `Mirror`.
import type { Feature } from "../../core/contract/feature.js";
import { checkDeriveTargets } from "./check.js";
import { sharedFunctionParts } from "./module-declarations.js";
import { derivedParts } from "./parts.js";
import { derivationRule } from "./rule.js";

export const deriveFeature: Feature = {
  check: checkDeriveTargets,
  typeParts: derivedParts,
  fileParts: (_, scope) => sharedFunctionParts(scope),
  rules: [derivationRule],
};

// `@given`, `summon` and `using()`: the search for instances, and the rewrite that passes them.
import type { Feature } from "../../core/contract/feature.js";
import { checkGivens } from "./check.js";
import { evidenceRule } from "./evidence.js";
import { givenParts } from "./parts.js";
import { fillCalls } from "./rewrite.js";

export const givensFeature: Feature = {
  check: checkGivens,
  fileParts: givenParts,
  rewrite: fillCalls,
  rules: [evidenceRule],
};

export { mayUse } from "./candidate-calls.js";
export { Declarations } from "./declarations.js";
export { InstanceEmitter } from "./emitter.js";
export { explainMissing } from "./failures.js";
export { filledCallsIn } from "./filled-calls.js";
export { candidateByRule } from "./last-level.js";
export { givensInReach } from "./levels.js";
export { searchWith, type SearchFailure } from "./resolve.js";
export { usingParameters, usingPositions } from "./usings.js";

// `match`: missing, dead and fruitless arms, and the rewrite to conditionals.
import type { Feature } from "../../core/contract/feature.js";
import { checkMatches } from "./checking/check.js";
import { matchPlans } from "./rewriting/rewrite.js";

export const matchFeature: Feature = { check: checkMatches, branchings: matchPlans };

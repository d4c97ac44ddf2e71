// Types at run time: `TypeTest` and `TypeTag`.
import type { Feature } from "../../core/contract/feature.js";
import { checkReflection } from "./check.js";
import { reflectionRule } from "./rule.js";

export const reflectFeature: Feature = { check: checkReflection, rules: [reflectionRule] };

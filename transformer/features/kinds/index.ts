// Higher-kinded types: the kind of each annotated generic type, and the instances for arrays and promises.
import type { Feature } from "../../core/contract/feature.js";
import { builtInKindRule } from "./built-in.js";
import { memberParts } from "./member-hints.js";
import { kindPart } from "./parts.js";
import { shapePart } from "./shape-hints.js";

export const kindsFeature: Feature = {
  typeParts: (_, scope, target) => [kindPart(scope, target), ...memberParts(scope, target), shapePart(scope, target)],
  rules: [builtInKindRule],
};

export { hasKind, kindOf } from "./kinded.js";
export { adviseOnKinds } from "./advice.js";

// Higher-kinded types: the kind of each annotated generic type, and the instances for arrays and promises.
import type { Feature } from "../../core/contract/feature.js";
import { builtInKindRule } from "./built-in.js";
import { kindPart } from "./parts.js";

export const kindsFeature: Feature = {
  typeParts: (_, scope, target) => [kindPart(scope, target)],
  rules: [builtInKindRule],
};

export { hasKind, kindOf } from "./parts.js";

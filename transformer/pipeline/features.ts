// The one list of features. Each may import the entry files of those above it, and `.dependency-cruiser.mjs` reads that
// order from here. It is also the order of their parts in a generated module, and of their rewrites.
import type { Feature } from "../core/contract/feature.js";
import { deriveFeature } from "../features/derive/index.js";
import { extensionsFeature } from "../features/extensions/index.js";
import { givensFeature } from "../features/givens/index.js";
import { kindsFeature } from "../features/kinds/index.js";
import { matchFeature } from "../features/match/index.js";
import { reflectFeature } from "../features/reflect/index.js";
import { sealedFeature } from "../features/sealed/index.js";
import { varianceFeature } from "../features/variance/index.js";

export const FEATURES: readonly Feature[] = [
  sealedFeature,
  varianceFeature,
  kindsFeature,
  matchFeature,
  givensFeature,
  extensionsFeature,
  deriveFeature,
  reflectFeature,
];

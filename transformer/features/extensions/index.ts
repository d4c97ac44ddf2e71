// `@extension`: functions that are called as methods.
import type { Feature } from "../../core/contract/feature.js";
import { extensionCallsIn } from "./extension-calls.js";
import { extensionParts } from "./parts.js";
import { rewriteExtensionCalls } from "./rewrite.js";

export const extensionsFeature: Feature = {
  check: (cx, file) => extensionCallsIn(cx, file).findings,
  fileParts: extensionParts,
  rewrite: rewriteExtensionCalls,
};

export { extensionCallsIn };

// A file's rewrite as plain data, which can be kept.
import type ts from "typescript";
import type { SharedModule } from "../core/edits/shared-module.js";
import type { Analysis } from "./analyze.js";
import { rewrittenText, sharedModulesOf } from "./rewrites.js";

export interface Output {
  /** Still in TypeScript. */
  readonly code: string;
  /** Its source map, as JSON. */
  readonly map: string;
  readonly shared: readonly SharedModule[];
}

/** `undefined` for a file that stays as it is. It is added to the analysis's results. */
export function outputOf({ cx }: Analysis, file: ts.SourceFile): Output | undefined {
  const rewritten = rewrittenText(cx, file);
  return rewritten && { code: rewritten.code, map: JSON.stringify(rewritten.map()), shared: sharedModulesOf(cx, file) };
}

// A file's rewrite as plain data, which can be kept.
import type ts from "typescript";
import { fileResult } from "../core/compiler/facts.js";
import { digestOf } from "../core/compiler/text.js";
import type { SearchContext } from "../core/contract/search-rule.js";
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

const outputs = fileResult("output", (cx: SearchContext, file): Output | undefined => {
  const rewritten = rewrittenText(cx, file);
  return rewritten && { code: rewritten.code, map: JSON.stringify(rewritten.map()), shared: sharedModulesOf(cx, file) };
});

/** `undefined` for a file that stays as it is. It is added to the analysis's results. */
export function outputOf({ cx }: Analysis, file: ts.SourceFile): Output | undefined {
  return outputs(cx, file);
}

const fingerprints = fileResult("fingerprint", (cx: SearchContext, file): string => {
  const code = rewrittenText(cx, file)?.code;
  return code === undefined ? "" : digestOf([code, ...sharedModulesOf(cx, file).map((it) => it.version)]);
});

/** Changes when a file's rewrite does. That can follow from an edit elsewhere, which no host's cache would notice. */
export function fingerprintOf({ cx }: Analysis, file: ts.SourceFile): string {
  return fingerprints(cx, file);
}

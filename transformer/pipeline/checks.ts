// Every check, run over one file.
import type ts from "typescript";
import { perProgram } from "../core/compiler/context.js";
import type { SearchContext } from "../core/contract/search-rule.js";
import type { Finding } from "../core/diagnostics/finding.js";
import { inFile } from "../core/diagnostics/internal-error.js";
import { modelOf } from "../core/model/annotations.js";
import { FEATURES } from "./features.js";
import { loadsOf } from "./rewrites.js";

export function checkFile(cx: SearchContext, file: ts.SourceFile): Finding[] {
  const { findings } = modelOf(cx);
  return inFile(file, () => [
    ...findings.filter((it) => it.at.file === file),
    ...FEATURES.flatMap((it) => it.check?.(cx, file) ?? []),
  ]);
}

/** The errors that no one file's result holds, since an edit to any other can change them. */
export const checkProgram = perProgram((cx: SearchContext): readonly Finding[] =>
  FEATURES.flatMap((it) => it.checkLoading?.(cx, (file) => loadsOf(cx, file)) ?? []),
);

/** A host that runs the checks reports the same fault at the user's line, so it drops such an error of `tsc`'s. */
export function repeatsCheck(diagnostic: ts.Diagnostic): boolean {
  return FEATURES.some((it) => it.repeatsCheck?.(diagnostic));
}

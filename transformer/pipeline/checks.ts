// Every check, run over one file.
import type ts from "typescript";
import { fileResult, programResult } from "../core/compiler/facts.js";
import type { SearchContext } from "../core/contract/search-rule.js";
import { inFile } from "../core/diagnostics/internal-error.js";
import { badAnnotations } from "../core/model/annotations.js";
import { bundledFindings } from "./bundled.js";
import { FEATURES } from "./features.js";
import { loadsOf } from "./rewrites.js";
import { FINDINGS, placed } from "./stored-findings.js";

export const checkFile = fileResult(
  "findings",
  (cx: SearchContext, file) => {
    const bad = [...(badAnnotations.get(cx, file) ?? []), ...bundledFindings(cx, file)];
    return inFile(file, () => placed([...bad, ...FEATURES.flatMap((it) => it.check?.(cx, file) ?? [])]));
  },
  FINDINGS,
);

/** The errors that belong to no one file's check. */
export const checkProgram = programResult(
  "loading",
  (cx: SearchContext) => placed(FEATURES.flatMap((it) => it.checkLoading?.(cx, (file) => loadsOf(cx, file)) ?? [])),
  FINDINGS,
);

/** A host that runs the checks reports the same fault at the user's line, so it drops such an error of `tsc`'s. */
export function repeatsCheck(diagnostic: ts.Diagnostic): boolean {
  return FEATURES.some((it) => it.repeatsCheck?.(diagnostic));
}

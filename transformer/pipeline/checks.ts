// Every check, run over one program.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { checkDeriveTargets } from "../derive/check.js";
import type { Finding } from "../diagnostics/finding.js";
import { inFile } from "../diagnostics/internal-error.js";
import { extensionCallsIn } from "../extensions/calls.js";
import { checkGivens } from "../givens/check.js";
import { checkMatches } from "../match/check.js";
import { annotatedByFile, modelOf } from "../model/annotations.js";
import { checkSealed } from "../sealed/check.js";
import { checkVariance } from "../variance/check.js";
import { checkOverrides } from "../variance/overrides.js";

export function checkFile(cx: Context, file: ts.SourceFile): Finding[] {
  const model = modelOf(cx);
  const isAnnotated = model.types.size + model.sealedMembers.size > 0;
  return inFile(file, () => [
    ...model.findings.filter((it) => it.at.file === file),
    ...checkVariance(cx, file),
    ...checkMatches(cx, file),
    ...checkGivens(cx, file),
    ...extensionCallsIn(cx, file).findings,
    ...(isAnnotated && (annotatedByFile(cx).has(file) || /\b(extends|implements)\b/.test(file.text))
      ? [...checkOverrides(cx, file), ...checkSealed(cx, file), ...checkDeriveTargets(cx, file)]
      : []),
  ]);
}

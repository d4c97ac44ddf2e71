// Makes a program report covary's errors as its own, and rewrite when it emits.
import type ts from "typescript";
import { remember } from "../../core/compiler/context.js";
import { amendDiagnostics } from "../../core/compiler/program-internals.js";
import { toDiagnostic } from "../../core/diagnostics/finding.js";
import { withoutPhantoms } from "../../core/diagnostics/plain-messages.js";
import type { Analysis } from "../../pipeline/analyze.js";
import { repeatsCheck } from "../../pipeline/checks.js";
import { rewriteOnEmit } from "../../pipeline/rewrites.js";
import { guardProgram } from "./guard.js";

const rethrow = (fault: Error): never => {
  throw fault;
};

/** `stop` gets any fault that comes up while the program is checked or emitted. */
export function attach({ cx, findings }: Analysis, host?: ts.CompilerHost, stop = rethrow): ts.Program {
  const errors = new Map<ts.SourceFile, ts.Diagnostic[]>();
  for (const it of findings) remember(errors, it.at.file, () => []).push(toDiagnostic(cx.ts, it));
  amendDiagnostics(
    cx.program,
    (it) => !repeatsCheck(it),
    (file) => errors.get(file) ?? [],
    withoutPhantoms,
  );
  rewriteOnEmit(cx, host?.writeFile.bind(host));
  guardProgram(cx, stop);
  return cx.program;
}

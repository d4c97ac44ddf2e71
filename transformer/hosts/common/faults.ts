// How a host tells of work that could not go on: in one line, and never with a stack trace.
import type ts from "typescript";
import type { Compiler } from "../../core/compiler/context.js";
import { toDiagnostic } from "../../core/diagnostics/finding.js";
import { InternalError, Overflow } from "../../core/diagnostics/internal-error.js";
import { UsageError } from "../../pipeline/options.js";

export const FORMATTING: ts.FormatDiagnosticsHost = {
  getCurrentDirectory: () => process.cwd(),
  getCanonicalFileName: (name) => name,
  getNewLine: () => "\n",
};

export function faultOf(error: unknown): UsageError | InternalError {
  const isKnown = error instanceof UsageError || error instanceof InternalError;
  const fault = isKnown ? error : new InternalError("this project", error);
  if (process.env["COVARY_DEBUG"] && fault.cause) console.error(fault.cause);
  return fault;
}

/** An overflow as `tsc` prints an error, and any other fault after `prefix`. */
export function faultLine(compiler: Compiler, error: unknown, prefix = "error: "): string {
  const fault = faultOf(error);
  return fault instanceof Overflow
    ? compiler.formatDiagnostic(toDiagnostic(compiler, fault.finding), FORMATTING).trimEnd()
    : prefix + fault.message;
}

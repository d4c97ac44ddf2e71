// Prints errors as `tsc` does, or as JSON.
import path from "node:path";
import type ts from "typescript";
import { nameOfCode } from "../../core/diagnostics/catalog.js";
import { toDiagnostic } from "../../core/diagnostics/finding.js";
import { Overflow } from "../../core/diagnostics/internal-error.js";
import { counted } from "../../core/diagnostics/wording.js";
import { compiler } from "../common/bundled-compiler.js";
import { faultOf } from "../common/faults.js";
import { formatPlain, formatPretty } from "../common/format.js";
import { EXIT, type Flags } from "./flags.js";

const FIRST_TYPE_ERROR = 2000;

export function relativeName(fileName: string): string {
  return path.relative(".", fileName).split(path.sep).join("/");
}

function isPretty(flags: Flags): boolean {
  return flags.pretty ?? (process.stdout.isTTY && !process.env["NO_COLOR"]);
}

export function printDiagnostics(diagnostics: readonly ts.Diagnostic[], flags: Flags): void {
  if (flags.format === "json") return console.log(JSON.stringify(diagnostics.map(toJson), undefined, 2));
  for (const it of diagnostics) console.log(isPretty(flags) ? formatPretty(it) : formatPlain(it));
}

/** Prints the errors and one summary line, and gives the exit code. */
export function finish(all: readonly ts.Diagnostic[], flags: Flags, outcome: string): number {
  progress("");
  const diagnostics = compiler.sortAndDeduplicateDiagnostics(all);
  printDiagnostics(diagnostics, flags);
  if (flags.format === "text") console.error(`covary: ${counted(diagnostics.length, "error")}, ${outcome}.`);
  return diagnostics.length > 0 ? EXIT.errors : EXIT.clean;
}

/** Prints what stopped a command, and gives the exit code. */
export function reportFault(error: unknown, flags: Flags): number {
  const fault = faultOf(error);
  if (fault instanceof Overflow) return finish([toDiagnostic(compiler, fault.finding)], flags, "stopped");
  progress("");
  console.error(`error: ${fault.message}`);
  return EXIT.usage;
}

/** One line on a terminal, which the next one replaces. */
export function progress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text.slice(0, process.stderr.columns - 1)}`);
}

function toJson({ file, start = 0, code, messageText }: ts.Diagnostic): object {
  const { line, character } = file?.getLineAndCharacterOfPosition(start) ?? { line: 0, character: 0 };
  const message = compiler.flattenDiagnosticMessageText(messageText, "\n");
  return {
    file: relativeName(file?.fileName ?? "."),
    line: line + 1,
    column: character + 1,
    code,
    name: nameOfCode(code) ?? (code < FIRST_TYPE_ERROR ? "syntax" : "tsc"),
    message,
  };
}

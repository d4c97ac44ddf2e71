// Prints errors as `tsc` does, or as JSON.
import type ts from "typescript";
import { nameOfCode } from "../../core/diagnostics/catalog.js";
import { toDiagnostic } from "../../core/diagnostics/finding.js";
import { Overflow } from "../../core/diagnostics/internal-error.js";
import { counted } from "../../core/diagnostics/wording.js";
import { compiler } from "../common/bundled-compiler.js";
import { faultOf } from "../common/faults.js";
import { plainText, prettyText, problemOf, relativeName, sortedProblems, type Problem } from "../common/problem.js";
import { progress } from "../common/progress.js";
import { EXIT, type Flags } from "./flags.js";

const FIRST_TYPE_ERROR = 2000;

export { progress, relativeName };

/** A diagnostic of the bundled compiler's, or one that is plain data already. */
type Reported = ts.Diagnostic | Problem;

const asProblem = (it: Reported): Problem => ("messageText" in it ? problemOf(it) : it);

function isPretty(flags: Flags): boolean {
  return flags.pretty ?? (process.stdout.isTTY && !process.env["NO_COLOR"]);
}

export function printDiagnostics(reported: readonly Reported[], flags: Flags): void {
  const diagnostics = reported.map(asProblem);
  if (flags.format === "json") return console.log(JSON.stringify(diagnostics.map(toJson), undefined, 2));
  for (const it of diagnostics) console.log(isPretty(flags) ? prettyText(it) : plainText(it));
}

/** Prints the errors and one summary line, and gives the exit code. */
export function finish(all: readonly Reported[], flags: Flags, outcome: string): number {
  progress("");
  const diagnostics = sortedProblems(all.map(asProblem));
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

function toJson({ file = ".", line, column, code, message }: Problem): object {
  const name = nameOfCode(code) ?? (code < FIRST_TYPE_ERROR ? "syntax" : "tsc");
  return { file: relativeName(file), line, column, code, name, message };
}

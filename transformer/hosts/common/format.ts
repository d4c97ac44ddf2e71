// Errors as `tsc` prints them.
import type ts from "typescript";
import { compiler } from "./bundled-compiler.js";

const FORMATTING: ts.FormatDiagnosticsHost = {
  getCurrentDirectory: () => process.cwd(),
  getCanonicalFileName: (name) => name,
  getNewLine: () => "\n",
};

export function formatPlain(diagnostic: ts.Diagnostic): string {
  return compiler.formatDiagnostic(diagnostic, FORMATTING).trimEnd();
}

export function formatPretty(diagnostic: ts.Diagnostic): string {
  return compiler.formatDiagnosticsWithColorAndContext([diagnostic], FORMATTING);
}

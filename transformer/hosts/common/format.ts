// Errors as `tsc` prints them.
import type ts from "typescript";
import { compiler } from "./bundled-compiler.js";
import { FORMATTING } from "./faults.js";

export function formatPlain(diagnostic: ts.Diagnostic): string {
  return compiler.formatDiagnostic(diagnostic, FORMATTING).trimEnd();
}

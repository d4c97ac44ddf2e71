// Prints errors as `tsc` does, or as JSON.
import path from "node:path";
import type ts from "typescript";
import { nameOfCode } from "../../diagnostics/catalog.js";
import { compiler } from "../bundled-compiler.js";
import type { Flags } from "./flags.js";

export function relativeName(fileName: string): string {
  return path.relative(".", fileName).split(path.sep).join("/");
}

export function isPretty(flags: Flags): boolean {
  return flags.pretty ?? (process.stdout.isTTY && !process.env["NO_COLOR"]);
}

export function printDiagnostics(diagnostics: readonly ts.Diagnostic[], flags: Flags): void {
  if (flags.format === "json") return console.log(JSON.stringify(diagnostics.map(toJson), undefined, 2));
  const host = {
    getCurrentDirectory: () => process.cwd(),
    getCanonicalFileName: (name: string) => name,
    getNewLine: () => "\n",
  };
  const format = isPretty(flags) ? compiler.formatDiagnosticsWithColorAndContext : compiler.formatDiagnostics;
  for (const diagnostic of diagnostics)
    process.stdout.write(format([diagnostic], host) + (isPretty(flags) ? "\n" : ""));
}

function toJson({ file, start = 0, code, messageText }: ts.Diagnostic): object {
  const { line, character } = file?.getLineAndCharacterOfPosition(start) ?? { line: 0, character: 0 };
  const message = compiler.flattenDiagnosticMessageText(messageText, "\n");
  return {
    file: relativeName(file?.fileName ?? "."),
    line: line + 1,
    column: character + 1,
    code,
    name: nameOfCode(code) ?? "syntax",
    message,
  };
}

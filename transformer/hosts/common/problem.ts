// An error as plain data, which can be stored, and printed with no compiler loaded.
import path from "node:path";
import type ts from "typescript";
import { compiler } from "./bundled-compiler.js";
import { realNameOf } from "./cache/tree.js";

export interface Problem {
  /** Absolute, since the next run may start in another folder. An error in the options has none. */
  readonly file?: string;
  readonly start: number;
  readonly length: number;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  /** Such as `error`. */
  readonly category: string;
  readonly code: number;
  readonly message: string;
  /** In colour and with its source. It names `file` and `related` in full. */
  readonly pretty: string;
  readonly related: readonly string[];
}

/** No name can be made relative to the empty folder. */
const IN_FULL: ts.FormatDiagnosticsHost = {
  getCurrentDirectory: () => "",
  getCanonicalFileName: (name) => name,
  getNewLine: () => "\n",
};
const CYAN = "\x1b[96m";

export function relativeName(fileName: string): string {
  return path.relative(".", fileName).split(path.sep).join("/");
}

export function problemOf(diagnostic: ts.Diagnostic): Problem {
  const { file, start = 0, length = 0, code, messageText, relatedInformation = [] } = diagnostic;
  const { line, character } = file?.getLineAndCharacterOfPosition(start) ?? { line: 0, character: 0 };
  return {
    ...(file && { file: file.fileName }),
    start,
    length,
    line: line + 1,
    column: character + 1,
    category: compiler.DiagnosticCategory[diagnostic.category].toLowerCase(),
    code,
    message: compiler.flattenDiagnosticMessageText(messageText, "\n"),
    pretty: compiler.formatDiagnosticsWithColorAndContext([diagnostic], IN_FULL),
    related: relatedInformation.flatMap((it) => it.file?.fileName ?? []),
  };
}

/** As `tsc` prints it. */
export function plainText({ file, line, column, category, code, message }: Problem): string {
  const place = file === undefined ? "" : `${relativeName(file)}(${line},${column}): `;
  return `${place}${category} TS${code}: ${message}`.trimEnd();
}

export function prettyText({ file, related, pretty }: Problem): string {
  const names = new Set(file === undefined ? related : [file, ...related]);
  return [...names].reduce((text, it) => text.split(`${CYAN}${it}\x1b`).join(`${CYAN}${relativeName(it)}\x1b`), pretty);
}

/** In the order of `tsc`, each once. */
export function sortedProblems(problems: readonly Problem[]): Problem[] {
  const compare = (a = "", b = ""): number => (a < b ? -1 : a > b ? 1 : 0);
  const order = (a: Problem, b: Problem): number =>
    compare(a.file, b.file) ||
    a.start - b.start ||
    a.length - b.length ||
    a.code - b.code ||
    compare(a.message, b.message);
  // A linked folder can bring one file under two names.
  const keyOf = (it: Problem): string => [realNameOf(it.file ?? "\0"), it.start, it.length, it.code, it.message].join();
  const seen = new Set<string>();
  return [...problems].sort(order).filter((it) => seen.size < seen.add(keyOf(it)).size);
}

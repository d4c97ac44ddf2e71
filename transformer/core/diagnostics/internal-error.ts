// What is thrown where the work cannot go on. It never does go on: a checker that was interrupted gives wrong answers.
import type ts from "typescript";
import { onSyntaxAlone } from "../compiler/lazy-binding.js";
import { levelsOf, SHALLOW } from "../compiler/syntax.js";
import { baseName, lineOf, placeOf, startOf, type Finding, type Place } from "./finding.js";

const OWN = "This is a fault in covary; please report it with that file.";

/** A fault, in one line, with the file that set it off. */
export class InternalError extends Error {
  /** Whether the parsed files are spoiled too, and not only the checker. */
  leftFilesUnbound = false;

  constructor(where: string, cause: unknown, advice = OWN) {
    const [detail = ""] = (cause instanceof Error ? cause.message : String(cause)).trim().split(/\r?\n/);
    super(`covary failed on ${where}: ${detail.replace(/\.$/, "")}. ${advice}`, { cause });
  }
}

/** The stack has run out, which users see as `too-complex`. */
export class Overflow extends InternalError {
  readonly finding: Finding;

  constructor(at: Place, message: string, cause: unknown) {
    super(`${at.file.fileName}:${lineOf(at)}`, cause, message);
    this.finding = { name: "too-complex", at, message };
  }
}

export function isOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

/** Runs the work on one file, or on one construct in it. */
export function inFile<Result>(node: ts.Node, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw faultAt(node, error);
  }
}

export function faultAt(node: ts.Node, error: unknown, advice?: string): InternalError {
  if (error instanceof InternalError) return error;
  if (!isOverflow(error)) return new InternalError(describe(node), error, advice);
  const deep = deepestAmong([node]);
  if (deep) return tooDeep(deep, error);
  const message = `The stack ran out on ${isFile(node) ? "this file" : "this"}, so the build stops. A type that it uses nests or recurses too deeply: split that type.`;
  return new Overflow(isFile(node) ? startOf(node) : placeOf(node), message, error);
}

/** For work on many files at once, where only the shape of one can tell which it was. */
export function faultAmong(files: readonly ts.SourceFile[], error: unknown, advice?: string): InternalError {
  if (error instanceof InternalError) return error;
  const deep = isOverflow(error) ? deepestAmong(files) : undefined;
  if (deep) return tooDeep(deep, error);
  const last = files.at(-1);
  if (!last || !isOverflow(error)) return new InternalError("this project", error, advice);
  const message =
    "The stack ran out on this project, so the build stops. One of its types nests or recurses too deeply: split that type.";
  return new Overflow(startOf(last), message, error);
}

/** For a file that the parser could not finish. `empty` has its name. */
export function parseFault(empty: ts.SourceFile, error: unknown): InternalError {
  const message = `${baseName(empty.fileName)} nests too deeply to be parsed, so the build stops. Split its deepest expression, type or chain of 'else if'.`;
  return isOverflow(error) ? new Overflow(startOf(empty), message, error) : new InternalError(empty.fileName, error);
}

interface Nest {
  readonly at: Place;
  readonly depth: number;
}

function tooDeep({ at, depth }: Nest, error: unknown): Overflow {
  const message = `The stack ran out on this code, which nests ${depth} levels deep, so the build stops. Move parts of it into variables or functions of their own.`;
  return new Overflow(at, message, error);
}

/** The start of the longest run of nested syntax. The nodes may not know their parents yet. */
function deepestAmong(roots: readonly ts.Node[]): Nest | undefined {
  let deepest: Nest | undefined;
  for (const root of roots) {
    const levels = onSyntaxAlone(() => levelsOf(root));
    const leaf = levels.at(-1)?.[0];
    if (!leaf || levels.length <= (deepest?.depth ?? 2 * SHALLOW)) continue;
    const path = levels.flatMap((level) => level.find((it) => it.pos <= leaf.pos && leaf.end <= it.end) ?? []);
    const repeated = new Set(path.slice(SHALLOW, 2 * SHALLOW).map((it) => it.kind));
    const file = root.getSourceFile();
    const start = onSyntaxAlone(() => (path.find((it) => repeated.has(it.kind)) ?? root).getStart(file));
    const length = Math.min(file.getLineEndOfPosition(start) - start, 80);
    deepest = { at: { file, start, length }, depth: levels.length };
  }
  return deepest;
}

const isFile = (node: ts.Node): node is ts.SourceFile => "fileName" in node;

function describe(node: ts.Node): string {
  if (isFile(node)) return node.fileName;
  const at = placeOf(node);
  return `'${node.getText().replace(/\s+/g, " ").slice(0, 40)}' at ${at.file.fileName}:${lineOf(at)}`;
}

import type ts from "typescript";
import { lineOf, placeOf } from "./finding.js";

/** A fault of covary's own, with the file that set it off. */
export class InternalError extends Error {
  constructor(where: string, cause: unknown) {
    const detail = cause instanceof Error ? cause.message : String(cause);
    super(`covary failed on ${where}: ${detail}. This is a fault in covary; please report it with that file.`, {
      cause,
    });
  }
}

/** Runs the work on one file, or on one construct in it. */
export function inFile<Result>(node: ts.Node, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw faultAt(node, error);
  }
}

export function faultAt(node: ts.Node, error: unknown): InternalError {
  return error instanceof InternalError ? error : new InternalError(describe(node), error);
}

function describe(node: ts.Node): string {
  if ("fileName" in node) return String(node.fileName);
  const at = placeOf(node);
  return `'${node.getText().replace(/\s+/g, " ").slice(0, 40)}' at ${at.file.fileName}:${lineOf(at)}`;
}

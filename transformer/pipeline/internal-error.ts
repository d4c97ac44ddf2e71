import type ts from "typescript";

/** A fault of covary's own, with the file that set it off. */
export class InternalError extends Error {
  constructor(where: string, cause: unknown) {
    const detail = cause instanceof Error ? cause.message : String(cause);
    super(`covary failed on ${where}: ${detail}. This is a fault in covary; please report it with that file.`, {
      cause,
    });
  }
}

export function inFile<Result>(file: ts.SourceFile, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InternalError ? error : new InternalError(file.fileName, error);
  }
}

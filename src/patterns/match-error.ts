/**
 * Thrown when no arm fits, which takes a value that has drifted from its type.
 *
 * @example
 * if (error instanceof MatchError) console.log(error.value);
 */
export class MatchError extends Error {
  override name = "MatchError";

  constructor(readonly value: unknown) {
    super("No case matches the value");
  }

  // By name, so that the ES module and the CommonJS copy know each other's errors.
  static override [Symbol.hasInstance](error: unknown): boolean {
    return error instanceof Error && error.name === "MatchError" && "value" in error;
  }
}

export function noMatch(value: unknown): never {
  throw new MatchError(value);
}

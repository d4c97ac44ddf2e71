const MAX_SHOWN = 120;

/** The value may be huge or cyclic, so only copies of its first parts are printed. */
function shown(value: unknown): string {
  let left = MAX_SHOWN;
  const shorten = (_: string, part: unknown): unknown => {
    if (left-- < 0) return undefined;
    if (typeof part === "bigint") return `${part}n`;
    return Array.isArray(part) ? part.slice(0, MAX_SHOWN) : typeof part === "object" && part ? { ...part } : part;
  };
  try {
    const isJson = typeof value === "object" || typeof value === "string";
    // eslint-disable-next-line @typescript-eslint/no-base-to-string -- only a primitive or a function gets there
    const text = isJson ? JSON.stringify(value, shorten) : String(value);
    return text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text;
  } catch {
    // A getter has thrown.
    return "given";
  }
}

/**
 * Thrown when no arm fits, which takes a value that has drifted from its type. `NonExhaustiveError` is the same class.
 *
 * @example
 * if (error instanceof MatchError) console.log(error.value);
 */
export class MatchError extends Error {
  override name = "MatchError";

  /** The same as `value`, under ts-pattern's name. */
  declare readonly input: unknown;

  constructor(readonly value: unknown) {
    super(`No case matches the value ${shown(value)}`);
    this.input = value;
  }

  // By name, so that the ES module and the CommonJS copy know each other's errors.
  static override [Symbol.hasInstance](error: unknown): boolean {
    return error instanceof Error && error.name === "MatchError" && "value" in error;
  }
}

export function noMatch(value: unknown): never {
  throw new MatchError(value);
}

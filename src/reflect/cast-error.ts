import { MAX_DEPTH, type Fault } from "./walk.js";

const MAX_TEXT = 40;
const MAX_SHOWN_KEYS = 12;

const cut = (text: string, most = MAX_TEXT): string => (text.length > most ? `${text.slice(0, most)}…` : text);

/** It never looks inside an object, which may be huge or hostile. */
function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(cut(value));
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  return typeof value === "object" && value !== null
    ? "an object"
    : cut(`${String(value)}${typeof value === "bigint" ? "n" : ""}`);
}

function printPath(path: readonly PropertyKey[]): string {
  const step = (key: PropertyKey): string =>
    typeof key === "string" && /^[A-Za-z_$][\w$]{0,39}$/.test(key)
      ? `.${key}`
      : `[${typeof key === "string" ? describe(key) : String(key)}]`;
  const shown = path.slice(0, MAX_SHOWN_KEYS).map(step).join("");
  return `value${shown}${path.length > MAX_SHOWN_KEYS ? "…" : ""}`;
}

export function messageOf({ expected, found }: Fault, isTooDeep: boolean): string {
  return isTooDeep
    ? `Nested too deeply to test (the limit is ${MAX_DEPTH} levels)`
    : `Expected ${cut(expected, 200)}, but found ${describe(found)}`;
}

/**
 * Thrown by `checkedCast`.
 *
 * @example
 * if (error instanceof CastError) console.log(error.path, error.expected, error.found); // ["tags", 1] string 7
 */
export class CastError extends Error {
  override name = "CastError";
  /** The keys that lead from the value to the part at fault. */
  readonly path: readonly PropertyKey[];
  readonly expected: string;
  /** What was there instead, cut short. */
  readonly found: string;

  constructor(fault: Fault, isTooDeep = false) {
    const path = fault.path.slice().reverse();
    super(`${messageOf(fault, isTooDeep)}, at ${printPath(path)}`);
    this.path = path;
    this.expected = fault.expected;
    this.found = describe(fault.found);
  }

  // By name, so that the ES module and the CommonJS copy know each other's errors.
  static override [Symbol.hasInstance](error: unknown): boolean {
    return error instanceof Error && error.name === "CastError" && "path" in error;
  }
}

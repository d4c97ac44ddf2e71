// The state of one deep test. A test of a flat type needs none unless it has to say what went wrong.
import type { Erased } from "../../types/erased.js";

export type Check = (value: Erased, walk?: Walk) => boolean;

/** How many objects and arrays of a recursive type may lie inside each other. */
export const MAX_DEPTH = 2000;

const OPEN = "open";
type Results = Map<unknown, boolean | typeof OPEN>;

export interface Fault {
  /** From the inside out. */
  readonly path: PropertyKey[];
  readonly expected: string;
  readonly found: unknown;
}

export class Walk {
  /** Generated code counts these itself, and calls `visit` once either is high. Most data never gets there. */
  depth = 0;
  steps = 0;
  isTooDeep = false;
  fault: Fault | undefined = undefined;
  private cycles = 0;
  private seen: Map<Check, Results> | undefined = undefined;
  private accepted: [Results, unknown][] | undefined = undefined;

  /** Notes that a part has failed. The innermost part is the one to report. */
  fail(key: PropertyKey | undefined, expected: string, found: unknown): false {
    this.fault ??= { path: [], expected, found };
    if (key !== undefined) this.fault.path.push(key);
    return false;
  }

  /** Forgets why one member of a union failed, since another may fit. */
  retry(): false {
    if (!this.isTooDeep) this.fault = undefined;
    return false;
  }

  /** Tests each object once for each type. One that is met inside itself passes unless something else in it fails. */
  visit(check: Check, value: unknown): boolean {
    this.steps = 2 ** 29;
    this.isTooDeep ||= this.depth > MAX_DEPTH;
    if (this.isTooDeep) return false;
    if (typeof value !== "object") return check(value, this);
    const [seen, accepted] = [(this.seen ??= new Map<Check, Results>()), (this.accepted ??= [])];
    const results = seen.get(check) ?? (new Map() as Results);
    const known = results.get(value);
    if (known === OPEN) this.cycles++;
    if (known !== undefined) return known !== false;
    seen.set(check, results.set(value, OPEN));
    const [start, cycles] = [accepted.length, this.cycles];
    const passes = check(value, this);
    results.set(value, passes);
    if (passes) accepted.push([results, value]);
    // What passed inside may have leaned on this value's passing.
    else if (cycles !== this.cycles) for (const [table, inner] of accepted.splice(start)) table.delete(inner);
    return passes;
  }
}

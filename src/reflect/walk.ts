// The state of one deep test. A test of small, flat data needs none unless it has to say what went wrong.
import type { Erased } from "../../types/erased.js";

/** `isVisit` is set when the walk itself calls, so that the check does not hand the value back. */
export type Check = (value: Erased, walk?: Walk, depth?: number, isVisit?: boolean) => boolean;

/** How many objects and arrays of a recursive type may lie inside each other. */
export const MAX_DEPTH = 1000;

/** Above any number of steps that generated code takes by itself, and still a small integer. */
const REMEMBERING = 2 ** 28;
const MAX_PLAIN_PREDICATES = 32;

const OPEN = "open";
type Results = Map<unknown, boolean | typeof OPEN>;

export interface Fault {
  /** From the inside out. */
  readonly path: PropertyKey[];
  readonly expected: string;
  readonly found: unknown;
}

/** Most data is tested with the count alone, so the rest is made on demand. */
export interface Walk {
  /** Generated code counts these itself, and calls `visit` once they or the depth are high. */
  steps: number;
  /** Present when the reason for a failure is wanted. */
  readonly trace: { fault?: Fault | undefined } | undefined;
  memory: Memory | undefined;
}

class Memory {
  isTooDeep = false;
  cycles = 0;
  readonly seen = new Map<Check, Results>();
  readonly accepted: [Results, unknown][] = [];
}

// A user's predicate has no parameter for the walk, so the tests that it calls find it here.
let suspended: Walk | undefined;
let suspendedDepth = 0;

export const startWalk = (): Walk => suspended ?? { steps: 0, trace: undefined, memory: undefined };

export const isTooDeep = (walk: Walk): boolean => walk.memory?.isTooDeep === true;

/** Notes that a part has failed. The innermost part is the one to report. */
export function failAt({ trace }: Walk, key: PropertyKey | undefined, expected: string, found: unknown): false {
  if (trace === undefined) return false;
  trace.fault ??= { path: [], expected, found };
  if (key !== undefined) trace.fault.path.push(key);
  return false;
}

/** Forgets why one member of a union failed, since another may fit. */
export function retry(walk: Walk): false {
  if (walk.trace !== undefined && !isTooDeep(walk)) walk.trace.fault = undefined;
  return false;
}

/** Runs a user's test as part of a walk, so that a cycle through it still ends. */
export function throughPredicate(
  walk: Walk,
  test: { is(value: unknown): boolean },
  value: unknown,
  depth: number,
): boolean {
  const outer = suspended;
  const outerDepth = suspendedDepth;
  suspended = walk;
  suspendedDepth += depth + 1;
  if (suspendedDepth > MAX_PLAIN_PREDICATES) walk.steps = REMEMBERING;
  try {
    return test.is(value) && !isTooDeep(walk);
  } finally {
    suspended = outer;
    suspendedDepth = outerDepth;
    retry(walk);
  }
}

/** Tests each object once for each type. One that is met inside itself passes unless something else in it fails. */
export function visit(walk: Walk, check: Check, value: unknown, depth: number): boolean {
  walk.steps = REMEMBERING;
  const memory = (walk.memory ??= new Memory());
  memory.isTooDeep ||= depth + suspendedDepth >= MAX_DEPTH;
  if (memory.isTooDeep) return false;
  const results = memory.seen.get(check) ?? (new Map() as Results);
  const known = results.get(value);
  if (known === OPEN) memory.cycles++;
  if (known !== undefined) return known !== false;
  memory.seen.set(check, results.set(value, OPEN));
  const start = memory.accepted.length;
  const cycles = memory.cycles;
  let passes = false;
  try {
    passes = check(value, walk, depth, true);
  } catch (error) {
    // The limit fits a whole stack, but the caller may have used most of it.
    if (!isOverflow(error)) throw error;
    memory.isTooDeep = true;
  } finally {
    results.set(value, passes);
  }
  if (passes) memory.accepted.push([results, value]);
  else if (cycles !== memory.cycles) forget(memory, start);
  return passes;
}

/** What passed inside a value may have leaned on that value's passing. */
function forget({ accepted }: Memory, start: number): void {
  for (const [results, value] of accepted.splice(start)) results.delete(value);
}

function isOverflow(error: unknown): boolean {
  return error instanceof Error && (error.message.startsWith("Maximum call stack") || error.name === "InternalError");
}

/** What quick tests count their steps down in, where they lie in more than one module. */
export const fuel = { left: 0 };

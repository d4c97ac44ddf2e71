import type { IsKnown, Slot } from "../verdict.js";

/**
 * The arms' results without those that are subtypes of others, as in a conditional expression: `tsc` reduces the
 * candidates for one `infer` in the same way. It waits for `Gate` alone, since a result may be generic. The branch that
 * is never taken lets the last handler see the type that the caller expects.
 */
export type Reduced<Gate, Result, Last = never> = [Gate, Slot<[Result, Last]>] extends [
  unknown,
  Slot<[infer Union, infer Union]>,
]
  ? Union | (IsKnown<Gate, Result | Last> extends true ? Richer<Result | Last, KeysOf<Union>> : never)
  : Last;

export type KeysOf<T> = T extends object ? keyof T : never;

/** A conditional expression keeps an object literal that has a key of its own. */
type Richer<T, Keys> = T extends Record<string, unknown> ? ([keyof T] extends [Keys] ? never : T) : never;

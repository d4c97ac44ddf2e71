import type { IsKnown, Slot } from "../verdict.js";

/**
 * The arms' results without those that are subtypes of others, as in a conditional expression: `tsc` reduces the
 * candidates for one `infer` in the same way. The branch that is never taken lets a result see the expected type.
 */
export type Reduced<Result, Last = never> =
  Slot<[Result, Last]> extends Slot<[infer Union, infer Union]>
    ? Union | (IsKnown<Union, Result | Last> extends true ? Richer<Result | Last, KeysOf<Union>> : never)
    : Last;

type KeysOf<T> = T extends object ? keyof T : never;

/** A conditional expression keeps an object literal that has a key of its own. */
type Richer<T, Keys> = T extends Record<string, unknown> ? ([keyof T] extends [Keys] ? never : T) : never;

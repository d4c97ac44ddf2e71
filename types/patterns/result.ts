import type { IsKnown, IsUnion, Slot } from "../verdict.js";
import type { KeysOf } from "./contents.js";
import type { Callable } from "./matcher.js";

/**
 * The arms' results without those that are subtypes of others, as in a conditional expression: `tsc` reduces the
 * candidates for one `infer` in the same way. It waits for `Gate` alone, since a result may be generic. The branch that
 * is never taken lets the last handler see the type that the caller expects.
 */
export type Reduced<Gate, Result, Last = never> = [Gate, Slot<[Result, Last]>] extends [
  unknown,
  Slot<[infer Union, infer Union]>,
]
  ? IsKnown<Gate, Result | Last> extends true
    ? | OneFunction<Union, true extends IsUnion<Extract<Union, Callable>> ? Widest<Extract<Union, Callable>> : never>
      | Richer<Result | Last, KeysOf<Union>>
    : Union
  : Last;

/** A conditional expression keeps an object literal that has a key of its own. */
type Richer<T, Keys> = T extends Record<string, unknown> ? ([keyof T] extends [Keys] ? never : T) : never;

/** A union of generic functions cannot be called. So where all fit one of them, that one stands for them. */
type OneFunction<T, Takers> = [Takers] extends [never]
  ? T
  : [Takers] extends [(all: infer One) => void]
    ? Exclude<T, Callable> | One
    : T;
type Widest<F, All = F> = F extends unknown ? ([All] extends [F] ? (it: F) => void : never) : never;

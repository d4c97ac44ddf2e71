import type { IsIdentical, IsKnown, IsNever, IsSubtype, IsUnion, Slot } from "../verdict.js";
import type { KeysOf } from "./contents.js";
import type { Callable } from "./matcher.js";

/** The type of a whole match. Where `Keep` is `never`, the user has said what it is. */
export type Outcome<Gate, Keep, Result, Last = never> = [Keep] extends [never] ? Result : Reduced<Gate, Result, Last>;

/** The results so far, and one more. Where one side holds the other, a union keeps the name that it has. */
export type Joined<Gate, Result, Next> =
  IsNever<Gate, Next> extends true
    ? Result
    : IsSubtype<Gate, Result, Next> extends true
      ? Reduced<Gate, Result, Next>
      : IsSubtype<Gate, Next, Result> extends true
        ? Reduced<Gate, Result, Next>
        : Result | Next;

/**
 * The arms' results without those that are subtypes of others, as in a conditional expression: `tsc` reduces the
 * candidates for one `infer` in the same way. It waits for `Gate` alone, since a result may be generic. The branch that
 * is never taken lets the last handler see the type that the caller expects.
 */
type Reduced<Gate, Result, Last> = [Gate, Slot<[Result, Last]>] extends [unknown, Slot<[infer Union, infer Union]>]
  ? IsKnown<Gate, Result | Last> extends true
    ? Named<OneFunction<Union> | Richer<Result | Last, KeysOf<Union>>, Result, Last>
    : Union
  : Last;

/** A declaration can name a library's union, where it may have no way to name the members. */
type Named<T, A, B> = IsSame<T, A> extends true ? A : IsSame<T, B> extends true ? B : T;

/** Look-alikes are identical one by one, but not as a union of them. */
type IsSame<T, Part> = IsUnion<T> extends IsUnion<Part> ? IsIdentical<T, Part> : false;

/** A conditional expression keeps an object literal that has a key of its own. */
type Richer<T, Keys> = T extends Record<string, unknown> ? ([keyof T] extends [Keys] ? never : T) : never;

/** A union of generic functions cannot be called. So where all fit one of them, that one stands for them. */
type OneFunction<T, Takers = true extends IsUnion<Extract<T, Callable>> ? Widest<Extract<T, Callable>> : never> = [
  Takers,
] extends [never]
  ? T
  : [Takers] extends [(all: infer One) => void]
    ? Exclude<T, Callable> | One
    : T;
type Widest<F, All = F> = F extends unknown ? ([All] extends [F] ? (it: F) => void : never) : never;

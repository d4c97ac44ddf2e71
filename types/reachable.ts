// Whether a GADT case that fixes its base's argument to `Case` can occur in a value whose argument is `A`.
// Each test distributes over `A` where it may, because that is when `tsc` consults a type parameter's bound.
import type { Verdict } from "./verdict.js";

/** `Case` if `Test` holds, or if it is undecided and `Doubtful` is true. */
export type CaseIf<Doubtful, Test, Case> =
  Verdict<Doubtful, Test> extends infer Result
    ? true extends (unknown extends Result ? Doubtful : Result)
      ? Case
      : never
    : never;

/** `Then` if `Case` is a subtype of `A`. */
export type IfBelow<Case, A, Then, Else> = [Case] extends [A] ? IfMeets<Case, A, Then, Else> : Else;

/** `Then` if `Case` is a supertype of `A`. */
export type IfAbove<Case, A, Then, Else> = [A] extends [Case] ? Then : Else;

/** `Then` if a member of `Case`, which holds wildcards, is related to a member of `A` in either direction. */
export type IfOverlaps<Case, A, Then, Else> = A extends unknown
  ? true extends (Case extends A ? true : A extends Case ? true : false)
    ? Then
    : Else
  : never;

type IfMeets<Case, A, Then, Else> = A extends unknown
  ? true extends (Case extends A ? true : false)
    ? Then
    : Else
  : never;

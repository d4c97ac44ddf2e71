import type { Marked } from "../annotations.js";
import type { IsSubtype, Later, Slot } from "../verdict.js";
import type { Concrete } from "./concrete.js";
import type { HasSeveralCases, Leftover, PatternsIn, Remember } from "./history.js";
import type { Input } from "./input.js";
import type { ClaimSpec, Hint, Matcher, OfSpec, TestSpec, Value } from "./matcher.js";
import type { AllSpelled, Spelled } from "./misspelled.js";
import type { Narrow } from "./narrow.js";
import type { Prepared } from "./prepared.js";
import type { AfterAll } from "./remainder.js";
import type { Rest } from "./rest.js";
import type { Joined, Outcome } from "./result.js";
import type { Selected } from "./selections.js";
import type { Needed, Untouched } from "./untouched.js";

// The declarations of libraries that were built with covary name this here.
export type { Matching } from "./input.js";

/** What `.exhaustive` is while some case has no arm. `tsc` prints this name. */
export interface AddAnArmFor<Cases> {
  readonly missing: Cases;
}

interface Exhaustive<Result, Bound, Keep> {
  (): Outcome<Keep, Keep, Result>;
  <R extends Bound, Now = unknown>(fallback: (drifted: unknown) => R): Outcome<Now, Keep, Result, R>;
}

/** Keeps a class that can also be called, such as `Error`, from being read as a guard. `Boolean` is one. */
type NoClass<G> = G extends BooleanConstructor
  ? unknown
  : G extends abstract new (...inputs: never) => unknown
    ? never
    : unknown;

type Handler<Now, T, P, R> = (selected: Later<Now, Selected<T, P>>, value: Later<Now, T>) => R;

// Each of these waits too, or a type that takes it for its gate would not.
type Is<Now, T> = Later<Now, OfSpec<ClaimSpec<Now, T>>>;
type Test<Now, F> = Later<Now, OfSpec<TestSpec<F>>>;
type Both<Now, P, Q> = Later<Now, Matcher<unknown, ["and", [P, Q]]>>;
type Either<Now, Options> = Later<Now, Matcher<unknown, ["or", Options]>>;

/** A generic predicate gets its type argument only from a parameter of this plain form. */
type Predicate<T, Claim> = (value: T) => value is NoInfer<T> & Claim;

/**
 * `tsc` tries a handler whose parameter is annotated before it reads a predicate whose parameter is not. So while
 * nothing is claimed, such a handler passes. It is tried again once something is.
 */
type ForNow<Now, Claim, Taken, R> =
  IsSubtype<Now, unknown, Claim> extends true
    ? IsSubtype<Now, unknown, Taken> extends true
      ? never
      : (selected: Taken, value: never) => R
    : never;

/** Before the first arm. Only then is there a pattern for `Needed` to wait for. */
export interface NoArm {
  readonly "~noArm": true;
}
/** With one case there is no gap to find, and a variable can take the match both before its first arm and after. */
export type Start<Gate, All, Open = NoArm> = [Open, HasSeveralCases<Gate, All>] extends [NoArm, false] ? never : Open;
type After<All, Open, P> = Untouched<
  [Open] extends [NoArm] ? ([Open] extends [never] ? never : Needed<P, All>) : Open,
  P
>;

/**
 * A match on a value of type `All`. `Left` is what earlier arms have not wholly covered, and `Open` what none has
 * touched. After `returnType`, results are held to `Bound`, and `Keep` is `never` so that they add nothing to `Result`.
 * `Seen` holds the patterns so far, in a `Slot`, so that a variable can take the same match with one more arm.
 */
export interface Match<
  in out All,
  in out Left = All,
  in out Open = NoArm,
  in out Result = never,
  in out Bound = unknown,
  in out Keep = unknown,
  in out Seen = Slot<[]>,
> extends Marked<"Match"> {
  /** Runs the handler if the value fits the pattern and no earlier arm did. */
  with<const P extends Value, R extends Bound, Now = unknown>(
    pattern: Spelled<Now, P, All, Left>,
    handler: Handler<Now, Input<Left, Concrete<Now, P>>, Concrete<Now, P>, R>,
  ): Match<
    All,
    Later<Now, Leftover<All, Prepared<Left, Concrete<Now, P>>, Seen, Concrete<Now, P>>>,
    Later<Now, After<All, Open, Concrete<Now, P>>>,
    Later<Now, Joined<Now, Result, R & Keep>>,
    Bound,
    Keep,
    Later<Now, Remember<Seen, Left, Concrete<Now, P>>>
  >;
  /** Never chosen. A function in a second pattern keeps the parameter type that the first form of this length gives it. */
  with(first: Hint<All> | Value, second: Hint<All> & NoArm, handler: never): never;
  with<const P extends Value, Claim, R extends Bound, Taken, Now = unknown>(
    pattern: Spelled<Now, P, All, Left>,
    guard: Predicate<Later<Now, Input<Left, P>>, Claim>,
    handler: Handler<Now, Narrow<Input<Left, P>, Is<Now, Claim>>, P, R> | ForNow<Now, Claim, Taken, R>,
  ): Match<
    All,
    Later<Now, Rest<Left, Both<Now, P, Is<Now, Claim>>>>,
    Later<Now, After<All, Open, P>>,
    Later<Now, Joined<Now, Result, R & Keep>>,
    Bound,
    Keep,
    Seen
  >;
  with<const P extends Value, G extends (value: Later<Now, Input<Left, P>>) => unknown, R extends Bound, Now = unknown>(
    pattern: Spelled<Now, P, All, Left>,
    guard: G & NoClass<G>,
    handler: Handler<Now, Narrow<Input<Left, P>, Test<Now, G>>, P, R>,
  ): Match<
    All,
    Later<Now, Rest<Left, Both<Now, P, Test<Now, G>>>>,
    Later<Now, After<All, Open, P>>,
    Later<Now, Joined<Now, Result, R & Keep>>,
    Bound,
    Keep,
    Seen
  >;
  with<const P extends Value, const Q extends Value, R extends Bound, Now = unknown>(
    first: Spelled<Now, P, All, Left>,
    second: Spelled<Now, Q, All, Left>,
    handler: Handler<Now, Input<Left, P | Q>, Either<Now, [P, Q]>, R>,
  ): Match<
    All,
    Later<Now, Leftover<All, Prepared<Left, Either<Now, [P, Q]>>, Seen, Either<Now, [P, Q]>>>,
    Later<Now, After<All, Open, Either<Now, [P, Q]>>>,
    Later<Now, Joined<Now, Result, R & Keep>>,
    Bound,
    Keep,
    Later<Now, Remember<Seen, Left, Either<Now, [P, Q]>>>
  >;
  with<
    const P extends Value,
    const Q extends Value,
    const Ps extends readonly [Value | Hint<All>, ...(Value | Hint<All>)[]],
    R extends Bound,
    Now = unknown,
  >(
    first: Spelled<Now, P, All, Left>,
    second: Spelled<Now, Q, All, Left>,
    ...others: [
      ...patterns: AllSpelled<Now, Ps, All>,
      handler: Handler<Now, Input<Left, P | Q | Ps[number]>, Either<Now, [P, Q, ...Ps]>, R>,
    ]
  ): Match<
    All,
    Later<Now, Leftover<All, Prepared<Left, Either<Now, [P, Q, ...Ps]>>, Seen, Either<Now, [P, Q, ...Ps]>>>,
    Later<Now, After<All, Open, Either<Now, [P, Q, ...Ps]>>>,
    Later<Now, Joined<Now, Result, R & Keep>>,
    Bound,
    Keep,
    Later<Now, Remember<Seen, Left, Either<Now, [P, Q, ...Ps]>>>
  >;

  /** Runs the handler if the guard accepts the value and no earlier arm did. */
  when<Claim, R extends Bound, Taken, Now = unknown>(
    guard: Predicate<Left, Claim>,
    handler: ((value: Later<Now, Narrow<Left, Is<Now, Claim>>>) => R) | ForNow<Now, Claim, Taken, R>,
  ): Match<
    All,
    Later<Now, Rest<Left, Is<Now, Claim>>>,
    Later<Now, After<All, Open, Is<Now, Claim>>>,
    Later<Now, Joined<Now, Result, R & Keep>>,
    Bound,
    Keep,
    Seen
  >;
  when<G extends (value: Left) => unknown, R extends Bound, Now = unknown>(
    guard: G,
    handler: (value: Later<Now, Narrow<Left, Test<Now, G>>>) => R,
  ): Match<
    All,
    Later<Now, Rest<Left, Test<Now, G>>>,
    Later<Now, After<All, Open, Test<Now, G>>>,
    Later<Now, Joined<Now, Result, R & Keep>>,
    Bound,
    Keep,
    Seen
  >;

  /** Fixes the type that the handlers after it return. */
  returnType<T, Now = unknown>(): Match<All, Left, Later<Now, Start<Now, All, Open>>, Result | T, T, never, Seen>;

  /** Takes what the arms so far have matched out of the type that later handlers see, at any depth. */
  narrow(): Match<All, AfterAll<Left, PatternsIn<Seen>>, Open, Result, Bound, Keep>;

  /** Ends a match that covers every case. A value that has drifted from its type goes to the fallback, or throws. */
  readonly exhaustive: [Open] extends [never]
    ? Exhaustive<Result, Bound, Keep>
    : [Open] extends [NoArm]
      ? [All] extends [never]
        ? Exhaustive<Result, Bound, Keep>
        : AddAnArmFor<All>
      : AddAnArmFor<Open>;

  /** Ends the match with a handler for everything else. */
  otherwise<R extends Bound, Now = unknown>(handler: (value: Left) => R): Outcome<Now, Keep, Result, R>;

  /** Ends the match without a coverage check. It throws if no arm fits. */
  run(): Outcome<Keep, Keep, Result>;
}

import type { Marked } from "../annotations.js";
import type { Cases } from "../cases.js";
import type { Tested } from "../phantoms.js";
import type { IsKnown, IsNever, IsSubtype, IsUnion, Later, Slot, Verdict } from "../verdict.js";
import type { Implied, Infer } from "./implied.js";
import type { AnyMatcher, ClaimSpec, Class, Hint, Matcher, Primitive, TestSpec, Value } from "./matcher.js";
import type { Prepared } from "./prepared.js";
import type { AllSpelled, Spelled } from "./misspelled.js";
import type { Narrow } from "./narrow.js";
import type { AfterAll, Unfinished } from "./remainder.js";
import type { Rest } from "./rest.js";
import type { KeysOf, Reduced } from "./result.js";
import type { Selected } from "./selections.js";
import type { Sequence } from "./sequences.js";
import type { Needed, Untouched } from "./untouched.js";

/** What `.exhaustive` is while some case has no arm. `tsc` prints this name. */
export interface AddAnArmFor<Cases> {
  readonly missing: Cases;
}

interface Exhaustive<Result, Bound, Keep> {
  (): Reduced<Keep, Result>;
  <R extends Bound, Now = unknown>(fallback: (drifted: unknown) => R): Reduced<Now, Result, R & Keep>;
}

/** Keeps a class that can also be called, such as `Error`, from being read as a guard. `Boolean` is one. */
type NoClass<G> = G extends BooleanConstructor
  ? unknown
  : G extends abstract new (...inputs: never) => unknown
    ? never
    : unknown;

type Input<Left, P> = Probed<Prepared<Left, P>, P>;
type Handler<Now, T, P, R> = (selected: Later<Now, Selected<T, P>>, value: Later<Now, T>) => R;

// Each of these waits too, or a type that takes it for its gate would not.
type Is<Now, T> = Later<Now, Matcher<unknown, ClaimSpec<Now, T>>>;
type Test<Now, F> = Later<Now, Matcher<unknown, TestSpec<F>>>;
type Both<Now, P, Q> = Later<Now, Matcher<unknown, ["and", [P, Q]]>>;
type Either<Now, Options> = Later<Now, Matcher<unknown, ["or", Options]>>;

/** A generic predicate gets its type argument only from a parameter of this plain form. */
type Predicate<T, Claim> = (value: T) => value is NoInfer<T> & Claim;

/** Before the first arm. Only then is there a pattern for `Needed` to wait for. */
export interface NoArm {
  readonly "~noArm": true;
}
type After<All, Open, P> = Untouched<
  [Open] extends [NoArm] ? ([Open] extends [never] ? never : Needed<P, All>) : Open,
  P
>;

type PatternsIn<Seen> = Seen extends Slot<infer Patterns> ? Patterns : never;

/** Whether a pattern takes a part of some member, and leaves another. */
type LeavesPart<Left, P> = [P] extends [Primitive | Class]
  ? false
  : IsNever<P, Extract<Narrow<Left, P>, Rest<Left, P>>> extends true
    ? false
    : true;

/** `tsc` goes through all that is remembered at every arm, so there is a limit: 40 patterns, or 12 for a tuple. */
type Remember<Seen, Left, P> =
  PatternsIn<Seen> extends Record<P extends Sequence ? "11" : "39", unknown>
    ? Seen
    : LeavesPart<Left, P> extends true
      ? Slot<[P, ...Extract<PatternsIn<Seen>, Sequence>]>
      : Seen;

/** Also drops a member that this arm took the last part of. */
type Leftover<All, Left, Seen, P> = [P] extends [Primitive | Class | Sequence]
  ? Rest<Left, P>
  : [LeavesPart<Left, P>, Verdict<P, true extends IsUnion<Cases<All>> ? [true] : [false]>] extends [true, true]
    ? IsKnown<P, Left> extends true
      ? Unfinished<Rest<Left, P>, P, PatternsIn<Seen>>
      : Rest<Left, P>
    : Rest<Left, P>;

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
    handler: Handler<Now, Input<Left, P>, P, R>,
  ): Match<
    All,
    Later<Now, Leftover<All, Prepared<Left, P>, Seen, P>>,
    Later<Now, After<All, Open, P>>,
    Result | (R & Keep),
    Bound,
    Keep,
    Later<Now, Remember<Seen, Left, P>>
  >;
  with<const P extends Value, Claim, R extends Bound, Now = unknown>(
    pattern: Spelled<Now, P, All, Left>,
    guard: Predicate<Later<Now, Input<Left, P>>, Claim>,
    handler: Handler<Now, Narrow<Input<Left, P>, Is<Now, Claim>>, P, R>,
  ): Match<
    All,
    Later<Now, Rest<Left, Both<Now, P, Is<Now, Claim>>>>,
    Later<Now, After<All, Open, P>>,
    Result | (R & Keep),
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
    Result | (R & Keep),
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
    Result | (R & Keep),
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
    Result | (R & Keep),
    Bound,
    Keep,
    Later<Now, Remember<Seen, Left, Either<Now, [P, Q, ...Ps]>>>
  >;

  /** Runs the handler if the guard accepts the value and no earlier arm did. */
  when<Claim, R extends Bound, Now = unknown>(
    guard: Predicate<Left, Claim>,
    handler: (value: Later<Now, Narrow<Left, Is<Now, Claim>>>) => R,
  ): Match<
    All,
    Later<Now, Rest<Left, Is<Now, Claim>>>,
    Later<Now, After<All, Open, Is<Now, Claim>>>,
    Result | (R & Keep),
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
    Result | (R & Keep),
    Bound,
    Keep,
    Seen
  >;

  /** Fixes the type that the handlers after it return. */
  returnType<T>(): Match<All, Left, Open, Result | T, T, never, Seen>;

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
  otherwise<R extends Bound, Now = unknown>(handler: (value: Left) => R): Reduced<Now, Result, R & Keep>;

  /** Ends the match without a coverage check. It throws if no arm fits. */
  run(): Reduced<Keep, Result>;
}

/** As `Narrow`, but where no member has a key, the pattern is taken to probe for one that the type does not declare. */
type Probed<T, P> = [P] extends [Primitive | Class | Sequence | AnyMatcher]
  ? Narrow<T, P>
  : IsNever<P, Narrow<T, P>> extends true
    ? P extends Primitive | Class | Sequence | AnyMatcher
      ? never
      : Narrow<Extract<T, object> & { [Key in Exclude<keyof P, KeysOf<T>>]?: unknown }, P> extends infer Found
        ? [Found] extends [never]
          ? Extract<T, object> & Implied<P>
          : Found
        : never
    : Narrow<T, P>;

/** What `isMatching` narrows to. A member that only sometimes matches is marked, or a failure would rule it out. */
export type Matching<Now, T, P> = IsSubtype<Now, unknown, T> extends true ? Infer<P> : MarkPartial<Input<T, P>, P>;

type MarkPartial<T, P> = T extends unknown
  ? IsNever<P, Rest<Prepared<T, P>, P>> extends true
    ? T
    : T & Tested
  : never;

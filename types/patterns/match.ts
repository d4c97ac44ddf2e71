import type { Marked } from "../annotations.js";
import type { Cases } from "../cases.js";
import type { Tested } from "../phantoms.js";
import type { IsNever, IsUnion, Slot, Verdict } from "../verdict.js";
import type { Implied } from "./implied.js";
import type { Class, Hint, Matcher, Pattern, Primitive, TestSpec, Value } from "./matcher.js";
import type { WellSpelled } from "./misspelled.js";
import type { Narrow } from "./narrow.js";
import type { AfterAll, Unfinished } from "./remainder.js";
import type { Rest } from "./rest.js";
import type { Reduced } from "./result.js";
import type { Selected } from "./selections.js";
import type { Sequence } from "./sequences.js";
import type { Needed, Untouched } from "./untouched.js";

/** What `.exhaustive` is while some case has no arm. `tsc` prints this name. */
export interface AddAnArmFor<Cases> {
  readonly missing: Cases;
}

interface Exhaustive<Result, Bound, Keep> {
  (): Reduced<Result>;
  <R extends Bound>(fallback: (drifted: unknown) => R): Reduced<Result, R & Keep>;
}

/** Keeps a class that can also be called, such as `Error`, from being read as a guard. `Boolean` is one. */
type NoClass<G> = G extends BooleanConstructor
  ? unknown
  : G extends abstract new (...inputs: never) => unknown
    ? never
    : unknown;

/** Waits for `Gate`. Until then `tsc` infers nothing from `T`, which would take it through every branch inside. */
type Later<Gate, T> = [T][[Gate] extends [unknown] ? 0 : never];

type Input<Left, P> = Later<P, Narrow<Left, P>>;
type Handler<T, P, R> = (selected: Later<P, Selected<T, P>>, value: Later<P, T>) => R;
type Checked<P, All, Left> = Pattern<P & Later<P, WellSpelled<P, All, Left>>, All>;
type Is<T> = Matcher<unknown, ["type", T]>;
type Test<F> = Matcher<unknown, TestSpec<F>>;
type Guarded<T, G> = Later<G, Narrow<T, Test<G>>>;
type Both<P, Q> = Matcher<unknown, ["and", [P, Q]]>;
type Either<Options> = Matcher<unknown, ["or", Options]>;

type EitherHandler<Left, P, Ps, R> = (
  selected: Later<P, Selected<Narrow<Left, P>, Either<Ps>>>,
  value: Input<Left, P>,
) => R;

/** Before the first arm. Only then is there a pattern for `Needed` to wait for. */
export interface NoArm {
  readonly "~noArm": true;
}
type After<All, Open, P> = Untouched<
  [Open] extends [NoArm] ? ([Open] extends [never] ? never : Needed<P, All>) : Open,
  P
>;

type PatternsIn<Seen> = Seen extends Slot<infer Patterns extends Sequence> ? Patterns : never;

/** A literal or a class leaves no part of a member behind, so there is nothing to remember. */
type Remember<Seen, P> = [P] extends [Primitive | Class] ? Seen : Slot<[P, ...PatternsIn<Seen>]>;

/** Also drops a member that this arm took the last part of. */
type Leftover<All, Left, Seen, P> = [P] extends [Primitive | Class | Sequence]
  ? Rest<Left, P>
  : [PatternsIn<Seen>, IsUnionOfKnown<P, All>] extends [readonly [unknown, ...Sequence], true]
    ? IsNever<P, Extract<Narrow<Left, P>, Rest<Left, P>>> extends true
      ? Rest<Left, P>
      : Unfinished<Rest<Left, P>, P, PatternsIn<Seen>>
    : Rest<Left, P>;
type IsUnionOfKnown<Gate, T> = Verdict<Gate, true extends IsUnion<Cases<T>> ? [true] : [false]>;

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
  with<const P extends Value, R extends Bound>(
    pattern: Checked<P, All, Left>,
    handler: Handler<Input<Left, P>, P, R>,
  ): Match<
    All,
    Later<P, Leftover<All, Left, Seen, P>>,
    Later<P, After<All, Open, P>>,
    Result | (R & Keep),
    Bound,
    Keep,
    Later<P, Remember<Seen, P>>
  >;
  with<const P extends Value, Narrowed extends Input<Left, P>, R extends Bound>(
    pattern: Checked<P, All, Left>,
    guard: (value: Input<Left, P>) => value is Narrowed,
    handler: Handler<Later<Narrowed, Narrow<Input<Left, P>, Is<Narrowed>>>, P, R>,
  ): Match<
    All,
    Later<Narrowed, Later<P, Rest<Left, Both<P, Is<Narrowed>>>>>,
    Later<P, After<All, Open, P>>,
    Result | (R & Keep),
    Bound,
    Keep,
    Seen
  >;
  with<const P extends Value, G extends (value: Input<Left, P>) => unknown, R extends Bound>(
    pattern: Checked<P, All, Left>,
    guard: G & NoClass<G>,
    handler: Handler<Guarded<Input<Left, P>, G>, P, R>,
  ): Match<
    All,
    Later<G, Later<P, Rest<Left, Both<P, Test<G>>>>>,
    Later<P, After<All, Open, P>>,
    Result | (R & Keep),
    Bound,
    Keep,
    Seen
  >;
  with<const P extends Value, const Q extends Value, R extends Bound>(
    first: Checked<P, All, Left>,
    second: Checked<Q, All, Left>,
    handler: EitherHandler<Left, P | Q, [P, Q], R>,
  ): Match<
    All,
    Later<Q, Later<P, Leftover<All, Left, Seen, Either<[P, Q]>>>>,
    Later<Q, Later<P, After<All, Open, Either<[P, Q]>>>>,
    Result | (R & Keep),
    Bound,
    Keep,
    Later<Q, Later<P, Remember<Seen, Either<[P, Q]>>>>
  >;
  with<
    const P extends Value,
    const Q extends Value,
    const Ps extends readonly [Value | Hint<All>, ...(Value | Hint<All>)[]],
    R extends Bound,
  >(
    first: Checked<P, All, Left>,
    second: Checked<Q, All, Left>,
    ...others: [...patterns: Ps, handler: EitherHandler<Left, P | Q | Ps[number], [P, Q, ...Ps], R>]
  ): Match<
    All,
    Later<Ps, Later<Q, Later<P, Leftover<All, Left, Seen, Either<[P, Q, ...Ps]>>>>>,
    Later<Ps, Later<Q, Later<P, After<All, Open, Either<[P, Q, ...Ps]>>>>>,
    Result | (R & Keep),
    Bound,
    Keep,
    Later<Ps, Later<Q, Later<P, Remember<Seen, Either<[P, Q, ...Ps]>>>>>
  >;

  /** Runs the handler if the guard accepts the value and no earlier arm did. */
  when<Narrowed extends Left, R extends Bound>(
    guard: (value: Left) => value is Narrowed,
    handler: (value: Later<Narrowed, Narrow<Left, Is<Narrowed>>>) => R,
  ): Match<
    All,
    Later<Narrowed, Rest<Left, Is<Narrowed>>>,
    Later<Narrowed, After<All, Open, Is<Narrowed>>>,
    Result | (R & Keep),
    Bound,
    Keep,
    Seen
  >;
  when<G extends (value: Left) => unknown, R extends Bound>(
    guard: G,
    handler: (value: Guarded<Left, G>) => R,
  ): Match<
    All,
    Later<G, Rest<Left, Test<G>>>,
    Later<G, After<All, Open, Test<G>>>,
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
  otherwise<R extends Bound>(handler: (value: Left) => R): Reduced<Result, R & Keep>;

  /** Ends the match without a coverage check. It throws if no arm fits. */
  run(): Reduced<Result>;
}

/** What `isMatching` narrows to. A member that only sometimes matches is marked, or a failure would rule it out. */
export type Matching<T, P> = IsNever<P, Narrow<T, P>> extends true ? T & Implied<P> : MarkPartial<Narrow<T, P>, P>;

type MarkPartial<T, P> = T extends unknown ? (IsNever<P, Rest<T, P>> extends true ? T : T & Tested) : never;

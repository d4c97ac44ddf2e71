import type { Marked } from "../annotations.js";
import type { Tested } from "../phantoms.js";
import type { IsNever } from "../verdict.js";
import type { Matcher, Pattern, TestSpec, Value } from "./matcher.js";
import type { Narrow } from "./narrow.js";
import type { Rest } from "./rest.js";
import type { Selected } from "./selections.js";
import type { Needed, Untouched } from "./untouched.js";

/** What `.exhaustive` is while some case has no arm. `tsc` prints this name. */
export interface AddAnArmFor<Cases> {
  readonly missing: Cases;
}

interface Exhaustive<Result, Bound, Keep> {
  (): Result;
  <R extends Bound>(fallback: (drifted: unknown) => R): Result | (R & Keep);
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

/**
 * A match on a value of type `All`. `Left` is what earlier arms have not wholly covered, and `Open` what none has
 * touched. After `returnType`, results are held to `Bound`, and `Keep` is `never` so that they add nothing to `Result`.
 */
export interface Match<
  in out All,
  in out Left = All,
  in out Open = NoArm,
  in out Result = never,
  in out Bound = unknown,
  in out Keep = unknown,
> extends Marked<"Match"> {
  /** Runs the handler if the value fits the pattern and no earlier arm did. */
  with<const P extends Value, R extends Bound>(
    pattern: Pattern<P, All>,
    handler: Handler<Input<Left, P>, P, R>,
  ): Match<All, Later<P, Rest<Left, P>>, Later<P, After<All, Open, P>>, Result | (R & Keep), Bound, Keep>;
  with<const P extends Value, G extends (value: Input<Left, P>) => unknown, R extends Bound>(
    pattern: Pattern<P, All>,
    guard: G & NoClass<G>,
    handler: Handler<Guarded<Input<Left, P>, G>, P, R>,
  ): Match<
    All,
    Later<G, Later<P, Rest<Left, Both<P, Test<G>>>>>,
    Later<P, After<All, Open, P>>,
    Result | (R & Keep),
    Bound,
    Keep
  >;
  with<const P extends Value, const Q extends Value, R extends Bound>(
    first: Pattern<P, All>,
    second: Pattern<Q, All>,
    handler: EitherHandler<Left, P | Q, [P, Q], R>,
  ): Match<
    All,
    Later<Q, Later<P, Rest<Left, Either<[P, Q]>>>>,
    Later<Q, Later<P, After<All, Open, Either<[P, Q]>>>>,
    Result | (R & Keep),
    Bound,
    Keep
  >;
  with<const Ps extends readonly [Value, Value, Value, ...Value[]], R extends Bound>(
    ...arm: [...patterns: Ps, handler: EitherHandler<Left, Ps[number], Ps, R>]
  ): Match<
    All,
    Later<Ps, Rest<Left, Either<Ps>>>,
    Later<Ps, After<All, Open, Either<Ps>>>,
    Result | (R & Keep),
    Bound,
    Keep
  >;

  /** Runs the handler if the guard accepts the value and no earlier arm did. */
  when<G extends (value: Left) => unknown, R extends Bound>(
    guard: G,
    handler: (value: Guarded<Left, G>) => R,
  ): Match<All, Later<G, Rest<Left, Test<G>>>, Later<G, After<All, Open, Test<G>>>, Result | (R & Keep), Bound, Keep>;

  /** Fixes the type that the handlers after it return. */
  returnType<T>(): Match<All, Left, Open, Result | T, T, never>;

  /** Ends a match that covers every case. A value that has drifted from its type goes to the fallback, or throws. */
  readonly exhaustive: [Open] extends [never]
    ? Exhaustive<Result, Bound, Keep>
    : [Open] extends [NoArm]
      ? [All] extends [never]
        ? Exhaustive<Result, Bound, Keep>
        : AddAnArmFor<All>
      : AddAnArmFor<Open>;

  /** Ends the match with a handler for everything else. */
  otherwise<R extends Bound>(handler: (value: Left) => R): Result | (R & Keep);

  /** Ends the match without a coverage check. It throws if no arm fits. */
  run(): Result;
}

/** What `isMatching` narrows to. A member that only sometimes matches is marked, or a failure would rule it out. */
export type Matching<T, P> = MarkPartial<Narrow<T, P>, P>;

type MarkPartial<T, P> = T extends unknown ? (IsNever<P, Rest<T, P>> extends true ? T : T & Tested) : never;

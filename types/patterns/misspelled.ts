// Lets stock `tsc` refuse a literal that its place in the value cannot hold. The checker finds all other dead patterns.
import type { Cases } from "../cases.js";
import type { IsNever, Later, Verdict } from "../verdict.js";
import type { At, ItemOf } from "./contents.js";
import type { IsForeign } from "./foreign.js";
import type { AnyMatcher, Class, IsVague, Matcher, Pattern, Primitive, Value } from "./matcher.js";
import type { Narrow } from "./narrow.js";
import type { Clear, Parts } from "./parts.js";
import type { Prepared } from "./prepared.js";
import type { Sequence } from "./sequences.js";

/** A parameter that takes any pattern but a misspelled one. For that it is the pattern as it should be. */
export type Spelled<Now, P, All, Left> =
  Later<Now, IsMisspelled<Now, All, Prepared<Left, P>, P>> extends true
    ? Later<Now, Corrected<All, P>> extends infer Expected extends Value
      ? Expected
      : never
    : Pattern<P, All>;

/** Stands for a matcher that holds such a literal. `tsc` prints this name. */
export interface NotAValueOf<T, Literal> {
  readonly misspelled: [T, Literal];
}

export type AllSpelled<Now, Ps extends Sequence, All> =
  IsMisspelled<Now, All, never, Later<Now, Matcher<never, ["or", Ps]>>> extends true
    ? { [Key in keyof Ps]: Corrected<All, Ps[Key]> }
    : Ps;

/** With the type of its place for each misfit, so that `tsc` points at that part and says what it could be. */
type Corrected<T, P> = [Misfits<T, P, Levels>] extends [never]
  ? P
  : P extends Primitive
    ? T
    : P extends AnyMatcher
      ? Misfits<T, P, Levels>
      : { [Key in keyof P]: Corrected<At<Cases<T>, Key>, P[Key]> };

/** A misspelled pattern matches nothing of `Left`, unless it offers a choice. That spares most patterns the search. */
type IsMisspelled<Gate, All, Left, P> = Verdict<
  Gate,
  true extends IsNever<P, Narrow<Left, P>> | HasChoice<Clear<P>>
    ? [Misfits<All, P, Levels>] extends [never]
      ? [false]
      : [true]
    : [false]
>;

type HasChoice<P> = IsChoice<P | Parts<P> | Parts<Parts<P>>>;
type IsChoice<P> = P extends Matcher<unknown, ["or" | "optional" | "array", unknown]> ? true : false;

/** `null` and `undefined` pass, since data that has drifted from its type is most often one of them. */
type Misfits<T, P, Fuel> = Fuel extends unknown ? (IsVague<P> extends true ? never : InParts<T, P, Less<Fuel>>) : never;

type IsOutside<T, P> = [P] extends [T]
  ? never
  : [T] extends [never]
    ? never
    : [Narrow<T, P> | SameValue<T, P>] extends [never]
      ? NotAValueOf<T, P>
      : never;

/** The type of a pattern may be recursive, so only so many levels are looked at. */
type Levels = "......";
type Less<Fuel> = Fuel extends `.${infer Others}` ? Others : never;

/** A matcher that was made apart from its arm has no input, and may serve other types too. */
type InParts<T, P, Fuel, Whole = P> = P extends Primitive | Class
  ? P extends string | number | bigint | boolean
    ? IsOutside<T, Whole>
    : never
  : P extends Matcher<infer Input, infer Spec>
    ? unknown extends Input
      ? never
      : InSpec<T, Spec, Fuel>
    : P extends Sequence
      ? { [Key in keyof P]: Misfits<At<Cases<T>, number extends P["length"] ? number : Key>, P[Key], Fuel> }[number]
      : IsForeign<P> extends true
        ? never
        : { [Key in keyof P]-?: Misfits<At<Cases<T>, Key>, P[Key], Fuel> }[keyof P];

type InSpec<T, Spec, Fuel> = Spec extends ["or" | "and", infer Parts extends Sequence]
  ? { [Key in keyof Parts]: Misfits<T, Parts[Key], Fuel> }[number]
  : Spec extends ["optional" | "shape", infer Inner] | ["select", unknown, infer Inner]
    ? Misfits<T, Inner, Fuel>
    : Spec extends ["array", infer Item]
      ? Misfits<ItemOf<T>, Item, Fuel>
      : never;

/** An enum's member equals its literal at run time, and a numeric one may be any combination of flags. */
type SameValue<T, P> = P extends string
  ? T extends string
    ? `${P}` extends `${T}`
      ? T
      : never
    : never
  : P extends number
    ? T extends number
      ? number extends T
        ? T
        : `${P}` extends `${T}`
          ? T
          : never
      : never
    : never;

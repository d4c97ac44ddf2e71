// What a pattern leaves of a type, at any depth. `Rest` only drops whole members, which costs far less.
import type { IsKnown, IsNever, IsOpen, IsSubtype, IsUnion } from "../verdict.js";
import type { IsRequired } from "./contents.js";
import type { IsForeign, Native, OptionalKeys } from "./foreign.js";
import type { Class, IsVague, Matcher, Primitive } from "./matcher.js";
import type { Composite } from "./literals.js";
import type { Merge, Narrow } from "./narrow.js";
import type { Rest } from "./rest.js";
import type { Sequence } from "./sequences.js";

/** The values of `T` that may fail a pattern. */
export type Remainder<T, P> = true extends IsVague<P> | IsUnion<P>
  ? T
  : P extends Matcher<unknown, infer Spec>
    ? BySpec<T, P, Spec>
    : P extends Primitive
      ? Rest<T, P>
      : IsForeign<P> extends true
        ? Remainder<T, Native<P, T>>
        : P extends Class
          ? Rest<T, P>
          : IsKnown<P, T> extends true
            ? IsOpen<T> extends true
              ? T
              : Pieces<Rest<T, P>, P>
            : Rest<T, P>;

type BySpec<T, P, Spec> = Spec extends ["select", unknown, infer Inner] | ["shape", infer Inner]
  ? Remainder<T, Inner>
  : Spec extends ["optional", infer Inner]
    ? Remainder<Rest<T, undefined>, Inner>
    : Spec extends ["or", infer Options extends Sequence]
      ? AfterAll<Rest<T, P>, Composite<Options>>
      : Spec extends ["and", infer Parts extends Sequence]
        ? { [Key in keyof Parts]: Remainder<T, Parts[Key]> }[number]
        : Rest<T, P>;

export type AfterAll<T, Patterns> = Patterns extends readonly [infer Head, ...infer Others]
  ? AfterAll<Remainder<T, Head>, Others>
  : T;

/** A value fails an object or a tuple pattern at one of its keys, so each key gives one piece. */
type Pieces<T, P> = T extends unknown
  ? IsNever<P, Narrow<T, P>> extends true
    ? T
    : [P, T] extends [Sequence, Sequence]
      ? ItemPieces<T, P>
      : P extends Sequence
        ? T
        : { [Key in keyof P]-?: Piece<T, Key, P[Key], Key extends OptionalKeys<P> ? true : false> }[keyof P]
  : never;

type LengthOf<T> = T["length" & keyof T];

/** Only where every value has the pattern's length. */
type ItemPieces<T, P> =
  number extends LengthOf<P>
    ? T
    : LengthOf<T> extends LengthOf<P>
      ? { [At in keyof P]: WithItem<T, At, Remainder<T[At & keyof T], P[At]>> }[number & keyof P]
      : [P, T] extends [readonly [], readonly (infer Item)[]]
        ? readonly Item[] extends Readonly<T>
          ? T extends unknown[]
            ? [Item, ...Item[]]
            : readonly [Item, ...Item[]]
          : T
        : T;

type WithItem<T, At, Left> =
  IsNever<At, Left> extends true ? never : { [Key in keyof T]: Key extends At ? Left : T[Key] };

type Piece<T, Key, P, MayBeAbsent> = Key extends keyof T
  ? IsRequired<T, Key> extends true
    ? WithField<T, Key, Remainder<T[Key], P>>
    : MayBeAbsent extends true
      ? WithField<Present<T, Key>, Key, Remainder<T[Key], P>>
      : // An absent property fails too. One that comes from an index signature cannot be narrowed by itself.
        Record<never, never> extends Required<Pick<T, Key>> | (string extends keyof T ? object : never)
        ? T
        : WithField<T, Key, OrAbsent<Key, Remainder<T[Key], P>>>
  : T;

/** Without `strictNullChecks`, `never | undefined` is `never`. */
type OrAbsent<Gate, T> = IsNever<Gate, T> extends true ? undefined : T | undefined;

type Present<T, Key extends PropertyKey> =
  IsSubtype<Key, Pick<T, keyof T>, T> extends true
    ? Merge<T & Record<Key, unknown>, unknown>
    : T & Record<Key, unknown>;

type WithField<T, Key extends PropertyKey, Left> =
  IsNever<Key, Left> extends true
    ? never
    : IsSubtype<Key, T[Key & keyof T], Left> extends true
      ? T
      : IsSubtype<Key, T extends Sequence ? unknown : Pick<T, keyof T>, T> extends true
        ? Merge<T, Record<Key, Left>>
        : T & { readonly [Same in keyof Pick<T, Key & keyof T>]: Left };

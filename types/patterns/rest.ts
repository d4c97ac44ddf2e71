import type { Cases } from "../cases.js";
import type { IsKnown, IsNever, IsOpen, IsSubtype, IsUnion, Slot, Verdict } from "../verdict.js";
import type { EntryOf, IsRequired, PropertyOf, SetItemOf } from "./contents.js";
import type { IsForeign, Native, OptionalKeys, SpreadItem } from "./foreign.js";
import type { AddsOptional, NotInstances } from "./instances.js";
import type { AnyMatcher, Callable, Canonical, Class, IsVague, Matcher, Primitive, Tags } from "./matcher.js";
import type { Composite, Unit, Units } from "./literals.js";
import type { Narrow } from "./narrow.js";
import type { Sequence } from "./sequences.js";

/** `T` without the members that a pattern surely matches. A pattern of a union type may be either, so it drops none. */
export type Rest<T, P> = true extends IsVague<P> | IsUnion<P>
  ? T
  : P extends Matcher<unknown, infer Spec>
    ? BySpec<T, P, Spec>
    : P extends Primitive
      ? Without<T, P, Unit<P>>
      : IsForeign<P> extends true
        ? Rest<T, Native<P, T>>
        : ByShape<T, P>;

type BySpec<T, P, Spec> = Spec extends ["any"]
  ? never
  : Spec extends ["maybe" | "rest", ...unknown[]]
    ? T
    : Spec extends ["type", infer Type] | ["refined", unknown, infer Type]
      ? Without<T, P, Type>
      : Spec extends ["select", unknown, infer Inner] | ["shape", infer Inner]
        ? Rest<T, Inner>
        : Spec extends ["or", infer Options extends Sequence]
          ? ByAny<T, Options>
          : Spec extends ["optional", infer Inner]
            ? Rest<Rest<T, undefined>, Inner>
            : Spec extends ["not", infer Inner]
              ? Narrow<T, Inner>
              : Spec extends ["class", infer C, infer Fields]
                ? Rest<T, C> | Rest<Narrow<T, C>, Fields>
                : Spec extends ["and", infer Parts extends Sequence]
                  ? { [Key in keyof Parts]: Rest<T, Parts[Key]> }[number]
                  : Spec extends ["view", infer Viewed, infer Inner]
                    ? CoversAll<Viewed, Inner> extends true
                      ? never
                      : T
                    : ByShape<T, P>;

type ByAny<T, Options extends Sequence> = InTurn<Without<T, Options, Units<Options>>, Composite<Options>>;
type InTurn<T, Options> = Options extends readonly [infer Head, ...infer Others] ? InTurn<Rest<T, Head>, Others> : T;

type Without<T, P, Type> = IsNever<P, Type> extends true ? T : Excluding<T, P, Type>;
type Excluding<T, P, Type> =
  IsKnown<P, T> extends true ? (IsOpen<T> extends true ? T : Outside<Cases<T>, P, Type>) : Exclude<T, Type>;
type Outside<T, P, Type> = T extends unknown
  ? IsSubtype<P, T, T extends number ? Holders<T, Type> : Type> extends true
    ? IsSubtype<P, AddsOptional<Type, T>, true> extends true
      ? T
      : never
    : T
  : never;

/** `tsc` lets any `number` pass for a member of an enum. */
type Holders<T, Type> = [Unit<T>] extends [never]
  ? Type extends number
    ? [Unit<Type>] extends [never]
      ? Type
      : never
    : Type
  : Type;

type ByShape<T, P> =
  IsKnown<P, T> extends true ? (IsOpen<T> extends true ? T : Uncovered<Cases<T>, P>) : T & Deferred<T, P>;

type Deferred<T, P> = T extends unknown ? Uncovered<Cases<T>, P> : never;

type Uncovered<T, P> = P extends Class
  ? NotInstances<T, P, P["prototype"]>
  : P extends Sequence | AnyMatcher
    ? Unmatched<T, P>
    : Others<T, Canonical<P>, Tags<P>>;
type Others<T, P, Literals> = T extends unknown ? (T & Literals extends never ? T : Unmatched<T, P>) : never;
type Unmatched<T, P> = T extends unknown ? (Verdict<P, Covers<T, P>> extends true ? never : T) : never;

type CoversAll<T, P> = P extends Primitive | Sequence | Class | AnyMatcher
  ? LeavesNothing<T, P>
  : true extends (IsSubtype<P, T, Tags<P>> extends true ? true : IsForeign<P>)
    ? LeavesNothing<T, P>
    : false;
type LeavesNothing<T, P> = P extends unknown
  ? Slot<Rest<T, P>> extends Slot<infer Left>
    ? IsNever<P, Left>
    : never
  : never;

type Covers<T, P> =
  P extends Matcher<unknown, infer Spec>
    ? [CoversContents<T, Spec>]
    : P extends Sequence
      ? CoversItems<T, P>
      : T extends Primitive | Callable
        ? [false]
        : false extends {
              [Key in keyof P]-?: CoversField<T, Key, P[Key], Key extends OptionalKeys<P> ? true : false>;
            }[keyof P]
          ? [false]
          : [true];

type CoversContents<T, Spec> = Spec extends ["array", infer Item]
  ? T extends Sequence
    ? CoversAll<T[number], Item>
    : false
  : Spec extends ["set", infer Item]
    ? T extends Set<unknown>
      ? CoversAll<SetItemOf<T>, Item>
      : false
    : Spec extends ["map", infer Key, infer Item]
      ? T extends Map<unknown, unknown>
        ? CoversEntries<EntryOf<T>, Key, Item>
        : false
      : Spec extends ["record", infer Key, infer Item]
        ? T extends Record<string, unknown>
          ? string extends keyof T
            ? CoversEntries<PropertyOf<T>, Key, Item>
            : CoversEntries<[string, unknown], Key, Item>
          : false
        : false;

type CoversEntries<Entry, Key, Item> = Entry extends [infer K, infer V]
  ? CoversAll<K, Key> extends true
    ? CoversAll<V, Item>
    : false
  : false;

type CoversField<T, Key, P, MayBeAbsent> = Key extends keyof T
  ? CoversAll<T[Key], P> extends true
    ? IsRequired<T, Key> extends true
      ? true
      : MayBeAbsent
    : false
  : false;

type CoversItems<T, P> = P extends readonly []
  ? [T extends readonly [] ? true : false]
  : P extends readonly [infer Head, ...infer Others]
    ? T extends readonly [infer Item, ...infer Items]
      ? CoversAll<Item, Head> extends true
        ? CoversItems<Items, Others>
        : [false]
      : [false]
    : P extends readonly [...infer Others, infer End]
      ? T extends readonly [...infer Items, infer Item]
        ? CoversAll<Item, End> extends true
          ? CoversItems<Items, Others>
          : [false]
        : [false]
      : [CoversContents<T, ["array", SpreadItem<P[number & keyof P]>]>];

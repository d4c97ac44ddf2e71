import type { Cases } from "../cases.js";
import type { ViewOf } from "../phantoms.js";
import type { IsIdentical, IsKnown, IsNever, IsSubtype, IsUnion, Slot, Verdict } from "../verdict.js";
import type { Callable, Class, InstanceOf, Matcher, OptionalKeys, Primitive, Tags, Untyped } from "./matcher.js";
import type { Narrow } from "./narrow.js";
import type { Sequence } from "./sequences.js";

/** `T` without the members that a pattern surely matches. A pattern of a union type may be either, so it drops none. */
export type Rest<T, P> = [P] extends [Untyped]
  ? T
  : true extends IsUnion<P>
    ? T
    : P extends Matcher<unknown, infer Spec>
      ? BySpec<T, P, Spec>
      : ByShape<T, P>;

type BySpec<T, P, Spec> = Spec extends ["any"]
  ? never
  : Spec extends ["maybe"]
    ? T
    : Spec extends ["type", infer Type]
      ? Without<T, P, Type>
      : Spec extends ["select", unknown, infer Inner]
        ? Rest<T, Inner>
        : Spec extends ["or", infer Options]
          ? ByAny<T, Options>
          : Spec extends ["optional", infer Inner]
            ? ByAny<T, [undefined, Inner]>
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

type ByAny<T, Options> = Options extends readonly [infer Head, ...infer Others] ? ByAny<Rest<T, Head>, Others> : T;

type Without<T, P, Type> =
  IsKnown<P, T> extends true ? (unknown extends T ? T : Outside<Cases<T>, P, Type>) : Exclude<T, Type>;
type Outside<T, P, Type> = T extends unknown ? (IsSubtype<P, T, Type> extends true ? never : T) : never;

type ByShape<T, P> = P extends Primitive
  ? IsUnit<P> extends true
    ? Without<T, P, P>
    : T
  : IsKnown<P, T> extends true
    ? unknown extends T
      ? T
      : Uncovered<Cases<T>, P>
    : T & Deferred<T, P>;

type Deferred<T, P> = T extends unknown ? Uncovered<Cases<T>, P> : never;

type IsUnit<P> = P extends symbol
  ? symbol extends P
    ? false
    : true
  : Record<never, never> extends Record<`${Exclude<P & Primitive, symbol>}`, true>
    ? false
    : true;

type Uncovered<T, P> = P extends Class
  ? NotInstances<T, P, P["prototype"]>
  : P extends Sequence | Matcher<unknown, unknown>
    ? Unmatched<T, P>
    : Others<T, P, Tags<P>>;
type Others<T, P, Literals> = T extends unknown ? (T & Literals extends never ? T : Unmatched<T, P>) : never;
type Unmatched<T, P> = T extends unknown ? (Verdict<P, Covers<T, P>> extends true ? never : T) : never;

// A union keeps two look-alike classes apart, so `A | B` is identical to `A` only if both are the very same type.
type IsSame<A, B> = IsIdentical<A | B, A>;

type NotInstances<T, P extends Class, Instance> =
  IsSame<Instance, InstanceOf<P>> extends true ? NotOfPlain<T, P, Instance> : NotOfGeneric<T, P, Instance>;

/** A subclass shows as one only where the class has a member that is not public, and the subclass adds something. */
type NotOfPlain<T, P, Instance> = T extends Instance
  ? IsSame<T, Instance> extends true
    ? never
    : IsSubtype<P, Pick<Instance, keyof Instance>, Instance> | IsSubtype<P, Instance, T> extends false
      ? never
      : T
  : T extends ViewOf<Instance>
    ? never
    : T;

// A generic class is known only by its shape. So one that has nothing but public members drops only a member of exactly
// that shape, and only if that is not a union of look-alikes.
type NotOfGeneric<T, P, Instance> =
  Pick<Instance, keyof Instance> extends Instance
    ? IsOneType<Twins<T, P, Instance>> extends true
      ? NotTwins<T, P, Instance>
      : T
    : Exclude<T, Instance | ViewOf<Instance>>;

type IsOneType<T, All = T> = T extends unknown ? IsIdentical<T, All> : never;

type Twins<T, P, Instance> = T extends unknown ? (IsTwin<T, P, Instance> extends true ? T : never) : never;
type NotTwins<T, P, Instance> = T extends unknown ? (IsTwin<T, P, Instance> extends true ? never : T) : never;

/** Every subclass of `Error` has its shape, so there only `Error` itself counts. */
type IsTwin<T, P, Instance> = T extends Instance & object
  ? Instance extends T
    ? Error extends T
      ? IsIdentical<P, ErrorConstructor>
      : true
    : false
  : false;

type CoversAll<T, P> = P extends Primitive | Sequence | Class | Matcher<unknown, unknown>
  ? LeavesNothing<T, P>
  : IsSubtype<P, T, Tags<P>> extends true
    ? LeavesNothing<T, P>
    : false;
type LeavesNothing<T, P> = P extends unknown
  ? Slot<Rest<T, P>> extends Slot<infer Left>
    ? IsNever<P, Left>
    : never
  : never;

type Covers<T, P> =
  P extends Matcher<unknown, ["array", infer Item]>
    ? CoversItems<T, Matcher<unknown, ["rest", Item]>[]>
    : P extends Sequence
      ? CoversItems<T, P>
      : T extends Primitive | Callable
        ? [false]
        : false extends {
              [Key in keyof P]-?: CoversField<T, Key, P[Key], Key extends OptionalKeys<P> ? true : false>;
            }[keyof P]
          ? [false]
          : [true];

type CoversField<T, Key, P, MayBeAbsent> = Key extends keyof T
  ? CoversAll<T[Key], P> extends true
    ? T extends { readonly [Present in Key]: unknown }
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
      : P extends readonly Matcher<unknown, ["rest", infer Item]>[]
        ? [T extends Sequence ? CoversAll<T[number], Item> : false]
        : [false];

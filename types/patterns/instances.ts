// Which members of a union are instances of a class. Types have only shapes to go by, and one hint of a name.
import type { ViewOf } from "../phantoms.js";
import type { IsIdentical, IsSubtype, IsUnion } from "../verdict.js";
import type { Class, InstanceOf, Primitive } from "./matcher.js";

/** Inference pairs off the members that have the class's own declaration, whatever their type arguments. */
type OfOtherNames<T, Loose> = [T | 0] extends [Loose | infer Others] ? Exclude<Others, 0> : never;
type IsOwn<T, Loose> = T extends object ? ([OfOtherNames<T, Loose>] extends [never] ? true : false) : false;

/** Where a union names the class itself, a member of the same shape and another name is taken for another class. */
type LookAlikes<T, Loose> = true extends IsUnion<T> & IsOwn<T, Loose> ? OfThatShape<T, Loose> : never;
type OfThatShape<T, Loose> = T extends Loose ? (IsLookAlike<T, Loose> extends true ? T : never) : never;
type IsLookAlike<T, Loose> = IsOwn<T, Loose> extends true ? false : IsSubtype<T, Loose, T>;

export type WithoutLookAlikes<T, Loose> = [LookAlikes<T, Loose>] extends [never] ? T : Unlike<T, Loose>;
type Unlike<T, Loose> = T extends Loose ? (IsLookAlike<T, Loose> extends true ? never : T) : T;

/** Whether `Sub` is `T` with more properties. If they are optional, each of the two types also fits the other. */
export type AddsOptional<Sub, T> = [T] extends [Primitive]
  ? false
  : Sub extends T & object
    ? keyof Sub extends keyof T
      ? false
      : true
    : false;

export type Instances<T, Loose, Instance> = T extends Loose
  ? AddsOptional<Loose, T> extends true
    ? Below<T, Instance>
    : Exclude<T, Primitive>
  : T extends ViewOf<Loose>
    ? T
    : Loose extends T
      ? Below<T, Instance>
      : never;
type Below<T, Instance> = Instance extends T ? Instance : T & Instance;

// A union keeps two look-alike classes apart, so `A | B` is identical to `A` only if both are the very same type.
type IsSame<A, B> = IsIdentical<A | B, A>;

export type NotInstances<T, P extends Class, Instance> =
  IsSame<Instance, InstanceOf<P>> extends true
    ? NotOfPlain<T, P, Instance>
    : NotOfGeneric<WithoutLookAlikes<T, Instance>, P, Instance> | LookAlikes<T, Instance>;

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

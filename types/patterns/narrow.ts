import type { Cases } from "../cases.js";
import type { Erased } from "../erased.js";
import type { IsKnown, IsNever, IsOpen, IsSubtype, Slot } from "../verdict.js";
import type { PropertyOf } from "./contents.js";
import type { IsForeign, Native, OptionalKeys, SpreadItem } from "./foreign.js";
import type { Implied, RecordOf } from "./implied.js";
import type { AddsOptional, Instances, WithoutLookAlikes } from "./instances.js";
import type { Callable, Canonical, Class, InstanceOf, IsVague, Matcher, Primitive, Tags } from "./matcher.js";
import type { Equal, EqualToAny, Literals } from "./literals.js";
import type { Remainder } from "./remainder.js";
import type { Clash } from "./templates.js";
import type { DropFirst, DropLast, First, Last, Sequence } from "./sequences.js";

// `Slot<X> extends Slot<infer Y>` names a result even if it is generic, and keeps nested patterns clear of TS2589.

/**
 * The values of `T` that a pattern may match.
 *
 * @example
 * type Click = P.narrow<Event, { type: "click" }>;
 */
export type Narrow<T, P> =
  IsVague<P> extends true
    ? T
    : P extends Matcher<unknown, infer Spec>
      ? BySpec<T, P, Spec>
      : P extends Primitive | Sequence
        ? ByShape<T, P>
        : IsForeign<P> extends true
          ? Narrow<T, Native<P, T>>
          : ByShape<T, P>;

type BySpec<T, P, Spec> = Spec extends ["any" | "maybe" | "view", ...unknown[]]
  ? T
  : Spec extends ["select", unknown, infer Inner] | ["shape", infer Inner]
    ? Narrow<T, Inner>
    : Spec extends ["or", infer Options extends Sequence]
      ? ByLiterals<T, Options> | ByComposite<T, Exclude<Options[number], Primitive>>
      : Spec extends ["optional", infer Inner]
        ? Narrow<T, Inner | undefined>
        : Spec extends ["not", infer Inner]
          ? Remainder<T, Inner>
          : Spec extends ["class", infer C, infer Fields]
            ? Narrow<Narrow<T, C>, Fields>
            : Spec extends ["and", infer Parts]
              ? ByAll<T, Parts>
              : ByShape<T, P>;

type ByLiterals<T, Options extends Sequence> = [Literals<Options>] extends [never]
  ? never
  : IsKnown<Options, T> extends true
    ? IsOpen<T> extends true
      ? Literals<Options>
      : EqualToAny<Cases<T>, Literals<Options>>
    : T & Literals<Options>;
type ByComposite<T, P> = [P] extends [never] ? never : Narrow<T, P>;

type ByAll<T, Parts> = Parts extends readonly [infer Head, ...infer Others] ? ByAll<Narrow<T, Head>, Others> : T;

// For a type parameter `Members` stays deferred, and `tsc` reads it through the parameter's bound.
type ByShape<T, P> =
  IsKnown<P, T> extends true
    ? IsOpen<T> extends true
      ? Implied<P>
      : P extends Class
        ? Slot<Member<Cases<T>, P>> extends Slot<infer Found>
          ? IsNever<P, Found> extends true
            ? Extract<T, object> & InstanceOf<P>
            : WithoutLookAlikes<Found, P["prototype"]>
          : never
        : Member<Cases<T>, P>
    : P extends Primitive | Matcher<unknown, ["type" | "refined", ...unknown[]]>
      ? T & Implied<P>
      : T & Implied<P> & Members<T, P>;

type Members<T, P> = T extends unknown ? Member<Cases<T>, P> : never;

/** `Narrow` for a pattern that is not built from others, and for cases that are already spelled out. */
export type Member<T, P> = P extends Primitive
  ? Equal<T, P>
  : P extends Matcher<unknown, infer Spec>
    ? Spec extends ["type", infer Type] | ["refined", infer Type, unknown]
      ? IsKnown<P, Type> extends true
        ? Overlap<T, Type>
        : T & Type
      : Spec extends ["array", infer Item]
        ? WithItems<Each<Arrays<T>, Item>>
        : Spec extends ["set", infer Item]
          ? Sets<T, Item>
          : Spec extends ["map", infer Key, infer Item]
            ? Maps<T, Key, Item>
            : Spec extends ["record", infer Key, infer Item]
              ? Records<T, Key, Item>
              : T
    : P extends Class
      ? Instances<T, P["prototype"], InstanceOf<P>>
      : P extends Sequence
        ? Tuples<Arrays<T>, P>
        : Objects<Candidates<T, Tags<P>>, Canonical<P>>;

type Overlap<T, Type> = T extends Type
  ? IsSubtype<T, AddsOptional<Type, T>, true> extends true
    ? Type
    : T
  : Type extends T
    ? Type
    : [T] extends [Primitive]
      ? Clash<T, Type> extends true
        ? never
        : T & Extract<Type, Primitive>
      : Type extends Primitive
        ? never
        : keyof Type extends keyof T
          ? T & Type
          : never;

type Arrays<T> = T extends Sequence
  ? T
  : never[] extends T
    ? T extends Iterable<infer Item>
      ? Item[]
      : unknown[]
    : never;

type Each<T, Item> = T extends unknown ? { [Key in keyof T]: Narrow<T[Key], Item> } : never;

/** An array type of which only the empty array matches adds nothing beside another. */
type WithItems<T> = [Exclude<T, readonly never[]>] extends [never]
  ? T
  : T extends readonly never[]
    ? T extends readonly []
      ? T
      : never
    : T;

/** A type that is no narrower keeps its name, and its other members. */
type Unless<T, Narrowed> = IsSubtype<T, T, Narrowed> extends true ? T : Narrowed;

type Sets<T, P> =
  T extends ReadonlyMap<unknown, unknown>
    ? never
    : T extends ReadonlySet<infer Item>
      ? Unless<T, T extends Set<unknown> ? Set<Narrow<Item, P>> : ReadonlySet<Narrow<Item, P>>>
      : Set<never> extends T
        ? Set<Narrow<T extends Iterable<infer Item> ? Item : unknown, P>>
        : never;

type Maps<T, K, V> =
  T extends ReadonlyMap<infer Key, infer Item>
    ? Unless<
        T,
        T extends Map<unknown, unknown>
          ? Map<Narrow<Key, K>, Narrow<Item, V>>
          : ReadonlyMap<Narrow<Key, K>, Narrow<Item, V>>
      >
    : Map<never, never> extends T
      ? Map<Implied<K>, Implied<V>>
      : never;

type Records<T, K, V> = T extends Primitive | Callable | Sequence
  ? never
  : [keyof T] extends [never]
    ? RecordOf<Implied<K>, Implied<V>>
    : T extends Record<string, unknown>
      ? Record<never, never> extends Required<T>
        ? Unless<T, Record<PropertyOf<T>[0] & PropertyKey, Narrow<T[keyof T], V>>>
        : Properties<T, { [Key in keyof T]: Narrow<T[Key], V> }>
      : T;

/** One property that cannot match rules the object out. */
type Properties<T, Narrowed> = true extends { [Key in keyof Narrowed]: IsNever<T, Narrowed[Key]> }[keyof Narrowed] &
  boolean
  ? never
  : Unless<T, Narrowed>;

type Tuples<T, P extends Sequence> = T extends Sequence
  ? (number extends P["length"] ? never : { -readonly [Key in keyof P]: Erased }) extends T
    ? Items<T, P, [], []> extends infer Found extends Sequence
      ? T extends unknown[]
        ? Found
        : Readonly<Found>
      : never
    : never
  : never;

type Items<T extends Sequence, P, Before extends Sequence, After extends Sequence> = P extends readonly []
  ? [...Before, ...After]
  : P extends readonly [infer Head, ...infer Others]
    ? Slot<Narrow<First<T>, Head>> extends Slot<infer Item>
      ? IsNever<P, Item> extends true
        ? never
        : Items<DropFirst<T>, Others, [...Before, Item], After>
      : never
    : P extends readonly [...infer Others, infer End]
      ? Slot<Narrow<Last<T>, End>> extends Slot<infer Item>
        ? IsNever<P, Item> extends true
          ? never
          : Items<DropLast<T>, Others, Before, [Item, ...After]>
        : never
      : [...Before, ...Extract<Each<T, SpreadItem<P[number & keyof P]>>, Sequence>, ...After];

type Candidates<T, Literals> = T extends unknown ? (T & Literals extends never ? never : T) : never;

type Objects<T, P> = T extends Primitive | Callable
  ? never
  : [keyof T, object] extends [never, T]
    ? T & Implied<P>
    : Refit<T, P, { [Key in keyof P]-?: Field<T, Key, P[Key], Key extends OptionalKeys<P> ? undefined : never> }>;

type Field<T, Key, P, IfAbsent> = Key extends keyof T ? Narrow<T[Key], P> : IfAbsent;

type Refit<T, P, Fields> = true extends {
  [Key in keyof P]-?: IsNever<P, Fields[Key & keyof Fields]> extends true ? true : false;
}[keyof P]
  ? never
  : IsSubtype<P, T, Fields> extends true
    ? T
    : IsSubtype<P, T extends Sequence ? unknown : Pick<T, keyof T>, T> extends true
      ? Merge<
          T & { readonly [Key in Exclude<keyof P, OptionalKeys<P>>]: unknown } & {
            readonly [Key in keyof P]?: unknown;
          },
          Fields
        >
      : T & Fields;

// The `unknown` makes an editor show the fields instead of this name.
// eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents
export type Merge<T, Fields> = { [Key in keyof T]: Key extends keyof Fields ? Fields[Key] : T[Key] } & unknown;

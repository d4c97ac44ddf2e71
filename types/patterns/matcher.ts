import type { Cases } from "../cases.js";
import type { Erased } from "../erased.js";
import type { IsSubtype, IsUnion, Slot } from "../verdict.js";

// The declarations of libraries that were built with covary name this here.
export type { ItemOf } from "./contents.js";

/** One of `P`'s patterns. `Spec` says what it does, and `Input` gives the functions inside it their parameter's type. */
export interface Matcher<Input, Spec> {
  readonly "~pattern": number;
  readonly "~spec": Spec;
  readonly "~input": Slot<Input>;

  /** Also matches `undefined`, and a property that is absent. */
  optional<T>(): Matcher<T, ["optional", Matcher<unknown, Spec>]>;
  /** Passes what this matches to the handler: by itself, or under a name. */
  select<T, Name extends string | Anonymous = Anonymous>(
    name?: Name,
  ): Matcher<T, ["select", NoInfer<Name>, Matcher<unknown, Spec>]>;
  /** Matches if the other pattern does too. */
  and<T, const Other extends Value>(other: Pattern<Other, T>): Matcher<T, ["and", [Matcher<unknown, Spec>, Other]]>;
  /** Matches if either pattern does. */
  or<T, const Other extends Value>(other: Pattern<Other, T>): Matcher<T, ["or", [Matcher<unknown, Spec>, Other]]>;
}

/** The name of `P.select()`. */
export type Anonymous = 0;

/** Only `any` fits this, and without `strictNullChecks` also `null` and `undefined`. Such a pattern says nothing. */
export interface Untyped {
  readonly "~untyped": true;
}

/** Whether a pattern's type says nothing of what it does: it is `any`, or as wide as `P.Pattern<T>`. */
export type IsVague<P> = [P] extends [Untyped]
  ? true
  : AnyMatcher extends P
    ? AnyMatcher extends Extract<P, AnyMatcher>
      ? true
      : false
    : false;

export type AnyMatcher = Matcher<unknown, unknown>;

/** Works a spec out once. Written inside `Matcher<…>`, it would be worked out anew with `any` for each type parameter. */
export type OfSpec<Spec> = Matcher<unknown, Spec>;

export type Wildcard = Matcher<unknown, ["any"]>;
export type OfType<T> = Matcher<unknown, ["type", T]>;

// Two types, since one that names `Item` twice would double the work of `tsc` with each array in an array.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ArrayMatcher<Input, Item> extends Spreadable<Input, Item, ["array", Item]> {}

export interface Spreadable<Input, Item, Spec> extends Matcher<Input, Spec> {
  [Symbol.iterator](): Iterator<Matcher<Input, ["rest", Item]>>;
  optional<T>(): Spreadable<T, Item, ["optional", Matcher<unknown, Spec>]>;
  select<T, Name extends string | Anonymous = Anonymous>(
    name?: Name,
  ): Spreadable<
    T,
    Matcher<unknown, ["select", NoInfer<Name>, Item]>,
    ["select", NoInfer<Name>, Matcher<unknown, Spec>]
  >;
}

/** The spec of a function that tests a value. Only a type predicate says what it lets through. */
export type TestSpec<F> = F extends (value: Erased) => value is infer T ? ClaimSpec<F, T> : ["maybe"];

/** A generic predicate that was never given its argument claims `unknown`. */
export type ClaimSpec<Gate, T> = IsSubtype<Gate, unknown, T> extends true ? ["maybe"] : ["type", T];

export type Primitive = string | number | bigint | boolean | symbol | null | undefined;
export type Callable = (...inputs: never) => unknown;

/** Any class, whatever its constructor's visibility. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
export type Class = Function & { readonly prototype: unknown };

/** An instance whose type arguments are unknown. A private constructor leaves only the prototype to go by. */
export type InstanceOf<C extends Class> = C extends abstract new (...inputs: Erased) => infer Instance
  ? [Instance] extends [C["prototype"]]
    ? Instance
    : C["prototype"]
  : C["prototype"];

/** The bound of every pattern. `unknown` would swallow the hint beside it. */
export type Value = NonNullable<unknown> | null | undefined;

/** A parameter that takes any pattern, as `P`. The hint serves completion and the functions inside it. */
export type Pattern<P, T> = P | NoInfer<Hint<T>>;
export type Patterns<Ps extends readonly unknown[], T> = Ps | NoInfer<readonly Hint<T>[]>;

/**
 * Any pattern for a value of type `T`.
 *
 * @example
 * const popular: P.Pattern<Post> = { stars: P.number.gte(4) };
 */
export type PatternFor<T = unknown> =
  | Hint<T>
  | Class
  | (unknown extends T ? Primitive | readonly unknown[] | { readonly [key: PropertyKey]: unknown } : never);

/** `tsc` maps an array's items at once, so in a recursive type `Fuel` has to end the run of arrays within arrays. */
export type Hint<T, Fuel = [[[[[[]]]]]]> = Matcher<T, unknown> | Parts<Cases<T>, Fuel>;

/** `any` gives no hint, since it would swallow the pattern beside it. */
type Parts<T, Fuel> = T extends readonly unknown[]
  ? Fuel extends [infer Less]
    ? { readonly [Key in keyof T]: Hint<T[Key], Less> }
    : never
  : T extends object
    ? { readonly [Key in keyof T]?: Hint<T[Key]> }
    : 0 extends 1 & T
      ? never
      : T & Primitive;

/** An object pattern's literal fields. A member of a union that conflicts with them is settled in one cheap step. */
export type Tags<P> = Shared<{ [Key in keyof P as P[Key] extends Primitive ? Key : never]: P[Key] }>;

/** Each written `{ kind: "a" }` is a type of its own. As a `Record` they are one, and `tsc` reuses its work on it. */
type Shared<Fields> =
  true extends IsUnion<keyof Fields> ? Fields : Readonly<Record<keyof Fields, Fields[keyof Fields]>>;

/** The same pattern, as that shared type if it has nothing but a tag. */
export type Canonical<P> = keyof P extends keyof Tags<P> ? Tags<P> : P;

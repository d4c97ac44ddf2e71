import type { Cases } from "../cases.js";
import type { Erased } from "../erased.js";
import type { IsUnion, Slot } from "../verdict.js";

/** One of `P`'s patterns. `Spec` says what it does, and `Input` gives the functions inside it their parameter's type. */
export interface Matcher<Input, Spec> {
  readonly "~pattern": number;
  readonly "~spec": Spec;
  readonly "~input": Slot<Input>;
}

/** Only `any` fits this, and without `strictNullChecks` also `null` and `undefined`. Such a pattern says nothing. */
export interface Untyped {
  readonly "~untyped": true;
}

export type Wildcard = Matcher<unknown, ["any"]>;
export type OfType<T> = Matcher<unknown, ["type", T]>;

export interface ArrayMatcher<Input, Item> extends Matcher<Input, ["array", Item]> {
  [Symbol.iterator](): Iterator<Matcher<Input, ["rest", Item]>>;
}

/** The spec of a function that tests a value. Only a type predicate says what it lets through. */
export type TestSpec<F> = F extends (value: Erased) => value is infer T ? ["type", T] : ["maybe"];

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

/** `tsc` maps an array's items at once, so in a recursive type `Fuel` has to end the run of arrays within arrays. */
type Hint<T, Fuel = [[[[[[]]]]]]> = Matcher<T, unknown> | Parts<Cases<T>, Fuel>;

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

export type ItemOf<T> = unknown extends T ? unknown : T extends readonly (infer Item)[] ? Item : never;

/** The keys of an object pattern that also match when the property is absent. */
export type OptionalKeys<P> = {
  [Key in keyof P]-?: P[Key] extends Matcher<unknown, ["optional", unknown]> ? Key : never;
}[keyof P];

/** An object pattern's literal fields. A member of a union that conflicts with them is settled in one cheap step. */
export type Tags<P> = Shared<{ [Key in keyof P as P[Key] extends Primitive ? Key : never]: P[Key] }>;

/** Each written `{ kind: "a" }` is a type of its own. As a `Record` they are one, and `tsc` reuses its work on it. */
type Shared<Fields> = true extends IsUnion<keyof Fields> ? Fields : Record<keyof Fields, Fields[keyof Fields]>;

import type { Kinded } from "./phantoms.js";

/**
 * A generic type that still lacks its argument. covary generates one for each annotated generic type.
 *
 * @example
 * interface SetKind extends Kind { readonly type: ReadonlySet<this["A"]> }
 */
export interface Kind {
  /** Its name is what `tsc` prints when a type stands where a kind is needed. */
  readonly "~is a kind, such as ArrayKind, and not a type, such as string[]": unknown;
  readonly A: unknown;
  readonly type: unknown;
}

/**
 * The type of kind `F` with the argument `A`.
 *
 * @example
 * const names: Apply<ArrayKind, string> = ["a"];
 */
// The second branch is never taken. It gives `tsc` a place to infer `F` and `A` from an annotated class, and
// `A` from a promise. It also holds `A` fixed while `F` is a type parameter.
export type Apply<F extends Kind, A> = F extends Kind
  ? (F & { readonly A: A })["type"]
  : Kinded<F, A> & Invariant<A> & Awaitable<A>;

interface Awaitable<A> {
  readonly then?: (resolved: (value: A) => never) => unknown;
}

interface Invariant<in out A> {
  readonly "~invariant"?: (value: A) => A;
}

/**
 * The kind of readonly arrays.
 *
 * @example
 * const sizes: Apply<ArrayKind, number> = [1, 2];
 * @covaryStandard
 */
export interface ArrayKind extends Kind {
  readonly type: readonly this["A"][];
}

/**
 * The kind of promises.
 *
 * @example
 * const later: Apply<PromiseKind, number> = Promise.resolve(1);
 * @covaryStandard
 */
export interface PromiseKind extends Kind {
  readonly type: Promise<this["A"]>;
}

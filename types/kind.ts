import type * as inference from "./kind-inference.js";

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
// The second branch is never taken. While `F` is a type parameter, the `infer` makes the bound of the whole `unknown`,
// so that `tsc` prints neither branch.
export type Apply<F extends Kind, A> = F extends infer Known extends Kind
  ? (Known & { readonly A: A })["type"]
  : inference.Apply<F, A>;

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

declare global {
  // Every method is one of these, so an array or a promise leads to its kind and yet gains no member.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface CallableFunction extends inference.Method<{
    array: inference.Guess<ArrayKind>;
    promise: inference.Guess<PromiseKind>;
  }> {}
}

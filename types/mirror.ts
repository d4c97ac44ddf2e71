import type { Apply, Kind } from "./kind.js";

/**
 * The structure of `A`, with an instance of the type class `F` for each part. A given that takes one makes `F` derivable.
 *
 * @example
 * function sizeOfAny<A>(mirror: Mirror<A, SizeKind>): Size<A> { … }
 */
export type Mirror<A, F extends Kind> = ProductMirror<A, F> | SumMirror<A, F>;

/** @covaryStandard */
export interface ProductMirror<A, F extends Kind> {
  readonly kind: "product";
  readonly name: string;
  construct(values: readonly unknown[]): A;
  readonly fields: readonly { readonly name: string; get(a: A): unknown; readonly instance: Apply<F, unknown> }[];
}

export interface SumMirror<A, F extends Kind> {
  readonly kind: "sum";
  readonly name: string;
  ordinal(a: A): number;
  readonly cases: readonly { readonly name: string; readonly instance: Apply<F, A> }[];
}

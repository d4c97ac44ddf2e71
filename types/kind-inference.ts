// Where `tsc` infers `F` and `A` in `Apply<F, A>`. No value ever has one of these types.
import type { Kinded } from "./phantoms.js";
import type { Slot } from "./verdict.js";

/**
 * Named as the public type is, since `tsc` prints it where two of those differ. It compares no further: `A` stands in
 * the condition, which holds it fixed, and `infer` makes the bound `unknown`. The first branch keeps `F` covariant.
 */
export type Apply<F, A> = F extends { readonly "~item": A; readonly "~bound": infer Bound }
  ? Bound | { readonly "~kind of": F }
  : F extends never
    ? Shapes<F, Yielding<A>>
    : Marks<F, A>;

/** What is inferred here yields to what another argument says, such as an instance that the caller passes. */
type Yielding<T> = T extends unknown ? T : never;

export type Guess<F> = Kinded.Guess<F>;

interface Marks<F, A> extends Kinded<F, A>, Kinded.Member<{ kind: Yielding<F>; guess: Guess<Yielding<F>>; item: A }> {
  readonly flat?: Method<{ array: Guess<Yielding<F>> }>;
  readonly slice?: () => readonly Yielding<A>[];
  readonly finally?: Method<{ promise: Guess<Yielding<F>> }>;
  readonly then?: (resolved: (value: A) => never) => unknown;
}

declare const method$variance: unique symbol;

export declare class Method<Kinds> {
  protected readonly [method$variance]?: Slot<Kinds>;
}

// The condition keeps the list from being built until something is inferred from it.
type Shapes<F, A> = F extends never ? CovaryShapes<F, A>[keyof CovaryShapes<F, A>] : never;

declare global {
  /** Generated files list here the aliases whose object types are written inline, and so can be given no phantom. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars, @typescript-eslint/no-empty-object-type
  interface CovaryShapes<F, A> {}
}

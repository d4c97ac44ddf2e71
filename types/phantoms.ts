// What generated files add to users' types. Every member is protected, which keeps it out of `keyof` and spreads.
import type { Slot } from "./verdict.js";

/** A type argument known to lie between two bounds. A `Range` fits any wider one. */
export interface Range<in Lower, out Upper> {
  readonly lower: (value: Lower) => void;
  readonly upper: Upper;
}

/** The type of a variance phantom. It is callable so that `() => void` fits every one, and every one fits that. */
export interface Within<out Ranges> {
  (take?: (ranges: Ranges) => void): void;
}

/** Marks a class as `Apply<F, A>`. */
export declare class Kinded<F, A> {
  protected readonly "~kind"?: Slot<[F, A]>;
}

// A symbol, since `Object` gets the member too, where two copies of covary would clash over a string. Its suffix marks
// it as a phantom.
declare const kind$variance: unique symbol;

declare class Hinting<Hint> {
  protected readonly [kind$variance]?: Slot<Hint>;
}

// eslint-disable-next-line @typescript-eslint/no-namespace
export declare namespace Kinded {
  /** Marks an interface, or a member of a union, with what it tells: any of a `kind`, a `guess` at it, and an `item`. */
  // An interface, so that what extends it does not seem to extend a class.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface Member<Hint> extends Hinting<Hint> {}

  /** A kind that yields to any other. It is inferred against the flow, which `tsc` ranks lower. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars, @typescript-eslint/no-empty-object-type
  interface Guess<in F> {}

  /** `tsc` infers a tag against this as an object whose one key is the tag, which `Gate` then takes or refuses. */
  type Tags<F, Gate> = keyof (F extends never ? Gate : never);
}

/** A type-level function from a sealed type to its cases. Each module with sealed classes has one. */
export interface CaseFinder {
  readonly value: unknown;
  readonly doubtful: unknown;
  readonly cases: unknown;
}

// A hierarchy that extends a case of another module's takes the next slot, as `tsc` lets a member have only one type.
export declare class Sealed1<Finder> {
  protected readonly "~cases1": Finder;
}
export declare class Sealed2<Finder> {
  protected readonly "~cases2": Finder;
}
export declare class Sealed3<Finder> {
  protected readonly "~cases3": Finder;
}

/** Stands for a type argument that nobody knows, so no value can be made for it. */
export declare class Opaque {
  protected readonly "~opaque": true;
}

/** Marks a view of a case with the class that it is a view of. */
export declare class ViewOf<Case> {
  protected readonly "~view": Case;
}

/** Marks a value that has passed a test which others of its type may fail, so that a failure rules nothing out. */
export declare class Tested {
  protected readonly "~tested": true;
}

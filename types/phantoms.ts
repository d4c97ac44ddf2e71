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

// What generated files add to users' types. Every member is protected, which keeps it out of `keyof` and spreads.

/** A type argument known to lie between two bounds. A `Range` fits any wider one. */
export interface Range<in Lower, out Upper> {
  readonly lower: (value: Lower) => void;
  readonly upper: Upper;
}

/** Uses neither parameter, so it can be inferred from and yet never decides an assignment. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars, @typescript-eslint/no-empty-object-type
export interface KindSlot<F, A> {}

/** Marks a class as `Apply<F, A>`. */
export declare class Kinded<F, A> {
  protected readonly "~kind"?: KindSlot<F, A>;
}

/** A type-level function from a sealed type to its cases. Each module with sealed classes has one. */
export interface CaseFinder {
  readonly value: unknown;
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

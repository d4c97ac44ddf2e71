/** Lets the checker know one of covary's exports by its type, under any alias or re-export. Absent at run time. */
export interface Marked<Name extends string> {
  readonly "~covary"?: Name;
}

/** `+` covariant, `-` contravariant, `=` invariant. */
export type VarianceSign = "+" | "-" | "=";

/** Fits both standard and `experimentalDecorators` call shapes. Placement is the checker's job. */
export type MarkerDecorator = (target: unknown, context?: unknown, descriptor?: unknown) => void;

export type SealedDecorator = ((within: "project") => MarkerDecorator & Marked<"stored">) &
  MarkerDecorator &
  Marked<"sealed">;

/** A type class as `@derive` names it. */
export interface Derivable<Name extends string = string> extends Marked<Name> {
  readonly name: Name;
}

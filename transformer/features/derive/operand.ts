/** A part's instance, as code can use it. */
export interface Operand {
  /** The type class's operation, applied. */
  call(...values: string[]): string;
  /** The instance itself. */
  instance(): string;
  /** A monoid's neutral value. */
  empty(): string;
  /** Whether it is the standard instance of a primitive, with which `Map` and `Set` agree. */
  readonly isNative: boolean;
}

/** An expression, or statements that end in `return`. */
export type Body = string | readonly string[];

/** A derived instance's declaration, around an expression and the statements before it. */
export interface Derivation {
  declare(value: string, before?: readonly string[]): string;
  /** It throws `NoInstance` or `Unnameable`. */
  derive(): string;
}

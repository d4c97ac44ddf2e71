import type { Finding } from "../diagnostics/finding.js";
import type { Declared } from "../model/declared.js";

/** What an augmentation adds to one of the user's types. */
export interface Augmentation {
  readonly target: Declared;
  readonly bases: readonly string[];
  /** `in`, `out` or `in out` for each parameter. */
  readonly modifiers?: readonly string[];
}

/** What one feature adds to a generated module. */
export interface Part {
  readonly exports?: readonly string[];
  readonly internals?: readonly string[];
  readonly augmentations?: readonly Augmentation[];
  /** Declarations that stock `tsc` refuses when an annotation is wrong. They stand beside the record of their type. */
  readonly assertions?: readonly string[];
  /** Keys for the records that outlive declaration files. */
  readonly records?: readonly string[];
  readonly findings?: readonly Finding[];
}

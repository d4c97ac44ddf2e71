import type { Finding } from "../diagnostics/finding.js";
import type { Declared } from "../model/declared.js";

/** What an augmentation adds to one of the user's types. */
export interface Augmentation {
  readonly target: Declared;
  readonly bases: readonly string[];
  /** `in`, `out` or `in out` for each parameter. */
  readonly modifiers?: readonly string[];
}

/** What one generator adds to a module. */
export interface Part {
  readonly exports?: readonly string[];
  readonly internals?: readonly string[];
  readonly augmentations?: readonly Augmentation[];
  /** Keys for the records that outlive declaration files. */
  readonly records?: readonly string[];
  readonly findings?: readonly Finding[];
}

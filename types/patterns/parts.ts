// The patterns inside a pattern, as a union.
import type { IsForeign, Native } from "./foreign.js";
import type { AnyMatcher, Class, IsVague, Matcher, Primitive } from "./matcher.js";
import type { Sequence } from "./sequences.js";

/** The type of a pattern may be recursive, so every loop over its levels has an end. */
export type MaxLevels = 48;

/** A pattern, if it may have parts and its type shows them. */
export type Clear<P> = IsVague<P> extends true ? never : Read<P>;
type Read<P> = P extends Primitive
  ? never
  : P extends Sequence | AnyMatcher
    ? P
    : IsForeign<P> extends true
      ? Native<P>
      : P extends Class
        ? never
        : P;

/** Those that may hold a selection. */
export type Parts<P> =
  P extends Matcher<unknown, infer Spec>
    ? Spec extends
        | ["optional" | "array" | "rest" | "or" | "and" | "set", infer Inner]
        | ["select" | "class" | "view", unknown, infer Inner]
      ? Clear<Inner>
      : Spec extends ["map" | "record", infer Key, infer Item]
        ? Clear<Key> | Clear<Item>
        : never
    : P extends Sequence
      ? ClearEach<P>[number]
      : ClearEach<P>[keyof P];

type ClearEach<P> = { [Key in keyof P]-?: Clear<P[Key]> };

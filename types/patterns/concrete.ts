// A part of a pattern whose type is a type parameter would leave every type after it unresolved.
import type { IsKnown } from "../verdict.js";
import type { AnyMatcher, Class, Matcher, Primitive } from "./matcher.js";
import type { Names } from "./selections.js";

type Unknown = Matcher<unknown, ["maybe"]>;

/** The pattern, with a test that says nothing in place of each such part. */
export type Concrete<Now, P> =
  IsKnown<Now, Names<P>> extends true ? P : IsKnown<Now, P> extends true ? InParts<Now, P> : Unknown;

type InParts<Now, P> = P extends Primitive | Class
  ? P
  : P extends AnyMatcher
    ? P
    : { [Key in keyof P]: Concrete<Now, P[Key]> };

// What a handler, or the code after `isMatching`, knows of the value.
import type { Tested } from "../phantoms.js";
import type { IsNever, IsSubtype } from "../verdict.js";
import type { KeysOf } from "./contents.js";
import type { Implied, Infer } from "./implied.js";
import type { AnyMatcher, Class, Primitive } from "./matcher.js";
import type { Narrow } from "./narrow.js";
import type { Prepared } from "./prepared.js";
import type { Rest } from "./rest.js";
import type { Sequence } from "./sequences.js";

export type Input<T, P> = Probed<Prepared<T, P>, P>;

/** As `Narrow`, but where no member has a key, the pattern is taken to probe for one that the type does not declare. */
type Probed<T, P> = [P] extends [Primitive | Class | Sequence | AnyMatcher]
  ? Narrow<T, P>
  : IsNever<P, Narrow<T, P>> extends true
    ? P extends Primitive | Class | Sequence | AnyMatcher
      ? never
      : Narrow<Extract<T, object> & { [Key in Exclude<keyof P, KeysOf<T>>]?: unknown }, P> extends infer Found
        ? [Found] extends [never]
          ? Extract<T, object> & Implied<P>
          : Found
        : never
    : Narrow<T, P>;

/** What `isMatching` narrows to. Of a value of no known type that is `P.infer`, even where the pattern is generic. */
export type Passed<Now, T, P> = IsSubtype<Now, unknown, T> extends true ? Infer<P> : Matching<T, P>;

/** A member that only sometimes matches is marked, or a failure would rule it out. */
export type Matching<T, P> = MarkPartial<Input<T, P>, P>;

type MarkPartial<T, P> = T extends unknown
  ? IsNever<P, Rest<Prepared<T, P>, P>> extends true
    ? T
    : T & Tested
  : never;

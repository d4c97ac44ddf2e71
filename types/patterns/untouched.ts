import type { CasesOf } from "../cases.js";
import type { IsKnown, IsNever, IsOpen, IsSubtype } from "../verdict.js";
import type { IsForeign } from "./foreign.js";
import type { IsVague, Matcher, Primitive } from "./matcher.js";
import type { Composite, EqualToAny, Literals, ValuesOf } from "./literals.js";
import type { Member } from "./narrow.js";
import type { Sequence } from "./sequences.js";

/** The top-level cases that surely need an arm. Those of a type parameter are left to the checker. */
export type Needed<Gate, T> = IsKnown<Gate, T> extends true ? Filled<CasesOf<T, false>> : never;

/** No pattern matches a field of type `never`, so a case that has one is left to the checker too. */
type Filled<T> = T extends Sequence | Primitive
  ? T
  : IsSubtype<T, true, { [Key in keyof T]: [T[Key]] extends [never] ? true : false }[keyof T]> extends true
    ? never
    : T;

/** The cases that a pattern surely misses. Where that is hard to say it touches all, so no complete match is refused. */
export type Untouched<T, P> =
  IsOpen<T> extends true
    ? never
    : IsVague<P> extends true
      ? never
      : [P] extends [Matcher<unknown, infer Spec>]
        ? Spec extends ["type" | "refined" | "array" | "set" | "map" | "record", ...unknown[]]
          ? Missed<T, P>
          : Spec extends ["select", unknown, infer Inner] | ["class", infer Inner, unknown] | ["shape", infer Inner]
            ? Untouched<T, Inner>
            : Spec extends ["or", infer Options extends Sequence]
              ? ByAll<MissedByLiterals<T, Literals<Options>>, Composite<Options>>
              : never
        : true extends IsForeign<P>
          ? never
          : Missed<T, P>;

type ByAll<T, Options> = Options extends readonly [infer Head, ...infer Others]
  ? ByAll<Untouched<T, Head>, Others>
  : Options extends readonly []
    ? T
    : never;

type Missed<T, P> = T extends unknown ? (IsNever<T, Member<T, P>> extends true ? T : never) : never;

type MissedByLiterals<T, Ps, Values = ValuesOf<Ps>> = T extends unknown
  ? IsNever<T, EqualToAny<T, Ps, Values>> extends true
    ? T
    : never
  : never;

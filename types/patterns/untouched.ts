import type { CasesOf } from "../cases.js";
import type { IsKnown, IsNever } from "../verdict.js";
import type { Matcher, Untyped } from "./matcher.js";
import type { Member } from "./narrow.js";

/** The top-level cases that surely need an arm. Those of a type parameter are left to the checker. */
export type Needed<Gate, T> = IsKnown<Gate, T> extends true ? CasesOf<T, false> : never;

/** The cases that a pattern surely misses. Where that is hard to say it touches all, so no complete match is refused. */
export type Untouched<T, P> = unknown extends T
  ? never
  : [P] extends [Untyped]
    ? never
    : [P] extends [Matcher<unknown, infer Spec>]
      ? Spec extends ["type" | "array", unknown]
        ? Missed<T, P>
        : Spec extends ["select", unknown, infer Inner] | ["class", infer Inner, unknown]
          ? Untouched<T, Inner>
          : Spec extends ["or", infer Options]
            ? ByAll<T, Options>
            : never
      : Missed<T, P>;

type ByAll<T, Options> = Options extends readonly [infer Head, ...infer Others] ? ByAll<Untouched<T, Head>, Others> : T;

type Missed<T, P> = T extends unknown ? (IsNever<T, Member<T, P>> extends true ? T : never) : never;

// What a match recalls of its earlier arms: for `.narrow()`, and to drop a member that several arms take between them.
import type { Cases } from "../cases.js";
import type { IsKnown, IsNever, IsSubtype, IsUnion, Slot, Verdict } from "../verdict.js";
import type { Class, Primitive } from "./matcher.js";
import type { Narrow } from "./narrow.js";
import type { Remainder } from "./remainder.js";
import type { Rest } from "./rest.js";
import type { Sequence } from "./sequences.js";

export type PatternsIn<Seen> = Seen extends Slot<infer Patterns> ? Patterns : never;

export type HasSeveralCases<Gate, T> = Verdict<Gate, true extends IsUnion<Cases<T>> ? [true] : [false]>;

/** Whether a pattern takes a part of some member, and leaves another. */
type LeavesPart<Left, P> = [P] extends [Primitive | Class]
  ? false
  : IsNever<P, Extract<Narrow<Left, P>, Rest<Left, P>>> extends true
    ? false
    : true;

/** `tsc` goes through all that is remembered at every arm, so there is a limit: 40 patterns, or 12 for a tuple. */
export type Remember<Seen, Left, P> =
  PatternsIn<Seen> extends Record<P extends Sequence ? "11" : "39", unknown>
    ? Seen
    : LeavesPart<Left, P> extends true
      ? Slot<[P, ...Extract<PatternsIn<Seen>, Sequence>]>
      : Seen;

/** Also drops a member that this arm took the last part of. */
export type Leftover<All, Left, Seen, P> = [P] extends [Primitive | Class | Sequence]
  ? Rest<Left, P>
  : [LeavesPart<Left, P>, HasSeveralCases<P, All>] extends [true, true]
    ? IsKnown<P, Left> extends true
      ? Unfinished<Rest<Left, P>, P, PatternsIn<Seen>>
      : Rest<Left, P>
    : Rest<Left, P>;

/** `T` without the members that the patterns cover between them. A pattern that would split a member is passed over. */
type Unfinished<T, Last, Earlier> = T extends unknown
  ? Slot<Remainder<T, Last>> extends Slot<infer Left>
    ? true extends IsUnion<Left> | IsSubtype<Last, T, Left>
      ? T
      : IsFinished<Left, Earlier> extends true
        ? never
        : T
    : never
  : never;

type IsFinished<T, Patterns> =
  IsNever<Patterns, T> extends true
    ? true
    : Patterns extends readonly [infer Head, ...infer Others]
      ? Slot<Remainder<T, Head>> extends Slot<infer Left>
        ? IsFinished<true extends IsUnion<Left> ? T : Left, Others>
        : never
      : false;

// `tsc` gives up on types that nest as deeply as ten levels of a pattern make them, but it remembers each one that it
// has worked out. So those of a deep pattern are worked out from the inside, in a loop.
import type { Cases } from "../cases.js";
import type { IsKnown } from "../verdict.js";
import type { At, ItemOf } from "./contents.js";
import type { Matcher } from "./matcher.js";
import type { Narrow } from "./narrow.js";
import type { Clear, MaxLevels, Parts } from "./parts.js";
import type { Remainder } from "./remainder.js";
import type { Sequence } from "./sequences.js";

/** `T` itself. */
export type Prepared<T, P> = [Parts<Parts<Parts<Parts<Clear<P>>>>>] extends [never]
  ? T
  : WorkOut<Levels<Place<T, P>>> extends true
    ? T
    : never;

/** A part of a pattern, and what the value can be there. */
type Place<T, P> = [Clear<P>] extends [never] ? never : IsKnown<P, T> extends true ? [T, P] : never;

/** The deepest first. */
type Levels<Places, Above extends Sequence = []> = [Places] extends [never]
  ? Above
  : Above["length"] extends MaxLevels
    ? []
    : Levels<Below<Places>, [Places, ...Above]>;

type Below<Places> = Places extends [infer T, infer P]
  ? P extends Matcher<unknown, infer Spec>
    ? Inside<T, Spec>
    : P extends Sequence
      ? { [Key in keyof P]: Place<At<Cases<T>, Key>, P[Key]> }[number]
      : { [Key in keyof P]-?: Place<At<Cases<T>, Key>, P[Key]> }[keyof P]
  : never;

type Inside<T, Spec> = Spec extends ["or" | "and", infer Options extends Sequence]
  ? { [Key in keyof Options]: Place<T, Options[Key]> }[number]
  : Spec extends ["optional" | "shape" | "not", infer Inner] | ["select", unknown, infer Inner]
    ? Place<T, Inner>
    : Spec extends ["array", infer Item]
      ? Place<ItemOf<T>, Item>
      : Spec extends ["class", infer C, infer Fields]
        ? Place<Narrow<T, C>, Fields>
        : never;

type WorkOut<Left> = Left extends readonly [infer Places, ...infer Above]
  ? WorkedOut<Places> extends unknown
    ? WorkOut<Above>
    : never
  : true;

type WorkedOut<Places> = Places extends [infer T, infer P] ? Narrow<T, P> | Remainder<T, P> : never;

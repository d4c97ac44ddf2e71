// The literals among a union's options go in one step, since there may be more of them than `tsc` lets a type recurse.
import type { IsUnion } from "../verdict.js";
import type { Primitive } from "./matcher.js";
import type { Sequence } from "./sequences.js";

/** A primitive type, if it has just one value. */
export type Unit<P> = P extends symbol
  ? symbol extends P
    ? never
    : P
  : P extends string | number | bigint
    ? Record<never, never> extends Record<`${P}`, true>
      ? never
      : P
    : P;

/** The values that the options surely match. A spread array may be empty, so only one with a place of its own counts. */
export type Units<Options> = {
  [Key in keyof Options]: true extends IsUnion<Options[Key]> ? never : Unit<Extract<Options[Key], Primitive>>;
}[keyof Options & `${number}`];

export type Literals<Options extends Sequence> = Extract<Options[number], Primitive>;

/** The other options, in their order. */
export type Composite<Options extends Sequence, Found extends Sequence = []> = [Options[number]] extends [Primitive]
  ? Found
  : Options extends readonly [...Run, ...infer Others]
    ? Composite<Others, Found>
    : Options extends readonly [infer Head, ...infer Others]
      ? Composite<Others, [Head] extends [Primitive] ? Found : [...Found, Head]>
      : [...Found, ...Options];

type Run = [Primitive, Primitive, Primitive, Primitive, Primitive, Primitive, Primitive, Primitive];

/** The values of `T` that may equal a literal. */
export type Equal<T, P> = T extends P ? T : P extends T ? P : T extends Primitive ? T & P : never;

/** An enum's member equals its plain value too. */
export type ValuesOf<Ps> = Ps extends string ? Ps | `${Ps}` : Ps;

/** `Equal`, for many literals. */
export type EqualToAny<T, Ps, Values = ValuesOf<Ps>> = T extends Values
  ? T
  : [Unit<Extract<T, Primitive>>] extends [never]
    ? Equal<T, Ps>
    : T extends number
      ? T & Ps
      : never;

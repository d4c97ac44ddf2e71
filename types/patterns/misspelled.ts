// Lets stock `tsc` refuse a literal that its place in the value cannot hold. The checker finds all other dead patterns.
import type { Cases } from "../cases.js";
import type { IsKnown, IsNever } from "../verdict.js";
import type { Class, IsVague, Matcher, Primitive } from "./matcher.js";
import type { Narrow } from "./narrow.js";
import type { Sequence } from "./sequences.js";

/** `never` for a misspelled pattern, and else `unknown`. Only a pattern that matches nothing of `Left` is looked into. */
export type WellSpelled<P, All, Left = All> =
  IsNever<P, Narrow<Left, P>> extends true ? (true extends IsMisspelled<All, P> ? never : unknown) : unknown;

type IsMisspelled<T, P> =
  IsKnown<P, T> extends true
    ? true extends IsVague<P> | IsNever<P, T>
      ? false
      : [P] extends [string | number | bigint | boolean]
        ? IsNever<P, Narrow<T, P> | SameValue<T, P>> extends true
          ? true
          : false
        : [P] extends [Primitive | Class | Matcher<unknown, unknown>]
          ? false
          : { [Key in keyof P]-?: IsMisspelled<At<Cases<T>, Key, P>, P[Key]> }[keyof P &
              ([P] extends [Sequence] ? number : unknown)]
    : false;

/** An enum's member equals its literal at run time, and a numeric one may be any combination of flags. */
type SameValue<T, P> = P extends string
  ? T extends string
    ? `${P}` extends `${T}`
      ? T
      : never
    : never
  : P extends number
    ? T extends number
      ? number extends T
        ? T
        : `${P}` extends `${T}`
          ? T
          : never
      : never
    : never;

/** What the members hold at a key. Beside a spread, an item may be at any place. */
type At<T, Key, P> = T extends Primitive
  ? never
  : Key extends keyof T
    ? [P] extends [Sequence]
      ? number extends P["length" & keyof P]
        ? T[number & keyof T]
        : T[Key]
      : T[Key]
    : T extends Sequence
      ? T[number]
      : [keyof T] extends [never]
        ? unknown
        : never;

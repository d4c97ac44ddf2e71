import type { Class, InstanceOf, Matcher, OptionalKeys, Untyped } from "./matcher.js";
import type { Sequence } from "./sequences.js";

/** What a pattern tells about a value of which nothing else is known. */
export type Implied<P> = [P] extends [Untyped]
  ? P
  : P extends Matcher<unknown, infer Spec>
    ? BySpec<Spec>
    : P extends Class
      ? InstanceOf<P>
      : P extends Sequence
        ? { -readonly [Key in keyof P]: Implied<P[Key]> }
        : P extends object
          ? Fields<Partial<P> & Omit<P, OptionalKeys<P>>, P>
          : P;

// The `unknown` makes an editor show the fields instead of this name.
// eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents
type Fields<Keys, P> = { -readonly [Key in keyof Keys]: Implied<P[Key & keyof P]> } & unknown;

type BySpec<Spec> = Spec extends ["type", infer T]
  ? T
  : Spec extends ["select", unknown, infer Inner] | ["rest", infer Inner]
    ? Implied<Inner>
    : Spec extends ["optional", infer Inner]
      ? Implied<Inner> | undefined
      : Spec extends ["array", infer Item]
        ? Implied<Item>[]
        : Spec extends ["class", infer C, infer Inner]
          ? Implied<C> & Implied<Inner>
          : Spec extends ["or", infer Options extends Sequence]
            ? Implied<Options[number]>
            : Spec extends ["and", readonly [infer Head, ...infer Others]]
              ? Implied<Head> & BySpec<["and", Others]>
              : unknown;

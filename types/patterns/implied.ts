import type { IsForeign, Native, OptionalKeys, SpreadItem } from "./foreign.js";
import type { Class, InstanceOf, IsVague, Matcher, Primitive, Untyped } from "./matcher.js";
import type { Sequence } from "./sequences.js";

/**
 * The type of the values that a pattern matches.
 *
 * @example
 * const post = { title: P.string, stars: P.number.optional() };
 * type Post = P.infer<typeof post>; // { title: string; stars?: number | undefined }
 */
export type Infer<P> = [Implied<P>][[P] extends [unknown] ? 0 : never];

/** What a pattern tells about a value of which nothing else is known. */
export type Implied<P> = [P] extends [Untyped]
  ? P
  : IsVague<P> extends true
    ? unknown
    : P extends Primitive
      ? P
      : P extends Matcher<unknown, infer Spec>
        ? BySpec<Spec>
        : P extends Sequence
          ? Items<P>
          : IsForeign<P> extends true
            ? Implied<Native<P>>
            : P extends Class
              ? InstanceOf<P>
              : Fields<Partial<P> & Omit<P, OptionalKeys<P>>, P>;

type Items<P, Before extends Sequence = [], After extends Sequence = []> = P extends readonly []
  ? [...Before, ...After]
  : P extends readonly [infer Head, ...infer Others]
    ? Items<Others, [...Before, Implied<Head>], After>
    : P extends readonly [...infer Others, infer End]
      ? Items<Others, Before, [Implied<End>, ...After]>
      : [...Before, ...Implied<SpreadItem<P[number & keyof P]>>[], ...After];

// The `unknown` makes an editor show the fields instead of this name.
// eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents
type Fields<Keys, P> = { -readonly [Key in keyof Keys]: Implied<P[Key & keyof P]> } & unknown;

type BySpec<Spec> = Spec extends ["type", infer T] | ["refined", infer T, unknown]
  ? T
  : Spec extends ["select", unknown, infer Inner] | ["shape", infer Inner]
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
              : Spec extends ["set", infer Item]
                ? Set<Implied<Item>>
                : Spec extends ["map", infer Key, infer Item]
                  ? Map<Implied<Key>, Implied<Item>>
                  : Spec extends ["record", infer Key, infer Item]
                    ? RecordOf<Implied<Key>, Implied<Item>>
                    : unknown;

/** A record pattern allows keys, and demands none. */
export type RecordOf<Key, Item> = unknown extends Key
  ? Record<PropertyKey, Item>
  : Record<never, never> extends Record<Key & PropertyKey, true>
    ? Record<Extract<Key, PropertyKey>, Item>
    : Partial<Record<Extract<Key, PropertyKey>, Item>>;

import type { EntryOf, ItemOf, PropertyOf, SetItemOf } from "./contents.js";
import type { IsForeign, Native, SpreadItem } from "./foreign.js";
import type { Anonymous, Matcher } from "./matcher.js";
import type { Narrow } from "./narrow.js";
import type { Clear, MaxLevels, Parts } from "./parts.js";
import type { DropFirst, DropLast, First, Last, Sequence } from "./sequences.js";

// The declarations of libraries that were built with covary name this here.
export type { Anonymous };

/** A handler's first argument, where `T` is already narrowed: the selection, the named selections, or the value. */
export type Selected<T, P> = [Names<P>] extends [never]
  ? T
  : Anonymous extends Names<P>
    ? Named<T, P, Anonymous>
    : { [Name in Names<P> & string]: Named<T, P, Name> };

/** Level by level, as a loop, so that a deep pattern does not run into the limit on nested types. */
export type Names<P> = Gather<Clear<P>, never>;
type Gather<P, Found, Above extends Sequence = []> = [P] extends [never]
  ? Found
  : Above["length"] extends MaxLevels
    ? Found
    : Gather<Parts<P>, Found | OwnName<P>, [0, ...Above]>;

type OwnName<P> = P extends Matcher<unknown, ["select", infer Name, unknown]> ? Name : never;

type Named<T, P, Name> =
  Name extends Names<P>
    ? P extends Matcher<unknown, infer Spec>
      ? BySpec<T, Spec, Name>
      : P extends Sequence
        ? InItems<T, P, Name>
        : IsForeign<P> extends true
          ? Named<T, Native<P>, Name>
          : InField<T, P, keyof P, Name>
    : never;

type InField<T, P, Key, Name> = Key extends keyof P ? Named<T[Key & keyof T], P[Key], Name> : never;

type Inside<T, P, Name> = Named<Narrow<T, P>, P, Name>;

type BySpec<T, Spec, Name> = Spec extends ["select", infer Own, infer Inner]
  ? (Name extends Own ? Narrow<T, Inner> : never) | Named<T, Inner, Name>
  : Spec extends ["optional", infer Inner]
    ? Inside<Exclude<T, undefined>, Inner, Name> | undefined
    : Spec extends ["array", infer Item]
      ? Inside<ItemOf<T>, Item, Name>[]
      : Spec extends ["or", infer Options extends Sequence]
        ? InOption<T, Options[number], Name>
        : Spec extends ["and", infer Parts extends Sequence]
          ? Named<T, Parts[number], Name>
          : Spec extends ["class", unknown, infer Fields]
            ? Named<T, Fields, Name>
            : Spec extends ["view", infer Viewed, infer Inner]
              ? Inside<Viewed, Inner, Name>
              : Spec extends ["set", infer Item]
                ? Inside<SetItemOf<T>, Item, Name>[]
                : Spec extends [infer Kind, infer Key, infer Item]
                  ? InEntry<Kind extends "map" ? EntryOf<T> : PropertyOf<T>, Key, Item, Name>[]
                  : never;

type InEntry<Entry, Key, Item, Name> = Entry extends [infer K, infer V]
  ? Inside<K, Key, Name> | Inside<V, Item, Name>
  : never;

type InOption<T, P, Name> = P extends unknown ? (Name extends Names<P> ? Inside<T, P, Name> : undefined) : never;

type InItems<T, P, Name> = T extends Sequence
  ? P extends readonly [infer Head, ...infer Others]
    ? Inside<First<T>, Head, Name> | InItems<DropFirst<T>, Others, Name>
    : P extends readonly [...infer Others, infer End]
      ? Inside<Last<T>, End, Name> | InItems<DropLast<T>, Others, Name>
      : Name extends Names<P>
        ? Inside<T[number], SpreadItem<P[number & keyof P]>, Name>[]
        : never
  : never;

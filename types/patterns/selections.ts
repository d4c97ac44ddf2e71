import type { Class, ItemOf, Matcher, Primitive, Untyped } from "./matcher.js";
import type { Narrow } from "./narrow.js";
import type { DropFirst, DropLast, First, Last, Sequence } from "./sequences.js";

/** The name of `P.select()`. */
export type Anonymous = 0;

/** A handler's first argument, where `T` is already narrowed: the selection, the named selections, or the value. */
export type Selected<T, P> = [Names<P>] extends [never]
  ? T
  : Anonymous extends Names<P>
    ? Named<T, P, Anonymous>
    : { [Name in Names<P> & string]: Named<T, P, Name> };

type Names<P> = [P] extends [Untyped]
  ? never
  : P extends Primitive | Class
    ? never
    : P extends Matcher<unknown, infer Spec>
      ? Spec extends ["select", infer Name, infer Inner]
        ? Name | Names<Inner>
        : Spec extends
              ["optional" | "array" | "rest" | "or" | "and", infer Inner] | ["class" | "view", unknown, infer Inner]
          ? Names<Inner>
          : never
      : P extends Sequence
        ? Names<P[number]>
        : { [Key in keyof P]-?: Names<P[Key]> }[keyof P];

type Named<T, P, Name> =
  Name extends Names<P>
    ? P extends Matcher<unknown, infer Spec>
      ? BySpec<T, Spec, Name>
      : P extends Sequence
        ? InItems<T, P, Name>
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
              : never;

type InOption<T, P, Name> = P extends unknown ? (Name extends Names<P> ? Inside<T, P, Name> : undefined) : never;

type InItems<T, P, Name> = T extends Sequence
  ? P extends readonly [infer Head, ...infer Others]
    ? Inside<First<T>, Head, Name> | InItems<DropFirst<T>, Others, Name>
    : P extends readonly [...infer Others, infer End]
      ? Inside<Last<T>, End, Name> | InItems<DropLast<T>, Others, Name>
      : P extends readonly Matcher<unknown, ["rest", infer Item]>[]
        ? Name extends Names<Item>
          ? Inside<T[number], Item, Name>[]
          : never
        : never
  : never;

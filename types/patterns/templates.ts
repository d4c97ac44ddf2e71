// `tsc` keeps the intersection of two template types even where no string fits both.

/** Whether two template types differ in the text that they start with, or end with. */
export type Clash<A, B> = [A, B, IsLiteral<A> | IsLiteral<B>] extends [string, string, false]
  ? true extends DifferAtStart<Letters<A>, Letters<B>> | DifferAtEnd<Letters<A>, Letters<B>>
    ? true
    : false
  : false;

/** A placeholder counts as one letter. */
type Letters<Text, Before extends unknown[] = []> = Text extends `${infer First}${infer Others}`
  ? Letters<Others, [...Before, First]>
  : Text extends ""
    ? Before
    : [...Before, string];

type IsLiteral<Text> = Record<never, never> extends Record<Text & string, true> ? false : true;

type Differ<A, B> = IsLiteral<A> | IsLiteral<B> extends true ? (A extends B ? "same" : true) : false;

type DifferAtStart<A, B> = [A, B] extends [[infer X, ...infer Xs], [infer Y, ...infer Ys]]
  ? Differ<X, Y> extends "same"
    ? DifferAtStart<Xs, Ys>
    : Differ<X, Y>
  : false;

type DifferAtEnd<A, B> = [A, B] extends [[...infer Xs, infer X], [...infer Ys, infer Y]]
  ? Differ<X, Y> extends "same"
    ? DifferAtEnd<Xs, Ys>
    : Differ<X, Y>
  : false;

// `P.string`, `P.number` and `P.bigint`, with their further tests.
import type { IsUnion } from "../verdict.js";
import type { Matcher } from "./matcher.js";

/** Passes only values of `Type`, and surely passes those of `Covered`. */
type Refined<Type, Covered = never> = ["refined", Type, Covered];

/** A template says exactly what a test accepts only if the text in it is one known string. */
type IfExact<Text extends string, Template> =
  true extends IsUnion<Text> ? never : Record<never, never> extends Record<Text, true> ? never : Template;

type Text<Type, Covered = never> = StringMatcher<Type, Covered, Refined<Type, Covered>>;

/** `string & "a"` would stay as it is written where the other side is a template. */
type Both<Type, Template> = string extends Type ? Template : Type & Template;

export interface StringMatcher<Type = string, Covered = string, Spec = ["type", string]> extends Matcher<
  unknown,
  Spec
> {
  startsWith<Start extends string>(
    start: Start,
  ): Text<Both<Type, `${Start}${string}`>, Both<Covered, IfExact<Start, `${Start}${string}`>>>;
  endsWith<End extends string>(
    end: End,
  ): Text<Both<Type, `${string}${End}`>, Both<Covered, IfExact<End, `${string}${End}`>>>;
  includes(part: string): Text<Type>;
  /** Matches if `value.match(expression)` finds something. */
  regex(expression: string | RegExp): Text<Type>;
  length(length: number): Text<Type>;
  minLength(least: number): Text<Type>;
  maxLength(most: number): Text<Type>;
}

interface Ordered<Type, Result> {
  /** Both ends are included. */
  between(least: Type, most: Type): Result;
  lt(bound: Type): Result;
  gt(bound: Type): Result;
  lte(bound: Type): Result;
  gte(bound: Type): Result;
  positive(): Result;
  negative(): Result;
}

export interface NumberMatcher<Spec = ["type", number]>
  extends Matcher<unknown, Spec>, Ordered<number, NumberMatcher<Refined<number>>> {
  int(): NumberMatcher<Refined<number>>;
  finite(): NumberMatcher<Refined<number>>;
}

export interface BigIntMatcher<Spec = ["type", bigint]>
  extends Matcher<unknown, Spec>, Ordered<bigint, BigIntMatcher<Refined<bigint>>> {}

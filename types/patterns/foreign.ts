// Patterns that follow ts-pattern's protocol, read as covary's own.
//
// What one of ts-pattern's does is said only by type arguments, which can be read only through its own declarations.
// Where that package is absent these imports are `any`, and such a pattern just tells the types nothing.
/* eslint-disable @typescript-eslint/ban-ts-comment */
/** @ts-ignore */
import type { MatcherProtocol as Imported } from "ts-pattern/types" with { "resolution-mode": "import" };
/** @ts-ignore */
import type { MatcherProtocol as Required } from "ts-pattern/types" with { "resolution-mode": "require" };
import type { Erased } from "../erased.js";
import type { Anonymous, Matcher, OfSpec, Primitive, Wildcard } from "./matcher.js";
import type { CustomProtocol, Protocol, TypeFunction } from "./protocol.js";
import type { Sequence } from "./sequences.js";

/** The protocol's symbol has another type in each copy of a package, so any symbol will do. */
type AnswerOf<Method> = Method extends (() => infer Answer extends Protocol) ? Answer : never;
type Answer<P> = AnswerOf<P[keyof P & symbol]>;

export type IsForeign<P> = P extends Primitive | Sequence ? false : [Answer<P>] extends [never] ? false : true;

/** A foreign pattern as a `Matcher`, for a value of type `T`. */
export type Native<P, T = unknown> = OfSpec<SpecOf<Answer<P>, T, keyof P>>;

type SpecOf<A, T, Methods = never> = "~matches" extends keyof A
  ? A extends CustomProtocol<infer Matched, Erased, Erased>
    ? Custom<Matched, T>
    : never
  : [...FromImported<A>, ...FromRequired<A>] extends [
        infer Inner,
        infer Kind,
        infer Selects,
        infer Covered,
        ...unknown[],
      ]
    ? ByKind<Kind, Inner, Selects, Covered, T, Methods>
    : ["maybe"];

type FromImported<A> =
  A extends Imported<Erased, infer Inner, infer Kind, infer Selects, infer Covered>
    ? IfRead<Selects, [Inner, Kind, Selects, Covered]>
    : [];
type FromRequired<A> =
  A extends Required<Erased, infer Inner, infer Kind, infer Selects, infer Covered>
    ? IfRead<Selects, [Inner, Kind, Selects, Covered]>
    : [];

/** From another copy's type nothing is inferred, and `Selects` is left as its bound. */
type IfRead<Selects, Found> = [Selects] extends [{ type: "none" }] | [{ type: "some" }] ? Found : [];

type Custom<Matched, T> = ["type", Matched extends TypeFunction ? (Matched & { input: T })["output"] : Matched];

/** There an absent pattern is `unknown`. */
type OrAny<P> = unknown extends P ? Wildcard : P;

type ByKind<Kind, Inner, Selects, Covered, T, Methods> = Kind extends
  "not" | "optional" | "or" | "and" | "array" | "set"
  ? [Kind, OrAny<Inner>]
  : Kind extends "map" | "record"
    ? Inner extends readonly [infer Key, infer Item]
      ? [Kind, OrAny<Key>, OrAny<Item>]
      : ["maybe"]
    : Selects extends { key: infer Name }
      ? ["select", Name extends "@ts-pattern/anonymous-select-key" ? Anonymous : Name, Inner]
      : Kind extends "custom"
        ? Custom<Covered, T>
        : [Inner] extends [never]
          ? ["maybe"]
          : unknown extends Covered
            ? ["any"]
            : ["refined", Inner, Sure<Covered, Methods>];

/**
 * Its `P.shape` and `P.instanceOf` claim all of an object type, and `startsWith` with any text claims all of `string`.
 * Only `P.string` itself still has both of those methods.
 */
type Sure<Covered, Methods> = Covered extends Primitive
  ? string extends Covered
    ? [Extract<Methods, "optional">] extends [never]
      ? Covered
      : "startsWith" | "endsWith" extends Methods
        ? Covered
        : never
    : Covered
  : [keyof Covered] extends [never]
    ? Covered
    : never;

/** The pattern for each item that a spread takes, where `P` is the type of what was spread. */
export type SpreadItem<P> =
  P extends Matcher<unknown, infer Spec>
    ? ItemIn<Spec>
    : IsForeign<P> extends true
      ? ItemIn<SpecOf<Answer<P>, unknown>>
      : Matcher<unknown, ["maybe"]>;

type ItemIn<Spec> = Spec extends ["rest" | "array", infer Item]
  ? Item
  : Spec extends ["select", infer Name, infer Inner]
    ? Matcher<unknown, ["select", Name, SpreadItem<Inner>]>
    : Spec extends ["optional", infer Inner]
      ? SpreadItem<Inner>
      : Matcher<unknown, ["maybe"]>;

/** The keys of an object pattern that also match when the property is absent. */
export type OptionalKeys<P> = {
  [Key in keyof P]-?: IsOptional<P[Key]> extends true ? Key : never;
}[keyof P];

type IsOptional<P> = P extends object
  ? P extends Matcher<unknown, infer Spec>
    ? Spec extends ["optional", unknown]
      ? true
      : false
    : IsForeign<P> extends true
      ? IsOptional<Native<P>>
      : false
  : false;

// The members of `P`. Each is marked, so that the checker knows it under any name.
import type { Marked } from "../../types/annotations.js";
import type {
  Anonymous,
  ArrayMatcher,
  ClaimSpec,
  Class,
  Matcher,
  OfType,
  Pattern,
  Patterns,
  TestSpec,
  Value,
  Wildcard,
} from "../../types/patterns/matcher.js";
import type { EntryOf, ItemOf, PropertyOf, SetItemOf } from "../../types/patterns/contents.js";
import type { BigIntMatcher, NumberMatcher, StringMatcher } from "../../types/patterns/refinements.js";
import type { CustomProtocol } from "../../types/patterns/protocol.js";
import type { TypeTest } from "../reflect/type-test.js";
import { using } from "../type-classes/using.js";
import { node } from "./nodes.js";
import { ALL, ANY, ARRAY, matcher, NOT, OPTIONAL, SELECT, TYPEOF, UNION, VIEW, WHEN } from "./test.js";

export { _ as any, _ as unknown };
export { matcher };
export type { Infer as infer } from "../../types/patterns/implied.js";
export type { PatternFor as Pattern } from "../../types/patterns/matcher.js";
export type { Narrow as narrow } from "../../types/patterns/narrow.js";
export type { CustomProtocol as unstable_Matcher, TypeFunction as unstable_Fn } from "../../types/patterns/protocol.js";

/**
 * A pattern of your own, with a method under `P.matcher`.
 *
 * @example
 * const date: P.unstable_Matchable<Date> = { [P.matcher]: () => ({ match: (it) => ({ matched: it instanceof Date }) }) };
 */
export interface unstable_Matchable<Matched, Input = unknown, Inner = never> {
  [matcher](): CustomProtocol<Matched, Input, Inner>;
}

/**
 * Matches anything. As a property's pattern, it needs the property to be there.
 *
 * @example
 * match(pair).with([0, P._], () => "starts at zero")
 */
export const _: Wildcard & Marked<"P._"> = /* @__PURE__ */ node(ANY);

/** @example match(value).with(P.string, (text) => text.length) */
export const string: StringMatcher & Marked<"P.string"> = /* @__PURE__ */ node(TYPEOF, undefined, "string");

/** @example match(value).with(P.number, (size) => size + 1) */
export const number: NumberMatcher & Marked<"P.number"> = /* @__PURE__ */ node(TYPEOF, undefined, "number");

/** @example match(value).with(P.boolean, (flag) => !flag) */
export const boolean: OfType<boolean> & Marked<"P.boolean"> = /* @__PURE__ */ node(TYPEOF, undefined, "boolean");

/** @example match(value).with(P.bigint, (size) => size + 1n) */
export const bigint: BigIntMatcher & Marked<"P.bigint"> = /* @__PURE__ */ node(TYPEOF, undefined, "bigint");

/** @example match(value).with(P.symbol, (key) => key.description) */
export const symbol: OfType<symbol> & Marked<"P.symbol"> = /* @__PURE__ */ node(TYPEOF, undefined, "symbol");

/**
 * Matches `null` and `undefined`.
 *
 * @example
 * match(name).with(P.nullish, () => "anonymous")
 */
export const nullish: OfType<null | undefined> & Marked<"P.nullish"> = /* @__PURE__ */ node(UNION, [null, undefined]);

/**
 * Matches anything but `null` and `undefined`.
 *
 * @example
 * match(name).with(P.nonNullable, (known) => known.length)
 */
export const nonNullable: OfType<NonNullable<unknown>> & Marked<"P.nonNullable"> = /* @__PURE__ */ node(NOT, nullish);

/**
 * Matches if one of the patterns does. Selections of the others are `undefined`.
 *
 * @example
 * match(status).with(P.union(401, 403), () => "denied")
 */
export const union: (<T, const Options extends readonly Value[]>(
  ...options: Patterns<Options, T>
) => Matcher<T, ["or", Options]>) &
  Marked<"P.union"> = (...options) => node(UNION, options);

/**
 * Matches if all of the patterns do.
 *
 * @example
 * match(error).with(P.intersection(Error, { message: "gone" }), () => 410)
 */
export const intersection: (<T, const Parts extends readonly Value[]>(
  ...parts: Patterns<Parts, T>
) => Matcher<T, ["and", Parts]>) &
  Marked<"P.intersection"> = (...parts) => node(ALL, parts);

/**
 * Matches if the pattern does not.
 *
 * @example
 * match(status).with(P.not(200), () => "failed")
 */
export const not: (<T, const Inner extends Value>(pattern: Pattern<Inner, T>) => Matcher<T, ["not", Inner]>) &
  Marked<"P.not"> = (pattern) => node(NOT, pattern);

/**
 * Also matches `undefined`, and a property that is absent.
 *
 * @example
 * match(user).with({ email: P.optional(P.string) }, () => "valid")
 */
export const optional: (<T, const Inner extends Value>(
  pattern: Pattern<Inner, Exclude<T, undefined>>,
) => Matcher<T, ["optional", Inner]>) &
  Marked<"P.optional"> = (pattern) => node(OPTIONAL, pattern);

/**
 * Matches an array whose items all match. Spread into a tuple pattern, it takes any number of items.
 *
 * @example
 * match(words).with([P.select(), ...P.array(P.string)], (first) => first)
 */
export const array: (<T, const Item extends Value = Wildcard>(
  item?: Pattern<Item, ItemOf<T>>,
) => ArrayMatcher<T, Item>) &
  Marked<"P.array"> = (...item) => node(ARRAY, item.length > 0 ? item[0] : _);

/** A collection, as the array of its items. `listed` gives `false` for any other value. */
const each = (item: unknown, listed: (value: unknown) => unknown): never => node(VIEW, node(ARRAY, item), listed);

/**
 * Matches a `Set` whose items all match.
 *
 * @example
 * match(tags).with(P.set(P.string), (texts) => texts.size)
 */
export const set: (<T, const Item extends Value = Wildcard>(
  item?: Pattern<Item, SetItemOf<T>>,
) => Matcher<T, ["set", Item]>) &
  Marked<"P.set"> = (...item) => each(item.length > 0 ? item[0] : _, (it) => it instanceof Set && [...it]);

/**
 * Matches a `Map` whose keys and values all match.
 *
 * @example
 * match(stock).with(P.map(P.string, P.number.positive()), () => "in stock")
 */
export const map: {
  <T>(): Matcher<T, ["map", Wildcard, Wildcard]>;
  <T, const Key extends Value, const Item extends Value>(
    key: Pattern<Key, EntryOf<T>[0]>,
    value: Pattern<Item, EntryOf<T>[1]>,
  ): Matcher<T, ["map", Key, Item]>;
} & Marked<"P.map"> = (...entry: unknown[]): never =>
  each(entry.length > 0 ? entry : _, (it) => it instanceof Map && [...it]);

/**
 * Matches an object, but no array, whose own keys and values all match. Without a pattern for them, keys are strings.
 *
 * @example
 * match(scores).with(P.record(P.string, P.number), (all) => Object.values(all))
 */
export const record: {
  <T, const Item extends Value>(value: Pattern<Item, PropertyOf<T>[1]>): Matcher<T, ["record", OfType<string>, Item]>;
  <T, const Key extends Value, const Item extends Value>(
    key: Pattern<Key, PropertyOf<T>[0]>,
    value: Pattern<Item, PropertyOf<T>[1]>,
  ): Matcher<T, ["record", Key, Item]>;
} & Marked<"P.record"> = (...given: unknown[]): never => {
  const key = given.length > 1 ? given[0] : string;
  // An object holds its numeric keys as strings.
  const isNumeric = node(WHEN, undefined, (it: unknown) => typeof it === "string" && !isNaN(+it));
  return each(
    [node(UNION, [key, node(ALL, [isNumeric, node(VIEW, key, Number)])]), given.at(-1)],
    (it) =>
      typeof it === "object" &&
      it &&
      !Array.isArray(it) &&
      Reflect.ownKeys(it).map((name): unknown[] => [name, (it as Record<PropertyKey, unknown>)[name]]),
  );
};

/**
 * Matches as its pattern does, and selects nothing. It gives an object or a tuple the chained methods.
 *
 * @example
 * match(state).with({ user: P.shape({ name: P.string }).optional() }, () => "valid")
 */
export const shape: (<T, const Inner extends Value>(pattern: Pattern<Inner, T>) => Matcher<T, ["shape", Inner]>) &
  Marked<"P.shape"> = (pattern) => node(NOT, node(NOT, pattern));

/**
 * Matches if the function accepts the value. Only a type predicate counts towards coverage.
 *
 * @example
 * match(user).with({ age: P.when((age) => age >= 18) }, () => "adult")
 */
export const when: {
  // Four type parameters, so that a call with two or three type arguments takes one of the forms below.
  <T, Claim, Now, Unused>(
    test: (value: NoInfer<T>) => value is NoInfer<T> & Claim,
  ): Matcher<T, ClaimSpec<Now | Unused, Claim>>;
  <T, Test extends (value: T) => unknown>(test: Test & ((value: T) => unknown)): Matcher<T, TestSpec<Test>>;
  <T, Claim extends T, Covered>(test: (value: T) => value is Claim): Matcher<T, ["refined", Claim, Covered]>;
} & Marked<"P.when"> = (test: unknown): never => node(WHEN, undefined, test);

/**
 * Passes a part of the value to the handler: by itself, or under a name.
 *
 * @example
 * match(event).with({ key: P.select() }, (key) => key)
 * match(point).with([P.select("x"), P.select("y", P.number)], ({ x, y }) => x + y)
 */
export const select: {
  <T>(): Matcher<T, ["select", Anonymous, Wildcard]>;
  <T, Name extends string>(name: Name): Matcher<T, ["select", Name, Wildcard]>;
  <T, const Inner extends Value>(pattern: Pattern<Inner, T>): Matcher<T, ["select", Anonymous, Inner]>;
  <T, Name extends string, const Inner extends Value>(
    name: Name,
    pattern: Pattern<Inner, T>,
  ): Matcher<T, ["select", Name, Inner]>;
} & Marked<"P.select"> = (...given: unknown[]): never => {
  const named = typeof given[0] === "string" ? 1 : 0;
  return node(SELECT, given.length > named ? given[named] : _, named && given[0]);
};

/**
 * Matches an instance of a class, and patterns for its fields. Without fields, the bare class does the same.
 *
 * @example
 * match(option).with(P.instanceOf(Some, { value: P.select() }), (value) => value)
 */
export const instanceOf: (<T, C extends Class, const Fields extends Value = Wildcard>(
  type: C,
  fields?: Pattern<Fields, T>,
) => Matcher<T, ["class", C, Fields]>) &
  Marked<"P.instanceOf"> = (type, fields) =>
  // Not the bare class, which would be asked if it is a matcher.
  node(ALL, [node(WHEN, undefined, (it: unknown) => it instanceof type), fields ?? _]);

/**
 * Matches what a function makes of the value. It counts towards coverage only if the pattern cannot fail.
 *
 * @example
 * match(line).with(P.view((text) => text.split("="), [P.select(), P._]), (key) => key)
 */
export const view: (<T, Viewed, const Inner extends Value>(
  extract: (value: T) => Viewed,
  pattern: Pattern<Inner, Viewed>,
) => Matcher<T, ["view", Viewed, Inner]>) &
  Marked<"P.view"> = (extract, pattern) => node(VIEW, pattern, extract);

/**
 * Matches a value of a type, by a deep test. It counts towards coverage.
 *
 * @example
 * match(box).with(P.is<Box<string>>(), (it) => it.value.length)
 */
export const is: (<T>(/** @using */ test?: TypeTest<T>) => OfType<T>) & Marked<"P.is"> = <T>(
  test: TypeTest<T> = using(),
): OfType<T> => node(WHEN, undefined, (value: unknown) => test.is(value));

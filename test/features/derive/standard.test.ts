import { buildSync } from "esbuild";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { repository } from "../../support/paths.js";
import { expectLawful, few, holds, number, rewritten, string } from "./support.js";

const { constant, constantFrom, oneof, record, tuple } = fc;
const date = number.map((it) => new Date(it));
const entries = (key, item) => few(tuple(key, item));
const json = fc.letrec((tie) => ({
  it: oneof(
    { maxDepth: 2 },
    constant(null),
    number,
    string,
    few(tie("it")),
    fc.dictionary(string, tie("it"), { maxKeys: 2 }),
  ),
})).it;

/** A type, its values, and one value as it prints. */
const TYPES = [
  ["number", number, -0, "-0"],
  ["string", string, 'a"', '"a\\""'],
  ["boolean | bigint", constantFrom(true, false, 0n, 1n), 1n, "1n"],
  ["Level", constantFrom("low", "high"), "low", '"low"'],
  ["Date", date, new Date(0), 'Date("1970-01-01T00:00:00.000Z")'],
  ["readonly number[]", few(number), [1, 2], "[1, 2]"],
  ["[]", constant([]), [], "[]"],
  ["[number, string?]", oneof(tuple(number), tuple(number, string)), [1], "[1]"],
  [
    "[string, ...number[], string]",
    tuple(string, few(number), string).map((it) => it.flat()),
    ["a", 1, "b"],
    '["a", 1, "b"]',
  ],
  ["Record<string, number>", entries(string, number).map(Object.fromEntries), { "a b": 1 }, '{ "a b": 1 }'],
  ["Map<number, string>", entries(number, string).map((it) => new Map(it)), new Map([[1, "a"]]), 'Map(1 => "a")'],
  ["Map<[number], string>", entries(tuple(number), string).map((it) => new Map(it)), new Map(), "Map()"],
  ["Set<number | undefined>", few(oneof(number, constant(undefined))).map((it) => new Set(it)), new Set([1]), "Set(1)"],
  ["string | null | undefined", oneof(string, constantFrom(null, undefined)), null, "null"],
  ["{}", constantFrom({}, { extra: 1 }), {}, "{}"],
  [
    "{ b: number; a?: string }",
    record({ b: number, a: oneof(string, constant(undefined)), extra: number }, { requiredKeys: ["b"] }),
    { b: 1, a: undefined },
    "{ b: 1 }",
  ],
  [
    `{ __proto__: number; 'x"y': string }`,
    tuple(number, string).map(([a, b]) => ({ ["__proto__"]: a, 'x"y': b })),
    { ["__proto__"]: 1, 'x"y': "" },
    '{ __proto__: 1, "x\\"y": "" }',
  ],
  [
    `{ t: "b"; n: number } | { t: "a" | "c" }`,
    oneof(record({ t: constant("b"), n: number }), record({ t: constantFrom("a", "c") })),
    { t: "a" },
    '{ t: "a" }',
  ],
  [
    "Date | number[] | string | { n: number }",
    oneof(date, few(number), string, record({ n: number })),
    { n: 1 },
    "{ n: 1 }",
  ],
  ["Json", json, { a: [null] }, "{ a: [null] }"],
];
const whole = constantFrom(0, 1, 5);
const MONOIDS = [
  ["string", string],
  ["bigint", constantFrom(0n, 2n)],
  ["number[]", few(number)],
  ["Set<string>", few(string).map((it) => new Set(it))],
  ["Map<string, string>", entries(string, string).map((it) => new Map(it))],
  ["Record<string, string[]>", entries(string, few(string)).map(Object.fromEntries)],
  ["[number, string | null]", tuple(whole, oneof(string, constant(null)))],
  [
    `{ a: number; b?: string; t: "t" }`,
    record({ a: whole, b: string, t: constant("t") }, { requiredKeys: ["a", "t"] }),
  ],
];

let made;
beforeAll(() => {
  made = rewritten(
    `
    import { summon, using, type ArrayKind, type Eq, type Foldable, type Hash, type Monad, type Monoid, type Ord, type PromiseKind, type Show, type Traversable } from "covary";
    export enum Level { Low = "low", Mid = "mid", High = "high" }
    export type Json = null | number | string | Json[] | { [key: string]: Json };
    export type Turn = Right | Left;
    interface Left { to: "left" }
    interface Right { to: "right" }
    const all = <A>(eq: Eq<A> = using(), ord: Ord<A> = using(), hash: Hash<A> = using(), show: Show<A> = using()) => ({ eq, ord, hash, show });
    const joining = <A>(eq: Eq<A> = using(), monoid: Monoid<A> = using()) => ({ eq, monoid });
    export const types = [${TYPES.map(([it]) => `all<${it}>()`).join(", ")}];
    export const monoids = [${MONOIDS.map(([it]) => `joining<${it}>()`).join(", ")}];
    export const orders = [summon<Ord<Level | undefined>>(), summon<Ord<Level.Low | Level.High>>(), summon<Ord<Turn | null>>()];
    export function local<A, B, X>(a: Show<A> = using(), b: Show<B> = using(), x: Show<X> = using()) { return summon<Show<[A, B, X[]]>>(); }
    export const shown = local<number, string, boolean>().show([1, "b", [true]]);
    export const arrays = { ...summon<Monad<ArrayKind>>(), ...summon<Foldable<ArrayKind>>(), ...summon<Traversable<ArrayKind>>() };
    export const promises = summon<Monad<PromiseKind>>();`,
    {},
  );
});

test.each(TYPES)("Eq, Ord, Hash and Show of %s", (type, values, sample, text) => {
  const instances = made.types[TYPES.findIndex(([it]) => it === type)];
  expectLawful(instances, values);
  expect(instances.show.show(sample)).toBe(text);
});

test.each(MONOIDS)("Monoid of %s", (type, values) => {
  const { eq, monoid } = made.monoids[MONOIDS.findIndex(([it]) => it === type)];
  const { combine, empty } = monoid;
  holds(values, values, values, (a, b, c) => eq.equals(combine(combine(a, b), c), combine(a, combine(b, c))));
  holds(values, (a) => eq.equals(combine(a, empty), a) && eq.equals(combine(empty, a), a));
});

test("an optional field that neither side has stays absent", () => {
  const { combine, empty } = made.monoids.at(-1).monoid;
  expect(combine(empty, empty)).toStrictEqual({ a: 0, t: "t" });
});

test("declaration order survives in a nullable type and in part of an enum", () => {
  const [nullable, part, turn] = made.orders;
  expect([
    nullable.compare("low", "high"),
    part.compare("low", "high"),
    turn.compare({ to: "right" }, { to: "left" }),
  ]).toEqual([-1, -1, -1]);
});

test("an operation's variables do not hide givens", () => {
  expect(made.shown).toBe('[1, "b", [true]]');
});

describe("the built-in kinds", () => {
  const twice = (n) => [n, n + 1];

  test("arrays", () => {
    const { of, flatMap, map2, reduce, traverse } = made.arrays;
    holds(few(whole), few(whole), (a, b) => {
      expect(flatMap(a, of)).toEqual(a);
      expect(flatMap(flatMap(a, twice), twice)).toEqual(flatMap(a, (n) => flatMap(twice(n), twice)));
      expect(map2(a, b, Array.of)).toEqual(flatMap(a, (x) => flatMap(b, (y) => of([x, y]))));
      expect(traverse(a, of, made.arrays)).toEqual([a]);
      expect(reduce(a, [], (all, n) => [...all, n])).toEqual(a);
    });
    expect(traverse([1, 5], twice, made.arrays).join(" ")).toBe("1,5 1,6 2,5 2,6");
  });

  test("promises, over an array that changes meanwhile", async () => {
    const { of, flatMap } = made.promises;
    const items = [1, 2];
    const result = made.arrays.traverse(items, (n) => flatMap(of(n), (it) => of(-it)), made.promises);
    items.push(3);
    expect(await result).toEqual([-1, -2]);
  });
});

test("a bundle holds only the instances that it uses", () => {
  const stdin = { contents: `export { eqString } from "covary";`, resolveDir: repository };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false });
  expect(outputFiles[0].text.length).toBeLessThan(100);
});

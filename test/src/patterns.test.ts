import { describe, expect, test, vi } from "vitest";
import * as peer from "ts-pattern";
import { isMatching, match, MatchError, NonExhaustiveError, P, Pattern } from "../../src/index.js";

abstract class Shape {}
class Circle extends Shape {
  radius = 1;
}
class Square extends Shape {}

const key = Symbol("key");
const selection = (pattern, value) =>
  match(value)
    .with(pattern, (it) => it)
    .otherwise(() => "no match");

describe("patterns", () => {
  test.each([
    ["a string", "a", ["a"], ["b", ["a"], undefined]],
    ["zero", 0, [0], [-0, "0", 0n, false]],
    ["NaN", NaN, [NaN], [0, undefined]],
    ["null", null, [null], [undefined]],
    ["a symbol", key, [key], [Symbol("key")]],
    ["an object", { a: 1 }, [{ a: 1, b: 2 }, Object.create({ a: 1 })], [{ a: 2 }, {}, null, 1]],
    ["the empty object", {}, [{}, []], [null, "a", () => 1]],
    ["a symbol key", { [key]: 1 }, [{ [key]: 1 }], [{ [key]: 2 }, {}]],
    ["an undefined property", { a: undefined }, [{ a: undefined }], [{}]],
    ["a tuple", [1, P._], [[1, 2]], [[1], [1, 2, 3], { 0: 1, 1: 2, length: 2 }]],
    ["a rest at the end", [1, ...P.array(P.string)], [[1], [1, "a", "b"]], [[], [1, 2]]],
    [
      "a rest in the middle",
      [1, ...P.array(2), 3],
      [
        [1, 3],
        [1, 2, 2, 3],
      ],
      [[1], [3], [1, 4, 3]],
    ],
    ["P._", P._, [undefined, null, 1], []],
    ["P._ as a property", { a: P._ }, [{ a: undefined }], [{}]],
    ["P.string", P.string, [""], [1, Object("a")]],
    ["P.number", P.number, [0, NaN], ["1", 1n]],
    ["P.boolean", P.boolean, [true, false], [0]],
    ["P.bigint", P.bigint, [1n], [1]],
    ["P.symbol", P.symbol, [key], ["key"]],
    ["P.nullish", P.nullish, [null, undefined], [0, ""]],
    ["P.nonNullable", P.nonNullable, [0, "", {}], [null, undefined]],
    ["P.union", P.union(1, P.string), [1, "a"], [2]],
    ["an empty P.union", P.union(), [], [undefined]],
    ["P.intersection", P.intersection({ a: 1 }, { b: 2 }), [{ a: 1, b: 2 }], [{ a: 1 }, { b: 2 }]],
    ["P.not", P.not(1), [2, undefined], [1]],
    ["P.optional", { a: P.optional(1) }, [{}, { a: undefined }, { a: 1 }], [{ a: null }]],
    ["P.array", P.array(P.number), [[], [1, 2]], [[1, "a"], "", new Set(), new Array(1)]],
    ["P.array of anything", P.array(), [[], [undefined]], [{ length: 0 }]],
    ["P.array of undefined", P.array(undefined), [[undefined], new Array(2)], [[1]]],
    ["P.when", P.when((it) => it % 2), [1], [2]],
    ["P.select with a pattern", P.select("a", P.number), [1], ["a"]],
    ["P.instanceOf", P.instanceOf(Circle), [new Circle()], [new Square(), { radius: 1 }, null]],
    ["P.instanceOf with fields", P.instanceOf(Shape, { radius: 1 }), [new Circle()], [new Square(), { radius: 1 }]],
    ["a bare class", Shape, [new Circle(), new Square()], [{}, Shape, undefined]],
    ["P.view", P.view(String, "1"), [1, "1", [1]], [2]],
    ["P.any", Pattern.any, [undefined], []],
    ["startsWith and endsWith", P.string.startsWith("a").endsWith("z"), ["az", "a-z"], ["a", "z", ["a", "z"]]],
    ["includes", P.string.includes("b"), ["abc"], ["ac", ["b"]]],
    ["a regex with state", P.string.regex(/a/g), ["a", "a", "ba"], ["b"]],
    ["a regex as text", P.string.regex("^a+$"), ["aa"], ["ab"]],
    ["lengths", P.string.minLength(1).maxLength(2).or(P.string.length(4)), ["a", "ab", "abcd"], ["", "abc", [1]]],
    ["between", P.number.between(1, 2), [1, 1.5, 2], [0, 3, NaN, "1", 1n]],
    ["lt and gt", P.number.gt(1).lt(3), [2], [1, 3]],
    ["lte and gte", P.bigint.gte(1n).lte(3n), [1n, 3n], [0n, 4n, 2]],
    ["signs", P.number.positive().or(P.bigint.negative()), [1, -1n], [0, -1, 0n, 1n]],
    [
      "int and finite",
      [P.number.int(), P.number.finite()],
      [[1, 1.5]],
      [
        [1.5, 1],
        [1, Infinity],
      ],
    ],
    [".optional()", { a: P.string.optional() }, [{}, { a: undefined }, { a: "" }], [{ a: 1 }]],
    [".and()", P.shape({ a: 1 }).and({ b: 2 }), [{ a: 1, b: 2 }], [{ a: 1 }]],
    ["P.set", P.set(P.number), [new Set(), new Set([1])], [new Set([1, "a"]), [1], new Map()]],
    ["P.map", P.map(P.string, 1), [new Map(), new Map([["a", 1]])], [new Map([[1, 1]]), new Map([["a", 2]]), { a: 1 }]],
    ["P.map of anything", P.map(), [new Map([[1, 2]])], [new Set()]],
    ["P.record", P.record(1), [{}, { a: 1 }], [{ a: 2 }, { [key]: 1 }, [], null, "", () => 1]],
    ["P.record with numeric keys", P.record(P.number, P._), [{ 1: 1 }], [{ a: 1 }]],
    ["ts-pattern's pattern", { a: peer.P.string.optional() }, [{}, { a: "" }], [{ a: 1 }]],
    [
      "ts-pattern's spread",
      [1, ...peer.P.array(2), 3],
      [
        [1, 3],
        [1, 2, 2, 3],
      ],
      [[1, 4, 3]],
    ],
    [
      "a class that is a matcher",
      class {
        static [P.matcher] = () => ({ match: (it) => ({ matched: it === 1 }) });
      },
      [1],
      [2],
    ],
  ])("%s", (_, pattern, accepted, refused) => {
    expect(accepted.filter((it) => !isMatching(pattern, it))).toEqual([]);
    expect(refused.filter(isMatching(pattern))).toEqual([]);
  });

  test("a tuple holds at most one rest", () => {
    expect(() => isMatching([...P.array(1), ...P.array(2)], [])).toThrow("only one");
  });
});

describe("selections", () => {
  test.each([
    ["none", { a: 1 }, { a: 1, b: 2 }, { a: 1, b: 2 }],
    ["anonymous", { a: P.select() }, { a: 1 }, 1],
    ["anonymous and undefined", { a: P.select() }, { a: undefined }, undefined],
    ["named", [P.select("x"), P.select("y", P.number)], [1, 2], { x: 1, y: 2 }],
    ["with an empty name", P.select(""), 1, { "": 1 }],
    ["named __proto__", P.select("__proto__"), 1, { ["__proto__"]: 1 }],
    ["in an array", P.array({ a: P.select("a") }), [{ a: 1 }, { a: 2 }], { a: [1, 2] }],
    ["in an empty array", P.array(P.select("a")), [], { a: [] }],
    ["in nested arrays", P.array(P.array(P.select())), [[1], []], [[1], []]],
    ["in a rest", [P._, ...P.array(P.select()), P._], [1, 2, 3, 4], [2, 3]],
    ["in an absent property", { a: P.optional(P.select("a")) }, {}, { a: undefined }],
    ["in a failed option", P.union([P.select("a"), 1], [P._, P.select("b")]), [1, 2], { a: undefined, b: 2 }],
    ["under P.not", P.not([P.select(), 1]), [1, 2], [1, 2]],
    ["in a view", P.view((it) => it.split("="), [P._, P.select()]), "a=b", "b"],
    ["chained", { a: P.number.select("a"), b: P.string.select("b").optional() }, { a: 1 }, { a: 1, b: undefined }],
    ["of a spread", [1, ...P.array(P.select("each")).optional().select("all")], [1, 2], { each: [2], all: [2] }],
    ["in a set", P.set(P.select()), new Set([1, 2]), [1, 2]],
    ["in an empty map", P.map(P.select("k"), P.select("v")), new Map(), { k: [], v: [] }],
    ["in a record", P.record(P.number.select("k"), P.select("v")), { 1: 2 }, { k: [1], v: [2] }],
    ["under P.shape", P.shape([P.select()]), [1], [1]],
    ["by ts-pattern", P.array([peer.P.select()]), [[1], [2]], [1, 2]],
    ["by ts-pattern, in an option not taken", P.union(1, peer.P.select("a", 2)), 1, { a: undefined }],
  ])("%s", (_, pattern, value, expected) => expect(selection(pattern, value)).toStrictEqual(expected));

  test("ts-pattern can use these patterns", () => {
    const pattern = { a: P.number.optional(), list: [P.string.select("first"), ...P.array(P.select("others"))] };
    const through = (it, value) =>
      peer
        .match(value)
        .with(it, (found) => found)
        .otherwise(() => "no match");
    expect(through(pattern, { list: ["a", 1, 2] })).toEqual({ first: "a", others: [1, 2] });
    expect(through(pattern, { a: "", list: ["a"] })).toBe("no match");
    expect(through(peer.P.array(P.select()), [1])).toEqual([1]);
  });

  test("the whole value comes second", () => {
    expect(
      match([1])
        .with([P.select()], (...all) => all)
        .run(),
    ).toEqual([1, [1]]);
  });

  test("a failed arm leaves none behind", () => {
    const failed = match([1, 2])
      .with([P.select("a"), 3], () => 0)
      .with(
        [P.select("b"), 2],
        () => false,
        () => 0,
      );
    expect(failed.with(P._, (it) => it).run()).toEqual([1, 2]);
  });
});

describe("arms", () => {
  test("only the first that fits runs", () => {
    const later = vi.fn();
    const done = match(1)
      .with(2, later)
      .returnType()
      .with(1, () => undefined);
    expect(done.with(P.when(later), later).when(later, later).otherwise(later)).toBeUndefined();
    expect(later).not.toHaveBeenCalled();
  });

  test("several patterns are a union", () => {
    const small = (value) =>
      match(value)
        .with(1, 2, 3, () => true)
        .with(4, P.string, () => true)
        .otherwise(() => false);
    expect([1, 3, 4, "a", 5].map(small)).toEqual([true, true, true, true, false]);
  });

  test("a guard gets the whole value, once its pattern fits", () => {
    const guard = vi.fn(() => 1);
    match([1]).with([2], guard, String).with([P.select()], guard, String).run();
    expect(guard.mock.calls).toEqual([[[1]]]);
  });

  test(".when", () => {
    expect(
      match(2)
        .when(
          (it) => it > 2,
          () => "big",
        )
        .when(Boolean, (it) => it + 1)
        .run(),
    ).toBe(3);
  });

  test.each([
    ["an arrow function", (it) => it === 1],
    [
      "a function with a prototype",
      function (it) {
        return it === 1;
      },
    ],
    ["a bound function", Object.is.bind(null, 1)],
    ["Boolean", Boolean],
  ])("in second place, %s is a guard", (_, guard) => {
    const fits = (value) =>
      match(value)
        .with(P.number, guard, () => true)
        .otherwise(() => false);
    expect([1, 0, "a"].map(fits)).toEqual([true, false, false]);
  });

  test.each([Square, Date, Map])("in second place, %o is a pattern", (type) => {
    const fits = (value) =>
      match(value)
        .with(Circle, type, () => true)
        .otherwise(() => false);
    expect([new Circle(), new type(), {}].map(fits)).toEqual([true, true, false]);
  });

  test("a match in a variable can be continued twice", () => {
    const start = match(1).with(0, () => "zero");
    expect([start.with(1, () => "one").run(), start.otherwise(() => "other")]).toEqual(["one", "other"]);
  });
});

describe("endings", () => {
  test.each(["exhaustive", "otherwise"])(".%s passes an unmatched value to its handler", (ending) => {
    const start = (value) => match(value).with(1, () => "one");
    const end = (value) => start(value)[ending]((it) => [it]);
    expect([end(1), end(2)]).toEqual(["one", [2]]);
  });

  test.each(["exhaustive", "run"])(".%s throws MatchError", (ending) => {
    const value = Object.create(null);
    value.self = value;
    const end = () => match(value).with(1, String)[ending]();
    expect(end).toThrow(MatchError);
    expect(end).toThrow(expect.objectContaining({ name: "MatchError", value }));
  });

  test.each([
    ["a", '"a"'],
    [NaN, "NaN"],
    [undefined, "undefined"],
    [key, "Symbol(key)"],
    [{ id: 1n, tags: [null] }, '{"id":"1n","tags":[null]}'],
    ["a".repeat(1000), `"${"a".repeat(119)}…`],
    [Array.from({ length: 100_000 }, () => 1), `[${"1,".repeat(59)}1…`],
  ])("the message shows the value, case %#", (value, shown) => {
    expect(new NonExhaustiveError(value)).toMatchObject({
      message: `No case matches the value ${shown}`,
      input: value,
    });
  });

  test("the message survives a cycle, and a getter that throws", () => {
    const cycle = { id: 1 };
    cycle.self = cycle;
    const hostile = Object.defineProperty({}, "id", { enumerable: true, get: () => expect.unreachable() });
    expect(new MatchError(cycle).message).toContain('{"id":1,"self":{"id":1,');
    expect(new MatchError(hostile).message).toBe("No case matches the value given");
  });

  test("MatchError knows another copy's errors, and no others", () => {
    const copy = Object.assign(new Error(), { name: "MatchError", value: 1 });
    expect([copy, new Error(), null].map((it) => it instanceof MatchError)).toEqual([true, false, false]);
  });
});

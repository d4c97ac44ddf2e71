// The corners of each kind of pattern, which random matches seldom reach.
import { expect, test } from "vitest";
import { emit, emitAsText, execute } from "../../support/check.js";
import { describeModules, HEAD, project, replay, rewriting } from "../../support/rewritten.js";

const compiled = {
  "a refinement's arguments are those from before the test": [
    `let least = 1;
    export const result = match<unknown>([0, 2]).with([P.when(() => (least = 9)), P.number.gt(least)], () => least).run();`,
    9,
  ],
  "a regular expression keeps its state": [
    `const sticky = /a/y, every = /a/g; every.lastIndex = 1;
    const f = (it: unknown) => match(it).with(P.array(P.string.regex(/a/y)), () => "in turn")
      .with([P.string.regex(/a/y), P.string.regex(/a/y)], () => "apart").with(P.array(P.string.regex(/a/g)), () => "anywhere").run();
    const g = () => match("a").with(P.string.regex(sticky).length(0), () => 1).with(P.string.regex(sticky), () => 2).otherwise(() => 3);
    export const result = [f(["a", "ba"]), f(["a", "a"]), f(["ba", "ba"]), g(), match("a").with(P.string.regex(every), () => every.lastIndex).run()];`,
    ["in turn", "apart", "anywhere", 3, 0],
  ],
  "a refinement takes only its own kind": [
    `const f = (it: unknown) => match(it).with(P.string.minLength(1), () => "text").with(P.number.gt(0), () => "number")
      .with(P.bigint.between(-0x2n, -1n), () => "bigint").with(P.number.negative(), () => "negative").otherwise(() => "other");
    export const result = [["a"], new String("a"), 1n, true, -2n, -0, -1].map(f);`,
    ["other", "other", "other", "other", "bigint", "other", "negative"],
  ],
  "shadowed globals": [
    `export const result = ((Set: 0, Map: 0, Number: 0, Reflect: 0) => match<unknown>([new globalThis.Set([1]), { a: 2 }])
      .with(P.map(), () => 0).with([P.set(P.number.int()), P.record(P.select())], (it) => it).run())(0, 0, 0, 0);`,
    [2],
  ],
  "a predicate that overwrites a later item of a spread": [
    `const list = [0, 1, 1];
    export const result = match(list).with([0, ...P.array(P.select(P.when(() => (list[2] = 2))))], (it) => it).run();`,
    [1, 1],
  ],
  "a predicate that changes the collection": [
    `const set = new Set([1]), map = new Map([[1, 1]]), record: Record<string, number> = { a: 1, b: 1 }, list = [1, 1], headed = [1, 1];
    export const result = match<unknown>([set, map, record, list, headed]).with([
      P.set(P.select("set", P.when(() => set.add(2)))), P.map(P.select("map", P.when(() => map.set(2, 2))), P._),
      P.record(P.select("record", P.when(() => (record.b = 2)))), P.array(P.select("list", P.when(() => list.length < 9 && list.push(2)))),
      [P.when(() => headed.push(2)), ...P.array(P.select("headed"))]], (it) => it).run();`,
    { set: [1], map: [1], record: [1, 1], list: [1, 1], headed: [1] },
  ],
  "a record's keys": [
    `const f = (it: unknown) => match(it).with(P.record(P.number.select(), P._), (keys) => keys).with(P.record(P._), () => "strings")
      .with(P.record(P._, P._), () => "any").otherwise(() => "none");
    export const result = [{ 1: 0, "2.5": 0 }, {}, { 1: 0, a: 0 }, { [Symbol.iterator]: 0 }, [], null, () => 1].map(f);`,
    [[1, 2.5], [], "strings", "any", "none", "none", "none"],
  ],
  "symbols for keys": [
    `const key = Symbol(); let reads = 0;
    const counter = { get [key]() { return ++reads; } };
    export const result = [match<unknown>(counter).with({ [key]: 2 }, () => "first").with({ [key]: 2 }, () => "second").run(),
      ["a", {}, []].map((it) => match<unknown>(it).with({ [Symbol.iterator]: P._ }, () => true).otherwise(() => false)),
      match({ one }).with({ one: 1, [key]: P._ }, () => 1).otherwise(() => 0)];`,
    ["second", [false, false, true], 0],
  ],
  "a selected property has to be there": [
    `export const result = [{ a: undefined }, {}, 1, "a", null, Object.assign(() => 1, { a: 1 })]
      .map((it) => match<unknown>(it).with({ a: P.select() }, () => true).otherwise(() => false));`,
    [true, false, false, false, false, false],
  ],
  "an instance whose fields are undefined": [
    `export const result = match(circle).with(P.instanceOf(Circle, undefined), () => 1).otherwise(() => 0);`,
    1,
  ],
};

const tested = {
  "P.instanceOf does not ask a class that is a matcher": [
    `class Anything { static [P.matcher]() { return { match: () => ({ matched: true }) }; } }
    export const result = [1, new Anything()].map((it) => match<unknown>(it).with(P.instanceOf(Anything), () => true).otherwise(() => false));`,
    [false, true],
  ],
};

describeModules({ compiled, tested });

test("a type test that is given to a builder still gets its given", () => {
  const cx = project(`${HEAD} const pair = <const T>(it: T) => [it, P.select()] as const;
    export const result = [[["a"], 1], [[0], 2]].map((it) => match<unknown>(it).with(pair(P.is<string[]>()), (n) => n).otherwise(() => 0));`);
  for (const files of [emit(cx, rewriting(cx)), emitAsText(cx)]) expect(execute(replay(files)).result).toEqual([1, 0]);
});

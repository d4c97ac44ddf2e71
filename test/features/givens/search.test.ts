// The search alone, on goals that are strings.
import { expect, test } from "vitest";
import { LIMITS, Search } from "../../../transformer/features/givens/search.js";

/** `rules` gives a goal's levels, each of one candidate: its name, then its needs. */
const searchOver = (rules, sameSubject = false) =>
  new Search({
    levels: (goal) =>
      rules(goal).map(([how, ...needs]) => [
        { how, rule: how, provides: goal, needs, isGeneric: false, isStructural: false },
      ]),
    conforms: (a, b) => a === b,
    sameSubject: () => sameSubject,
    measure: (goal) => ({ size: goal.length, constructors: [...new Set(goal)].sort().join() }),
  });

test("a goal is solved once, however often it is needed", () => {
  const search = searchOver((goal) => [goal ? ["pair", goal.slice(1), goal.slice(1)] : ["leaf"]]);
  expect(search.resolve("x".repeat(100)).how).toBe("pair");
  search.resolve("x".repeat(50));
  expect(search.steps).toBe(101);
});

test("a failure is remembered too", () => {
  const search = searchOver((goal) => (goal ? ["a", "b"].map((it) => [it, goal.slice(1)]) : []));
  expect([search.resolve("x".repeat(100)).is, search.steps]).toEqual(["missing", 200]);
});

test("only the diverging candidate fails", () => {
  const search = searchOver((goal) => [["grow", `${goal}x`], ...(goal === "x" ? [["base"]] : [])]);
  expect([search.resolve("x").how, search.steps]).toEqual(["base", 3]);
});

test("the limits are errors", () => {
  const deep = searchOver((goal) => [[goal, String(Number(goal) + 1)]]);
  expect([deep.resolve("0").is, deep.steps]).toEqual(["too-complex", LIMITS.depth + 2]);
  const wide = searchOver((goal) => [goal.length < 20 ? [goal, `${goal}a`, `${goal}b`] : [goal]]);
  expect([wide.resolve("").is, wide.steps]).toEqual(["too-complex", LIMITS.steps + 1]);
});

test("an answer does not depend on what was asked before", () => {
  const rules = (goal) => [[`${goal} from the other`, goal === "a" ? "b" : "a"], [`plain ${goal}`]];
  const search = searchOver(rules, true);
  expect(["a", "b"].map((it) => search.resolve(it).how)).toEqual(["a from the other", "b from the other"]);
});

test("a cycle may be far longer than the real stack is deep, and only what lies on it is cyclic", () => {
  const size = 8000;
  const search = searchOver((goal) => [goal === "leaf" ? [goal] : [goal, String((Number(goal) + 1) % size), "leaf"]]);
  const root = search.resolve("-1");
  expect([root.isCyclic, root.needs.map((it) => it.isCyclic), search.steps]).toEqual([false, [true, false], size + 2]);
});

test("one rule may not nest without end on types that look alike", () => {
  const search = searchOver((goal) => [["next", `0123456789${String(Number(goal.slice(10)) + 1).padStart(5, "0")}`]]);
  expect([search.resolve("012345678900000").is, search.steps]).toEqual(["too-complex", LIMITS.repeats + 2]);
});

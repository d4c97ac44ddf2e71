// The algorithm on a toy host, where a type is a list of constructors and each constructor a list of field types.
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  ANY,
  Budget,
  checkUsefulness,
  OPAQUE,
  OverBudget,
} from "../../../transformer/features/match/checking/usefulness.js";

const split = (type) =>
  type.map((fields, tag) => ({ tag, fields, answer: (asked) => asked.tag === tag && asked.fields }));
const made = (tag, ...fields) => ({ is: "test", test: { tag, fields } });
const flat = (size) => Array.from({ length: size }, () => []);
const range = (length) => Array.from({ length }, (_, at) => at);

function judge(type, arms, { limit = Infinity, witnesses = 1000 } = {}) {
  const budget = new Budget(limit);
  return { ...checkUsefulness(split, type, arms, { budget, witnesses }), steps: budget.spent };
}

const product = (lists) => lists.reduce((all, list) => all.flatMap((row) => list.map((it) => [...row, it])), [[]]);
const valuesOf = (type) =>
  type.flatMap((fields, tag) => product(fields.map(valuesOf)).map((it) => ({ tag, fields: it })));

/** 1 for a sure match, 0 for none, and 0.5 where an opaque part decides. */
function truth(pattern, value) {
  if (pattern.is === "any" || pattern.is === "opaque") return pattern.is === "any" ? 1 : 0.5;
  if (pattern.is === "not") return 1 - truth(pattern.inner, value);
  if (pattern.is === "or") return Math.max(0, ...pattern.parts.map((it) => truth(it, value)));
  if (pattern.is === "and") return Math.min(1, ...pattern.parts.map((it) => truth(it, value)));
  const { tag, fields } = pattern.test;
  return tag === value.tag ? Math.min(1, ...fields.map((it, at) => truth(it, value.fields[at]))) : 0;
}

const standsFor = (witness, value) =>
  !witness || (witness.of.tag === value.tag && witness.fields.every((it, at) => standsFor(it, value.fields[at])));

const types = (depth) =>
  fc.array(depth === 0 ? fc.constant([]) : fc.array(types(depth - 1), { maxLength: 2 }), {
    minLength: 1,
    maxLength: depth === 2 ? 2 : 3,
  });

function patterns(type, depth) {
  const tests = type.map((fields, tag) =>
    fc.tuple(...fields.map((it) => patterns(it, Math.min(depth, 1)))).map((it) => made(tag, ...it)),
  );
  const plain = fc.oneof(
    { weight: 3, arbitrary: fc.constant(ANY) },
    { weight: 1, arbitrary: fc.constant(OPAQUE) },
    { weight: 12, arbitrary: fc.oneof(...tests) },
  );
  if (depth === 0) return plain;
  const inner = patterns(type, depth - 1);
  return fc.oneof(
    { weight: 4, arbitrary: plain },
    fc.record({ is: fc.constant("not"), inner }),
    fc.record({ is: fc.constantFrom("or", "and"), parts: fc.array(inner, { maxLength: 3 }) }),
  );
}

test("useful arms and witnesses agree with trying every value", () => {
  const matches = types(2).chain((type) => fc.tuple(fc.constant(type), fc.array(patterns(type, 2), { maxLength: 6 })));
  fc.assert(
    fc.property(matches, fc.constantFrom(0, 1, 1000), ([type, arms], wanted) => {
      const reached = new Set();
      const values = valuesOf(type);
      const missed = values.filter(
        (value) =>
          !arms.some((arm, at) => {
            if (truth(arm, value) > 0) reached.add(at);
            return truth(arm, value) === 1;
          }),
      );
      const { useful, witnesses } = judge(type, arms, { witnesses: wanted });
      expect(useful).toEqual(reached);
      expect(witnesses.length > 0).toBe(wanted > 0 && missed.length > 0);
      expect(witnesses.length).toBeLessThanOrEqual(wanted);
      for (const witness of witnesses) {
        const meant = values.filter((it) => standsFor(witness, it));
        expect(meant.length > 0 && meant.every((it) => missed.includes(it))).toBe(true);
      }
    }),
    { seed: 2007, numRuns: 1500 },
  );
});

test("the steps of wide and long matches", () => {
  const pairs = (size) =>
    judge(
      [[flat(size), flat(size)]],
      range(size).flatMap((at) => [made(0, made(at), made(at)), made(0, made(at), ANY)]),
    );
  // One flag for each arm, which takes 2^size steps if wildcard rows are explored under every constructor.
  const flags = (size) =>
    judge(
      [range(size).map(() => flat(2))],
      range(size).map((arm) => made(0, ...range(size).map((at) => (at === arm ? made(0) : ANY)))),
    );
  expect([pairs(33), pairs(330), flags(20), flags(40)].map((it) => it.steps)).toMatchInlineSnapshot(`
    [
      4820,
      440222,
      922,
      3442,
    ]
  `);
});

test("the budget is exact", () => {
  const [type, arms] = [flat(3), [made(0), made(1)]];
  const { steps } = judge(type, arms);
  expect(judge(type, arms, { limit: steps }).witnesses).toHaveLength(1);
  expect(() => judge(type, arms, { limit: steps - 1 })).toThrow(OverBudget);
});

test("a pattern too deep for the stack is over budget", () => {
  const list = [[]];
  list.push([list]);
  const deep = range(5000).reduce((inner) => made(1, inner), made(0));
  expect(() => judge(list, [deep], { limit: 1e9 })).toThrow(OverBudget);
});

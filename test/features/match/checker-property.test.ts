// Random types and arms go through the real checker, and every value of each type through the real library.
import { createRequire } from "node:module";
import fc from "fast-check";
import * as rival from "ts-pattern";
import { expect, test } from "vitest";
import { compile } from "../../support/check.js";

const { isMatching, P } = createRequire(import.meta.url)("covary");

class Shape {}
class Dot extends Shape {}
class Pin extends Shape {}
class Box extends Shape {
  constructor(readonly open) {
    super();
  }
}
const PRELUDE = `import { match, P } from "covary";
/** @sealed */ export abstract class Shape {} export class Dot extends Shape {} export class Pin extends Shape {}
export class Box extends Shape { open = true; }`.split("\n");
const evaluate = (text, vocabulary) =>
  new Function("P", "Shape", "Dot", "Pin", "Box", `return (${text})`)(vocabulary, Shape, Dot, Pin, Box);

const product = (lists) => lists.reduce((all, list) => all.flatMap((row) => list.map((it) => [...row, it])), [[]]);

// A type is its text, enough values to tell any of its patterns apart, and a way to draw such a pattern.
function randomSource(seed) {
  const draws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 50_000 }).values();
  const pick = (...options) => options[draws.next().value % options.length];
  const leaf = (text, values, ...patterns) => ({ text, values, draw: () => pick(...patterns) });
  const small = [
    leaf("boolean", [true, false], "true", "false", "true", "false", "P.boolean"),
    leaf(`"a" | null`, ["a", null], `"a"`, "null", "P.nullish", "P.nonNullable", "P.string"),
  ];
  const leaves = [
    ...small,
    leaf("1 | 2 | undefined", [1, 2, undefined], "1", "2", "3", "undefined", "P.number", "P.optional(1)"),
    leaf("string", ["a", "b", "other"], `"a"`, `"b"`, "P.string", "P.number"),
    leaf("number", [0, -0, 7], "0", "-0", "P.number"),
    leaf(
      "Shape",
      [new Dot(), new Pin(), new Box(true), new Box(false)],
      ...["Dot", "Pin", "Box", "P.instanceOf(Shape)", "P.instanceOf(Box, { open: true })", "{ open: false }"],
    ),
  ];

  function pattern(type, depth = 0) {
    const inner = () => pattern(type, depth + 1);
    const form = depth > 1 ? 9 : pick(0, 1, 2, 3, 9, 9, 9, 9, 9, 9, 9);
    if (form === 0) return "P._";
    if (form === 1) return `P.not(${inner()})`;
    return form < 4 ? `P.${form === 2 ? "union" : "intersection"}(${inner()}, ${inner()})` : type.draw();
  }

  const pair = (a, b) => ({
    text: `${pick("", "readonly ")}[${a.text}, ${b.text}]`,
    values: product([a.values, b.values]),
    draw: () => pick(`[${pattern(a)}, ${pattern(b)}]`, `[${pattern(a)}, P._]`, `[...P.array(), ${pattern(b)}]`),
  });
  const record = (a, b) => ({
    text: `{ a: ${a.text}; b?: ${b.text} }`,
    values: a.values.flatMap((it) => [{ a: it }, ...[...b.values, undefined].map((other) => ({ a: it, b: other }))]),
    draw: () =>
      pick(`{ a: ${pattern(a)} }`, `{ a: ${pattern(a)}, b: ${pattern(b)} }`, `{ b: P.optional(${pattern(b)}) }`),
  });
  const tagged = (a, b) => ({
    text: `{ tag: "x"; x: ${a.text} } | { tag: "y"; y: ${b.text} } | null`,
    values: [...a.values.map((x) => ({ tag: "x", x })), ...b.values.map((y) => ({ tag: "y", y })), null],
    draw: () => pick(`{ tag: "x" }`, `{ tag: "y" }`, `{ tag: "x", x: ${pattern(a)} }`, `{ y: ${pattern(b)} }`, "null"),
  });
  const list = () => {
    const [item, least] = [pick(...small), pick(0, 0, 1)];
    const one = () => pattern(item, 1);
    return {
      text: `${pick("", "readonly ")}[${least ? `${item.text}, ` : ""}...(${item.text})[]]`,
      values: [0, 1, 2, 3, 4, 5, 6, 7].slice(least).flatMap((length) => product(Array(length).fill(item.values))),
      draw: () =>
        pick(
          ...["[]", `[${one()}]`, `[${one()}, ${one()}]`, `P.array(${one()})`],
          ...[`[${one()}, ...P.array(${one()})]`, `[...P.array(${one()}), ${one()}]`],
        ),
    };
  };
  const shallow = () => pick(pair, record, tagged, list, (it) => it)(pick(...leaves), pick(...leaves));
  return () => {
    const type = pick(0, 0, 1) ? pick(pair, record, tagged)(shallow(), pick(...leaves)) : shallow();
    return { type, arms: Array.from({ length: pick(1, 2, 3, 4, 5, 6) }, () => pattern(type)) };
  };
}

function matchedBy(text, values) {
  const pattern = evaluate(text, P);
  return values.filter((it) => isMatching(pattern, it));
}

function spelled(value) {
  if (value instanceof Box) return `new Box() as Box & { open: ${value.open} }`;
  if (value instanceof Shape) return `new ${value.constructor.name}()`;
  if (Array.isArray(value)) return `[${value.map(spelled)}]`;
  if (typeof value !== "object" || !value) return JSON.stringify(value) ?? "undefined";
  return `{ ${Object.entries(value).map(([key, it]) => `${key}: ${spelled(it)}`)} }`;
}

/** Each handler assigns some values that reach it to its argument, so a type that is too narrow is an error. */
function armLines(values, arms) {
  let left = values;
  return arms.map((arm) => {
    const reaching = matchedBy(arm, left);
    left = matchedBy(`P.not(${arm})`, left);
    const assignments = [...reaching.slice(0, 2), ...reaching.slice(2).slice(-1)].map((it) => `it = ${spelled(it)};`);
    return `.with(${arm}, (it) => { ${assignments.join(" ")} return 0; })`;
  });
}

// ts-pattern has no bare classes, and no fields in `P.instanceOf`.
const isShared = (text) => !/Dot|Pin|Box/.test(text);

test.each([1, 2, 3])("the verdicts agree with trying every value (seed %i)", (seed) => {
  const matches = Array.from({ length: 120 }, randomSource(seed));
  const lines = [...PRELUDE];
  const place = (line) => `main.ts:${lines.push(line)}`;
  const placed = matches.map(({ type, arms }, at) => ({
    start: place(`export const f${at} = (value: ${type.text}): number => match(value)`),
    arms: armLines(type.values, arms).map(place),
    end: place(".exhaustive();"),
  }));
  const result = compile(lines.join("\n"));
  const found = new Map(result.errors.map((it) => [it.place, it]));
  const refused = new Map(result.typeErrors().map((it) => [it.split(" ")[0], it]));
  const seen = new Set();

  matches.forEach(({ type: { text, values }, arms }, at) => {
    const story = `${text}\n${arms.join("\n")}\n`;
    let left = values;
    const expected = arms.map((arm) => {
      const taken = matchedBy(arm, values);
      if (isShared(arm)) {
        const theirs = evaluate(arm, rival.P);
        const same = values.filter((it) => rival.isMatching(theirs, it));
        expect.soft(same.length === taken.length && same.every((it, at) => Object.is(it, taken[at])), arm).toBe(true);
      }
      const before = left.length;
      left = matchedBy(`P.not(${arm})`, left);
      return taken.length === 0 ? "fruitless-pattern" : left.length === before ? "unreachable-case" : undefined;
    });
    expected.push(left.length > 0 ? "non-exhaustive" : undefined);
    const { start, arms: places, end } = placed[at];
    const verdicts = [...places, end].map((it) => found.get(it)?.name);
    expect.soft(verdicts, story).toEqual(expected);
    for (const it of expected) seen.add(it);

    const listed = /no arm for: (.*?)(?:; and more)?\. Add/.exec(found.get(end)?.message ?? "")?.[1];
    for (const witness of listed?.split("; ") ?? []) {
      expect.soft(matchedBy(witness, left).length, `${story}witness ${witness}`).toBeGreaterThan(0);
    }
    // `tsc` may refuse an incomplete match, and nothing else.
    const accepted = [start, ...places, ...(left.length === 0 ? [end] : [])];
    expect
      .soft(
        accepted.flatMap((it) => (refused.has(it) ? `${lines[it.split(":")[1] - 1]}\n${refused.get(it)}` : [])),
        story,
      )
      .toEqual([]);
  });
  expect(seen.size).toBe(4);
});

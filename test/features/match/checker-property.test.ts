// Random types and arms go through the real checker, and every value of each type through the real library.
import { createRequire } from "node:module";
import fc from "fast-check";
import * as rival from "ts-pattern";
import { expect, test } from "vitest";
import { checkMatches } from "../../../transformer/features/match/checking/check.js";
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
export class Box extends Shape { open = true; }
declare const mark: unique symbol;
declare const typed: <const T>(boxed: readonly [T]) => T;
declare const built: <const A>(a: A) => { readonly a: A };`.split("\n");
const mark = Symbol();
const NAMES = { Shape, Dot, Pin, Box, mark, typed: ([it]) => it, built: (a) => ({ a }) };
const evaluate = (text, vocabulary) =>
  new Function("P", ...Object.keys(NAMES), `return (${text})`)(vocabulary, ...Object.values(NAMES));

/** A literal that no value is. */
const SLIP = "99n";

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
      `"ab" | "b" | "abc" | 5`,
      ["ab", "b", "abc", 5],
      ...[
        `startsWith("a")`,
        `endsWith("b")`,
        `includes("c")`,
        "minLength(2).maxLength(2)",
        "length(1)",
        `regex(/^a/)`,
      ].map((it) => `P.string.${it}`),
      ...["5", `"b"`],
    ),
    leaf(
      "-1 | 0.5 | 3 | 2n",
      [-1, 0.5, 3, 2n],
      ...[
        "between(-1, 0.5)",
        "lt(3)",
        "gt(3)",
        "lte(0.5)",
        "gte(3)",
        "int()",
        "finite()",
        "positive().int()",
        "negative()",
      ].map((it) => `P.number.${it}`),
      ...["P.bigint.gt(1n)", "P.bigint.negative()"],
    ),
    leaf(
      "Shape",
      [new Dot(), new Pin(), new Box(true), new Box(false)],
      ...["Dot", "Pin", "Box", "P.instanceOf(Shape)", "P.instanceOf(Box, { open: true })", "{ open: false }"],
    ),
  ];

  function pattern(type, depth = 0) {
    const inner = () => pattern(type, depth + 1);
    const form = depth > 1 ? 9 : pick(0, 1, 2, 3, 4, 9, 9, 9, 9, 9, 9, 9);
    if (form === 0) return pick("P._", "P.any");
    if (form === 1) return `P.not(${inner()})`;
    if (form === 2) return pick(`P.union(${inner()}, ${inner()})`, `P.shape(${inner()}).or(${pick(inner(), SLIP)})`);
    if (form === 3) return pick(`P.intersection(${inner()}, ${inner()})`, `P.shape(${inner()}).and(${inner()})`);
    // The type of `-0` is `0`.
    return form === 4 ? `typed([${type.draw().replaceAll(SLIP, "P._").replaceAll("-0", "0")}])` : type.draw();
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
      pick(
        `{ a: ${pattern(a)} }`,
        `{ a: ${pattern(a)}, b: ${pattern(b)} }`,
        `{ b: P.optional(${pattern(b)}) }`,
        `{ b: P.shape(${pattern(b)}).optional() }`,
        `built(${pattern(a)})`,
      ),
  });
  const marked = (a) => ({
    text: `{ [mark]: ${a.text} }`,
    values: a.values.map((it) => ({ [mark]: it })),
    draw: () => `{ [mark]: ${pattern(a)} }`,
  });
  const collection = (_, other) => {
    const item = pick(...small);
    const lists = [[], ...item.values.map((it) => [it]), item.values];
    const isSet = pick(true, false);
    const made = (list) => (isSet ? new Set(list) : new Map(list.map((it, at) => [`k${at}`, it])));
    const each = () => (isSet ? `P.set(${pattern(item)})` : `P.map(P.string, ${pattern(item)})`);
    return {
      text: `${isSet ? "Set<" : "Map<string, "}${item.text}> | ${other.text}`,
      values: [...lists.map(made), ...other.values],
      draw: () => pick(isSet ? "P.set()" : "P.map()", each(), each(), other.draw()),
    };
  };
  const table = (item) => ({
    text: `Record<string, ${item.text}> | null`,
    values: [null, {}, ...product([item.values, item.values]).map(([a, b]) => ({ a, 1: b }))],
    draw: () =>
      pick("null", `P.record(${pattern(item)})`, `P.record(${pick("P.string", "P.number")}, ${pattern(item)})`),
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
  const shallow = () =>
    pick(pair, record, tagged, list, marked, collection, table, (it) => it)(pick(...leaves), pick(...leaves));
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
  if (value instanceof Set || value instanceof Map) return `new ${value.constructor.name}(${spelled([...value])})`;
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || !value) return JSON.stringify(value) ?? "undefined";
  return `{ ${Reflect.ownKeys(value).map((key) => `${key === mark ? "[mark]" : key}: ${spelled(value[key])}`)} }`;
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

// On these the checker may say less than trying every value does, though never anything else.
const isExact = (text) =>
  !/P\.(set|map|record)\([^)]|regex|typed.*(Dot|Pin|Box|P\.(string|number|bigint)\.)/.test(text);

/** The arm's text on each side of every part that is reported as dead. */
function deadParts(findings, text, line) {
  return findings.flatMap(({ at: { file, start, length }, message }) => {
    const place = file.getLineAndCharacterOfPosition(start);
    const from = place.character - ".with(".length;
    const isHere = message.startsWith("This part") && `main.ts:${place.line + 1}` === line;
    return isHere ? [[text.slice(0, from), text.slice(from + length)]] : [];
  });
}

test.each([1, 2, 8])("the verdicts agree with trying every value (seed %i)", (seed) => {
  const matches = Array.from({ length: 120 }, randomSource(seed));
  const lines = [...PRELUDE];
  const place = (line) => `main.ts:${lines.push(line)}`;
  const placed = matches.map(({ type, arms }, at) => ({
    start: place(`export const f${at} = (value: ${type.text}): number => match(value)`),
    arms: armLines(type.values, arms).map(place),
    end: place(".exhaustive();"),
  }));
  const result = compile(lines.join("\n"));
  const whole = result.errors.filter((it) => !/^(This part|The alternative)/.test(it.message));
  const found = new Map(whole.map((it) => [it.place, it]));
  const findings = [...result.cx.sources].flatMap((it) => checkMatches(result.cx, it));
  const refused = new Map(result.typeErrors().map((it) => [it.split(" ")[0], it]));
  const seen = new Set();

  matches.forEach(({ type: { text, values }, arms }, at) => {
    const story = `${text}\n${arms.join("\n")}\n`;
    let left = values;
    const expected = arms.map((arm, index) => {
      const taken = matchedBy(arm, values);
      if (isShared(arm)) {
        const theirs = evaluate(arm, rival.P);
        const same = values.filter((it) => rival.isMatching(theirs, it));
        expect.soft(same.length === taken.length && same.every((it, at) => Object.is(it, taken[at])), arm).toBe(true);
      }
      for (const { place, message } of result.errors) {
        const repeated = place === placed[at].arms[index] && /^The alternative '(.*?)' can/.exec(message)?.[1];
        if (repeated) expect.soft(matchedBy(repeated, left), `${story}repeated ${repeated}`).toEqual([]);
      }
      const before = left.length;
      left = matchedBy(`P.not(${arm})`, left);
      return taken.length === 0 ? "fruitless-pattern" : left.length === before ? "unreachable-case" : undefined;
    });
    expected.push(left.length > 0 ? "non-exhaustive" : undefined);
    const { start, arms: places, end } = placed[at];
    const verdicts = [...places, end].map((it) => found.get(it)?.name);
    if (arms.every(isExact)) expect.soft(verdicts, story).toEqual(expected);
    else {
      const isWrong = (it, at) => (at < arms.length ? it && !expected[at] : !it && expected[at]);
      expect.soft(verdicts.some(isWrong), `${story}${verdicts.join()}`).toBe(false);
    }
    for (const it of expected) seen.add(it);

    arms.forEach((arm, at) => {
      const dead = deadParts(findings, arm, places[at]);
      for (const [before, after] of dead) {
        expect
          .soft(matchedBy(`${before}P.not(P._)${after}`, values), `${story}${before}…`)
          .toEqual(matchedBy(arm, values));
        seen.add("dead part");
      }
      if (arm.includes(SLIP) && !verdicts[at]) expect.soft(dead.length, `${story}missed in ${arm}`).toBeGreaterThan(0);
    });

    const listed = /no arm for: (.*?)(?:; and more)?\. A/.exec(found.get(end)?.message ?? "")?.[1];
    for (const witness of (arms.every(isExact) && listed?.split("; ")) || []) {
      expect.soft(matchedBy(witness, left).length, `${story}witness ${witness}`).toBeGreaterThan(0);
    }
    // `tsc` may refuse what the checker does, and nothing else.
    const isFine = (place) => !result.errors.some((it) => it.place === place && it.name !== "unreachable-case");
    // Of an arm that never runs, the checker does not list the dead parts too.
    const hasSlip = (at) => expected[at] === "fruitless-pattern" || (expected[at] && /99n|\b3\b/.test(arms[at]));
    const sound = places.filter((it, at) => isFine(it) && !hasSlip(at));
    const accepted = sound.length < places.length ? [] : [start, ...places, ...[end].filter(isFine)];
    expect
      .soft(
        accepted.flatMap((it) => (refused.has(it) ? `${lines[it.split(":")[1] - 1]}\n${refused.get(it)}` : [])),
        story,
      )
      .toEqual([]);
  });
  expect(seen.size).toBe(5);
});

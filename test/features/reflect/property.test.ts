import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../support/check.js";
import { load } from "./programs.js";

const sample = (arbitrary, numRuns, seed) => fc.sample(arbitrary, { numRuns, seed });
const ATOMS = ['"a"', '"1px"', '"A"', "1", "2", "true", "null", "undefined"];
const anyValue = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(...ATOMS),
    fc.array(tie("value"), { maxLength: 3 }).map((it) => `[${it.join(", ")}]`),
    fc.tuple(tie("value"), tie("value")).map(([a, b]) => `{ a: ${a}, b: ${b} }`),
  ),
})).value;

/** A type's text, with values that are near it: each part is now and then replaced. */
const shape = (text, values) => ({
  text,
  values: fc.oneof({ arbitrary: values, weight: 7 }, { arbitrary: anyValue, weight: 1 }),
});
const list = (...parts) => fc.tuple(...parts).map((it) => `[${it.flat().join(", ")}]`);
const some = (it, maxLength) => fc.array(it.values, { maxLength });
const fields = (a, b) => fc.tuple(a.values, some(b, 1)).map(([x, y]) => `{ a: ${x}, ${y.map((it) => `b: ${it}`)} }`);
const FORMS = [
  (a) => shape(`readonly (${a.text})[]`, list(some(a, 2))),
  (a, b) => shape(`readonly [${a.text}, (${b.text})?]`, list(a.values, some(b, 2))),
  (a, b) => shape(`readonly [...(${a.text})[], ${b.text}]`, list(some(a, 2), b.values)),
  (a, b) => shape(`{ a: ${a.text}; b?: ${b.text} }`, fields(a, b)),
  (a, b) => shape(`({ a: ${a.text} } & { b: ${b.text} })`, fields(a, b)),
  (a, b) =>
    shape(`({ a: 1; b: ${a.text} } | { a: "a"; b: ${b.text} })`, fields({ values: fc.constantFrom("1", '"a"') }, a)),
  (a) => shape(`Record<string, ${a.text}>`, fields(a, a)),
  (a, b) => shape(`(${a.text} | ${b.text})`, fc.oneof(a.values, b.values)),
];
const LEAVES = {
  string: ['"a"'],
  number: ["1", "2"],
  boolean: ["true"],
  1: ["1"],
  null: ["null"],
  undefined: ["undefined"],
  unknown: ATOMS,
  "`${number}px`": ['"1px"'],
  "Uppercase<string>": ['"A"'],
};
const shapes = (depth) =>
  depth === 0
    ? fc.constantFrom(...Object.entries(LEAVES)).map(([text, values]) => shape(text, fc.constantFrom(...values)))
    : fc.tuple(fc.constantFrom(...FORMS), shapes(depth - 1), shapes(depth >> 1)).map(([form, a, b]) => form(a, b));
const smallShapes = fc.tuple(fc.constantFrom(...FORMS), shapes(0), shapes(0)).map(([form, a, b]) => form(a, b));

test("is agrees with tsc on assigning a value", () => {
  const types = sample(fc.tuple(fc.constantFrom(...FORMS), smallShapes, fc.oneof(smallShapes, shapes(0))), 120, 1).map(
    ([form, a, b]) => form(a, b),
  );
  const cases = types.flatMap((type, at) =>
    sample(type.values, 8, at).map((value) => ({ type: type.text, at, value })),
  );
  const aliases = types.map((it, at) => `type T${at} = ${it.text};`).join(" ");
  // Through a variable, so that extra properties are allowed.
  const lines = cases.map(({ at, value }) => `{ const value = exactly(${value}); const typed: T${at} = value; }`);
  const { typeErrors } = compile(
    [`${aliases} declare function exactly<const T>(it: T): T; export {};`, ...lines].join("\n"),
  );
  const refused = new Set(typeErrors().map((it) => Number(/:(\d+) /.exec(it)[1]) - 2));
  // Beside a given, a test takes its careful form.
  const { answers, careful } = load(`${aliases} class Own {}
    /** @given */ const own: TypeTest<Own> = TypeTest.of("Own", (it): it is Own => it === 0);
    export const answers = [${cases.map((it) => `is<T${it.at}>(${it.value})`).join(",\n")}];
    export const careful = [${cases.map((it) => `is<[T${it.at}, Own]>([${it.value}, 0])`).join(",\n")}];`);
  expect(careful).toEqual(answers);
  expect(cases.filter((_, at) => answers[at] === refused.has(at))).toEqual([]);
  expect(Math.min(refused.size, cases.length - refused.size)).toBeGreaterThan(200);
});

// The model: a type is a list of alternatives, and each of those is a name with arguments.
const ABOVE = { 1: ["number"], number: [], string: [], Animal: [], Dog: ["Animal"], Puppy: ["Dog", "Animal"] };
const SIGNS = {
  Box: "+",
  Sink: "-",
  Cell: "=",
  Fn: "-+",
  ReadonlyArray: "+",
  Array: "=",
  Pair: "++",
  View: "+",
  Slot: "=",
};
const WIDENS = { Array: "ReadonlyArray", Slot: "View", Crate: "Box" };
const below = (a, b) => a.every((x) => b.some((y) => fits(x, y)));
function fits([name, ...inputs], [wanted, ...others]) {
  if (inputs.length === 0) return name === wanted || ABOVE[name].includes(wanted);
  if (name !== wanted && WIDENS[name] !== wanted) return false;
  return inputs.every((it, at) => {
    const sign = (SIGNS[wanted] ?? "+")[at];
    return (sign === "-" || below(it, others[at])) && (sign === "+" || below(others[at], it));
  });
}
const print = (type) =>
  type.map(([name, ...inputs]) => (inputs.length > 0 ? `${name}<${inputs.map(print)}>` : name)).join(" | ");

test("isSubtypeOf agrees with a model of the rules", () => {
  const leaf = fc.constantFrom(...Object.keys(ABOVE)).map((it) => [it]);
  const union = (one) => fc.array(one, { minLength: 1, maxLength: 2 });
  const applied = (inner) =>
    fc
      .tuple(fc.constantFrom(...Object.keys(SIGNS), "Crate"), inner, inner)
      .map(([name, ...inputs]) => [name, ...inputs.slice(0, SIGNS[name]?.length ?? 1)]);
  const small = applied(union(leaf));
  const types = sample(
    fc.oneof(
      small.map((it) => [it]),
      union(fc.oneof(leaf, small)),
      applied(small.map((it) => [it])).map((it) => [it]),
    ),
    300,
    2,
  );
  const { tags } = load(`class Animal { a = 1; } class Dog extends Animal { d = 1; } class Puppy extends Dog { p = 1; }
    class Box<T> { constructor(readonly value: T) {} } class Crate<T> extends Box<T> { c = 1; }
    class Cell<T> { constructor(public value: T) {} } class Sink<T> { put(_: T): void {} }
    type Fn<A, B> = (a: A) => B; type Pair<A, B> = { readonly a: A; readonly b: B };
    type View<T> = { readonly held: T }; type Slot<T> = { held: T };
    export const tags: unknown[] = [${types.map((it) => `typeTag<${print(it)}>() as unknown`).join(",\n")}];`);
  const pairs = types.flatMap((a, i) => types.map((b, j) => ({ a, b, holds: tags[i].isSubtypeOf(tags[j]) })));
  const wrong = pairs.filter(({ a, b, holds }) => holds !== below(a, b));
  expect(wrong.slice(0, 5).map(({ a, b, holds }) => [print(a), print(b), holds])).toEqual([]);
  expect(pairs.filter((it) => it.holds).length).toBeGreaterThan(3 * types.length);
});

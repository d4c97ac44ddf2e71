// Random sealed classes, each driven through the view that its sign allows. None that covary accepts may go wrong.
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, execute } from "../../support/check.js";

const PRELUDE = `import * as generated from "./main.covary.js";
  export class Animal { legs = 4; } export class Dog extends Animal { bark(): void {} }
  const same = <A>(it: A): A => it;
  const coin = (): boolean => true;
  export const drivers: (() => void)[] = [];`;

/** `first` is a value of the object's true type, and `sink` a callback that counts on that type. */
const STATES = [
  { type: "T", start: "first", get: (it) => it, put: (it, x) => `${it} = ${x}`, isField: true },
  { type: "T[]", start: "[first]", get: (it) => `${it}.at(-1)!`, put: (it, x) => `${it}.push(${x})` },
  { type: "T[]", start: "[first]", get: (it) => `${it}.slice()[0]!`, put: (it, x) => `${it}[0] = ${x}` },
  {
    type: "T[]",
    start: "[first]",
    get: (it) => `[...${it}][0]!`,
    put: (it, x) => `${it}.forEach((_, at, all) => (all[at] = ${x}))`,
  },
  { type: "T[]", start: "[first]", get: (it) => `${it}.find(coin)!`, put: (it, x) => `${it}.reverse().fill(${x})` },
  { type: "[T]", start: "[first]", get: (it) => `${it}[0]`, put: (it, x) => `[${it}[0]] = [${x}]` },
  {
    type: "Map<1, T>",
    start: "new Map([[1, first]])",
    get: (it) => `${it}.get(1)!`,
    put: (it, x) => `${it}.set(1, ${x})`,
  },
  { type: "{ it: T }", start: "{ it: first }", get: (it) => `${it}.it`, put: (it, x) => `${it}.it = ${x}` },
  {
    type: "{ it: T }",
    start: "{ it: first }",
    get: (it) => `({ ...${it} }).it`,
    put: (it, x) => `Object.assign(${it}, { it: ${x} })`,
  },
  {
    type: "T[][]",
    start: "[[first]]",
    get: (it) => `${it}[0]![0]!`,
    put: (it, x) => `for (const row of ${it}) row[0] = ${x}`,
  },
  {
    type: "Map<1, T[]>",
    start: "new Map([[1, [first]]])",
    get: (it) => `${it}.get(1)![0]!`,
    put: (it, x) => `for (const [, row] of ${it}) row[0] = ${x}`,
  },
  { type: "any[]", start: "[first]", get: (it) => `${it}[0]`, put: (it, x) => `${it}[0] = ${x}`, isErased: true },
  {
    type: "{ get(): T; put(it: T): void }",
    start: "{ get: () => first, put: sink }",
    get: (it) => `${it}.get()`,
    put: (it, x) => `${it}.put(${x})`,
  },
];

/** Ways to the state: the statements that come first, and the expression. */
const ROUTES = [
  () => ["", "this.state"],
  () => ["", `this["state"]`],
  () => ["const self = this;", "self.state"],
  () => ["const alias = this.state;", "alias", "is a copy"],
  () => ["const { state } = this;", "state", "is a copy"],
  (type) => [`let late: ${type}; late = this.state;`, "late", "is a copy"],
  () => ["", "(coin() ? this : this).state"],
  () => ["const found = same(this.state);", "found", "is a copy"],
  () => ["const boxed = { state: this.state };", "boxed.state", "is a copy"],
  () => ["const later = () => this.state; const found = later();", "found", "is a copy"],
  () => ["const found = this.shown;", "found", "is a copy"],
  () => ["const all = []; all.push(this.state); const found = all[0]!;", "found", "is a copy"],
  (type) => [`let late: ${type}; ({ state: late } = this);`, "late", "is a copy"],
];

/** A member's signature and body, and how a caller uses it. `IN` is a value for the view, and `out` takes one from it. */
const MEMBERS = [
  ({ get }, it) => ["x: T", "T", `return coin() ? ${get(it)} : x;`, "out(view.use(IN))"],
  ({ get }, it) => ["x: T", "boolean", `return ${get(it)} === x;`, "view.use(IN)"],
  ({ get }, it) => [
    "x: T",
    "T[]",
    `return [${get(it)}, x];`,
    "const all = view.use(IN); all.forEach(out); all.fill(IN)",
  ],
  ({ get }, it) => ["x: (it: T) => T", "T", `return x(${get(it)});`, "out(view.use((it) => (out(it), IN)))"],
  () => ["x: T", "T", "return x;", "out(view.use(IN))"],
  ({ put }, it) => ["x: T", "void", `${put(it, "x")};`, "view.use(IN)"],
  ({ put, get }, it) => ["x: T", "T", `${put(it, get(it))}; return x;`, "out(view.use(IN))"],
  ({ put, get }, it) => ["x: (it: T) => T", "void", `${put(it, `x(${get(it)})`)};`, "view.use((it) => (out(it), IN))"],
  ({ put }, it) => ["x: 1", "(it: T) => void", `return (it: T) => { ${put(it, "it")}; };`, "view.use(1)(IN)"],
  ({ put, get, type }, it) => [
    "x: T",
    type,
    `return ${it};`,
    `let got = view.use(IN); out(${get("got")}); ${put("got", "IN")}`,
  ],
  ({ put, get, type }, it) => [
    `x: (it: ${type}) => void`,
    "void",
    `x(${it});`,
    `view.use((got) => { out(${get("got")}); ${put("got", "IN")}; })`,
  ],
];

/** Where the body stands. */
const NESTINGS = [
  (head, body) => `use${head} { ${body} }`,
  (head, body, result) => `use${head} { return ((): ${result} => { ${body} })(); }`,
  (head, body) => `use${head} { return this.inner(x); } private inner${head} { ${body} }`,
  (head, body) => `use${head} { return this.inner.call(this, x); } private inner${head} { ${body} }`,
  (head, body) => `use${head} { return this.#inner(x); } #inner${head} { ${body} }`,
  (head, body) =>
    `use${head} { const bound = this.inner; return bound(x); } private readonly inner = ${head} => { ${body} };`,
];

const sample = fc.record({
  sign: fc.constantFrom("+", "+", "-"),
  isFinal: fc.boolean(),
  state: fc.constantFrom(...STATES),
  route: fc.constantFrom(...ROUTES),
  member: fc.constantFrom(...MEMBERS),
  nesting: fc.constantFrom(...NESTINGS),
});

/** One line: the class, and the program that drives it. */
function print({ sign, isFinal, state, route, member, nesting }, at) {
  const [first, expression, isCopy] = route(state.type);
  const [before, it] = isCopy && state.isField ? ["", "this.state"] : [first, expression];
  const [input, result, body, call] = member(state, it);
  const head = `(${input}): ${result}`;
  const tag = `/** @sealed @variance ${sign} */`;
  const members = `private state: ${state.type}; private get shown(): ${state.type} { return this.state; }
    constructor(first: T, sink: (it: T) => void) { ${isFinal ? "" : "super();"} this.state = ${state.start}; }
    ${sign === "+" ? `peek(): T { return ${state.get("this.state")}; }` : ""} ${nesting(head, `${before} ${body}`, result)}`;
  const declared = isFinal
    ? `${tag} export class Box${at}<T> { ${members} }`
    : `${tag} export abstract class Box${at}<T> { abstract use${head}; ${sign === "+" ? "abstract peek(): T;" : ""} }
       export class Case${at}<T> extends Box${at}<T> { ${members} }`;
  const [real, seen] = sign === "+" ? ["Dog", "Animal"] : ["Animal", "Dog"];
  const demand = (type) => `(it: ${type}): void => ${type === "Dog" ? "it.bark()" : "void it"}`;
  const driver = `drivers.push(() => {
    const real: Box${at}<${real}> = new ${isFinal ? "Box" : "Case"}${at}<${real}>(new ${real}(), ${demand(real)});
    const [view, IN, out] = [generated.widenBox${at}<${seen}>(real), new ${seen}(), ${demand(seen)}];
    ${call}; ${sign === "+" ? "real.peek().bark();" : ""} });`;
  return `${declared} ${driver}`.replace(/\s+/g, " ");
}

/** `any` is followed only on its way in, and only while the state goes by its name. */
const isFair = ({ state, sign, route, member }) =>
  !state.isErased || (sign === "+" && ROUTES.indexOf(route) < 5 && MEMBERS.indexOf(member) < 9);

test("of 600 random sealed classes, none that is accepted lets a wrong value out", () => {
  const counts = { accepted: 0, crashed: 0, refusedInVain: 0 };
  const isSound = (samples) => {
    const lines = [PRELUDE.replace(/\s+/g, " "), ...samples.map(print)];
    const result = compile(lines.join("\n"));
    const typeErrors = result.typeErrors();
    expect(typeErrors.filter((it) => !it.startsWith("main.ts:"))).toEqual([]);
    execute(result.cx).drivers.forEach((drive, at) => {
      const [place, line] = [`main.ts:${at + 2}`, lines[at + 1]];
      if (!result.errors.some((it) => it.place === place)) {
        expect(
          typeErrors.filter((it) => it.startsWith(`${place} `)),
          line,
        ).toEqual([]);
        expect(drive, line).not.toThrow();
        return counts.accepted++;
      }
      try {
        drive();
        counts.refusedInVain++;
      } catch (error) {
        expect(error.message, line).toMatch(/bark is not a function/);
        counts.crashed++;
      }
    });
  };
  const samples = fc.array(sample.filter(isFair), { minLength: 60, maxLength: 60 });
  fc.assert(fc.property(samples, isSound), {
    seed: 12,
    numRuns: 10,
    endOnFailure: true,
  });
  expect(counts.accepted).toBeGreaterThan(120);
  // Most of the rest write a value back, or hand their state to code that is not read.
  expect(counts.crashed).toBeGreaterThan(2 * counts.refusedInVain);
});

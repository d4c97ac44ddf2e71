// Which tests go in a module that several files share, and that a program means the same with it.
import { expect, test } from "vitest";
import { fingerprintOf } from "../../../transformer/pipeline/output.js";
import { analyze } from "../../../transformer/pipeline/analyze.js";
import { rewriteOnEmit } from "../../../transformer/pipeline/rewrites.js";
import { emit, execute } from "../../support/check.js";
import { openProject } from "../../support/memory.js";
import { redone } from "../../support/redone.js";
import { replay } from "../../support/rewritten.js";

const FILLER = Array.from({ length: 30 }, (_, at) => `f${at}?: ${at};`).join(" ");
const TYPES = `export type Id = string & { readonly brand: "Id" };
  export interface Part { inner: string[][]; ${FILLER} }
  export interface Twin { inner: string[][]; ${FILLER} }
  export interface Whole { outer: Part[]; ${FILLER} }
  export interface Named { id: Id; part: Part; ${FILLER} }`;
const HEAD = `import { is, TypeTest } from "covary"; import type { Id, Named, Part, Twin, Whole } from "./types.js";`;
const testing = (type) => `${HEAD} export function passes(it: unknown): boolean { return is<${type}>(it); }`;

function analysisOf(files, earlier = undefined, options = {}) {
  const { workspace, program } = openProject({ "types.ts": TYPES, ...files }, options);
  return analyze({ ...workspace, sharing: "files" }, program, earlier);
}

function built(files, options = {}) {
  const { cx, findings } = analysisOf(files, undefined, options);
  rewriteOnEmit(cx);
  const outputs = emit(cx);
  return {
    errors: findings.map((it) => it.name),
    shared: [...outputs.keys()].filter((it) => it.includes("covary-shared")),
    holders: (word) => [...outputs].flatMap(([name, text]) => (text.includes(word) ? name.slice(9, 22) : [])),
    load: (name) => execute(replay(outputs), undefined, name),
  };
}

test("a part goes with the files that need it, and a test of one file stays there", () => {
  const files = {
    "a.ts": testing("Whole"),
    "b.ts": testing("Whole"),
    "c.ts": testing("Part"),
    "d.ts": testing("{ own: Part }"),
  };
  const { shared, holders, load } = built(files);
  expect([shared.length, holders(".inner"), holders(".outer"), holders(".own")]).toEqual([
    2,
    ["covary-shared"],
    ["covary-shared"],
    ["d.js"],
  ]);
  expect([{ outer: [{ inner: [["a"]] }] }, { outer: [{ inner: [[1]] }] }].map(load("a.js").passes)).toEqual([
    true,
    false,
  ]);
});

test("steps are counted across modules, so shared data is not walked again and again", () => {
  const { passes } = built({ "a.ts": testing("Part[][]"), "b.ts": testing("Part") }).load("a.js");
  const many = (it) => Array(2000).fill(it);
  expect(passes(many(many({ inner: many(many("a")) })))).toBe(true);
});

test("files that see different givens share only what has none", () => {
  const withGiven = (text) => `${testing("Named")}
    /** @given */ const id: TypeTest<Id> = TypeTest.of("Id", (it): it is Id => it === "${text}");`;
  const { holders, load } = built({ "a.ts": withGiven("a"), "b.ts": withGiven("b") });
  expect([holders(".part"), holders(".inner")]).toEqual([["a.js", "b.js"], ["covary-shared"]]);
  const value = { id: "a", part: { inner: [] } };
  expect(["a.js", "b.js"].map((it) => load(it).passes(value))).toEqual([true, false]);
});

test("a cycle of imports may run a test early, from either end", () => {
  const { load } = built({
    "a.ts": `import "./b.js"; ${testing("Whole")}`,
    "b.ts": `${HEAD} import { passes } from "./a.js"; export const early = [passes({ outer: [] }), is<Whole>({})];`,
  });
  expect(load("a.js").passes({ outer: [] })).toBe(true);
  expect(load("b.js").early).toEqual([true, false]);
});

test("that holds too for a test that the same files need as one with a class in it", () => {
  const rich = `import type { Purse } from "./purse.js"; export const rich = (it: unknown) => is<Purse>(it);`;
  const { load } = built({
    "purse.ts": `export class Coin {} export interface Purse { coin: Coin; ${FILLER} }`,
    "a.ts": `import "./early.js"; ${testing("Whole")} ${rich}`,
    "b.ts": `${testing("Whole")} ${rich}`,
    "early.ts": `import { passes } from "./a.js"; if (!passes({ outer: [] })) throw new Error();`,
  });
  expect(load("a.js").rich({ coin: {} })).toBe(false);
});

test("the module lies above all its users, and is not written where it would become an input", () => {
  const use = (up) => `import { is } from "covary"; import type { Purse } from "${up}purse.js";
    export const passes = (it: unknown) => is<Purse>(it);`;
  const files = {
    "purse.ts": `export class Coin {} export interface Purse { coin: Coin | null; ${FILLER} }`,
    "lib/__tests__/a.ts": use("../../"),
    "lib/b.ts": use("../"),
  };
  const { shared, load } = built(files);
  expect(shared.map((it) => it.replace(/-shared.*/, ""))).toEqual(["/project/lib/covary"]);
  expect([{ coin: null }, { coin: {} }].map(load("lib/__tests__/a.js").passes)).toEqual([true, false]);
  expect(built(files, { compilerOptions: { allowJs: true } }).shared).toEqual([]);
});

test("the module of a class may test for it while it loads", () => {
  const { shared, load } = built({
    "a.ts": `${HEAD} export class Coin {} export interface Purse { coin: Coin; ${FILLER} }
      export const early = is<Purse>({ coin: new Coin() });`,
    "b.ts": `import { is } from "covary"; import type { Purse } from "./a.js"; export const early = is<Purse>({ coin: {} });`,
  });
  expect([shared.length, load("a.js").early, load("b.js").early]).toEqual([1, true, false]);
});

test("a file that cannot name a class has its own error, and takes no part", () => {
  const { errors, shared } = built({
    "a.ts": `import { is } from "covary"; import type { Purse } from "./b.js"; is<Purse>(0);`,
    "b.ts": `${HEAD} class Coin {} export interface Purse { coin: Coin; ${FILLER} } is<Purse>(0);`,
  });
  expect([errors, shared]).toEqual([["no-given"], []]);
});

test("each module format has a module of its own, and a small test has none", () => {
  const files = Object.fromEntries(["a.ts", "b.ts", "c.mts", "d.mts"].map((it) => [it, testing("Part")]));
  expect(
    built(files)
      .shared.map((it) => it.split(".").at(-1))
      .sort(),
  ).toEqual(["js", "mjs"]);
  expect(built({ "a.ts": testing("Date[]"), "b.ts": testing("Date[]") }).shared).toEqual([]);
});

test.each([
  ["starts", "true", "is<Part>(it)"],
  ["stops", "is<Part>(it)", "true"],
  ["goes over to", "is<Twin>(it)", "is<Part>(it)"],
])("where a body %s testing a type, a watcher learns that another file's output changes", (_, before, after) => {
  const files = (body) => ({
    "a.ts": testing("Part"),
    "b.ts": `${HEAD} export function passes(it: unknown): boolean { return ${body}; }`,
  });
  const fingerprints = (analysis) => [...analysis.cx.sources].map((it) => fingerprintOf(analysis, it));
  const first = analysisOf(files(before));
  const old = fingerprints(first);
  const warm = fingerprints(analysisOf(files(after), first.results()));
  expect(warm).toEqual(fingerprints(analysisOf(files(after))));
  expect(warm[1]).not.toBe(old[1]);
});

test("an edit that leaves a file's tests as they are keeps what is known of the others", () => {
  const files = (body) => ({ "a.ts": testing("Part"), "b.ts": testing("Part").replace("return", `${body} return`) });
  const first = analysisOf(files(""));
  for (const it of first.cx.sources) fingerprintOf(first, it);
  const second = analysisOf(files("void it;"), first.results());
  for (const it of second.cx.sources) fingerprintOf(second, it);
  expect(redone(second, "fingerprint")).toEqual(["b.ts"]);
});

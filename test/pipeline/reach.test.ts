// Each program lets the type `X` depend on the word `EDIT` in some other way. `main.ts` only tests for `X`.
import { expect, test } from "vitest";
import { analyze } from "../../transformer/pipeline/analyze.js";
import { outputOf } from "../../transformer/pipeline/output.js";
import { openProject, ROOT } from "../support/memory.js";
import { redone } from "../support/redone.js";

const MAIN = `import { is } from "covary"; import type { X } from "./a.js"; export const isX = (it: unknown) => is<X>(it);`;
const FAR = `export type Far = EDIT;`;

function afterEdit(files, options) {
  const analysisWith = (word, earlier) => {
    const texts = Object.entries({ "main.ts": MAIN, ...files }).map(([name, it]) => [name, it.replace("EDIT", word)]);
    const { workspace, program } = openProject(Object.fromEntries(texts), options);
    const analysis = analyze(workspace, program, earlier);
    const code = outputOf(analysis, analysis.cx.program.getSourceFile(`${ROOT}/main.ts`))?.code;
    return { analysis, code };
  };
  const before = analysisWith("string");
  return [before, analysisWith("number", JSON.parse(JSON.stringify(before.analysis.results())))];
}

test.each([
  ["an import under another name", { "a.ts": `import type { Far as Near } from "./b.js"; export type X = Near[];` }],
  ["a neighbour", { "a.ts": `import type { Far } from "./b.js"; type Near = Far; export interface X { it: Near }` }],
  ["a namespace import", { "a.ts": `import type * as b from "./b.js"; export type X = b.Far;` }],
  ["an import type", { "a.ts": `export type X = import("./b.js").Far;` }],
  ["a required module", { "a.ts": `import type b = require("./b.js"); export type X = b.Far;` }],
  ["a re-export", { "a.ts": `export type { Far as X } from "./b.js";` }],
  ["an export list", { "a.ts": `import type { Far } from "./b.js"; export type { Far as X };` }],
  [
    "a cycle of barrels",
    {
      "a.ts": `export * from "./c.js"; export * from "./d.js";`,
      "c.ts": `export * from "./a.js"; export * from "./d.js";`,
      "d.ts": `import type { Far } from "./b.js"; export type X = Far;`,
    },
  ],
  [
    "a namespace export",
    { "a.ts": `import type { b } from "./c.js"; export type X = b.Far;`, "c.ts": `export * as b from "./b.js";` },
  ],
  [
    "a default export",
    {
      "a.ts": `import it from "./c.js"; export type X = typeof it;`,
      "c.ts": `import type { Far } from "./b.js"; declare const far: Far; export default [far];`,
    },
  ],
  [
    "an inferred result",
    {
      "a.ts": `import type { Far } from "./b.js"; const make = () => { return 0 as never as Far; }; export type X = ReturnType<typeof make>;`,
    },
  ],
  [
    "a second declaration",
    { "a.ts": `import type { Far } from "./b.js"; export interface X { a: 1 } export interface X { it: Far }` },
  ],
  [
    "an augmentation from a file that nothing imports",
    {
      "a.ts": `export interface X { a: 1 }`,
      "c.ts": `import type { Far } from "./b.js"; declare module "./a.js" { interface X { it: Far } }`,
    },
  ],
  [
    "a global",
    {
      "a.ts": `export type X = Everywhere;`,
      "c.ts": `import type { Far } from "./b.js"; type Near = Far; declare global { type Everywhere = Near }`,
    },
  ],
  ["a script", { "a.ts": `export type X = Everywhere;`, "c.d.ts": `type Everywhere = import("./b.js").Far;` }],
  [
    "an assertion",
    {
      "a.ts": `import { check } from "./c.js"; declare const it: string | number; check(it); export type X = typeof it;`,
      "c.ts": `import type { Far } from "./b.js"; export function check(it: unknown): asserts it is Far {}`,
    },
  ],
  [
    "an assignment inside a declaration",
    {
      "a.ts": `import type { Far } from "./b.js"; declare const far: Far; declare const box: { it: string | number };
        const unused = (box.it = far); const it = box.it; export type X = typeof it;`,
    },
  ],
  [
    "the body of a function that is called at once",
    {
      "a.ts": `declare const given: string | number; ((): void => { if (typeof given !== "EDIT") throw 1; })();
        const it = given; export type X = typeof it;`,
    },
  ],
  [
    "a property of a function",
    {
      "a.ts": `import type { Far } from "./b.js"; function f() {} f.it = 0 as never as Far; export type X = typeof f.it;`,
    },
  ],
])("an edit is seen through %s", (_, files) => {
  const [before, after] = afterEdit({ "b.ts": FAR, ...files });
  expect(before.code).toContain('"string"');
  expect(after.code).toContain('"number"');
  expect(after.code).not.toContain('=== "string"');
});

test("so is one to a body that assigns to a variable, which is then narrowed less", () => {
  const a = `let string: string | bigint, number = 0; string = "a"; export function set(): void { EDIT = 0 as never; }
    const read = () => string; export type X = ReturnType<typeof read>;`;
  const [before, after] = afterEdit({ "a.ts": a });
  expect([before, after].map((it) => it.code.includes('"bigint"'))).toEqual([true, false]);
});

test.each([
  ["a file that nothing imports", { "a.ts": `export type X = 1;` }],
  [
    "what another export mentions",
    { "a.ts": `import type { Far } from "./b.js"; export type X = 1; export type Y = Far;` },
  ],
  [
    "a file behind a barrel",
    { "a.ts": `export * from "./b.js"; export * from "./c.js";`, "c.ts": `export type X = 1;` },
  ],
  [
    "what a body mentions",
    {
      "a.ts": `import type { Far } from "./b.js"; function f(): 1 { let it: Far; return 1; } export type X = ReturnType<typeof f>;`,
    },
  ],
  ["a body", { "a.ts": `function f(): 1 { let it: EDIT; return 1; } export type X = ReturnType<typeof f>;` }],
  [
    "the source of a global phantom",
    { "a.ts": `export type X = 1;`, "c.ts": `/** @variance + */ export interface Open<T> { it(): T; other: EDIT }` },
  ],
])("an edit to %s redoes nothing else", (_, files) => {
  const [, after] = afterEdit({ "b.ts": FAR, ...files });
  expect(redone(after.analysis, "findings", "output")).not.toContain("main.ts");
  expect(redone(after.analysis)).toContain("b.ts");
});

test("an import that now leads elsewhere is seen, though no text has changed", () => {
  const files = {
    "main.ts": MAIN,
    "a.ts": `export type { X } from "dep";`,
    "one.ts": "export type X = string;",
    "two.ts": "export type X = number;",
  };
  const analysisWith = (target, earlier) => {
    const manifest = JSON.stringify({ name: "dep", types: `../../${target}.ts` });
    const { workspace, program } = openProject({ ...files, "node_modules/dep/package.json": manifest });
    const analysis = analyze(workspace, program, earlier);
    return [analysis, outputOf(analysis, program.getSourceFile(`${ROOT}/main.ts`)).code];
  };
  const [first, code] = analysisWith("one");
  expect(code).toContain('"string"');
  expect(analysisWith("two", first.results())[1]).toContain('"number"');
});

test.each([
  ["other types", `export const fits = (it: unknown) => !it;`, []],
  ["a function of covary's", `export { is as fits } from "covary";`, ["plain.ts"]],
])("a file that the checker never entered is done again only if its import comes to need it: %s", (_, text, again) => {
  const plain = `import { fits } from "./b.js"; export const plain = (it: never) => fits<string>(it);`;
  const analysisWith = (b, earlier) => {
    const { workspace, program } = openProject({
      "main.ts": MAIN,
      "a.ts": "export type X = 1;",
      "plain.ts": plain,
      "b.ts": b,
    });
    const analysis = analyze(workspace, program, earlier);
    return { analysis, code: outputOf(analysis, program.getSourceFile(`${ROOT}/plain.ts`))?.code };
  };
  const after = analysisWith(text, analysisWith("export const fits = () => true;").analysis.results());
  expect(redone(after.analysis).filter((it) => it === "plain.ts")).toEqual(again);
  expect([after.code, after.code !== undefined]).toEqual([analysisWith(text).code, again.length > 0]);
});

import ts5 from "typescript-5";
import { describe, expect, test } from "vitest";
import { analyze } from "../../transformer/pipeline/analyze.js";
import { check, compile } from "../support/check.js";
import { openProject, ROOT } from "../support/memory.js";

const SOURCE = `
  import * as generated from "./main.covary.js";
  /** @sealed */
  export abstract class Shape { sides(): number { return generated.matchShape(this, { Circle: () => 0, Square: () => 4 }); } }
  export class Circle extends Shape {}
  export class Square extends Shape {}
  /** @sealed @variance + @derive Mapper */ export abstract class Tree<T> { abstract peek(): T | undefined; }
  export class Leaf extends Tree<never> { peek(): undefined { return undefined; } }
  export class Branch<T> extends Tree<T> { value: T; constructor(value: T) { super(); this.value = value; } peek(): T { return this.value; } }
  /** @sealed */ export type Event = { type: "a" } | { type: "constructor"; b: 1 };
  /** @sealed */ export abstract class Gadt<T> { abstract get(): T; }
  export class One extends Gadt<number> { get(): number { return 1; } }
  /** @variance = */ export type Copy<T> = { [K in keyof T]: T[K] };
  /** @variance + */ export interface Dict<T> { readonly [key: string]: T }
  /** @sealed */ export abstract class Row<T extends { id: string }> { it?: T; }
  export class Counted<T extends { id: string; n: 1 }> extends Row<T> {}
  /** @sealed */ export abstract class Self<T extends Self<T>> { it?: T; }
  export class Me extends Self<Me> {}
  /** @sealed @variance + @derive Mapper */ export abstract class Task<T> { abstract run(): T; }
  export class Read<T> extends Task<T> { readonly f: (it: string) => T; constructor(f: (it: string) => T) { super(); this.f = f; } run(): T { return this.f(""); } }
  /** @variance - = */ export interface Pipe<A, B> { send(a: A): void; last?: B }`;

const STRICTEST = {
  declaration: true,
  isolatedDeclarations: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  exactOptionalPropertyTypes: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noPropertyAccessFromIndexSignature: true,
};

test.each([
  ["6", undefined],
  ["5.9", ts5],
])("they compile under the strictest options on TypeScript %s", (_, compiler) => {
  const { generated } = check(
    { "package.json": `{ "type": "module" }`, "main.ts": SOURCE },
    { compiler, compilerOptions: STRICTEST },
  );
  expect(Object.keys(generated)).toEqual(["main.covary.ts"]);
});

test("a run from nothing gives what any later run gives", () => {
  const sources = {
    "a.ts": `import { matchB } from "./b.covary.js"; import type { B } from "./b.js";
      /** @variance + */ export class A<T> { constructor(readonly it: T) {} size(b: B) { return matchB(b, { x: () => this.it, y: () => 1 }); } }`,
    "b.ts": `/** @sealed */ export type B = { t: "x" } | { t: "y" };`,
  };
  const { generated } = check(sources);
  expect(generated["a.covary.ts"]).toMatch(/size: \(b: .*B\) => .*T/);
  expect(compile({ ...sources, ...generated }).changes).toEqual({});
  expect(Object.values(generated).join()).not.toContain("/project");
});

test.each([
  [{ module: "nodenext" }, "main.ts", `"./main.js"`],
  [{ module: "nodenext" }, "main.mts", `"./main.mjs"`],
  [{ module: "esnext", moduleResolution: "bundler" }, "main.ts", `"./main"`],
  [{ module: "nodenext", rewriteRelativeImportExtensions: true }, "main.ts", `"./main.ts"`],
])("specifiers follow %j in %s", (compilerOptions, name, specifier) => {
  const { generated } = check({ [name]: `/** @variance + */ export class Box<T> {}` }, { compilerOptions });
  expect(Object.values(generated)[0]).toContain(`from ${specifier}`);
});

const TOOL_MADE = `import * as box from "../../lib/box.js"; export const has = "a" in box;`;

test.each([
  ["the project's imports", false, { "main.ts": `import "./lib/box.js";` }, "./box.js"],
  ["the nearest imports", false, { "main.ts": `import "./lib/box.js";`, "lib/a.ts": `import "./box";` }, "./box"],
  ["the ending, where tsc emits both", false, { "a.ts": `import "./lib/box"; import "./lib/box.js";` }, "./box.js"],
  ["no file of a hidden folder", false, { ".next/types/box.ts": TOOL_MADE }, "./box"],
  ["an alias before a tool's file", true, { "out/types/a.ts": TOOL_MADE, "a.ts": `import "@/lib/box";` }, "./box"],
  ["no declaration file", true, { "env.d.ts": `import "./lib/box.js";` }, "./box"],
  ["no import of JavaScript", true, { "a.ts": `import "./old.js";`, "old.js": "export {};" }, "./box"],
  [
    "values before types",
    true,
    { "main.ts": `import "./lib/box.js";`, "lib/a.ts": `export type { Box } from "./box";` },
    "./box.js",
  ],
])("a file with no relative import follows %s", (_, noEmit, others, specifier) => {
  const files = { "lib/box.ts": `/** @variance + */ export class Box<T> {}`, ...others };
  const settings = { module: "esnext", moduleResolution: "bundler", allowJs: true, paths: { "@/*": ["/project/*"] } };
  const { generated } = compile(files, { compilerOptions: { ...settings, noEmit } });
  expect(generated["lib/box.covary.ts"]).toContain(`from "${specifier}"`);
});

describe("what is stored", () => {
  const source = `/** @variance + */ export class Box<T> {}`;
  const stored = () => compile(source).generated["main.covary.ts"];

  test("goes with its annotations or its source", () => {
    const gone = { "main.covary.ts": undefined };
    expect(compile({ "main.ts": "export class Box<T> {}", "main.covary.ts": stored() }).changes).toStrictEqual(gone);
    expect(compile({ "other.ts": "export {};", "main.covary.ts": stored() }).changes).toStrictEqual(gone);
  });

  test("is not stale for its line ends", () => {
    expect(compile({ "main.ts": source, "main.covary.ts": stored().replaceAll("\n", "\r\n") }).changes).toStrictEqual(
      {},
    );
  });

  test("stays while its source has a syntax error", () => {
    expect(compile({ "main.ts": `${source} const = ;`, "main.covary.ts": `${stored()}// old` }).changes).toStrictEqual(
      {},
    );
  });

  test("is never touched without the header", () => {
    const mine = "export const mine = 1;";
    const result = check({
      "main.ts": `${source} // error: stale-generated "Rename"`,
      "main.covary.ts": mine,
      "gone.covary.ts": mine,
    });
    expect(result.changes).toStrictEqual({});
  });

  test.each([
    ["ignores case", (name) => name.replace("main.covary", "Main.covary"), [], ["stale-generated"]],
    ["heeds case", (name) => name, [`${ROOT}/main.covary.ts`], []],
  ])("under a name in another case, on a disk that %s", (_, onDisk, written, errors) => {
    const { workspace, program } = openProject({ "main.ts": source, "Main.covary.ts": "export const mine = 1;" });
    const { changes, findings } = analyze({ ...workspace, read: (name) => workspace.read(onDisk(name)) }, program);
    expect([[...changes.keys()], findings.map((it) => it.name)]).toEqual([written, errors]);
  });
});

test("the user's names do not capture generated ones", () => {
  check(`
    export const covary = 1, source = 2;
    export interface BoxKind { mine: true }
    /** @variance + = @derive Mapper */ export class Box<Given, R1> { constructor(readonly a: Given, readonly b: R1) {} }
    /** @sealed */ export abstract class Shape<Given, R1> {}
    export class Circle<A, B> extends Shape<A, B> {}`);
});

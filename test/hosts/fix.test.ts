import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { applyPatch } from "diff";
import { expect, test } from "vitest";
import { consumer, tsconfig } from "../support/consumer.js";

/** `[[…]]` is what `covary fix` has to add. */
const MARKED = `// Ünicode, odd  spacing and comments stay.
export interface Arms<T, R> { some: (it: T) => R, /* why */ none: () => R }
declare const phantom: unique symbol;
/** @variance + */
export class Bag<T> {
  /** The first. */ public [[readonly ]]first:   T; // kept
  private readonly all: [[readonly ]]T[];
  private readonly pair: [[readonly ]][T, T];
  private readonly byKey: [[Readonly]]Map<string, T> = new Map();
  private readonly seen: [[Readonly]]Set<T> = new Set();
  declare readonly [phantom]: [[readonly ]][T];
  constructor(first: T, public [[readonly ]]last: T) {
    this.first = first;
    this.all = this.pair = [first, last] as [T, T];
  }
  shares(other: Bag<unknown>): boolean {
    return [other.all, other.pair, other.byKey, other.seen].length > 0;
  }
  fold<R>(arms: [[Readonly<]]Arms<T, R>[[>]]): R { return arms.some(this.first); }
}
`;
const [BEFORE, AFTER] = ["", "$1"].map((it) => MARKED.replace(/\[\[(readonly |Readonly<?|>)\]\]/g, it));

test.each([
  ["UTF-8", (text) => Buffer.from(text)],
  ["a byte-order mark and CRLF", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
])("it makes each kind of edit in %s, and touches nothing else", (_, save) => {
  const project = consumer({ "src/bag.ts": save(BEFORE) }, { version: "7" });
  expect(project.covary("fix")).toMatchObject({
    status: 0,
    stderr: "covary: 8 edits made in 1 file, 0 errors left.\n",
  });
  expect(fs.readFileSync(project.inside("src/bag.ts"))).toEqual(save(AFTER));
  expect(project.covary("check").status).toBe(0);
  expect(project.tsc("--noEmit")).toMatchObject({ status: 0, text: "" });
  expect(project.covary("fix").stderr).toContain("0 edits made");
});

test("it writes the type arguments of a call whose kind cannot be inferred, and their imports", () => {
  const marked = [
    `import { using, type Apply, type Kind, type Mapper } from 'covary';«`,
    `import type { OrKind } from './main.covary.js';»`,
    `/** @derive Mapper */`,
    `export type Or<E, A> = { tag: 'no'; why: E } | { tag: 'yes'; value: A };`,
    `const lift = <F extends Kind, A, B>(fa: Apply<F, A>, f: (a: A) => B, it: Mapper<F> = using()) => it.map(fa, f);`,
    `const one = (): Or<string, number> => ({ tag: 'yes', value: 1 });`,
    `export const text = lift«<OrKind<string>, number, string>»(one(), (n) => n.toFixed(1));`,
    `export const size = lift«<OrKind<string>, string, number>»(text, (it) => it.length);`,
    `export const unrelated: string = 1;`,
  ].join("\r\n");
  const project = consumer({ "src/main.ts": marked.replace(/«[^»]*»/g, "") }, { version: "7" });
  expect(project.covary("fix").stderr).toBe("covary: 2 edits made in 1 file, 0 errors left.\n");
  expect(fs.readFileSync(project.inside("src/main.ts"), "utf8")).toBe(marked.replace(/[«»]/g, ""));
  expect(project.tsc("--noEmit").text.match(/TS\d+/g)).toEqual(["TS2322"]);
});

test("--dry-run prints a patch, and writes nothing", () => {
  const project = consumer({ "src/bag.ts": BEFORE });
  const { status, stdout } = project.covary("fix", "--dry-run");
  expect([status, applyPatch(BEFORE, stdout)]).toEqual([0, AFTER]);
  expect([fs.readdirSync(project.inside("src")), project.read("src/bag.ts")]).toEqual([["bag.ts"], BEFORE]);
});

test("it keeps no edit that tsc refuses or that a caller could notice, and lists what is left", () => {
  const source = `const sum = (all: unknown[]): number => all.length;
    /** @variance + */
    export class Bag<T> {
      name?: T;
      count?: T;
      private readonly all: T[] = [];
      list(): T[] { return []; }
      size(other: Bag<unknown>): number { return sum(other.all); }
      reset(): void { this.count = undefined; }
    }`;
  const project = consumer({ "src/bag.ts": source });
  const { status, stdout } = project.covary("fix");
  expect([status, project.read("src/bag.ts")]).toEqual([1, source.replace("name?", "readonly name?")]);
  expect(stdout).toMatchSnapshot();
});

test("it adds a missing re-export, and frees a base's property for its subtypes", () => {
  const project = consumer({
    "package.json": { name: "kit", type: "module", exports: "./out/index.js" },
    "tsconfig.json": tsconfig({ declaration: true }),
    "src/index.ts": `export * from './state.js';\n`,
    "src/state.ts": `/** @variance + */ export interface State<T> { readonly data: T; done: boolean }
      export interface Done<T> extends State<T> { done: true }`,
  });
  expect(project.covary("fix").status).toBe(0);
  expect(project.read("src/index.ts")).toBe(`export * from './state.js';\nexport * from './state.covary.js';\n`);
  expect(project.read("src/state.ts")).toContain("readonly done: boolean");
  expect(project.covary("check").status).toBe(0);
});

test("a syntax error stops it before any edit", () => {
  const project = consumer({ "src/bag.ts": BEFORE, "src/torn.ts": "export const = ;" });
  const { status, stdout } = project.covary("fix");
  expect([status, project.read("src/bag.ts")]).toEqual([1, BEFORE]);
  expect(stdout).toContain("src/torn.ts(1,");
});

test("it leaves alone what goes out to a caller, also by an inferred type", () => {
  const source = `/** @sealed @variance + */
    export class List<T> {
      constructor(private readonly items: T[]) {}
      same(other: List<unknown>): boolean { return other.items.length === this.items.length; }
      toArray() { return this.items; }
    }
    /** @variance + */ export interface Source<T> { chunks(each: (chunk: T[]) => void): void }`;
  const project = consumer({ "src/list.ts": source });
  expect(project.covary("fix").stdout).toContain("it would change the inferred type of 'toArray'");
  expect(project.read("src/list.ts")).toBe(source);
});

test("its diff of nested arrays, in a file with a mark and a space in its name, is one that git applies", () => {
  const source = "\uFEFF/** @variance - */ export interface Sink<T> { put(rows: T[][]): void }\n";
  const project = consumer({ "src/my sink.ts": source });
  const input = project.covary("fix", "--dry-run").stdout;
  expect(spawnSync("git", ["apply"], { cwd: project.folder, input, encoding: "utf8" }).stderr).toBe("");
  expect(project.read("src/my sink.ts")).toBe(source.replace("T[][]", "readonly (readonly T[])[]"));
});

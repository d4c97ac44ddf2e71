// What the cache on disk spares, as users see it. random-edits.test.ts holds that it changes no result.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { ts as bundled } from "ts-morph";
import ts from "typescript";
import { expect, test } from "vitest";
import { DRIVERS } from "../../bench/support/drivers.mjs";
import { BINS, consumer, tsconfig } from "../support/consumer.js";

const CACHE = "node_modules/.cache/covary";
const LOADED = "The compiler is loaded.";
const FILES = {
  "tsconfig.json": tsconfig({ lib: ["es2022"] }),
  "src/shape.ts": `/** @sealed */ export abstract class Shape {}\nexport class Circle extends Shape {}`,
  "src/user.ts": `export interface User { id: number; friend?: User }`,
  "src/other.ts": `import { is } from "covary"; import type { User } from "./user.js"; export const other = is<User>({ id: 1 });`,
  "src/main.ts": `import { is } from "covary"; import type { User } from "./user.js"; import { other } from "./other.js";
    declare const console: { log(...all: unknown[]): void };
    console.log(is<User>({ id: "1" }), other);`,
  "spy.cjs": `const fs = require("fs"), read = fs.readFileSync;
    fs.readFileSync = (name, ...rest) => {
      if (/ts-morph.common.dist.typescript\\.js$/.test(name)) console.error("${LOADED}");
      return read(name, ...rest);
    };`,
};
const WRONG = { "src/pen.ts": `/** @variance + */\nexport interface Pen<T> { put(it: T): void }` };

function project(files = {}, options) {
  const made = consumer({ ...FILES, ...files }, options);
  const spied = (...args) => {
    const result = made.node("-r", "./spy.cjs", ...args);
    return { ...result, loads: result.stderr.includes(LOADED) };
  };
  const entries = () => fs.readdirSync(made.inside(CACHE));
  return { ...made, spied, entries, loads: (...args) => spied(BINS.covary, ...args).loads };
}

test("no compiler is loaded while the text of every input stays the same", () => {
  const made = project({ "tsconfig.json": tsconfig({ lib: ["es2022"] }, { include: ["."], exclude: ["out"] }) });
  expect([made.loads("generate"), made.loads("check"), made.loads("generate")]).toEqual([true, false, false]);
  // As in a fresh checkout, beside files that are none of the project's business.
  fs.renameSync(made.inside("src"), made.inside("old"));
  fs.cpSync(made.inside("old"), made.inside("src"), { recursive: true });
  fs.rmSync(made.inside("old"), { recursive: true });
  made.write({ "out/main.d.ts": "", "src/notes.md": "", "src/main.ts~": "" });
  expect(made.loads("check")).toBe(false);
  made.write({ "src/new.ts": "" });
  expect([made.loads("check"), made.loads("check")]).toEqual([true, false]);
});

test("stored errors are printed as fresh ones are, from any folder", () => {
  const made = project(WRONG);
  const from = (folder, ...args) => {
    const all = ["-r", made.inside("spy.cjs"), made.inside(BINS.covary), "check", ...args];
    return spawnSync(process.execPath, all, { cwd: made.inside(folder), encoding: "utf8", env: made.env });
  };
  expect(from(".").stdout).toMatch(/^src\/pen\.ts\(2,\d+\): error TS77002/m);
  for (const flags of [[], ["--pretty"]]) {
    const [warm, cold] = [from("src", ...flags), from("src", ...flags, "--no-cache")];
    expect([warm.status, warm.stdout, warm.stderr.includes(LOADED)]).toEqual([1, cold.stdout, false]);
    expect(warm.stdout).toContain("pen.ts");
    expect(warm.stdout).not.toContain("/pen.ts");
  }
  expect(made.covary("generate").stderr).toContain("2 generated files changed");
});

test("projects that refer to each other are all answered from the cache", () => {
  const config = (references) => tsconfig({ lib: ["es2022"], composite: true }, { references });
  const made = project({
    "tsconfig.json": { files: [], references: [{ path: "app" }] },
    "app/tsconfig.json": config([{ path: "../lib" }]),
    "app/src/main.ts": `export * from "../../lib/src/shape.js";`,
    "lib/tsconfig.json": config([]),
    "lib/src/shape.ts": FILES["src/shape.ts"],
  });
  expect([made.loads("generate"), made.loads("check")]).toEqual([true, false]);
  made.write({ "src/pen.ts": WRONG["src/pen.ts"], "tsconfig.json": config([{ path: "app" }]) });
  expect(made.covary("generate").stdout).toContain("TS77002");
});

test.each(Object.keys(DRIVERS))("%s bundles the same from the cache, with no compiler", (driver) => {
  const made = project(DRIVERS, { packages: ["esbuild", "esbuild-loader", "rollup", "vite", "webpack"] });
  const build = () => [made.spied(driver).loads, made.read("out/main.js")];
  const [loads, bundle] = build();
  expect([loads, made.node("out/main.js").text]).toEqual([true, "false true\n"]);
  made.write({ "out/main.js": undefined });
  expect(build()).toEqual([false, bundle]);
  expect(made.loads("check")).toBe(false);
});

test("it can be turned off, and moved", () => {
  const made = project(
    { "off.mjs": DRIVERS["esbuild.mjs"].replace("covary()", "covary({ cache: false })") },
    { packages: ["esbuild"] },
  );
  expect([made.covary("generate", "--no-cache").status, made.node("off.mjs").status]).toEqual([0, 0]);
  made.env.COVARY_CACHE = "0";
  expect([made.covary("check").status, made.tspc().status]).toEqual([0, 0]);
  Object.assign(made.env, { COVARY_CACHE: undefined, COVARY_CACHE_DIR: made.inside("elsewhere") });
  expect([made.loads("check"), made.loads("check"), made.loads("check", "--no-cache")]).toEqual([true, false, true]);
  expect(fs.existsSync(made.inside(CACHE))).toBe(false);
});

test("a cache that cannot be written is no error", () => {
  const made = project({ "node_modules/.cache": "a file" });
  expect(made.covary("generate")).toMatchObject({ status: 0, text: "covary: 0 errors, 1 generated file changed.\n" });
});

test("another build of covary, or another version of TypeScript, is a miss", () => {
  const made = project();
  made.covary("generate");
  fs.rmSync(made.inside("node_modules/typescript"));
  made.write({ "node_modules/typescript/package.json": { name: "typescript", version: "5.9.0" } });
  expect([made.loads("check"), made.loads("check")]).toEqual([true, false]);
  const count = made.entries().length;
  const dist = made.inside("node_modules/covary/dist");
  for (const name of fs.readdirSync(dist, { recursive: true }).filter((it) => it.endsWith(".js"))) {
    const text = fs.readFileSync(path.join(dist, name), "utf8");
    fs.writeFileSync(path.join(dist, name), text.replace(/(STAMPED = ")[0-9a-f]+/, "$1abc"));
  }
  expect([made.loads("check"), made.entries().length]).toEqual([true, count]);
});

test("a file that is edited during the analysis is looked at again", () => {
  const made = project({
    "edit.cjs": `const fs = require("fs"), read = fs.readFileSync;
      fs.readFileSync = (name, ...rest) => {
        const text = read(name, ...rest);
        if (/src.user\\.ts$/.test(name)) fs.writeFileSync(name, ${JSON.stringify(WRONG["src/pen.ts"])});
        return text;
      };`,
  });
  expect(made.node("-r", "./edit.cjs", BINS.covary, "generate").status).toBe(0);
  expect(made.covary("check").stdout).toContain("TS77002");
});

test("one process analyses while the others wait, and they say so on a terminal", async () => {
  const made = project({
    "terminal.cjs": `Object.assign(process.stderr, { isTTY: true, columns: 80 }); process.env.TERM = "xterm";`,
    // It keeps the lock until it is told to go on.
    "slow.cjs": `const fs = require("fs"), read = fs.readFileSync;
      fs.readFileSync = (name, ...rest) => {
        if (/src.user\\.ts$/.test(name)) fs.writeSync(1, "holding");
        while (/src.user\\.ts$/.test(name) && !fs.existsSync("go")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
        return read(name, ...rest);
      };`,
  });
  const start = (...preloads) =>
    made.start(...preloads.flatMap((it) => ["-r", `./${it}.cjs`]), BINS.covary, "generate");
  const first = start("slow", "terminal");
  await first.next(/holding/);
  const others = [start("spy", "terminal"), start("spy", "terminal")];
  const waiting = await Promise.all(others.map((it) => it.next(/waiting for another process/)));
  made.write({ go: "" });
  expect(await first.next(/changed\./)).toMatch(/tsconfig\.json, .*….*\[Kcovary: 0 errors, 1 generated file/s);
  const printed = await Promise.all(others.map((it) => it.next(/0 generated files changed\./)));
  expect([...waiting, ...printed].join()).not.toContain(LOADED);
  await expect.poll(() => made.entries().filter((it) => /\.(lock|tmp)$/.test(it)), { timeout: 30_000 }).toEqual([]);
});

test("a loader asks for one file, also one that the tsconfig leaves out", () => {
  const made = project({
    "tests/a.ts": `import { is } from "covary"; is<number[]>([]);`,
    "ask.cjs": `const { fileOutcomeOf } = require("./node_modules/covary/dist/cjs/transformer/hosts/common/file-outcome.js");
      const fs = require("fs");
      const ask = (name) => fileOutcomeOf(name, fs.readFileSync(name, "utf8"));
      const answers = ["src/user.ts", "src/main.ts", "tests/a.ts"].map(ask);
      if (process.argv[2]) fs.writeFileSync("src/user.ts", "export interface User { renamed: 1 }"), answers.push(ask("src/main.ts"));
      console.log(JSON.stringify(answers.map((it) => [it.errors, it.rewrite?.code ?? null])));`,
  });
  const [cold, warm] = [made.spied("ask.cjs"), made.spied("ask.cjs")];
  const rewritten = (words) => [[], expect.stringContaining(words)];
  expect(JSON.parse(cold.stdout)).toEqual([[[], null], rewritten("friend"), rewritten("Array.isArray")]);
  expect([cold.loads, warm.loads, warm.stdout]).toEqual([true, false, cold.stdout]);
  expect(JSON.parse(made.node("ask.cjs", "edit").stdout)[3]).toEqual(rewritten("renamed"));
});

test("an error fails its own file, or those that import a file without code", () => {
  const pen = "/** @variance + */ export interface Pen<T> { put(it: T): void }";
  const made = project({
    "src/pen.ts": pen,
    "src/barrel.ts": `export type * from "./pen.js";`,
    "src/farm.ts": `import type { Pen } from "./barrel.js"; export const pens: Pen<1>[] = [];`,
    "src/yard.ts": `${pen} export const size = 1;`,
    "src/town.ts": `export { pens } from "./farm.js"; export { size } from "./yard.js";`,
    "ask.cjs": `const { fileOutcomeOf } = require("./node_modules/covary/dist/cjs/transformer/hosts/common/file-outcome.js");
      const ask = (name) => fileOutcomeOf(name, require("fs").readFileSync(name, "utf8"));
      const files = (name) => ask("src/" + name + ".ts").errors.map((it) => it.file.split("/").pop());
      console.log(JSON.stringify(["farm", "yard", "town"].map(files)));`,
  });
  for (const _ of ["cold", "warm"])
    expect(JSON.parse(made.node("ask.cjs").stdout)).toEqual([["pen.ts"], ["yard.ts"], []]);
});

test("a watcher that starts from the cache follows edits, and leaves its last outcome", async () => {
  const made = project();
  made.covary("generate");
  const watcher = made.start("-r", "./spy.cjs", BINS.covary, "generate", "--watch");
  expect(await watcher.next(/0 errors/)).not.toContain(LOADED);
  await watcher.next(/compiler is loaded/);
  const outcome = () => made.read(`${CACHE}/${made.entries().find((it) => it.endsWith(".outcome"))}`);
  made.write({ "src/deep/pen.ts": WRONG["src/pen.ts"] });
  await watcher.next(/1 error/);
  await expect.poll(outcome, { timeout: 30_000 }).toContain("deep/pen.covary.ts");
  expect(made.spied(BINS.covary, "check")).toMatchObject({ status: 1, loads: false });
});

test("after a change, and under tspc, the stored results stand in for files that it has not touched", () => {
  const made = project({ "src/pen.ts": "/** @variance + + */ export interface Pen<T> { it: T }" });
  const { Store } = createRequire(made.inside("node_modules/covary/"))(
    "./dist/cjs/transformer/hosts/common/cache/store.js",
  );
  const store = Store.of(made.inside("tsconfig.json"));
  const hosts = [
    [() => made.covary("generate"), `bundled ${bundled.version}`],
    [() => made.tspc("--noEmit"), `typescript ${ts.version}`],
  ];
  for (const [at, [run, compiler]] of hosts.entries()) {
    expect(run().text).toContain("@variance");
    const key = [made.inside("tsconfig.json"), compiler];
    const [results] = store.read("results", key);
    store.write("results", key, () => [String(results).replaceAll("@variance", "marked")]);
    made.write({ "src/unrelated.ts": `export const it = ${at};` });
    expect(run().text, compiler).toContain("marked");
  }
});

test("a build on TypeScript 7 takes the rewrites that generating has left", () => {
  const made = project({}, { version: "7" });
  expect([made.loads("generate"), made.loads("build"), made.node("out/main.js").text]).toEqual([
    true,
    false,
    "false true\n",
  ]);
});

// `covary build` with the project's own TypeScript 7.
import fs from "node:fs";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { BINS, consumer, reportedErrors } from "../support/consumer.js";
import { SEAM_SUPPORT, SEAMS } from "../support/seams.js";
import { changeApi, config, native, startBuild, treeOf } from "./native-projects.js";
import { APP, NEW_ERROR, NEW_OUTPUT, NEW_PRINTED, NON_EXHAUSTIVE, PRINTED, UNSOUND } from "./programs.js";

const CLEAN = { status: 0, stdout: "" };
/** The bundled compiler's build keeps no state. */
const wasNative = (project) => Object.keys(treeOf(project, "node_modules/.cache/covary", /\.build$/)).length > 0;

test("rewritten text runs as the rewritten tree does", () => {
  const cases = Object.values(SEAMS);
  const project = native({
    ...Object.fromEntries(Object.entries(SEAM_SUPPORT).map(([name, text]) => [`src/${name}`, text])),
    ...Object.fromEntries(cases.map(([code], at) => [`src/case${at}.ts`, code])),
  });
  expect(project.covary("build")).toMatchObject(CLEAN);
  expect(wasNative(project)).toBe(true);
  const resultOf = (at) =>
    project.node("-e", `import("./out/case${at}.js").then((it) => console.log("%j", it.result))`);
  expect(cases.map((_, at) => JSON.parse(resultOf(at).text))).toEqual(cases.map((it) => it[1]));
});

test("the options of the emit hold for rewritten files, and declarations come from the user's text", () => {
  const options = { emitBOM: true, newLine: "crlf", allowJs: true, declaration: true, resolveJsonModule: true };
  const project = native(
    {
      "package.json": { type: "commonjs" },
      "src/data.json": { level: 2 },
      "src/plain.js": "exports.one = 1;",
      "src/kinds.ts": "export const enum Level { High = 2 }\nexport interface Face {}\nexport class Store {}",
      "src/main.ts": `import { is } from "covary";
        import data from "./data.json";
        import { Face, Level, Store } from "./kinds.js";
        import { one } from "./plain.js";
        export { Face };
        Object.assign(Reflect, { metadata: (_: string, types: unknown[]) => () => console.log(types) });
        const kept = (_: unknown) => {};
        @kept class Shop { constructor(store: Store, face: Face) {} }
        export const isHigh = is<Level.High>(data.level);
        console.log(isHigh, Level.High, one, Object.keys(eval("exports")));`,
    },
    { ...options, experimentalDecorators: true, emitDecoratorMetadata: true },
  );
  expect(project.covary("build")).toMatchObject(CLEAN);
  expect(project.node("out/main.js").text).toBe("[ [class Store], [Function: Object] ]\ntrue 2 1 [ 'isHigh' ]\n");
  expect(project.read("out/main.js")).toMatch(/^\uFEFF([^\n]*\r\n)+$/);
  expect([project.read("out/main.d.ts"), wasNative(project)]).toEqual([
    expect.stringContaining("isHigh: boolean"),
    true,
  ]);
});

test.each([
  [{ sourceMap: true, sourceRoot: "/served" }, "/served/main.ts"],
  [{ inlineSourceMap: true, inlineSources: true }, "../src/main.ts"],
])("source maps lead to the user's text under %j", (options, source) => {
  const text = `import { match } from "covary";\r\nexport const f = (n: number) => /* é😀 */ match(n)\r\n.with(1, () => 1).otherwise(() => unmoved(n)), after = 1;\r\nexport function unmoved(n: number) {}`;
  const project = native({ "src/main.ts": text }, { ...options, declaration: true, declarationMap: true });
  expect(project.covary("build")).toMatchObject(CLEAN);
  const originOf = (name, word) => {
    const lines = project.read(name).split("\n");
    const line = lines.findIndex((it) => it.includes(word));
    const inline = /base64,(.*)/.exec(lines.at(-1))?.[1];
    const map = new TraceMap(inline ? Buffer.from(inline, "base64").toString() : project.read(`${name}.map`));
    const origin = originalPositionFor(map, { line: line + 1, column: lines[line].indexOf(word) });
    return [origin.source, origin.line, origin.column, map.sourcesContent?.[0]];
  };
  const content = options.inlineSources && text;
  expect(originOf("out/main.js", "unmoved(n);")).toEqual([source, 3, 34, content]);
  expect(originOf("out/main.js", "after")).toEqual([source, 3, 47, content]);
  expect(originOf("out/main.d.ts", "after")).toEqual([source, 3, 47, undefined]);
});

test("errors are those of the bundled compiler's build, in each format", () => {
  const files = {
    "tsconfig.json": config(),
    "src/pen.ts": UNSOUND,
    "src/cell.ts": `/** @variance = */ export class Cell<T> { constructor(public value: T) {} }
      export const /* é😀 */ wide = (it: Cell<string>): Cell<string | number> => it;`,
  };
  const [seven, six] = [consumer(files, { version: "7" }), consumer(files)];
  expect(reportedErrors(seven.covary("build").text)).toEqual(["src/cell.ts:2 TS2322", "src/pen.ts:3 variance"]);
  const expectSame = (...flags) => expect(seven.covary("build", ...flags)).toEqual(six.covary("build", ...flags));
  expectSame("--pretty");
  expectSame("--format", "json");
  for (const it of [seven, six]) it.write({ "src/broken.ts": "export const = 1;" });
  expectSame();
});

test("noEmitOnError heeds covary's errors, and noEmit and emitDeclarationOnly hold", () => {
  const project = native({ ...APP, ...NEW_ERROR }, { noEmitOnError: true });
  expect(project.covary("build")).toMatchObject({ status: 1, stdout: expect.stringMatching(NON_EXHAUSTIVE) });
  project.write({ ...APP, "tsconfig.json": config({ noEmit: true }) });
  expect(project.covary("build")).toMatchObject(CLEAN);
  expect(treeOf(project, "out")).toEqual({});
  project.write({ "tsconfig.json": config({ declaration: true, emitDeclarationOnly: true }) });
  expect(project.covary("build")).toMatchObject(CLEAN);
  expect(Object.keys(treeOf(project, "out", /^main/))).toEqual(["main.d.ts"]);
});

test("it shares no state with the user's tsc, and puts right what that overwrites", () => {
  const project = native(APP, { incremental: true, tsBuildInfoFile: "out/state.tsbuildinfo" });
  for (let round = 0; round < 2; round++) {
    expect(project.covary("build")).toMatchObject(CLEAN);
    expect([project.node("out/main.js").text, project.read("out/state.tsbuildinfo")]).toEqual([PRINTED, undefined]);
    expect(project.tsc().status).toBe(0);
    expect(project.read("out/main.js")).toContain("summon()");
  }
});

test("it compiles only what an edit bears on, and removes only what it wrote", () => {
  const project = native({ ...APP, "src/a/old.ts": "export {};", "src/edited.ts": "export {};", "out/mine.js": "" });
  const log = JSON.stringify(project.inside("log.txt"));
  changeApi(
    project,
    `const { createBuildOrchestrator: create } = API.prototype;
    API.prototype.createBuildOrchestrator = function (...all) {
      fs.appendFileSync(${log}, "started");
      const callbacks = this.client.options.fs, { writeFile } = callbacks;
      this.client.connection.onRequest("writeFile", ({ path, data }) =>
        (fs.appendFileSync(${log}, path.replace(/.*\\/(.*)/, " $1 ")), writeFile(path, data), { kind: "value" }));
      return create.apply(this, all);
    };`,
  );
  const compiled = (...flags) => {
    project.write({ "log.txt": "" });
    expect(project.covary("build", ...flags)).toMatchObject(CLEAN);
    return (project.read("log.txt").match(/\S+(?=\.js\b)/g) ?? []).sort();
  };
  compiled();
  project.write({ "dist/other.js": "" });
  expect([compiled(), project.read("log.txt")]).toEqual([[], ""]);
  project.write({ ...NEW_OUTPUT, "src/a/old.ts": undefined, "src/edited.ts": undefined, "out/edited.js": "// mine" });
  expect(compiled()).toEqual(["main", "user"]);
  expect(project.node("out/main.js").text).toBe(NEW_PRINTED);
  expect(Object.keys(treeOf(project, "out", /^(a|edited|mine)/))).toEqual(["edited.js", "mine.js"]);
  fs.rmSync(project.inside("node_modules/.cache"), { recursive: true });
  expect(compiled("--no-cache")).toContain("light");
  expect(treeOf(project, "node_modules/.cache")).toEqual({});
});

test("a run that is killed while it writes leaves nothing behind", () => {
  const project = native({
    "src/a.ts": "export {};",
    "src/b.ts": "export {};",
    "die.cjs": `const fs = require("node:fs"), { renameSync } = fs;
      let count = 0;
      fs.renameSync = (from, to) => (to.endsWith(".js") && ++count === 2 ? process.kill(process.pid, "SIGKILL") : renameSync(from, to));`,
  });
  project.node("-r", "./die.cjs", BINS.covary, "build");
  expect(Object.keys(treeOf(project, "out"))).toHaveLength(2);
  project.write({ "src/a.ts": undefined, "src/b.ts": undefined, "src/c.ts": "export {};" });
  expect(project.covary("build")).toMatchObject(CLEAN);
  expect(Object.keys(treeOf(project, "out"))).toEqual(["c.js"]);
});

test("beside the sources, the output of a deleted one does not stand in for it", () => {
  const files = { "src/gone.ts": "export const n = 1;", "src/main.ts": `export { n } from "./gone.js";` };
  const project = native(files, { outDir: undefined, declaration: true });
  expect(project.covary("build")).toMatchObject(CLEAN);
  project.write({ "src/gone.ts": undefined });
  expect(reportedErrors(project.covary("build").text)).toEqual(["src/main.ts:1 TS2307"]);
  expect(treeOf(project, "src", /^gone/)).toEqual({});
});

describe("the bundled compiler takes over", () => {
  const OLD = { ignoreDeprecations: "6.0", module: "commonjs" };
  test.each([
    { ...OLD, target: "es5", downlevelIteration: true },
    { ...OLD, moduleResolution: "node10", baseUrl: "." },
  ])("for %j", (options) => {
    const project = native({ ...APP, "package.json": { type: "commonjs" } }, options);
    expect(project.covary("build")).toMatchObject(CLEAN);
    expect(project.node("out/main.js").text).toBe(PRINTED);
  });

  test("for outFile, and for a project that refers to such a one", () => {
    const bundle = { ...OLD, module: "none", moduleResolution: "classic", composite: true, outFile: "out/all.js" };
    const project = native({
      "tsconfig.json": config({}, { references: [{ path: "lib" }] }),
      "lib/tsconfig.json": config({ ...bundle, outDir: undefined }),
      "lib/src/one.ts": "const one = 1;",
      "src/main.ts": "export const two: 2 = 2;",
    });
    expect(project.covary("build")).toMatchObject(CLEAN);
    expect([project.read("lib/out/all.js"), project.read("out/main.js")]).not.toContain(undefined);
  });

  test("from a TypeScript 7 with another API", () => {
    const project = native(APP);
    changeApi(project, "delete API.prototype.createBuildOrchestrator;");
    expect(project.covary("build")).toMatchObject(CLEAN);
    expect(project.node("out/main.js").text).toBe(PRINTED);
  });
});

test("a rewritten text that does not parse is an error, and no output", () => {
  const project = native(APP);
  changeApi(
    project,
    `const { createSnapshot } = API.prototype;
    API.prototype.createSnapshot = function (request) {
      for (const name in request.fileSystem?.files) request.fileSystem.files[name] += "\\n(;";
      return createSnapshot.call(this, request);
    };`,
  );
  const { status, text } = project.covary("build");
  expect([status, text]).toEqual([2, expect.stringMatching(/^error: covary failed on src\/.*does not parse.*\n$/)]);
  expect(treeOf(project, "out")).toEqual({});
});

describe("the compiler's process", () => {
  /** The compiler is asked to build, and says so, but the build never gets the answer. */
  async function stuckBuild() {
    const project = native(APP);
    const [ids, log] = ["ids.json", "ids.tmp"].map((it) => JSON.stringify(project.inside(it)));
    changeApi(
      project,
      `BuildOrchestrator.prototype.build = function () {
        fs.writeFileSync(${log}, JSON.stringify([this.client.process.pid, process.pid]));
        fs.renameSync(${log}, ${ids});
        return new Promise(() => {});
      };`,
    );
    expect(project.covary("generate").status).toBe(0);
    const build = startBuild(project);
    await expect.poll(() => project.read("ids.json"), { timeout: 60_000 }).toBeDefined();
    return { ...build, ids: JSON.parse(project.read("ids.json")) };
  }
  function isRunning(id) {
    try {
      process.kill(id, 0);
      // One that has ended keeps its number until it is waited for.
      return process.platform !== "linux" || !/\) Z /.test(fs.readFileSync(`/proc/${id}/stat`, "utf8"));
    } catch {
      return false;
    }
  }

  test("gives one error if it dies", async () => {
    const { ids, ended } = await stuckBuild();
    process.kill(ids[0], "SIGKILL");
    expect(await ended).toEqual({ status: 2, text: expect.stringMatching(/^error: .*native compiler stopped.*\n$/) });
    expect(ids.filter(isRunning)).toEqual([]);
  });

  test("ends with a command that is killed", async () => {
    const { ids, child } = await stuckBuild();
    child.kill("SIGKILL");
    await expect.poll(() => ids.filter(isRunning), { timeout: 60_000 }).toEqual([]);
  });
});

test.each([
  ["TypeScript 7", {}],
  ["the bundled compiler", { ignoreDeprecations: "6.0", baseUrl: "." }],
])("--watch, with %s, follows edits and survives errors and a broken config", async (_, options) => {
  const project = native(APP, options);
  const watcher = project.start(BINS.covary, "build", "--watch");
  await watcher.next(/0 errors, .* watching/);
  project.write(NEW_ERROR);
  expect(await watcher.next(/1 error, .* watching/)).toMatch(NON_EXHAUSTIVE);
  project.write({ "tsconfig.json": "{ broken" });
  await watcher.next(/error: tsconfig\.json/);
  project.write({ ...APP, ...NEW_OUTPUT, "tsconfig.json": config(options) });
  await watcher.next(/0 errors, .* watching/);
  expect(project.node("out/main.js").text).toBe(NEW_PRINTED);
  project.write({ "src/deep/er/new.ts": "export {};" });
  await expect.poll(() => project.read("out/deep/er/new.js"), { timeout: 60_000 }).toBeDefined();
  project.write({ "src/deep/er/new.ts": undefined });
  await expect.poll(() => project.read("out/deep/er/new.js"), { timeout: 60_000 }).toBeUndefined();
});

test("types that go by the order of a union, or split a string, are those of TypeScript 7", () => {
  const project = native({
    "src/main.ts": `import { is, summon, type Show } from "covary";
      type Last<U> = (U extends unknown ? (it: () => U) => void : never) extends (it: infer I) => void
        ? I extends () => infer L ? L : never
        : never;
      type Head<S> = S extends \`\${infer A}\${string}\` ? A : never;
      const [last, head]: [Last<"zebra" | "apple">, Head<"😀x">] = ["zebra", "😀"];
      const [early, late] = [{ a: 1 }, { z: 2 }];
      const spread = { ...late, ...early };
      console.log(is<typeof last>(last), is<typeof head>(head), summon<Show<typeof spread>>().show(spread));`,
  });
  expect(project.covary("build")).toMatchObject(CLEAN);
  expect(project.node("out/main.js").text).toBe("true true { a: 1, z: 2 }\n");
});

test("which of two look-alikes gets its given does not depend on what was checked before", () => {
  const pet = (name) => `import type { Say } from "./say.js"; export interface ${name} { name: string }
    /** @given */ export const say${name}: Say<${name}> = { text: "${name}" };`;
  const project = native({
    "src/a.ts": "export {};",
    "src/say.ts": `import { using } from "covary"; export interface Say<T> { text: string; of?: (it: T) => T }
      export const say = <T>(_: T, how: Say<T> = using()): string => how.text;`,
    "src/cat.ts": pet("Cat"),
    "src/dog.ts": pet("Dog"),
    "src/main.ts": `import type { Cat } from "./cat.js"; import type { Dog } from "./dog.js"; import { say } from "./say.js";
      const dog: Dog = { name: "" }, cat: Cat = { name: "" };
      console.log([cat, dog].map((it) => say(it)).join());`,
  });
  const printed = (...flags) => [project.covary("build", ...flags).status, project.node("out/main.js").text];
  const before = printed();
  project.write({
    "src/a.ts": `import type { Dog } from "./dog.js"; /** @derive Eq */ export interface Pet { it: Dog }`,
  });
  expect([printed(), printed("--no-cache")]).toEqual([before, before]);
  expect(before[0]).toBe(0);
});

test.each([
  ["lists its files", { include: undefined, files: ["src/console.d.ts", "src/main.ts", "src/box.ts"] }],
  ["names only the entry", { include: undefined, files: ["src/console.d.ts", "src/main.ts"] }],
  ["excludes them", { exclude: ["**/*.covary.ts"] }],
])("generated files are checked and emitted where the config %s", (_, selection) => {
  const box = `/** @variance = @derive Show */ export class Box<T> { constructor(readonly it: T) {} }`;
  const main = `import { summon, type Show } from "covary"; import { Box } from "./box.js";
    console.log(summon<Show<Box<number>>>().show(new Box(1)));`;
  const project = native({ "tsconfig.json": config({}, selection), "src/box.ts": box, "src/main.ts": main });
  const outcome = (...flags) => [project.covary("build", ...flags).text, treeOf(project, "out")];
  const first = outcome();
  expect([first[0], project.node("out/main.js").text]).toEqual([expect.stringMatching(/0 errors/), "Box(it: 1)\n"]);
  fs.rmSync(project.inside("out"), { recursive: true });
  expect(outcome("--no-cache")).toEqual(first);
  project.write({ "src/main.ts": `${main}\nconst narrow = new Box(1); export const wide: Box<unknown> = narrow;` });
  expect(outcome()[0]).toContain("TS2322");
  project.write({ "src/box.ts": "export class Box {}", "src/main.ts": `export * from "./box.js";` });
  expect([outcome()[0], project.read("out/box.covary.js")]).toEqual([expect.stringMatching(/0 errors/), undefined]);
});

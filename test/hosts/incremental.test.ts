import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { BINS, consumer, tsconfig } from "../support/consumer.js";
import { APP, NEW_ERROR, NEW_OUTPUT, NEW_PRINTED, NON_EXHAUSTIVE, PRINTED, UNSOUND } from "./programs.js";

const COMPOSITE = { composite: true, removeComments: true };
const MONOREPO = {
  "tsconfig.json": { files: [], references: [{ path: "app" }, { path: "lib" }] },
  "lib/tsconfig.json": tsconfig(COMPOSITE),
  "lib/src/index.ts": `export * from "./shape.js";\nexport * from "./shape.covary.js";`,
  "lib/src/shape.ts": `import { sealed } from "covary";
    @sealed export abstract class Shape {}
    export class Circle extends Shape {}`,
  "app/tsconfig.json": tsconfig(COMPOSITE, { references: [{ path: "../lib" }] }),
  "app/src/main.ts": `import { match } from "covary";
    import { Circle, type Shape } from "../../lib/out/index.js";
    const name = (shape: Shape) => match([shape]).with([Circle], () => "circle").exhaustive();
    console.log(name(new Circle()));`,
};
const NEW_CASE = { "lib/src/shape.ts": `${MONOREPO["lib/src/shape.ts"]}\nexport class Square extends Shape {}` };
const NO_SQUARE = /app\/src\/main\.ts\(3,\d+\): error TS77006: .*\[Square\]/;

describe.each(["5.9", "6"])("tspc on %s", (version) => {
  test("--incremental redoes what depends on an edit, and repeats its errors", () => {
    const project = consumer(
      { ...APP, "tsconfig.json": tsconfig({ incremental: true, sourceMap: true }) },
      { version },
    );
    expect(project.tspc()).toMatchObject({ status: 0, text: "" });
    expect(project.node("out/main.js").text).toBe(PRINTED);
    expect(
      project.node("--enable-source-maps", "-e", "import('./out/main.js').then((it) => it.fail())").text,
    ).toContain("main.ts:8");
    project.write(NEW_OUTPUT);
    project.tspc();
    expect(project.node("out/main.js").text).toBe(NEW_PRINTED);
    project.write(NEW_ERROR);
    for (const run of [project.tspc(), project.tspc()])
      expect([run.status > 0, run.text]).toEqual([true, expect.stringMatching(NON_EXHAUSTIVE)]);
  });

  test("-b builds references from nothing, and repeats its errors", () => {
    const project = consumer(MONOREPO, { version });
    expect(project.tspc("-b")).toMatchObject({ status: 0, text: "" });
    expect(project.node("app/out/main.js").text).toBe("circle\n");
    project.write(NEW_CASE);
    for (const run of [project.tspc("-b"), project.tspc("-b")])
      expect([run.status > 0, run.text]).toEqual([true, expect.stringMatching(NO_SQUARE)]);
  });

  test("--watch follows edits", async () => {
    const project = consumer(APP, { version });
    const watcher = project.start(BINS.tspc, "--watch", "--preserveWatchOutput");
    await watcher.next(/Found 0 errors/);
    project.write(NEW_OUTPUT);
    await expect.poll(() => project.node("out/main.js").text, { timeout: 60_000 }).toBe(NEW_PRINTED);
    project.write(NEW_ERROR);
    await watcher.next(NON_EXHAUSTIVE);
    project.write({ "src/light.ts": APP["src/light.ts"] });
    await watcher.next(/Found 0 errors/);
  });
});

test("a root -b --watch runs each project's plugin, also after a second edit", async () => {
  const project = consumer(MONOREPO);
  const watcher = project.start(BINS.tspc, "-b", "--watch", "--preserveWatchOutput");
  await watcher.next(/Found 0 errors/);
  // `tsc -b` misses an edit made before it starts to watch or while it builds. Its "File change detected" is no sign
  // that it saw one, since a generated file sets that off too.
  const saveUntil = (files, pattern) => {
    project.write(files);
    const saving = setInterval(() => project.write(files), 3000);
    return watcher.next(pattern).finally(() => clearInterval(saving));
  };
  for (let round = 0; round < 2; round++) {
    await saveUntil(NEW_CASE, NO_SQUARE);
    await saveUntil({ "lib/src/shape.ts": MONOREPO["lib/src/shape.ts"] }, /Found 0 errors/);
  }
});

describe("covary build, beside TypeScript 7", () => {
  test("emits with rewrites, declarations and source maps", () => {
    const options = { declaration: true, sourceMap: true, singleThreaded: true };
    const project = consumer({ ...APP, "tsconfig.json": tsconfig(options) }, { version: "7" });
    expect(project.covary("build")).toMatchObject({ status: 0, stdout: "" });
    expect(project.node("out/main.js").text).toBe(PRINTED);
    expect([project.read("out/point.covary.d.ts"), project.read("out/main.js.map")]).toEqual([
      expect.stringContaining("showPoint"),
      expect.stringContaining("main.ts"),
    ]);
    project.write({ ...NEW_ERROR, "src/typo.ts": "export const n: number = '';" });
    const { status, stdout } = project.covary("build");
    expect([status, stdout, stdout]).toEqual([
      1,
      expect.stringMatching(NON_EXHAUSTIVE),
      expect.stringContaining("TS2322"),
    ]);
  });

  test("builds references in order", () => {
    const project = consumer(MONOREPO, { version: "7" });
    expect(project.covary("build")).toMatchObject({ status: 0, stdout: "" });
    expect(project.node("app/out/main.js").text).toBe("circle\n");
    project.write(NEW_CASE);
    expect(project.covary("build").stdout).toMatch(NO_SQUARE);
  });
});

test.each([
  ["covary build", "7", (project) => project.covary("build")],
  ["covary build", "6", (project) => project.covary("build")],
  ["tspc -b", "6", (project) => project.tspc("-b")],
])("%s on %s fills in a using() of a referenced file whose generated one nothing imports", (_, version, build) => {
  const main = `import { print, type User } from "../../lib/out/index.js";
    export const option = (it: User): { id: number; label?: string } => it;
    console.log(print(1));`;
  const files = {
    ...MONOREPO,
    "lib/src/shape.ts": undefined,
    "lib/src/index.ts": `import { using, type Show } from "covary";
      export const print = (it: number, show: Show<number> = using()): string => show.show(it);
      export interface User { id: number }
      /** @extension */ export function label(self: User): string { return String(self.id); }`,
    "app/src/main.ts": main,
  };
  const project = consumer(files, { version });
  expect(build(project).status).toBe(0);
  expect(project.node("app/out/main.js").text).toBe("1\n");
  // A generated file of its own makes it build the program once more.
  project.write({
    "app/src/main.ts": `${main}\nconsole.log(print(2));\n/** @derive Eq */ export interface Own { a: 1 }`,
  });
  expect([build(project).status, project.node("app/out/main.js").text]).toEqual([0, "1\n2\n"]);
});

test("generate --watch follows edits, new folders and deletions, and does not answer itself", async () => {
  const project = consumer(APP);
  const watcher = project.start(BINS.covary, "generate", "--watch");
  await watcher.next(/0 errors, watching/);
  project.write(NEW_ERROR);
  expect(await watcher.next(/errors?, watching/)).toMatch(NON_EXHAUSTIVE);
  project.write({ "src/deep/er/box.ts": "/** @variance + */ export class Box<T> {}" });
  await expect.poll(() => project.read("src/deep/er/box.covary.ts"), { timeout: 60_000 }).toContain("widenBox");
  project.write({ "src/deep/er/box.ts": undefined });
  await expect.poll(() => project.read("src/deep/er/box.covary.ts"), { timeout: 60_000 }).toBeUndefined();
});

test.each(["generate", "build"])("%s --watch goes on in a folder that was removed and made again", async (command) => {
  const project = consumer({ "src/main.ts": "export {};", "src/part/it.ts": "export {};" }, { version: "7" });
  const watcher = project.start(BINS.covary, command, "--watch");
  await watcher.next(/0 errors, .*watching/);
  fs.rmSync(project.inside("src/part"), { recursive: true });
  project.write({ "src/part/it.ts": UNSOUND });
  await watcher.next(/1 error, .*watching/);
  project.write({ "src/part/it.ts": "export {};" });
  await watcher.next(/0 errors, .*watching/);
});

test.each(["generate", "build"])("%s --watch stops with one line where the system has no watcher left", (command) => {
  const project = consumer({
    "src/main.ts": "export {};",
    "full.cjs": `const fs = require("fs"), watch = fs.watch; let left = 1;
      fs.watch = (...all) => { if (left-- > 0) return watch(...all); throw Object.assign(new Error(), { code: "ENOSPC" }); };`,
  });
  const { status, stderr } = project.node("-r", "./full.cjs", BINS.covary, command, "--watch");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: Cannot watch .* \(ENOSPC\)\..*\n$/m)]);
});

test("generate --watch goes on when a referenced project comes back", async () => {
  const project = consumer(MONOREPO);
  const watcher = project.start(BINS.covary, "generate", "--watch", "-p", "app");
  await watcher.next(/errors?, watching/);
  fs.renameSync(project.inside("lib"), project.inside("away"));
  project.write({ "app/src/new.ts": "export {};" });
  await watcher.next(/error: .*lib\/tsconfig\.json/);
  fs.renameSync(project.inside("away"), project.inside("lib"));
  expect(await watcher.next(/errors?, watching/)).not.toContain("lib/tsconfig.json");
});

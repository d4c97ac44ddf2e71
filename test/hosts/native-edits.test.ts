// After each of a series of random edits, `covary build` on TypeScript 7 has to agree with one that starts from nothing.
import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { config, native, startBuild, treeOf } from "./native-projects.js";

const shapes = (...cases) =>
  `/** @sealed @derive Show */ export abstract class Shape {}\n${cases.map((it) => `export class ${it} extends Shape {}`).join("\n")}`;
const post = (size) =>
  `/** @derive Eq */ export interface Post { headline: string; size: ${size}; tags: string[]; at: [number, number]; a?: 1; b?: 2; replies: Post[] }`;
const user = `import { is } from "covary";\nimport type { Post } from "../lib/src/post.js";\nexport const isPost = (it: unknown) => is<Post>(it);`;
const BOX = `/** @variance + */ export interface Box<T> { it: T }`;
const base = (options) => ({ compilerOptions: { sourceMap: true, ...options } });

/** What each file can be. `undefined` deletes it, so the two boxes also make a rename. */
const VERSIONS = {
  "lib/src/post.ts": [post("number"), post("string"), `${post("number")}\nexport const wrong: 1 = 2;`],
  "src/shape.ts": [shapes("Circle"), shapes("Circle", "Square"), `${shapes("Circle")}\nconst = ;`],
  // `far.ts` emits other code for each, though nothing that it imports changes its declarations.
  "src/near.ts": ["export interface Thing {}", "export class Thing {}"],
  "src/level.ts": ["export const enum Level { Top = 1 }", "export const enum Level { Top = 2 }"],
  "src/hidden.ts": ["export const one = 1;", "export const Made = class { private x = 1; };", undefined],
  "src/globals.d.ts": ["declare const enum Mode { On = 1 }", "declare const enum Mode { On = 2 }", undefined],
  "src/use2.ts": [user, undefined],
  "src/box.ts": [undefined, BOX],
  "src/moved/box.ts": [undefined, BOX],
  "node_modules/dep/index.d.ts": ["export type Id = string;", "export type Id = number;"],
  "base.json": [
    base({ declaration: true }),
    base({ removeComments: true }),
    base({ declaration: true, newLine: "crlf" }),
  ],
  "lib/tsconfig.json": [
    config({ composite: true }),
    config({ composite: true }, { include: undefined, files: ["src/post.ts"] }),
  ],
  "package.json": [{ type: "module" }, { type: "commonjs" }],
};
const FILES = {
  ...Object.fromEntries(Object.entries(VERSIONS).map(([name, [text]]) => [name, text])),
  "tsconfig.json": config({}, { extends: "./base.json", references: [{ path: "lib" }] }),
  "node_modules/dep/package.json": { name: "dep" },
  "src/use0.ts": user,
  "src/use1.ts": user,
  "src/between.ts": `export { Thing } from "./near.js";\nexport * from "./level.js";`,
  "src/far.ts": `export { Thing } from "./between.js";\nexport const mode = Mode.On;`,
  "src/main.ts": `import { is, match, summon, type Show } from "covary";
    import type { Id } from "dep";
    import { Level } from "./between.js";
    import { Circle, type Shape } from "./shape.js";
    export { Thing } from "./far.js";
    export const all = (it: Shape) => [match([it]).with([Circle], () => Level.Top).exhaustive(), is<Id>(it), summon<Show<Shape>>()];`,
};

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const cacheFiles = (project) =>
  Object.keys(treeOf(project, "node_modules/.cache/covary")).map((it) => `node_modules/.cache/covary/${it}`);

/** What happens between an edit and the build that is compared. */
const MISHAPS = [
  () => {},
  (project) => project.write({ "out/main.js": undefined, "lib/out/post.d.ts": undefined }),
  (project) => project.write({ "out/main.js": "overwritten", "out/far.js": "overwritten" }),
  async (project, ms) => {
    const { child, ended } = startBuild(project);
    await Promise.race([pause(ms), ended]);
    child.kill("SIGKILL");
    await ended;
  },
  async (project) => {
    const [one, other] = await Promise.all([startBuild(project).ended, startBuild(project).ended]);
    expect(one).toEqual(other);
  },
  (project) => {
    for (const it of cacheFiles(project).filter((it) => it.endsWith(".build")))
      fs.truncateSync(project.inside(it), 300);
  },
];

/** Each file keeps its time, and many edits keep the size. */
function apply(project, edits) {
  project.write(edits);
  for (const [name, text] of Object.entries(edits)) if (text) fs.utimesSync(project.inside(name), 1e9, 1e9);
}

test("random edits", async () => {
  const { SEED = "7", ROUNDS = "1" } = process.env;
  const names = Object.keys(VERSIONS);
  // Each round edits every file once, in a random order.
  const round = fc.tuple(
    fc.shuffledSubarray(names, { minLength: names.length }),
    fc.array(fc.noBias(fc.nat(2500)), { minLength: names.length, maxLength: names.length }),
  );
  const steps = fc
    .sample(round, { seed: Number(SEED), numRuns: Number(ROUNDS) })
    .flatMap(([order, numbers]) => order.map((name, at) => ({ name, number: numbers[at] })));
  const [warm, cold] = [native({}), native({})];
  const outcome = async (project, ...flags) => {
    const { status, text } = await startBuild(project, ...flags).ended;
    const outputs = ["out", "lib/out"].map((it) => treeOf(project, it));
    return [status, text.replaceAll(project.folder, ""), treeOf(project, "src", /\.covary\.ts$/), ...outputs];
  };
  for (const it of [warm, cold]) apply(it, FILES);
  expect((await outcome(warm)).slice(0, 3)).toEqual([0, expect.stringMatching(/0 errors/), expect.anything()]);
  expect(Object.keys(treeOf(warm, "out", /covary-shared/))).toHaveLength(1);

  const held = new Map(names.map((it) => [it, 0]));
  for (const [at, { name, number }] of steps.entries()) {
    const versions = VERSIONS[name];
    held.set(name, (held.get(name) + 1 + (number % (versions.length - 1))) % versions.length);
    for (const it of [warm, cold]) apply(it, { [name]: versions[held.get(name)] });
    // A source that cannot be read keeps its generated file.
    const generated = Object.keys(treeOf(cold, "src", /\.covary\.ts$/)).filter((it) => !it.startsWith("shape"));
    if (held.get("src/shape.ts") === 2) cold.write({ "src/shape.covary.ts": warm.read("src/shape.covary.ts") });
    else generated.push("shape.covary.ts");
    for (const it of [...generated.map((it) => `src/${it}`), "out", "lib/out"])
      fs.rmSync(cold.inside(it), { recursive: true, force: true });
    const expected = outcome(cold, "--no-cache");
    await MISHAPS[at % MISHAPS.length](warm, number);
    expect(await outcome(warm), `step ${at}, ${name}`).toEqual(await expected);
  }
}, 900_000);

// After each of a series of random edits, a warm host has to agree with one that starts from nothing.
import fs from "node:fs";
import { createRequire } from "node:module";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { BINS, consumer, PLUGIN, tsconfig } from "../support/consumer.js";

const shapes = (...cases) =>
  `/** @sealed @derive Show */ export abstract class Shape {}\n${cases.map((it) => `export class ${it} extends Shape {}`).join("\n")}`;
const size = (tag, result) =>
  `export interface Size<A> { of(it: A): number }\n${tag} export const sizeText: Size<string> = { of: () => ${result} };`;
const EXTRA = `/** @variance + */ export interface Box<T> { it: T }`;

/** What each file can be. `undefined` deletes it, so the last two also make a rename. */
const VERSIONS = {
  "src/shape.ts": [
    shapes("Circle"),
    shapes("Circle", "Square"),
    "export class Shape {}\nexport class Circle extends Shape {}",
  ],
  "src/size.ts": [size("/** @given */", 1), size("", 1), size("/** @given */", 2)],
  "src/user.ts": [
    "export interface User { id: number }",
    "export interface User { id?: string }",
    "export interface User { id(): void }",
  ],
  "src/box.ts": [undefined, EXTRA],
  "src/moved/box.ts": [undefined, EXTRA],
};
const MAIN = `import { is, match, summon, type Show } from "covary";
  import { Circle, type Shape } from "./shape.js";
  import type { Size } from "./size.js";
  import type { User } from "./user.js";
  export const all = (it: Shape) => [match([it]).with([Circle], () => 1).exhaustive(), is<User>(it), summon<Size<string>>(), summon<Show<Shape>>()];`;

const edit = fc.constantFrom(
  ...Object.entries(VERSIONS).flatMap(([name, texts]) => texts.map((text) => ({ [name]: text }))),
);
const steps = (numRuns) => fc.sample(fc.tuple(edit, edit), { seed: 7, numRuns }).map(([a, b]) => ({ ...a, ...b }));
const start = {
  ...Object.fromEntries(Object.entries(VERSIONS).map(([name, [text]]) => [name, text])),
  "src/main.ts": MAIN,
};
const filesIn = (project, folder, pattern) =>
  fs
    .readdirSync(project.inside(folder), { recursive: true })
    .filter((it) => pattern.test(it))
    .sort()
    .map((it) => [it, project.read(`${folder}/${it}`)]);

function clean(project) {
  // No run touches a folder that the config has come to leave out, since another project may have it.
  const { exclude = [] } = JSON.parse(project.read("tsconfig.json"));
  const names = filesIn(project, "src", /\.covary\.ts$/).map(([it]) => `src/${it}`);
  for (const name of names) if (!exclude.some((it) => name.startsWith(it))) project.write({ [name]: undefined });
  fs.rmSync(project.inside("out"), { recursive: true, force: true });
}

const base = (options, plugin) => ({
  compilerOptions: {
    ...tsconfig({ lib: ["es2022"] }).compilerOptions,
    plugins: [{ ...PLUGIN, ...plugin }],
    ...options,
  },
});
const manifest = (types) => ({ name: "dep", types });

/** Edits that reach `src/main.ts` from further away: through other files, the config and what is installed. */
const FAR_VERSIONS = {
  "src/deep/id.ts": ["export type Id = number;", "export type Id = string;", undefined],
  // Where an import leads once `src/deep/id.ts` is gone.
  "src/deep/id.d.ts": ["export type Id = boolean;", undefined],
  "src/global.ts": [
    "declare global { interface Extra { a: 1 } } export {};",
    "declare global { interface Extra { b: 2 } } export {};",
  ],
  "base.json": [
    base(),
    base({ exactOptionalPropertyTypes: true }),
    base({}, { ignore: ["no-given"] }),
    base({ declaration: true }),
  ],
  "tsconfig.json": [
    { extends: "./base.json", include: ["src"] },
    { extends: "./base.json", include: ["src"], exclude: ["src/moved"] },
  ],
  "package.json": [{ type: "module" }, { type: "commonjs" }],
  "node_modules/dep/package.json": [manifest("one.d.ts"), manifest("other.d.ts")],
  "node_modules/dep/one.d.ts": ["export type Dep = 1;", "export type Dep = 2;"],
  "node_modules/dep/other.d.ts": ["export type Dep = null;"],
  "src/link.ts": [`import type { Id } from "./deep/id.js"; export interface Link { id: Id; note?: string }`],
  "src/far.ts": [
    `import { is } from "covary"; import type { Dep } from "dep"; import type { Link } from "./link.js";
    export const far = (it: unknown) => [is<Link>(it), is<Dep>(it), is<Extra>(it)];`,
  ],
  "src/twin.ts": [
    `import { is } from "covary"; import type { Link } from "./link.js"; export const twin = is<Link>(1);`,
    `export const twin = (;`,
  ],
};
const ALL_VERSIONS = { ...VERSIONS, ...FAR_VERSIONS };
const farStart = {
  ...start,
  ...Object.fromEntries(Object.entries(FAR_VERSIONS).map(([name, [text]]) => [name, text])),
};

/** Every other version of every file once, in a seeded order. Each edit is undone two steps later. */
function farSteps(seed) {
  const edits = Object.entries(ALL_VERSIONS).flatMap(([name, texts]) => texts.slice(1).map((text) => [name, text]));
  const [order] = fc.sample(fc.shuffledSubarray(edits, { minLength: edits.length }), { seed, numRuns: 1 });
  const undo = ([name]) => ({ [name]: farStart[name] });
  return order.map(([name, text], at) => ({ ...(at >= 2 && undo(order[at - 2])), [name]: text }));
}

/** The packed modules, since they load each other on demand. */
const hostsOf = (project) => {
  const load = createRequire(project.inside("node_modules/covary/dist/cjs/transformer/hosts/common/"));
  return { ...load("./outcome.js"), ...load("./session.js") };
};
const CACHE = "node_modules/.cache/covary";
const entriesOf = (project) => fs.readdirSync(project.inside(CACHE)).map((it) => project.inside(`${CACHE}/${it}`));

/** All that a host could get from an outcome, wherever the project is. */
function textOf(project, { errors, excluded, stale, sources, rewrites }) {
  const all = [errors, excluded, stale, [...sources], [...rewrites], filesIn(project, "src", /\.covary\.ts$/)];
  return JSON.stringify(all, undefined, 1).replaceAll(project.folder, "");
}

/** What can happen to the cache between two runs. */
const MISHAPS = [
  () => {},
  (project) => entriesOf(project).forEach((it) => fs.truncateSync(it, fs.statSync(it).size >> 1)),
  () => {},
  (project) => {
    const texts = entriesOf(project).map((it) => fs.readFileSync(it));
    entriesOf(project).forEach((it, at) => fs.writeFileSync(it, texts.at(at - 1)));
  },
  (project) => clean(project),
  () => {},
  (project) =>
    entriesOf(project).forEach((it) =>
      fs.writeFileSync(it, fs.readFileSync(it, "utf8").replaceAll("typeof", "delete")),
    ),
];

/** An edit that keeps the size of a file keeps its time too. */
function writeSlyly(project, step) {
  const names = Object.keys(step).map(project.inside);
  project.write(step);
  for (const it of names) if (fs.existsSync(it)) fs.utimesSync(it, 1e9, 1e9);
}

test("the cache on disk, and the session behind the watcher and the bundlers", () => {
  // A minute on, every file is old enough for its times to be believed.
  const now = Date.now;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => now() + 60_000);
  onTestFinished(() => clock.mockRestore());
  const [stored, live, cold] = [consumer({}), consumer({}), consumer({})];
  const ask = (project, request) =>
    hostsOf(project).outcomeOf(project.inside("tsconfig.json"), { sharing: "files", writes: true, ...request });
  const session = new (hostsOf(live).Session)(live.inside("tsconfig.json"), { sharing: "files" });
  const seen = new Set();
  for (const [at, step] of [farStart, ...farSteps(Number(process.env.SEED ?? 7))].entries()) {
    for (const it of [stored, live, cold]) writeSlyly(it, step);
    if (at > 0) MISHAPS[at % MISHAPS.length](stored);
    // A source that cannot be parsed keeps what was generated for it, and none of those here has any.
    clean(cold);
    const expected = textOf(cold, ask(cold, { cache: false }));
    seen.add(expected);
    const about = `step ${at}: ${Object.keys(step)}`;
    expect(textOf(stored, ask(stored)), about).toBe(expected);
    const entries = entriesOf(stored)
      .map((it) => [it, fs.statSync(it).ino])
      .filter(([it]) => /\.results$/.test(it));
    expect(textOf(stored, ask(stored)), about).toBe(expected);
    expect(
      entries.map(([it]) => [it, fs.statSync(it).ino]),
      `${about} is a hit`,
    ).toEqual(entries);
    session.update();
    expect([textOf(live, session.outcomes[0]), session.update()], about).toEqual([expected, false]);
  }
  expect(seen.size).toBeGreaterThan(12);
  expect(fs.existsSync(cold.inside(CACHE))).toBe(false);
});

test("commands that are killed, and that run at once", async () => {
  const [warm, cold] = [consumer(farStart), consumer(farStart)];
  // It dies in the middle of a write to the cache, while it holds the lock.
  warm.write({
    "die.cjs": `const fs = require("fs"), write = fs.writeFileSync;
      fs.writeFileSync = (name, data, how) => {
        const dies = /\\.cache.*\\.tmp$/.test(name) && fs.readdirSync(require("path").dirname(name)).some((it) => it.endsWith(".lock")) && String(data).includes("main.ts");
        write(name, dies ? data.slice(0, 99) : data, how);
        if (dies) process.kill(process.pid, "SIGKILL");
      };`,
  });
  const generated = (project) => filesIn(project, "src", /\.covary\.ts$/);
  for (const step of farSteps(11).slice(0, 2)) {
    for (const it of [warm, cold]) it.write(step);
    clean(cold);
    expect(warm.node("-r", "./die.cjs", BINS.covary, "generate").status).toBeNull();
    const both = [1, 2].map(() => warm.start(BINS.covary, "generate", "--format", "json").next(/^\[\]\n|^\]\n/m));
    const printed = await Promise.all(both);
    const { stdout } = cold.covary("generate", "--format", "json", "--no-cache");
    expect([printed, generated(warm)]).toEqual([[stdout, stdout], generated(cold)]);
  }
});

test("the session notices a package that has been installed", () => {
  const project = consumer({ "src/main.ts": `import { is } from "covary"; import type { Id } from "dep"; is<Id>(1);` });
  const session = new (hostsOf(project).Session)(project.inside("tsconfig.json"));
  const errors = () => (session.update(), session.errors().map((it) => it.message));
  expect(errors()).toEqual([expect.stringContaining("cannot be found")]);
  project.write({
    "node_modules/dep/index.d.ts": "export type Id = string;",
    "node_modules/dep/package.json": { name: "dep" },
  });
  expect(errors()).toEqual([]);
});

test("tspc --incremental", () => {
  const files = {
    ...start,
    "tsconfig.json": tsconfig({ lib: ["es2022"], incremental: true, tsBuildInfoFile: "out/.tsbuildinfo" }),
  };
  const [warm, cold] = [consumer(files), consumer(files)];
  const outcome = (project) => [
    project.tspc().text,
    filesIn(project, "out", /^(main|shape)\.js$/),
    filesIn(project, "src", /\.covary\.ts$/),
  ];
  for (const step of steps(6)) {
    for (const it of [warm, cold]) it.write(step);
    clean(cold);
    cold.env.COVARY_CACHE = "0";
    expect(outcome(warm)).toEqual(outcome(cold));
  }
});

// After each of a series of random edits, a warm host has to agree with one that starts from nothing.
import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatPlain } from "../../transformer/hosts/common/format.js";
import { Session } from "../../transformer/hosts/common/session.js";
import { rewrittenText } from "../../transformer/pipeline/rewrites.js";
import { consumer, tsconfig } from "../support/consumer.js";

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
  for (const [name] of filesIn(project, "src", /\.covary\.ts$/)) project.write({ [`src/${name}`]: undefined });
  fs.rmSync(project.inside("out"), { recursive: true, force: true });
}

test("the session behind the watcher and the bundlers", () => {
  const files = { ...start, "tsconfig.json": tsconfig({ lib: ["es2022"] }) };
  const [warm, cold] = [consumer(files), consumer(files)];
  const outcome = (project, session) => {
    session.update();
    const { analysis, file } = session.find(project.inside("src/main.ts"));
    const errors = session.errors().map((it) => formatPlain(it).replace(/^.*?src\//, ""));
    return [errors, rewrittenText(analysis.cx, file).code, filesIn(project, "src", /\.covary\.ts$/), session.update()];
  };
  const session = new Session(warm.inside("tsconfig.json"));
  for (const step of steps(12)) {
    for (const it of [warm, cold]) it.write(step);
    clean(cold);
    expect(outcome(warm, session)).toEqual(outcome(cold, new Session(cold.inside("tsconfig.json"))).with(3, false));
  }
});

test("the session notices a package that has been installed", () => {
  const project = consumer({ "src/main.ts": `import { is } from "covary"; import type { Id } from "dep"; is<Id>(1);` });
  const session = new Session(project.inside("tsconfig.json"));
  const errors = () => (session.update(), session.errors().map(formatPlain));
  expect(errors()).toEqual([expect.stringContaining("cannot be found")]);
  project.write({
    "node_modules/dep/index.d.ts": "export type Id = string;",
    "node_modules/dep/package.json": { name: "dep" },
    "package.json": { type: "module", dependencies: { dep: "1" } },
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
    expect(outcome(warm)).toEqual(outcome(cold));
  }
});

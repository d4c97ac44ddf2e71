// Small projects on TypeScript 7, for the tests of `covary build`.
import { spawn } from "node:child_process";
import fs from "node:fs";
import { BINS, consumer, tsconfig } from "../support/consumer.js";

/** The smallest library that will do, since each run parses it three times. */
export const config = (options = {}, rest = {}) => tsconfig({ lib: ["es2022"], ...options }, rest);

const CONSOLE = { "src/console.d.ts": "declare const console: { log(...values: unknown[]): void };" };

export const native = (files, options = {}) =>
  consumer({ ...CONSOLE, "tsconfig.json": config(options), ...files }, { version: "7" });

/** Every file under a folder with its text, and every empty folder. */
export const treeOf = (project, folder, pattern = /./) =>
  Object.fromEntries(
    (fs.existsSync(project.inside(folder)) ? fs.readdirSync(project.inside(folder), { recursive: true }) : [])
      .filter((it) => pattern.test(it))
      .map((it) => [it, fs.statSync(project.inside(`${folder}/${it}`)).isFile() && project.read(`${folder}/${it}`)]),
  );

/** Starts a build, which may be killed. */
export function startBuild(project, ...args) {
  const child = spawn(process.execPath, [BINS.covary, "build", ...args], { cwd: project.folder, env: project.env });
  let text = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (text += data));
  return { child, ended: new Promise((resolve) => child.on("close", (status) => resolve({ status, text }))) };
}

/**
 * Puts a package in the place of TypeScript 7 that has its API, with `changes` made to it. They are code, which can
 * name `API` and `Program`.
 */
export function changeApi(project, changes) {
  const real = fs.realpathSync(project.inside("node_modules/typescript"));
  const from = (name) => JSON.stringify(new URL(`file://${real}/dist/api/${name}`).href);
  fs.rmSync(project.inside("node_modules/typescript"));
  const exports = { "./package.json": "./package.json", "./async": "./async.js", "./fs": "./fs.js" };
  project.write({
    "node_modules/typescript/package.json": { name: "typescript", version: "7.1.2", type: "module", exports },
    "node_modules/typescript/fs.js": `export * from ${from("fs.js")};`,
    "node_modules/typescript/async.js": `export * from ${from("async/api.js")};
      import { API, BuildOrchestrator, Program } from ${from("async/api.js")};
      import fs from "node:fs";
      ${changes}`,
  });
}

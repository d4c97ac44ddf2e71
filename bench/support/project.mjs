// A throwaway project that has the checkout installed, and commands run in it with their time and peak memory.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const repository = path.resolve(fileURLToPath(import.meta.url), "../../..");
export const installed = (name) => path.join(repository, "node_modules", name);

export const TOOLS = {
  covary: path.join(repository, "dist/cjs/transformer/hosts/cli/bin.js"),
  tsc: installed("typescript/bin/tsc"),
  native: installed("typescript-7/bin/tsc"),
  tspc: installed("ts-patch/bin/tspc.js"),
};
export const PLUGIN = { name: "covary/editor", transform: "covary/transformer", transformProgram: true };

export function tsconfig(options = {}) {
  const base = { strict: true, target: "es2022", module: "nodenext", types: [], skipLibCheck: true };
  return { compilerOptions: { ...base, rootDir: "src", outDir: "out", ...options }, include: ["src"] };
}

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "covary-bench-")));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));
fs.symlinkSync(installed(""), path.join(scratch, "node_modules"), "junction");
const REPORT_MEMORY = path.join(scratch, "memory.cjs");
fs.writeFileSync(
  REPORT_MEMORY,
  `process.on("exit", () => require("fs").writeSync(3, String(process.resourceUsage().maxRSS)));`,
);

export function project(files) {
  const folder = fs.mkdtempSync(path.join(scratch, "project-"));
  const inside = (name) => path.join(folder, name);
  const write = (contents) => {
    for (const [name, content] of Object.entries(contents)) {
      fs.mkdirSync(path.dirname(inside(name)), { recursive: true });
      fs.writeFileSync(inside(name), typeof content === "string" ? content : JSON.stringify(content));
    }
  };
  fs.mkdirSync(inside("node_modules"));
  fs.symlinkSync(repository, inside("node_modules/covary"), "junction");
  write({ "package.json": { type: "module" }, "tsconfig.json": tsconfig(), ...files });

  const forget = () => fs.rmSync(inside("node_modules/.cache/covary"), { recursive: true, force: true });
  /** Always cold. */
  const attempt = (...args) => {
    forget();
    const started = performance.now();
    const options = { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28, stdio: ["ignore", "pipe", "pipe", "pipe"] };
    const { status, output } = spawnSync(process.execPath, ["-r", REPORT_MEMORY, ...args], options);
    return { status, stdout: output[1], stderr: output[2], ms: performance.now() - started, kb: Number(output[3]) };
  };
  const run = (...args) => {
    const done = attempt(...args);
    if (done.status !== 0) throw new Error(`${args.join(" ")} failed:\n${(done.stdout + done.stderr).slice(0, 4000)}`);
    return done;
  };
  const cost = (...args) => {
    const { ms, kb } = run(...args);
    return { ms, kb };
  };
  return { folder, inside, write, forget, attempt, run, cost };
}

/** The sources that RxJS ships, under `src/rxjs`. */
export function rxjsProject(files = {}, options = {}) {
  const settings = { module: "esnext", moduleResolution: "bundler", lib: ["es2022", "dom"], ...options };
  const made = project({ "tsconfig.json": tsconfig(settings), ...files });
  const isSource = (name) => !/\.(js|json)$|umd\.ts$|WebSocketSubject|webSocket/.test(name);
  fs.cpSync(installed("rxjs/src"), made.inside("src/rxjs"), { recursive: true, filter: isSource });
  return made;
}

/** A project whose own compiler is TypeScript 7. */
export function nativeProject(files) {
  const made = project(files);
  fs.symlinkSync(installed("typescript-7"), made.inside("node_modules/typescript"), "junction");
  return made;
}

/** The sources that Effect ships, under `src/effect`, in a project whose own compiler is TypeScript 7. */
export function effectProject(files = {}, options = {}) {
  const settings = { lib: ["es2022", "dom"], types: ["node"], exactOptionalPropertyTypes: true, ...options };
  const made = nativeProject({ "tsconfig.json": tsconfig(settings), ...files });
  fs.cpSync(installed("effect/src"), made.inside("src/effect"), { recursive: true });
  fs.symlinkSync(installed("effect/node_modules/fast-check"), made.inside("node_modules/fast-check"), "junction");
  return made;
}

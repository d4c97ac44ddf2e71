// A project outside the checkout, with the packed package and one real compiler installed.
import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, inject, onTestFinished } from "vitest";
import { expectNoInternalName } from "./internal-names.js";
import { repository } from "./paths.js";

const { dependencies } = JSON.parse(fs.readFileSync(path.join(repository, "package.json"), "utf8"));

const COMPILERS = {
  "5.9": { typescript: "typescript-5", "ts-patch": "ts-patch-3" },
  "6": { typescript: "typescript", "ts-patch": "ts-patch" },
  "7": { typescript: "typescript-7" },
};

export const PLUGIN = { name: "covary/editor", transform: "covary/transformer", transformProgram: true };

export function tsconfig(options = {}, rest = {}) {
  const base = { strict: true, target: "es2022", module: "nodenext", types: [], skipLibCheck: true };
  return {
    compilerOptions: { ...base, rootDir: "src", outDir: "out", plugins: [PLUGIN], ...options },
    include: ["src"],
    ...rest,
  };
}

export function consumer(files, { version = "6", packages = [] } = {}) {
  const folder = fs.mkdtempSync(path.join(inject("scratch"), "prójekt "));
  const inside = (name) => path.join(folder, name);
  fs.cpSync(path.join(inject("scratch"), "package"), inside("node_modules/covary"), { recursive: true });
  const links = [...Object.keys(dependencies), ...packages].map((it) => [it, it]);
  for (const [name, installed] of [...links, ...Object.entries(COMPILERS[version])]) {
    fs.mkdirSync(path.dirname(inside(`node_modules/${name}`)), { recursive: true });
    fs.symlinkSync(path.join(repository, "node_modules", installed), inside(`node_modules/${name}`), "junction");
  }

  const env = {
    ...process.env,
    NO_COLOR: "1",
    NODE_ENV: undefined,
    TSP_COMPILER_TS_PATH: inside("node_modules/typescript"),
  };
  const node = (...args) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", env });
    for (const line of (stdout + stderr).match(/^.*\[covary\/[a-z-]+\]$/gm) ?? []) expectNoInternalName(line);
    return { status, stdout, stderr, text: stdout + stderr };
  };
  /** Starts a process that runs until the test ends. `next` waits for output after what it last returned. */
  const start = (...args) => {
    const child = spawn(process.execPath, args, { cwd: folder, env });
    onTestFinished(() => void child.kill());
    let unread = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (unread += data));
    const next = async (pattern) => {
      await expect.poll(() => unread, { timeout: 60_000, interval: 25 }).toMatch(pattern);
      const found = pattern.exec(unread);
      const read = unread.slice(0, found.index + found[0].length);
      unread = unread.slice(read.length);
      return read;
    };
    return { next, send: (line) => child.stdin.write(`${line}\n`) };
  };
  const write = (contents) => {
    for (const [name, content] of Object.entries(contents)) {
      fs.mkdirSync(path.dirname(inside(name)), { recursive: true });
      if (content === undefined) fs.rmSync(inside(name), { force: true });
      else
        fs.writeFileSync(
          inside(name),
          typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
        );
    }
  };
  write({ "package.json": { type: "module" }, "tsconfig.json": tsconfig(), ...files });
  return {
    folder,
    env,
    inside,
    node,
    start,
    write,
    read: (name) => (fs.existsSync(inside(name)) ? fs.readFileSync(inside(name), "utf8") : undefined),
    covary: (...args) => node(BINS.covary, ...args),
    tsc: (...args) => node("node_modules/typescript/bin/tsc", ...args),
    tspc: (...args) => node(BINS.tspc, ...args),
  };
}

export const BINS = {
  covary: "node_modules/covary/dist/cjs/transformer/hosts/cli/bin.js",
  tspc: "node_modules/ts-patch/bin/tspc.js",
};

/** The lines of a folder's files that end in `// error: <name or code>`, as `file:line name`. */
export function markedErrors(project, folder) {
  const marked = fs.readdirSync(project.inside(folder)).flatMap((file) =>
    project
      .read(`${folder}/${file}`)
      .split("\n")
      .flatMap((line, index) => {
        const error = /\/\/ error: ([\w-]+)/.exec(line)?.[1];
        return error ? [`${folder}/${file}:${index + 1} ${error}`] : [];
      }),
  );
  return marked.sort();
}

/** The errors that a compiler printed, in the same form. */
export function reportedErrors(text) {
  const reported = [...text.matchAll(/^(\S+)\((\d+),\d+\): error (TS\d+): .*?(?:\[covary\/(.*)\])?$/gm)];
  return reported.map(([, file, line, code, error]) => `${file}:${line} ${error ?? code}`).sort();
}

/** Runs a command, which has to report exactly the errors marked in `src`. */
export function expectMarked(project, command = "generate") {
  const { text } = project.covary(command);
  expect(reportedErrors(text), text).toEqual(markedErrors(project, "src"));
  return text;
}

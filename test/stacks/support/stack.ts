// A small real project, installed from the packed package. To run one quickly against `dist/` as it is:
// COVARY_STACKS=/tmp/stacks npm run test:stacks -- nest
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { beforeAll, expect, inject, onTestFinished } from "vitest";
import { install, program } from "./install.js";
import { environment, run, start } from "./shell.js";

export { program } from "./install.js";
export { eventually, freePort } from "./shell.js";

const textOf = (it) => (typeof it === "string" || Buffer.isBuffer(it) ? it : `${JSON.stringify(it, undefined, 2)}\n`);

/**
 * Installs the project and runs `covary init`, before the tests of this file or `describe`.
 *
 * `files` holds texts, or objects for JSON. The root's `package.json` gets covary, and so does any other that has
 * `covary: "*"`. `programs` come first on the PATH, such as `["node-24"]`. `init` is a command, or `false`.
 */
export function stack(files, { manager = "npm", programs = [], init = "npx covary init" } = {}) {
  let bins = [];
  const options = ({ cwd = ".", env = {}, bins: more = [], ...rest } = {}) => ({
    ...rest,
    cwd: project.inside(cwd),
    env: { ...environment([...more, ...bins]), ...env },
  });
  const project = {
    folder: "",
    /** What `init` printed. */
    initialised: "",
    inside: (name) => path.join(project.folder, name),
    read: (name) => (fs.existsSync(project.inside(name)) ? fs.readFileSync(project.inside(name), "utf8") : undefined),
    /** `undefined` removes a file. */
    write(contents) {
      for (const [name, content] of Object.entries(contents)) {
        fs.mkdirSync(path.dirname(project.inside(name)), { recursive: true });
        if (content === undefined) fs.rmSync(project.inside(name), { recursive: true, force: true });
        else fs.writeFileSync(project.inside(name), textOf(content));
      }
    },
    /** Writes files until the test ends, or until the result is called. */
    change(contents) {
      const before = Object.fromEntries(Object.keys(contents).map((it) => [it, project.read(it)]));
      const undo = () => project.write(before);
      onTestFinished(undo);
      project.write(contents);
      return undo;
    },
    /** Gives `{ status, stdout, text }`. It takes `{ cwd, env, bins, input }`. */
    run: (command, given) => run(command, options(given)),
    start: (command, given) => start(command, options(given)),
    /** Runs a command that has to succeed, and gives its output. */
    async passes(command, given) {
      const { status, text } = await project.run(command, given);
      expect(status, `${command}\n${text}`).toBe(0);
      return text;
    },
    /** Runs a command that has to fail with one of covary's errors, and gives its output. */
    async refuses(command, diagnostic, given) {
      const { status, text } = await project.run(command, given);
      expect(text, command).toContain(`[covary/${diagnostic}]`);
      expect(status, `${command}\n${text}`).not.toBe(0);
      return text;
    },
  };

  beforeAll(async () => {
    const manifests = Object.entries(files).filter(([name]) => path.basename(name) === "package.json");
    const key = JSON.stringify([expect.getState().testPath, manager, programs, manifests]);
    const isKept = !!process.env.COVARY_STACKS;
    const stem = path.join(inject("scratch"), `stack-${createHash("sha1").update(key).digest("hex").slice(0, 8)}`);
    project.folder = isKept ? stem : fs.mkdtempSync(stem);
    bins = [];
    for (const it of [...programs, ...(manager === "npm" ? [] : [manager])]) bins.push(await program(it));
    const isInstalled = fs.existsSync(project.inside("node_modules/covary"));
    if (isInstalled) refresh(project.folder);
    project.write({ ...files, ...Object.fromEntries(manifests.map(([name, it]) => [name, withCovary(name, it)])) });
    if (!isInstalled) await install(project.folder, options().env, manager);
    if (init) project.initialised = await project.passes(init);
    return () => void (isKept || fs.rmSync(project.folder, { recursive: true, force: true, maxRetries: 3 }));
  });
  return project;
}

function withCovary(name, given) {
  const covary = `file:${inject("tarball")}`;
  const manifest = JSON.parse(textOf(given).replace(/"covary":\s*"\*"/g, `"covary": ${JSON.stringify(covary)}`));
  const isListed = manifest.dependencies?.covary ?? manifest.devDependencies?.covary;
  if (name === "package.json" && !isListed) manifest.dependencies = { covary, ...manifest.dependencies };
  return manifest;
}

/** Leaves of a kept project only what was installed, with today's covary. */
function refresh(folder) {
  const clear = (at) => {
    for (const it of fs.readdirSync(at, { withFileTypes: true })) {
      const name = path.join(at, it.name);
      if (it.name === "node_modules") fs.rmSync(path.join(name, ".cache"), { recursive: true, force: true });
      else if (it.isDirectory()) clear(name);
      else if (!/lock/.test(it.name)) fs.rmSync(name);
    }
    if (fs.readdirSync(at).length === 0) fs.rmdirSync(at);
  };
  clear(folder);
  const installed = fs.realpathSync(path.join(folder, "node_modules/covary"));
  for (const it of fs.readdirSync(path.join(inject("scratch"), "package"))) {
    fs.rmSync(path.join(installed, it), { recursive: true, force: true });
    fs.cpSync(path.join(inject("scratch"), "package", it), path.join(installed, it), { recursive: true });
  }
  const { bin } = JSON.parse(fs.readFileSync(path.join(installed, "package.json"), "utf8"));
  fs.chmodSync(path.join(installed, bin.covary), 0o755);
}

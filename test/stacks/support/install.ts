// Installs a project's packages, and the programs that this machine may lack.
import fs from "node:fs";
import path from "node:path";
import { inject } from "vitest";
import { environment, run } from "./shell.js";

/** A project pins what it depends on, and this date pins what those depend on. */
const PUBLISHED_BEFORE = "2026-12-25T00:00:00Z";
const PROGRAMS = { "node-22": "node@22.23.3", "node-24": "node@24.21.0", bun: "bun@1.5.0", pnpm: "pnpm@10.34.10" };

const NPM_INSTALL = `npm install --prefer-offline --before ${PUBLISHED_BEFORE}`;

export async function install(cwd, env, manager = "npm") {
  const minutes = Math.max(0, Math.floor((Date.now() - Date.parse(PUBLISHED_BEFORE)) / 60_000));
  const command = {
    npm: NPM_INSTALL,
    pnpm: `pnpm install --no-frozen-lockfile --config.minimum-release-age=${minutes}`,
    bun: `bun install --minimum-release-age=${minutes * 60}`,
  }[manager];
  let result = await run(command, { cwd, env });
  // A download can break off, and a list of versions in npm's cache can be too old.
  if (result.status !== 0) result = await run(command.replace("--prefer-offline", "--prefer-online"), { cwd, env });
  if (result.status !== 0) throw new Error(`'${command}' failed:\n${result.text}`);
}

/** The folder to put on the PATH for `node-22`, `node-24`, `bun` or `pnpm`. */
export async function program(name) {
  const folder = path.join(inject("scratch"), "programs", name);
  if (!fs.existsSync(folder)) {
    // Two workers may both get here, so each has a draft of its own.
    fs.mkdirSync(path.dirname(folder), { recursive: true });
    const draft = fs.mkdtempSync(`${folder}-`);
    const [wanted, version] = PROGRAMS[name].split("@");
    const manifest = { dependencies: { [wanted]: version }, allowScripts: { [wanted]: true } };
    fs.writeFileSync(path.join(draft, "package.json"), JSON.stringify(manifest));
    await install(draft, environment());
    if (!fs.existsSync(folder)) fs.renameSync(draft, folder);
  }
  return path.join(folder, "node_modules/.bin");
}

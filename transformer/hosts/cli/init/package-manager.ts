// Which package manager a project uses, so that advice names its commands.
import fs from "node:fs";
import path from "node:path";

export interface PackageManager {
  readonly name: string;
  /** Each starts a command line. */
  readonly exec: string;
  readonly addDev: string;
  readonly install: string;
}

const NPM = { name: "npm", exec: "npx", addDev: "npm install -D", install: "npm install" };
const MANAGERS = [
  { name: "pnpm", exec: "pnpm exec", addDev: "pnpm add -D", install: "pnpm install" },
  { name: "yarn", exec: "yarn", addDev: "yarn add -D", install: "yarn install" },
  { name: "bun", exec: "bunx", addDev: "bun add -d", install: "bun install" },
  NPM,
];
const MARKS: Readonly<Record<string, readonly string[]>> = {
  pnpm: ["pnpm-lock.yaml", "pnpm-workspace.yaml"],
  yarn: ["yarn.lock", ".yarnrc.yml"],
  bun: ["bun.lock", "bun.lockb"],
  npm: ["package-lock.json", "npm-shrinkwrap.json"],
};

export function* foldersAbove(folder: string): Generator<string> {
  for (let at = path.resolve(folder), below = ""; at !== below; [below, at] = [at, path.dirname(at)]) yield at;
}

/** By the nearest folder that declares one or has its lock file, and else by what has started this command. */
export function packageManagerOf(folder: string, json: (fileName: string) => unknown): PackageManager {
  const named = (text: unknown): PackageManager | undefined =>
    MANAGERS.find(({ name }) => typeof text === "string" && text.split(/[@/]/)[0] === name);
  for (const at of foldersAbove(folder)) {
    const manifest = json(path.join(at, "package.json")) as { packageManager?: unknown } | null | undefined;
    const found =
      named(manifest?.packageManager) ??
      MANAGERS.find(({ name }) => MARKS[name]?.some((it) => fs.existsSync(path.join(at, it))));
    if (found) return found;
  }
  return named(process.env["npm_config_user_agent"]) ?? NPM;
}

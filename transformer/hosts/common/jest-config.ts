// Puts `covary/jest` in front of whatever compiles TypeScript in a Jest config. `init` does that to JSON, and
// `withCovary` to a config that is code.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { UsageError } from "../../pipeline/options.js";

/** A transformer's module, alone or with its options. */
export type TransformerEntry = string | readonly [module: string, options?: unknown];
export type Transforms = Readonly<Record<string, TransformerEntry>>;

export interface JestConfig {
  readonly rootDir?: string;
  readonly preset?: string | null;
  readonly transform?: Transforms;
  readonly coverageProvider?: string;
  readonly coveragePathIgnorePatterns?: readonly string[];
  readonly projects?: readonly (string | JestConfig)[];
}

export const JEST_ENTRY = "covary/jest";

const TYPESCRIPT = String.raw`\.[cm]?tsx?$`;
/** What Jest uses where a config has no `transform`. */
const BABEL: Transforms = { [String.raw`\.[jt]sx?$`]: "babel-jest" };
const BABEL_CONFIG = /^(babel\.config\.\w+|\.babelrc(\.\w+)?)$/;
const GENERATED = String.raw`\.covary\.[cm]?ts$`;
const SAMPLES = ["src/a.ts", "src/a.tsx"];

export const moduleOf = (entry: TransformerEntry): string => (typeof entry === "string" ? entry : entry[0]);

/** The members that a config needs, with covary in them. `folder` is that of its file. */
export function membersFor(config: JestConfig, folder: string): JestConfig {
  const transform = transformsFor(config, folder);
  // Istanbul is told by a comment in each generated file.
  if (config.coverageProvider !== "v8") return { transform };
  const ignored = config.coveragePathIgnorePatterns ?? ["/node_modules/"];
  return { transform, coveragePathIgnorePatterns: [...new Set([...ignored, GENERATED])] };
}

function transformsFor(config: JestConfig, folder: string): Transforms {
  const root = path.resolve(folder, config.rootDir ?? ".");
  const [own, inherited] = [config.transform, config.preset ? presetOf(config.preset, root).transform : undefined];
  if (!own && !inherited)
    return hasBabel(root) ? transformsFor({ transform: BABEL }, root) : { [TYPESCRIPT]: JEST_ENTRY, ...BABEL };
  const all = Object.entries({ ...own, ...inherited, ...own });
  const matches = (pattern: string, name: string): boolean => new RegExp(pattern).test(path.join(root, name));
  const firsts = SAMPLES.map((name) => all.find(([pattern]) => matches(pattern, name))?.[0]);
  // Or it is for only some TypeScript files.
  const takes = (pattern: string): boolean =>
    firsts.includes(pattern) || /^(?!.*\(\?!).*\\\.\(?[cm]?tsx?\b/.test(pattern);
  const taken = all.filter(([pattern]) => takes(pattern));
  if (taken.length === 0) return { [TYPESCRIPT]: JEST_ENTRY, ...own };
  // Jest takes the first pattern that matches, so those before ours have to stay there.
  const kept = all.slice(0, Math.max(all.indexOf(taken.at(-1) ?? ["", ""]) + 1, Object.keys(own ?? {}).length));
  const isOurs = (entry: TransformerEntry): boolean => /covary[\\/](.*[\\/])?jest(\.js)?$/.test(moduleOf(entry));
  return Object.fromEntries(
    kept.map(([pattern, transformer]): [string, TransformerEntry] => [
      pattern,
      takes(pattern) && !isOurs(transformer) ? [JEST_ENTRY, { transformer }] : transformer,
    ]),
  );
}

/** An inline project, with what it takes from the config around it. */
export function projectIn(config: JestConfig, project: JestConfig, folder: string): JestConfig {
  const root = path.resolve(folder, config.rootDir ?? ".");
  return {
    ...project,
    coverageProvider: config.coverageProvider,
    rootDir: path.resolve(folder, (project.rootDir ?? root).replace("<rootDir>", root)),
  };
}

function presetOf(preset: string, root: string): JestConfig {
  const name = preset.replace("<rootDir>", root);
  const load = createRequire(path.join(root, "jest.config.js"));
  const stems = [...(name.startsWith(".") || path.isAbsolute(name) ? [name] : []), `${name}/jest-preset`];
  for (const it of stems.flatMap((stem) => ["", ".cjs", ".mjs"].map((end) => stem + end))) {
    try {
      const loaded = load(it) as JestConfig & { readonly default?: JestConfig };
      return loaded.default ?? loaded;
    } catch {
      // The next spelling may be the one.
    }
  }
  throw new UsageError(`covary cannot load the Jest preset "${preset}" from ${root}. Install it, or mend its name.`);
}

function hasBabel(root: string): boolean {
  for (let folder = root, below = ""; folder !== below; [below, folder] = [folder, path.dirname(folder)]) {
    const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
    if (names.some((it) => BABEL_CONFIG.test(it))) return true;
    if (names.includes("package.json"))
      return /"babel"\s*:\s*\{/.test(fs.readFileSync(`${folder}/package.json`, "utf8"));
  }
  return false;
}

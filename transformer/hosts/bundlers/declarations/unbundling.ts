// A tool that bundles declarations leaves each augmentation dangling and drops the records, and does both even when it
// is told to keep modules apart. So where a library has generated files, covary writes its declarations again.
import path from "node:path";
import { dependenciesOf, manifestAbove } from "../../../core/model/manifest.js";
import { compiler } from "../../common/bundled-compiler.js";
import type { Outcome } from "../../common/outcome.js";
import type { Bundling } from "../bundling.js";
import { laidOut, type Bundled } from "./layout.js";
import type * as Modules from "./modules.js";

export const DECLARATION = /\.d\.[cm]?ts$/;

// eslint-disable-next-line @typescript-eslint/no-require-imports -- On demand: a build from the cache loads no checks.
const load = (): typeof Modules => require("./modules.js") as typeof Modules;

/** Each format of a build asks for the same. */
const lastRead = new WeakMap<Outcome, { readonly key: string; readonly modules: Modules.DeclaredModules }>();

const hasGenerated = ({ outcomes }: Bundling): boolean =>
  outcomes.some((it) => [...it.generated.values()].some((text) => text !== undefined));

/** The files that take the place of some bundled ones, by name from the output folder. `undefined` if those will do. */
export function unbundled(bundling: Bundling, given: readonly Bundled[]): Map<string, string> | undefined {
  if (given.length === 0 || !hasGenerated(bundling)) return undefined;
  const entries = given.map((it) => ({ ...it, source: it.source.split(path.sep).join("/") }));
  const sources = entries.map((it) => it.source).sort();
  const { outcomes } = bundling;
  const outcome = outcomes.find((it) => sources.some((name) => it.sources.has(name))) ?? outcomes.at(-1);
  if (!outcome) return undefined;
  const [key, known] = [sources.join(), lastRead.get(outcome)];
  const modules = known?.key === key ? known.modules : new (load().DeclaredModules)(outcome.configName, sources);
  // A file that is no source, such as the output of `tsc`, can change while the outcome stays.
  if (sources.every((it) => outcome.sources.has(it))) lastRead.set(outcome, { key, modules });
  const root = path.dirname(outcome.configName).split(path.sep).join("/");
  const manifest = manifestAbove((it) => compiler.sys.readFile(it), outcome.configName);
  const packages = (manifest ? dependenciesOf(manifest) : []).map((it) => it.replace(/^@types\//, ""));
  const dependsOn = (specifier: string): boolean =>
    packages.some((it) => `${specifier}/`.startsWith(`${it}/`)) ||
    entries.some(({ text }) => [`from "`, `from '`, `import("`].some((it) => text.includes(it + specifier)));
  return laidOut({ root, modules, dependsOn }, entries);
}

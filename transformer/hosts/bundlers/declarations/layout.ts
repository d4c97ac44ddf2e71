// Puts a library's declarations into one folder, a file for each module, and makes each entry lead there.
import path from "node:path";
import { quote } from "../../../core/compiler/text.js";
import { isGeneratedName } from "../../../core/model/generated-files.js";
import { UsageError } from "../../../pipeline/options.js";
import { relativeName } from "../../common/problem.js";
import type { DeclaredModules, Link } from "./modules.js";

const FOLDER = "_types";
export const ENTRY_HEADER = "// covary keeps the declarations of each module in a file of their own.";

/** A declaration file that a tool has bundled. */
export interface Bundled {
  readonly source: string;
  /** From the output folder. */
  readonly name: string;
  readonly text: string;
}

export interface Library {
  readonly root: string;
  readonly modules: DeclaredModules;
  /** Whether consumers have a package too. The declarations of any other are copied, as its code is. */
  readonly dependsOn: (specifier: string) => boolean;
}

/** By name from the output folder. `undefined` if no entry leads to a generated file, so that bundling loses nothing. */
export function laidOut(library: Library, entries: readonly Bundled[]): Map<string, string> | undefined {
  const files = new Map(entries.flatMap((it) => [...filesOf(library, it)]));
  return [...files.keys()].some(isGeneratedName) ? files : undefined;
}

function filesOf({ root, modules, dependsOn }: Library, entry: Bundled): Map<string, string> {
  const format = /\.d\.([cm]?)ts$/.exec(entry.name)?.[1] ?? "";
  const nameOf = (file: string): string => {
    // npm publishes no folder that is called node_modules.
    const inside = path.posix.relative(root, file).replaceAll("../", "_/").replaceAll("node_modules/", "_modules/");
    const extension = `.d.${modules.of(file).exports === "assignment" ? "c" : format}ts`;
    return `${FOLDER}/${inside.replace(/(\.d)?\.[cm]?[jt]sx?$/, extension)}`;
  };
  const specifierOf = (from: string, file: string): string => {
    const relative = path.posix.relative(path.posix.dirname(from), nameOf(file)).replace(/\.d\.([cm]?)ts$/, ".$1js");
    return quote(relative.startsWith("../") ? relative : `./${relative}`);
  };
  const [files, reached] = [new Map<string, string>(), new Set([entry.source])];
  for (const file of reached) {
    const [{ text, links, twin }, name] = [modules.of(file), nameOf(file)];
    const relinked = (before: string, { specifier, range, load, target, isPackage }: Link): string => {
      if (isPackage && (target === undefined || dependsOn(specifier))) return before;
      if (target === undefined && load) return before.slice(0, load.pos) + before.slice(load.end);
      if (target === undefined) throw unresolved(file, specifier);
      reached.add(target);
      return before.slice(0, range.pos) + specifierOf(name, target) + before.slice(range.end);
    };
    files.set(name, links.reduceRight(relinked, text));
    if (twin !== undefined) reached.add(twin);
  }
  const loads = [...reached].filter(isGeneratedName).map((it) => `import ${specifierOf(entry.name, it)};`);
  const main = specifierOf(entry.name, entry.source);
  const lines = exportsOf(main, modules.of(entry.source).exports, entry.text);
  return files.set(entry.name, [ENTRY_HEADER, ...loads.sort(), ...lines, ""].join("\n"));
}

function exportsOf(main: string, form: "default" | "assignment" | "names", bundled: string): string[] {
  if (form === "assignment") return [`import entry = require(${main});`, "export = entry;"];
  // For CommonJS, a tool may have made a lone default export the module itself.
  if (form === "default" && /^export = /m.test(bundled)) return [`import entry from ${main};`, "export = entry;"];
  return [`export * from ${main};`, ...(form === "default" ? [`export { default } from ${main};`] : [])];
}

function unresolved(file: string, specifier: string): UsageError {
  return new UsageError(
    `The declarations of ${relativeName(file)} name ${quote(specifier)}, which has none that covary can read. Turn the bundler's declarations off, and emit them file by file with the compiler that reads that module.`,
  );
}

// Finds the file that an import means to the compiler, where Node's own rules would not.
import { isBuiltin } from "node:module";
import path from "node:path";
import { statsOf } from "../../common/cache/tree.js";
import { manifestIn, targetsOf } from "./packages.js";
import type { Lookup } from "./settings.js";
import { isDependency } from "./units.js";

export const NO_LOOKUP: Lookup = { paths: {}, rootDirs: [], suffixes: [""], conditions: [], outputs: [] };

/** In the compiler's order. */
const SOURCES: Readonly<Record<string, readonly string[]>> = {
  ".js": [".ts", ".tsx"],
  ".jsx": [".tsx", ".ts"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};
const IMPLIED = [".ts", ".tsx", ".js", ".json"];

export const isPath = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier) || path.isAbsolute(specifier);

const isFile = (name: string): boolean => !/\.d\.[cm]?ts$/.test(name) && !!statsOf(name)?.isFile();

/** The same file under another folder, if it is under the first. */
function moved(name: string, from: string, to: string): string[] {
  return name === from || name.startsWith(from + path.sep) ? [to + name.slice(from.length)] : [];
}

/** `undefined` leaves the import to Node. A dependency that Node can find has to be left to it too. */
export function locate(
  specifier: string,
  importer: string,
  lookup: Lookup,
  conditions: readonly string[],
): string | undefined {
  if (isBuiltin(specifier)) return undefined;
  const first = (names: readonly string[]): string | undefined =>
    names.reduce<string | undefined>((found, it) => found ?? probe(it, lookup), undefined);
  if (isPath(specifier)) {
    const name = path.resolve(path.dirname(importer), specifier);
    const [root] = lookup.rootDirs.filter((it) => moved(name, it, it).length > 0).sort((a, b) => b.length - a.length);
    const names = [name, ...lookup.rootDirs.flatMap((it) => (root ? moved(name, root, it) : []))];
    return first(/(^|\/)\.{0,2}$/.test(specifier) ? names.map((it) => it + path.sep) : names);
  }
  const mapped = first(aliasesOf(specifier, lookup));
  if (mapped) return mapped;
  const targets = targetsOf(specifier, importer, [...lookup.conditions, ...conditions]);
  return first(targets.flatMap((it) => [...lookup.outputs.flatMap(([out, root]) => moved(it, out, root)), it]));
}

/** Where `paths` and `baseUrl` send a specifier. Of the patterns, only the one with the longest prefix counts. */
function aliasesOf(specifier: string, { paths, baseUrl }: Lookup): readonly string[] {
  if (Object.hasOwn(paths, specifier)) return paths[specifier] ?? [];
  const matches = Object.entries(paths).flatMap(([pattern, targets]) => {
    const [prefix = "", suffix] = pattern.split("*");
    const rest = specifier.slice(prefix.length);
    if (suffix === undefined || !specifier.startsWith(prefix) || !rest.endsWith(suffix)) return [];
    return [{ prefix, names: targets.map((it) => it.replace("*", () => rest.slice(0, rest.length - suffix.length))) }];
  });
  const [best] = matches.sort((a, b) => b.prefix.length - a.prefix.length);
  return best?.names ?? (baseUrl ? [path.join(baseUrl, specifier)] : []);
}

function probe(name: string, lookup: Lookup): string | undefined {
  const file = name.endsWith(path.sep) ? undefined : probeFile(name, lookup);
  if (file || !statsOf(name)?.isDirectory()) return file;
  const main = manifestIn(name)?.fields.main;
  const stems = [...(typeof main === "string" ? [main, `${main}/index`] : []), "index"];
  return stems.map((it) => probeFile(path.join(name, it), lookup)).find((it) => it);
}

function probeFile(name: string, { suffixes }: Lookup): string | undefined {
  const extension = path.extname(name);
  const stem = name.slice(0, name.length - extension.length);
  const spelled = (start: string, ends: readonly string[]): string[] =>
    ends.flatMap((end) => suffixes.map((it) => start + it + end));
  const names = [...spelled(stem, [...(SOURCES[extension] ?? []), extension]), ...spelled(name, IMPLIED)];
  // A package may ship its sources beside what it has built.
  const built = isDependency(name) ? names.filter((it) => !/\.[cm]?tsx?$/.test(it)) : [];
  return [...built, ...names].find(isFile);
}

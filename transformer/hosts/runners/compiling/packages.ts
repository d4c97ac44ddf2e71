// What `package.json` files say of a file's format, and of where a specifier leads.
import fs from "node:fs";
import path from "node:path";
import { exports as exportsOf, imports as importsOf, type Package } from "resolve.exports";
import { realNameOf } from "../../common/cache/tree.js";

export interface Manifest {
  readonly folder: string;
  readonly fields: Package & { readonly type?: string };
}

const manifests = new Map<string, Manifest | undefined>();

export function manifestIn(folder: string): Manifest | undefined {
  if (!manifests.has(folder)) manifests.set(folder, read(folder));
  return manifests.get(folder);
}

function read(folder: string): Manifest | undefined {
  try {
    const text = fs.readFileSync(path.join(folder, "package.json"), "utf8").replace(/^\uFEFF/, "");
    return { folder: realNameOf(folder), fields: { ...(JSON.parse(text) as Package) } };
  } catch {
    // Node reports one that is broken.
    return undefined;
  }
}

function firstAbove(fileName: string, find: (folder: string) => Manifest | undefined): Manifest | undefined {
  for (let folder = fileName; folder !== (folder = path.dirname(folder));) {
    const found = find(folder);
    if (found) return found;
  }
  return undefined;
}

export const manifestAbove = (fileName: string): Manifest | undefined => firstAbove(fileName, manifestIn);

/** The files that a package or `#` specifier names, whether or not they exist. */
export function targetsOf(specifier: string, importer: string, conditions: readonly string[]): string[] {
  const own = manifestAbove(importer);
  const [, name = "", subpath = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
  const isOwn = specifier.startsWith("#") || (own?.fields.name === name && own.fields.exports !== undefined);
  const manifest = isOwn ? own : firstAbove(importer, (it) => manifestIn(path.join(it, "node_modules", name)));
  if (!manifest) return [];
  const { folder, fields } = manifest;
  const options = { conditions, unsafe: true };
  try {
    const targets = specifier.startsWith("#")
      ? (importsOf(fields, specifier, options) ?? [])
      : (exportsOf(fields, `.${subpath}`, options) ?? [subpath ? `.${subpath}` : `./${fields.main ?? "index"}`]);
    return targets.filter((it) => it.startsWith("./")).map((it) => path.join(folder, it));
  } catch {
    // Node words that better.
    return [];
  }
}

// Small modules that stand in for what `import` cannot load as it is.
import fs from "node:fs";
import { createRequire } from "node:module";
import { relativeName } from "../../common/problem.js";
import { refusal } from "../compiling/refusal.js";
import { isTypeScript } from "../compiling/units.js";
import { compiled, open, resolutionOf } from "./loading.js";

const EXPORT = /\bexports(?:\.([\p{ID_Continue}$]+)|\[(".*?")\]) = |\bObject\.defineProperty\(exports, (".*?"),/gu;
const EXPORT_ALL = /^__exportStar\(require\(["'](.*)["']\), exports\);/gm;
/** Or coverage would take that text for the file's. */
const FACADE_NAME = "//# sourceURL=covary:commonjs";

/**
 * Hands a CommonJS file to `require`'s own loader, so that there is one copy with a whole `require`. Node finds its
 * exports by reading this text, and could not in the TypeScript.
 */
export function commonJsFacade(name: string, isEntry: boolean): string {
  return [
    `module.exports = module.constructor._load(${JSON.stringify(name)}, undefined, ${isEntry});`,
    "return;",
    ...(isEntry ? [] : exportsOf(name, new Set())),
    FACADE_NAME,
  ].join("\n");
}

export const isFacade = (text: string): boolean => text.endsWith(FACADE_NAME);

function exportsOf(name: string, seen: Set<string>): string[] {
  if (seen.has(name)) return [];
  seen.add(name);
  const { code } = compiled(open(name), "commonjs");
  const own = [...code.matchAll(EXPORT)].map(([, plain, a, b]) => `exports[${a ?? b ?? JSON.stringify(plain)}] = 0;`);
  const others = [...code.matchAll(EXPORT_ALL)].flatMap(([, specifier = ""]) => {
    const found = resolved(specifier, name);
    if (found === undefined) return [];
    return isTypeScript(found) ? exportsOf(found, seen) : [`__exportStar(require(${JSON.stringify(found)}));`];
  });
  return [...own, ...others];
}

function resolved(specifier: string, importer: string): string | undefined {
  try {
    const { instead } = resolutionOf(specifier, importer, ["node", "require"]);
    return createRequire(importer).resolve(instead ?? specifier);
  } catch {
    // It is reported when the file runs.
    return undefined;
  }
}

/** The compiler lets an import of JSON go without attributes, and name its members. */
export function jsonFacade(name: string): string {
  const text = fs.readFileSync(name, "utf8").replace(/^\uFEFF/, "");
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw refusal(`error: ${relativeName(name)}: ${error instanceof Error ? error.message : String(error)}`);
  }
  const keys = typeof value === "object" && value !== null && !Array.isArray(value) ? Object.keys(value) : [];
  const members = keys
    .filter((it) => it !== "default" && !/\p{Surrogate}/u.test(it))
    .map((it) => JSON.stringify(it))
    .map((it, at) => `const m${at} = data[${it}]; export { m${at} as ${it} };`);
  return [`const data = JSON.parse(${JSON.stringify(text)});`, "export default data;", ...members].join("\n");
}

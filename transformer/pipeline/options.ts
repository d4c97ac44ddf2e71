// The entry in `compilerOptions.plugins` that configures every host.
import type ts from "typescript";
import type { Options } from "../core/compiler/context.js";
import { CODES } from "../core/diagnostics/catalog.js";
import { listed } from "../core/diagnostics/wording.js";

/** Bad usage or configuration. Its message is one line, and all that the user needs to see. */
export class UsageError extends Error {}

/** The keys that tsserver and ts-patch read. */
const HOST_KEYS = [
  "name",
  "global",
  "transform",
  "transformProgram",
  "import",
  "tsConfig",
  "isEsm",
  "resolvePathAliases",
  "type",
];

export function pluginEntry({ plugins }: ts.CompilerOptions): object | undefined {
  const isOurs = (value: unknown): boolean => typeof value === "string" && /^covary(\/|$)/.test(value);
  const entries: readonly unknown[] = Array.isArray(plugins) ? plugins : [];
  return entries.filter((it) => typeof it === "object" && it !== null).find((it) => Object.values(it).some(isOurs));
}

export function readOptions(entry: object = {}): Options {
  const {
    checkInOut = false,
    checkOverrides = false,
    exclude = [],
    ignore = [],
    ...others
  } = entry as Record<string, unknown>;
  const unknown = Object.keys(others).find((key) => !HOST_KEYS.includes(key));
  if (unknown !== undefined) {
    throw new UsageError(
      `Unknown covary option "${unknown}". The options are "checkInOut", "checkOverrides", "exclude" and "ignore".`,
    );
  }
  const flag = (name: string, value: unknown): boolean => {
    if (typeof value !== "boolean") throw new UsageError(`The covary option "${name}" has to be true or false.`);
    return value;
  };
  if (!Array.isArray(exclude) || !exclude.every((it): it is string => typeof it === "string" && it !== ""))
    throw new UsageError(`The covary option "exclude" has to be a list of globs, such as ["src/legacy/**"].`);
  if (!Array.isArray(ignore)) throw new UsageError(`The covary option "ignore" has to be a list of diagnostic names.`);
  const names = ignore.map(String);
  const misspelled = names.find((name) => !Object.hasOwn(CODES, name));
  if (misspelled !== undefined) {
    throw new UsageError(
      `The covary option "ignore" holds "${misspelled}", but the names are ${listed(Object.keys(CODES))}.`,
    );
  }
  return {
    checkInOut: flag("checkInOut", checkInOut),
    checkOverrides: flag("checkOverrides", checkOverrides),
    exclude,
    ignore: names,
  };
}

export function assertSupported({ version }: { readonly version: string }): void {
  if (!/^(5\.9|6)\./.test(version)) {
    throw new UsageError(
      `covary runs inside TypeScript 5.9 and 6, but this is ${version}. Upgrade it, or use 'covary build'.`,
    );
  }
}

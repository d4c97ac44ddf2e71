// The entry in `compilerOptions.plugins`, for each tsconfig that does not inherit it.
import path from "node:path";
import type ts from "typescript";
import { pluginEntry } from "../../../pipeline/options.js";
import type { Config } from "../../common/config.js";
import type { Draft } from "./draft.js";

const ENTRY = { name: "covary/editor", transform: "covary/transformer", transformProgram: true };

export function addEntries(draft: Draft, given: readonly Config[]): void {
  const configs = new Map(given.map((it) => [path.resolve(it.fileName), it.parsed.options]));
  const ownList = (name: string): unknown =>
    (draft.json(name) as { compilerOptions?: { plugins?: unknown } } | undefined)?.compilerOptions?.plugins;
  for (const [name, options] of configs) {
    if (pluginEntry(options)) continue;
    const what = "added covary to compilerOptions.plugins";
    const bases = ((options["configFile"] as ts.TsConfigSourceFile | undefined)?.extendedSourceFiles ?? []).map((it) =>
      path.resolve(it),
    );
    const inherited: unknown[] = Array.isArray(options["plugins"]) ? options["plugins"] : [];
    if (Array.isArray(ownList(name))) draft.set(name, ["compilerOptions", "plugins", -1], ENTRY, what);
    else if (!bases.some((it) => configs.has(it)) || bases.some((it) => !configs.has(it) && ownList(it)))
      // A list of its own replaces the one that it inherits.
      draft.set(name, ["compilerOptions", "plugins"], [...inherited, ENTRY], what);
  }
}

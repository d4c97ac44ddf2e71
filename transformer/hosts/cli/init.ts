// `covary init`.
import fs from "node:fs";
import path from "node:path";
import { findConfig, installedMajor, loadConfigs } from "../common/config.js";
import { EXIT, type Flags } from "./flags.js";
import { Draft } from "./init/draft.js";
import { foldersAbove } from "./init/package-manager.js";
import { addEntries } from "./init/plugin-entry.js";
import { Setup } from "./init/setup.js";
import { RECIPES } from "./init/tools/index.js";
import { configsOf, emitsScripts } from "./init/tools/tsc.js";
import { sealedTagNotice } from "./sealed-tags.js";

export async function init(flags: Flags): Promise<number> {
  const { parse } = await import("unbash");
  const draft = new Draft();
  const configName = findConfig(flags.project);
  const configs = loadConfigs(configName, true);
  const above = [...foldersAbove(path.dirname(configName))];
  const folder = above.find((it) => fs.existsSync(path.join(it, "package.json"))) ?? path.dirname(configName);
  const setup = new Setup(draft, folder, configName, configs, parse);
  const named = setup.commands("tsc", "tspc").flatMap(configsOf);
  addEntries(draft, [...configs, ...named.flatMap((it) => it.configs)]);
  for (const recipe of RECIPES) recipe(setup);
  advise(setup);
  for (const it of sealedTagNotice(configs)) draft.leave(it);
  draft.write();
  console.log(draft.report());
  return EXIT.clean;
}

function advise(setup: Setup): void {
  const { draft, configName, configs, manager, manifest } = setup;
  const isNative = (installedMajor(configName) ?? 7) >= 7;
  const isBuilt = manifest.scripts?.["build"] !== undefined || setup.commands("tsc", "tspc", "covary").length > 0;
  if (!isBuilt && configs.some((it) => emitsScripts(it.parsed.options)))
    draft.leave(`Build with '${manager.exec} ${!isNative && setup.versionOf("ts-patch") ? "tspc" : "covary build"}'.`);
  draft.leave(
    isNative
      ? `TypeScript 7's editor loads no plugins. Keep '${manager.exec} covary generate --watch' running for covary's errors.`
      : "For errors in the editor, have it use this project's own TypeScript version.",
  );
}

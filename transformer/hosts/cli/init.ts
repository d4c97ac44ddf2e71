// `covary init`.
import path from "node:path";
import { installedMajor, type Config } from "../common/config.js";
import { relativeName } from "../common/problem.js";
import { EXIT, type Flags } from "./flags.js";
import { linkDependents } from "./init/dependents.js";
import { Draft } from "./init/draft.js";
import { includeGenerated } from "./init/included-files.js";
import { packagesOf } from "./init/packages.js";
import { addEntries } from "./init/plugin-entry.js";
import { Setup } from "./init/setup.js";
import { RECIPES } from "./init/tools/index.js";
import { configsOf, emitsScripts } from "./init/tools/tsc.js";
import { reportUnknownTools } from "./init/unknown-tools.js";
import { sealedTagNotice } from "./sealed-tags.js";

export async function init(flags: Flags): Promise<number> {
  const { parse } = await import("unbash");
  const draft = new Draft();
  const packages = packagesOf(draft, flags.project);
  const setups = packages.map((it) => new Setup(draft, it.folder, it.configName, it.configs, parse));
  const configs = distinct(packages.flatMap((it) => it.configs));
  const named = setups.flatMap((it) => it.commands("tsc", "tspc")).flatMap(configsOf);
  const all = distinct([...configs, ...named.flatMap((it) => it.configs)]);
  addEntries(draft, all);
  includeGenerated(draft, all);
  linkDependents(setups);
  for (const setup of setups) for (const recipe of RECIPES) recipe(setup);
  setups.forEach(reportUnknownTools);
  for (const setup of setups.filter((it) => !it.has("covary") && it.versionOf("covary") === undefined))
    draft.leave(`Add covary to the dependencies in ${relativeName(setup.manifestName)}, where it cannot be found.`);
  if (setups[0]) advise(setups[0]);
  for (const it of sealedTagNotice(configs)) draft.leave(it);
  draft.write();
  console.log(draft.report());
  return EXIT.clean;
}

function distinct(configs: readonly Config[]): Config[] {
  return [...new Map(configs.map((it) => [path.resolve(it.fileName), it])).values()];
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

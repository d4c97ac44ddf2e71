// The packages that one run of `init` sets up: its own, those that it refers to, and a workspace's that need covary.
import fs from "node:fs";
import path from "node:path";
import { listedBriefly } from "../../../core/diagnostics/wording.js";
import { findConfig, loadConfigs, type Config } from "../../common/config.js";
import { relativeName } from "../../common/problem.js";
import type { Draft } from "./draft.js";
import { foldersAbove } from "./package-manager.js";
import { dependenciesOf, foldersWithin, type Manifest } from "./setup.js";

export interface Package {
  readonly folder: string;
  readonly configName: string;
  readonly configs: readonly Config[];
}

const manifestIn = (folder: string): string => path.join(folder, "package.json");
const configIn = (folder: string): string => path.join(folder, "tsconfig.json");

function packageOf(fileName: string): string {
  const folder = path.dirname(path.resolve(fileName));
  return [...foldersAbove(folder)].find((it) => fs.existsSync(manifestIn(it))) ?? folder;
}

export function packagesOf(draft: Draft, project: string | undefined): Package[] {
  const manifestOf = (folder: string): Manifest => (draft.json(manifestIn(folder)) ?? {}) as Manifest;
  const here = process.cwd();
  const isWorkspace =
    project === undefined && (!!manifestOf(here)["workspaces"] || fs.existsSync("pnpm-workspace.yaml"));
  const members = (isWorkspace ? foldersWithin(here, () => true).slice(1) : []).filter(
    (it) => fs.existsSync(manifestIn(it)) && fs.existsSync(configIn(it)),
  );
  // What depends on a package that uses covary has its calls to fill, and may compile its sources.
  const names = new Set<unknown>(["covary"]);
  const usesCovary = (folder: string): boolean => dependenciesOf(manifestOf(folder)).some((it) => names.has(it));
  for (let known = 0; known < names.size;) {
    known = names.size;
    for (const it of members.filter(usesCovary)) names.add(manifestOf(it)["name"]);
  }
  const roots = members.length > 0 && !fs.existsSync(configIn(here)) ? [] : [findConfig(project)];
  const found = new Map<string, Package>();
  const add = (configName: string): void => {
    const folder = packageOf(configName);
    if (found.has(folder)) return;
    draft.assertValid(manifestIn(folder));
    const configs = loadConfigs(configName, true);
    found.set(folder, { folder, configName, configs });
    for (const { fileName } of configs) {
      const own = configIn(packageOf(fileName));
      add(fs.existsSync(own) ? own : fileName);
    }
  };
  [...roots, ...members.filter(usesCovary).map(configIn)].forEach(add);
  const others = members.filter((it) => !found.has(it)).map(relativeName);
  if (others.length > 0)
    draft.leave(
      `Not set up: ${listedBriefly(others, "package")}. Where one uses covary, add it to that package's dependencies, and run init again.`,
    );
  return [...found.values()];
}

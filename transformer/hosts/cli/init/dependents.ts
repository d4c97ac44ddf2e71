// The packages of a workspace that use covary through another.
import path from "node:path";
import { entriesOf } from "../../../core/model/manifest.js";
import { relativeName } from "../../common/problem.js";
import { dependenciesOf, type Setup } from "./setup.js";

const rangeOf = ({ manifest }: Setup): unknown => ({ ...manifest.devDependencies, ...manifest.dependencies })["covary"];

export function linkDependents(setups: readonly Setup[]): void {
  const model = setups.find((it) => typeof rangeOf(it) === "string");
  if (!model) return;
  for (const setup of setups) {
    const { draft, folder, manager, manifest } = setup;
    const used = setups.filter((it) => dependenciesOf(manifest).includes(String(it.manifest["name"])));
    // Its rewritten code imports covary, so that is no mere tool.
    if (used.length > 0 && !dependenciesOf(manifest).includes("covary")) {
      const moved = (_: string, protocol: string, name: string): string =>
        protocol + path.relative(folder, path.resolve(model.folder, name)).split(path.sep).join("/");
      setup.addDependency("covary", String(rangeOf(model)).replace(/^(file:|link:)(\..*)/, moved), "dependencies");
      draft.leave(`Run '${manager.install}', since ${relativeName(setup.manifestName)} now lists covary.`);
    }
    for (const it of used.filter(isImportedAsSource))
      draft.leave(
        `${relativeName(it.folder)} is imported as source. After you annotate a file there, run '${manager.exec} covary fix' in it: ` +
          `until its entry re-exports the generated file, tsc does not hold its importers to a variance or a sealed type.`,
      );
  }
}

function isImportedAsSource({ manifest, manifestName }: Setup): boolean {
  return entriesOf({ fileName: manifestName, fields: manifest }).some((it) => /(?<!\.d)\.[cm]?tsx?$/.test(it));
}

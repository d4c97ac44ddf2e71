// Nest's own builder calls the project's TypeScript, so covary gets in once ts-patch has patched that.
import path from "node:path";
import { installedMajor } from "../../../common/config.js";
import { hasFlag, valuesOf, type Command } from "../commands.js";
import type { Recipe, Setup } from "../setup.js";
import { NO_REWRITE } from "./other-compilers.js";

interface NestConfig {
  readonly compilerOptions?: { readonly builder?: string | { readonly type?: string }; readonly webpack?: boolean };
  readonly projects?: Record<string, NestConfig>;
}

/** Before each command, since an install may skip `prepare`. */
const PATCH = "ts-patch install -s";
/** For commands typed by hand. An install for production runs it too, and has no ts-patch. */
const PREPARE = `${PATCH} || exit 0`;
const TS_PATCH = { 5: "^3.3.0", 6: "^4.0.1" };

export const nest: Recipe = (setup) => {
  let needsPatch = false;
  setup.editCommands(["nest"], (command) => {
    if (!/^(build|start)$/.test(command.args[0]?.value ?? "")) return [];
    const builder = builderOf(setup, command);
    if (builder === "tsc") return ((needsPatch = true), setup.before(command, PATCH));
    setup.draft.leave(`Nest's builder "${builder}" ${NO_REWRITE}. Build with "tsc" in its place, and run init again.`);
    return setup.before(command, "covary generate");
  });
  if (needsPatch) addTsPatch(setup);
};

function builderOf(setup: Setup, command: Command): string {
  const [named] = valuesOf(command, "-b", "--builder");
  if (hasFlag(command, "--webpack")) return "webpack";
  if (named !== undefined || hasFlag(command, "--tsc")) return named ?? "tsc";
  const names = [...valuesOf(command, "-c", "--config"), "nest-cli.json", ".nest-cli.json"];
  const found = names.map((it) => path.resolve(command.folder, it)).find((it) => setup.draft.exists(it));
  const root = (setup.draft.json(found ?? "") ?? {}) as NestConfig;
  const app = root.projects?.[command.args[1]?.value ?? ""];
  const { builder = "tsc", webpack } = { ...root.compilerOptions, ...app?.compilerOptions };
  return webpack ? "webpack" : typeof builder === "string" ? builder : (builder.type ?? "tsc");
}

function addTsPatch(setup: Setup): void {
  const { draft, manager } = setup;
  const range = TS_PATCH[installedMajor(setup.configName) === 5 ? 5 : 6];
  if (!setup.has("ts-patch")) setup.addDevDependency("ts-patch", range);
  const prepare = setup.manifest.scripts?.["prepare"];
  const isPrepared = setup.commands("ts-patch").some((it) => /^(prepare|postinstall)$/.test(it.script));
  if (!isPrepared) setup.setScript("prepare", typeof prepare === "string" ? `${prepare} && (${PREPARE})` : PREPARE);
  if (!isPrepared || setup.versionOf("ts-patch") === undefined)
    draft.leave(`Run '${manager.install}', so that ts-patch is installed and patches TypeScript for Nest.`);
}

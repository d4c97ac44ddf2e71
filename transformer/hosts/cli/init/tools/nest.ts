// Nest's usual builder calls the project's TypeScript, so covary gets in once ts-patch has patched that.
import path from "node:path";
import { installedMajor } from "../../../common/config.js";
import { hasFlag, valuesOf, type Command } from "../commands.js";
import type { Recipe, Setup } from "../setup.js";
import { addNestPlugin } from "./nest-bundlers.js";
import { NO_REWRITE } from "./other-compilers.js";

interface NestConfig {
  readonly compilerOptions?: {
    readonly builder?: string | { readonly type?: string; readonly options?: { readonly configPath?: string } };
    readonly webpack?: boolean;
    readonly webpackConfigPath?: string;
  };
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
    const { builder, config } = builderOf(setup, command);
    if (builder === "webpack" || builder === "rspack") return (addNestPlugin(setup, config), []);
    if (builder === "tsc") return ((needsPatch = true), setup.before(command, PATCH));
    setup.draft.leave(
      `Nest's builder "${builder}" ${NO_REWRITE}. Choose "tsc", "rspack" or "webpack" in its place, and run init again.`,
    );
    return setup.before(command, "covary generate");
  });
  if (needsPatch) addTsPatch(setup);
};

function builderOf(setup: Setup, command: Command): { builder: string; config: string } {
  const names = [...valuesOf(command, "-c", "--config"), "nest-cli.json", ".nest-cli.json"];
  const found = names.map((it) => path.resolve(command.folder, it)).find((it) => setup.draft.exists(it));
  const root = (setup.draft.json(found ?? "") ?? {}) as NestConfig;
  const app = root.projects?.[command.args[1]?.value ?? ""];
  const { builder: given, webpack, webpackConfigPath } = { ...root.compilerOptions, ...app?.compilerOptions };
  const { type = "tsc", options } = typeof given === "object" ? given : { type: given, options: undefined };
  const configured = webpack && !hasFlag(command, "--tsc") ? "webpack" : type;
  const builder = hasFlag(command, "--webpack") ? "webpack" : (valuesOf(command, "-b", "--builder")[0] ?? configured);
  const named = valuesOf(command, `--${builder}Path`)[0] ?? (builder === "webpack" ? webpackConfigPath : undefined);
  const config = named ?? (builder === type ? options?.configPath : undefined) ?? `${builder}.config.js`;
  return { builder, config: path.resolve(command.folder, config) };
}

function addTsPatch(setup: Setup): void {
  const { draft, manager } = setup;
  const range = TS_PATCH[installedMajor(setup.configName) === 5 ? 5 : 6];
  if (!setup.has("ts-patch")) setup.addDependency("ts-patch", range, "devDependencies");
  const prepare = setup.manifest.scripts?.["prepare"];
  const isPrepared = setup.commands("ts-patch").some((it) => /^(prepare|postinstall)$/.test(it.script));
  if (!isPrepared) setup.setScript("prepare", typeof prepare === "string" ? `${prepare} && (${PREPARE})` : PREPARE);
  if (!isPrepared || setup.versionOf("ts-patch") === undefined)
    draft.leave(`Run '${manager.install}', so that ts-patch is installed and patches TypeScript for Nest.`);
}

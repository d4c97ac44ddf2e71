// Vite and Vitest, and the type checkers of Vue and Svelte.
import fs from "node:fs";
import path from "node:path";
import { relativeName } from "../../../common/problem.js";
import { hasFlag, valuesOf, type Command } from "../commands.js";
import { foldersAbove } from "../package-manager.js";
import { configNamed, type Recipe, type Setup } from "../setup.js";
import { NO_REWRITE } from "./other-compilers.js";
import { ENTRY, withVitePlugin } from "./vite-config.js";

const PROGRAMS = ["vite", "vitest"];
const WORKSPACE = /^vitest\.(workspace|projects)\.[cm]?[jt]s$/;
const EXTENSIONS = ["ts", "mts", "cts", "js", "mjs", "cjs"];

export const vite: Recipe = (setup) => {
  const configs = [...setup.configFiles(configNamed(...PROGRAMS), PROGRAMS), ...setup.configFiles(WORKSPACE)];
  const projects = configs.flatMap((it) => addTo(setup, it, configs));
  // Vite first, since Vitest reads its config too.
  for (const command of PROGRAMS.flatMap((it) => setup.commands(it))) provideConfig(setup, command);
  for (const folder of projects.filter((it) => !hasPlugin(setup, configIn(setup, it, "vitest"))))
    setup.draft.leave(
      `Vitest's project ${relativeName(folder)} needs covary() from "${ENTRY}" in a config of its own. Run 'covary init' there, or add it.`,
    );
  generateBeforeCheckers(setup);
};

const hasPlugin = ({ draft }: Setup, config: string | undefined): boolean =>
  !!config && draft.read(config).includes(ENTRY);

/** It gives the folders that the config names as projects of Vitest. */
function addTo({ draft }: Setup, fileName: string, all: readonly string[]): string[] {
  const isList = WORKSPACE.test(path.basename(fileName));
  const { text, isComplete, patterns } = withVitePlugin(fileName, draft.read(fileName), all, isList);
  draft.change(fileName, text, `added the plugin from "${ENTRY}"`);
  const name = relativeName(fileName);
  if (!isComplete.root) draft.leave(`Add covary() from "${ENTRY}" as the first of the plugins in ${name}.`);
  if (!isComplete.projects)
    draft.leave(`Add covary() from "${ENTRY}" to the plugins of each project in ${name} that has no 'extends'.`);
  return patterns.flatMap((it) => foldersOf(path.resolve(fileName, "..", it)));
}

/** Of `packages/*` or `e2e`. A pattern for config files leads to none. */
function foldersOf(pattern: string): string[] {
  const isFolder = (it: string): boolean => !!fs.statSync(it, { throwIfNoEntry: false })?.isDirectory();
  const parent = path.dirname(pattern);
  const isAll = path.basename(pattern) === "*" && isFolder(parent);
  return (isAll ? fs.readdirSync(parent).map((it) => path.join(parent, it)) : [pattern]).filter(isFolder);
}

function configIn({ draft }: Setup, folder: string, program: string): string | undefined {
  const names = [program, "vite"].flatMap((stem) => EXTENSIONS.map((it) => path.join(folder, `${stem}.config.${it}`)));
  return names.find((it) => draft.exists(it));
}

function rootOf(command: Command): string {
  const [first, second] = command.args.map((it) => it.value);
  const word = /^(dev|serve|build|preview|optimize)$/.test(first ?? "") ? second : first;
  const named = command.program === "vite" ? word?.replace(/^-.*/, "") : valuesOf(command, "--root", "-r")[0];
  return path.resolve(command.folder, named ?? "");
}

/** Both run without a config, and then without plugins. */
function provideConfig(setup: Setup, command: Command): void {
  const [root, { program }] = [rootOf(command), command];
  if (hasFlag(command, "--config", "-c") || !fs.existsSync(root) || configIn(setup, root, program)) return;
  const above =
    program === "vitest" ? [...foldersAbove(root)].flatMap((it) => configIn(setup, it, program) ?? [])[0] : undefined;
  // A new one would hide it.
  if (above) return void (hasPlugin(setup, above) || setup.addPlugin(above, ENTRY));
  const name = path.join(root, `${program}.config.${setup.manifest["type"] === "module" ? "js" : "mjs"}`);
  const text = `import covary from "${ENTRY}";\n\nexport default { plugins: [covary()] };\n`;
  setup.draft.change(name, text, `a new config, with the plugin from "${ENTRY}"`);
}

/** They read the generated files, and load no plugin. */
function generateBeforeCheckers(setup: Setup): void {
  setup.editCommands(["vue-tsc", "svelte-check", "svelte-package"], (command) => {
    if (hasFlag(command, "--version", "-v", "--help", "-h", "--clean")) return [];
    const place = `'${command.program}' in the script "${command.script}"`;
    if (command.program === "svelte-package")
      setup.draft.leave(`${place} ${NO_REWRITE}. In the code that you publish, pass those instances yourself.`);
    else if (hasFlag(command, "-w", "--watch"))
      setup.draft.leave(
        `${place} sees covary's errors only at its start. Keep 'covary generate --watch' running beside it.`,
      );
    return setup.before(command, "covary generate");
  });
}

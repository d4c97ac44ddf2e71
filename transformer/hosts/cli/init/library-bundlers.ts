// What the recipes of tsdown, tsup, Rolldown, Rollup and esbuild share.
import path from "node:path";
import { compiler } from "../../common/bundled-compiler.js";
import { relativeName } from "../../common/problem.js";
import { hasFlag, type Command } from "./commands.js";
import { ConfigFile } from "./config-file.js";
import { foldersAbove } from "./package-manager.js";
import { configNamed, type Setup } from "./setup.js";

export interface Bundler {
  readonly name: string;
  readonly entry: string;
  /** The list of plugins in its config. */
  readonly key: string;
}

const CODE = /\.[cm]?[jt]s$/;
const BUILD_SCRIPT = /^(.*[.-])?(esbuild|build|bundle|watch)([.-].*)?\.[cm]?[jt]s$/;
const BUILDS = /(^|\.)(build(Sync)?|context|watch|rollup|rolldown)$/;

export const buildsNothing = (command: Command): boolean => hasFlag(command, "--version", "-v", "--help", "-h");

export const namesTypeScript = ({ args }: Command): boolean => args.some((it) => /\.[cm]?tsx?$|\$/.test(it.value));

/** A config that holds nothing but the plugin. */
export function configText({ entry, key }: Bundler): string {
  return `import covary from "${entry}";\n\nexport default { ${key}: [covary()] };\n`;
}

/** Adds the plugin to each config of the tool's, and to each script that calls the tool. It gives their names. */
export function addToConfigs(setup: Setup, { name, entry, key }: Bundler, programs = [name]): string[] {
  const configs = setup.configFiles(configNamed(name), programs).filter((it) => CODE.test(it));
  const run = setup.commands().flatMap(({ args, folder }) => args.map((it) => path.resolve(folder, it.value)));
  const candidates = [...setup.configFiles(BUILD_SCRIPT), ...run.filter((it) => CODE.test(it))];
  for (const fileName of new Set([...configs, ...candidates])) {
    const text = setup.draft.read(fileName);
    const file = configs.includes(fileName) || text.includes(name) ? new ConfigFile(fileName, text) : undefined;
    const calls = file?.all(compiler.isCallExpression).map((it) => it.expression.getText()) ?? [];
    if (!configs.includes(fileName) && !(file?.mentions(name) && calls.some((it) => BUILDS.test(it)))) continue;
    if (calls.some((it) => /\bbuildSync$/.test(it)))
      setup.draft.leave(`buildSync() takes no plugins. Call build() in ${relativeName(fileName)}, and run init again.`);
    else setup.addPlugin(fileName, entry, key);
  }
  return configs;
}

/**
 * For tsdown and tsup, which look for a config by themselves and lay their flags over it. JSON cannot hold a plugin,
 * so a config in JavaScript takes those settings in.
 */
export function provideConfig(setup: Setup, bundler: Bundler, programs = [bundler.name]): void {
  const { draft } = setup;
  const { name, entry, key } = bundler;
  const configs = addToConfigs(setup, bundler, programs);
  const commands = setup.commands(...programs).filter((it) => !buildsNothing(it));
  const byHand = (where: string): void =>
    draft.leave(`Give ${where} a config in JavaScript, with covary() from "${entry}" in its ${key}.`);
  const isNamed = (it: Command): boolean => hasFlag(it, "--config", "-c", "--no-config");
  for (const it of commands.filter(isNamed))
    if (
      hasFlag(it, "--no-config") ||
      it.args.some(({ value }) => value.endsWith(".json") && !value.includes("tsconfig"))
    )
      byHand(`${name} in the script "${it.script}"`);
  const isUsed = commands.length === 0 && configs.length === 0 && (setup.has(name) || name in setup.manifest);
  for (const folder of new Set(
    isUsed ? [setup.folder] : commands.filter((it) => !isNamed(it)).map((it) => it.folder),
  )) {
    const ownIn = (at: string): string | undefined =>
      ["ts", "mts", "cts", "js", "mjs", "cjs"]
        .map((it) => path.join(at, `${name}.config.${it}`))
        .find((it) => draft.exists(it));
    const [json, manifest] = [path.join(folder, `${name}.config.json`), path.join(folder, "package.json")];
    const settings = draft.exists(json)
      ? draft.json(json)
      : (draft.json(manifest) as Record<string, unknown> | undefined)?.[name];
    const found = (settings === undefined ? [...foldersAbove(folder)] : [folder]).map(ownIn).find((it) => it);
    if (found !== undefined) {
      // One above this package serves others too, which may not have covary.
      if (!configs.includes(found) && !draft.read(found).includes(entry))
        draft.leave(`Add covary() from "${entry}" as the first of the ${key} in ${relativeName(found)}.`);
      continue;
    }
    const source = draft.exists(json) ? json : manifest;
    const created = path.join(folder, `${name}.config.mjs`);
    const from = settings === undefined ? "" : `, and the settings of ${path.basename(source)}`;
    const text = settings === undefined ? configText(bundler) : readingText(bundler, source, Array.isArray(settings));
    draft.change(created, text, `created, with the plugin from "${entry}"${from}`);
  }
}

/** The settings stay where they are, and the new config reads them. */
function readingText({ name, entry, key }: Bundler, source: string, isList: boolean): string {
  const file = path.basename(source);
  const read = `JSON.parse(readFileSync(new URL("${file}", import.meta.url), "utf8"))${file === "package.json" ? `.${name}` : ""}`;
  const config = isList
    ? `settings.map((it) => ({ ...it, ${key}: [covary()] }))`
    : `{ ...settings, ${key}: [covary()] }`;
  return `import { readFileSync } from "node:fs";\nimport covary from "${entry}";\n\nconst settings = ${read};\n\nexport default ${config};\n`;
}

// webpack, and Rspack and Rsbuild, which take its plugins.
import type ts from "typescript";
import { compiler } from "../../../common/bundled-compiler.js";
import { relativeName } from "../../../common/problem.js";
import { prependTo } from "../config-edits.js";
import { ConfigFile } from "../config-file.js";
import { configNamed, type Recipe, type Setup } from "../setup.js";
import { moveTypeCheck } from "./ts-loader.js";

const ENTRY = "covary/webpack";

function addPlugins(setup: Setup, tool: string, programs: readonly string[]): void {
  const { draft } = setup;
  const configs = setup.configFiles(configNamed(tool), programs);
  for (const it of configs) setup.addPlugin(it, ENTRY);
  // The rules may stand in a file that the configs merge, such as webpack.common.js.
  const parts = setup.configFiles(new RegExp(`^${tool}\\..*\\.[cm]?[jt]s$`));
  for (const it of new Set([...configs, ...parts])) moveTypeCheck(setup, it, programs);
  if (configs.length === 0 && setup.commands(...programs).length > 0)
    draft.leave(`Give ${tool} a configuration file with covary() from "${ENTRY}" as its first plugin.`);
}

export const webpack: Recipe = (setup) => {
  addPlugins(setup, "webpack", ["webpack", "webpack-cli", "webpack-dev-server"]);
  addPlugins(setup, "rspack", ["rspack"]);
};

/** Rsbuild has plugins of its own, and takes those of Rspack under `tools.rspack`, which may be a list of changes. */
export function withRspackPlugin(fileName: string, text: string): string | undefined {
  const config = new ConfigFile(fileName, text);
  if (config.mentions(ENTRY)) return text;
  const plugin = `${config.importDefault("covary", ENTRY)}()`;
  const change = `{ plugins: [${plugin}] }`;
  const add = (object: ts.ObjectLiteralExpression, keys: readonly string[]): boolean => {
    const [key, ...inner] = keys;
    if (key === undefined) return prependTo(config, object, "plugins", plugin);
    const member = config.member(object, key);
    if (member === "absent")
      return (config.prepend(object, `${key}: ${inner.length > 0 ? `{ rspack: ${change} }` : change}`), true);
    if (member === "unknown" || !compiler.isPropertyAssignment(member)) return false;
    const value = config.resolved(member.initializer);
    if (compiler.isObjectLiteralExpression(value)) return add(value, inner);
    if (inner.length > 0) return false;
    if (compiler.isArrayLiteralExpression(value)) return (config.prepend(value, change), true);
    if (!compiler.isFunctionLike(value)) return false;
    config.insert(member.initializer.getStart(), `[${change}, `);
    config.insert(member.initializer.end, "]");
    return true;
  };
  return config.objects()?.every((it) => add(it, ["tools", "rspack"])) ? config.edited() : undefined;
}

export const rsbuild: Recipe = (setup) => {
  const { draft } = setup;
  const programs = ["rsbuild"];
  const configs = setup.configFiles(configNamed(...programs), programs);
  const step = `covary() from "${ENTRY}" in tools.rspack.plugins`;
  for (const it of configs) {
    const text = withRspackPlugin(it, draft.read(it));
    if (text === undefined) draft.leave(`Put ${step} of ${relativeName(it)}.`);
    else draft.change(it, text, `added the plugin from "${ENTRY}"`);
  }
  if (configs.length === 0 && setup.commands("rsbuild").length > 0)
    draft.leave(`Give rsbuild a configuration file with ${step}.`);
};

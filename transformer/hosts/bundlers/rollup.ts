// `covary/rollup`.
import { createRollupPlugin } from "unplugin";
import { buildHooks, Bundling } from "./bundling.js";
import type { PluginOptions } from "./plugin-options.js";

/**
 * covary as a Rollup plugin. It goes before the plugin that compiles TypeScript.
 *
 * @example
 * export default { input: "src/main.ts", plugins: [covary(), esbuild()] };
 */
function covary(options?: PluginOptions): { name: string } {
  const bundling = new Bundling(options);
  return createRollupPlugin(() => bundling.plugin({ rollup: buildHooks(bundling) }))(undefined) as { name: string };
}

export = covary;

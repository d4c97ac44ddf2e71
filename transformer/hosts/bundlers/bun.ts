// `covary/bun`: a preload for `bun run` and `bun test`, and a plugin for `Bun.build` and the HTML routes of `Bun.serve`.
import { setUpBundler, setUpRuntime, type Builder } from "./bun-plugin.js";
import type { PluginOptions } from "./plugin-options.js";

interface Plugin {
  readonly name: string;
  setup(builder: object): void;
}

/**
 * covary as a plugin of Bun.
 *
 * @example
 * await Bun.build({ entrypoints: ["src/main.ts"], outdir: "out", plugins: [covary()] });
 */
function covary(options: PluginOptions = {}): Plugin {
  return {
    name: "covary",
    setup: (builder: Builder) => (builder.config ? setUpBundler : setUpRuntime)(builder, options),
  };
}

// A preload has to install itself.
(globalThis as { Bun?: { plugin(plugin: Plugin): unknown } }).Bun?.plugin(covary());

// Under [serve.static], the module itself has to be a plugin.
Object.assign(covary, { setup: (builder: object): void => covary().setup(builder) });

export = covary;

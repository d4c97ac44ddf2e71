// `covary/rollup`.
import { buildHooks, Bundling, SOURCE } from "./bundling.js";
import { declarationHooks } from "./declarations/chunks.js";
import type { PluginOptions } from "./plugin-options.js";
import { compiledBy, isTypeScriptPlugin, type Loaded, type LoadingPlugin } from "./rollup-typescript.js";

type Builder = ThisParameterType<ReturnType<typeof buildHooks>["buildStart"]>;

/**
 * covary as a Rollup plugin. It goes before the plugin that compiles TypeScript.
 *
 * @example
 * export default { input: "src/main.ts", plugins: [covary(), esbuild()] };
 */
function covary(options?: PluginOptions): { name: string } {
  const bundling = new Bundling(options);
  const hooks = buildHooks(bundling);
  let typescript: LoadingPlugin | undefined;
  /** rollup-plugin-dts makes declarations, from the user's text. */
  let hasCode = true;
  const compiled = new Set<string>();
  const plugin = {
    name: "covary",
    enforce: "pre",
    ...hooks,
    ...declarationHooks(bundling),
    buildStart: {
      // The generated files have to be there when another plugin starts a compiler.
      order: "pre",
      handler(this: Builder, { plugins }: { plugins: readonly { name: string }[] }): void {
        typescript = plugins.find((it): it is typeof it & LoadingPlugin => isTypeScriptPlugin(it));
        hasCode = !plugins.some((it) => it.name === "dts");
        compiled.clear();
        hooks.buildStart.call(this);
      },
    },
    load: {
      order: "pre",
      async handler(id: string, ...rest: unknown[]): Promise<Loaded | string | null> {
        const shared = hooks.load(id);
        if (shared !== null || !typescript || !SOURCE.test(id)) return shared;
        const loaded = compiledBy(bundling, id, await typescript.load.call(this, id, ...rest));
        if (loaded) compiled.add(id);
        return loaded;
      },
    },
    transform: (code: string, id: string) => (hasCode && !compiled.has(id) ? bundling.transform(code, id) : undefined),
  };
  return plugin;
}

export = covary;

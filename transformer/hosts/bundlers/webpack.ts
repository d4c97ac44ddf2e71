// `covary/webpack`.
import { createWebpackPlugin } from "unplugin";
import { requestFor } from "./webpack-loader.js";
import { Bundling, SOURCE } from "./bundling.js";
import type { PluginOptions } from "./plugin-options.js";

const keyOf = (id: string): string => `covary/${id}`;

/**
 * covary as a webpack plugin. It runs before the loader that compiles TypeScript.
 *
 * @example
 * module.exports = { entry: "./src/main.ts", plugins: [covary()] };
 */
function covary(options?: PluginOptions): { apply(compiler: object): void } {
  const bundling = new Bundling(options);
  return createWebpackPlugin(() =>
    bundling.plugin({
      transform: {
        filter: { id: SOURCE },
        handler(code, id) {
          const result = bundling.transform(code, id);
          // As DefinePlugin does: webpack rebuilds a module when a value that it depends on changes, in any cache.
          const native = this.getNativeBuildContext?.();
          const info = native?.framework === "webpack" ? native.loaderContext?._module?.buildInfo : undefined;
          if (info && bundling.owns(id))
            (info.valueDependencies ??= new Map()).set(keyOf(id), `=${bundling.fingerprintOf(id)}`);
          return result;
        },
      },
      webpack(compiler) {
        bundling.root = compiler.context;
        compiler.hooks.normalModuleFactory.tap("covary", (factory) => {
          factory.hooks.beforeResolve.tap("covary", (resolving) => {
            const module = bundling.modules.find(resolving.request);
            if (module) resolving.request = requestFor(module);
          });
        });
        compiler.hooks.thisCompilation.tap("covary", (compilation) => {
          for (const it of bundling.start()) compilation.errors.push(new compiler.webpack.WebpackError(it));
          for (const it of bundling.inputs()) {
            compilation.fileDependencies.add(it);
            compilation.valueCacheVersions.set(keyOf(it), `=${bundling.fingerprintOf(it)}`);
          }
        });
      },
    }),
  )(undefined);
}

export = covary;

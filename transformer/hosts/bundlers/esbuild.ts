// `covary/esbuild`.
import { dirname, join } from "node:path";
import { createEsbuildPlugin } from "unplugin";
import { SHARED_NAME } from "../../core/edits/shared-module.js";
import { Bundling, SOURCE, UNKNOWN_MODULE } from "./bundling.js";
import type { PluginOptions } from "./plugin-options.js";

/**
 * covary as an esbuild plugin.
 *
 * @example
 * await esbuild.build({ entryPoints: ["src/main.ts"], bundle: true, plugins: [covary()] });
 */
function covary(options?: PluginOptions): { name: string; setup(build: object): void | Promise<void> } {
  const bundling = new Bundling(options);
  let isWatching = false;
  return createEsbuildPlugin(() =>
    bundling.plugin({
      transform: {
        filter: { id: SOURCE },
        handler(code, id) {
          // esbuild takes files to watch only from a file that it loads. The first of each build brings them all.
          if (!isWatching) for (const it of bundling.inputs()) this.addWatchFile(it);
          const isFirst = !isWatching;
          isWatching = true;
          return bundling.transform(code, id) ?? (isFirst ? code : undefined);
        },
      },
      esbuild: {
        onLoadFilter: SOURCE,
        setup(build) {
          bundling.root = build.initialOptions.absWorkingDir ?? bundling.root;
          build.onResolve({ filter: SHARED_NAME }, ({ path }) => {
            const name = bundling.modules.find(path)?.name;
            return name === undefined ? undefined : { path: name, namespace: "covary" };
          });
          build.onLoad({ filter: SHARED_NAME, namespace: "covary" }, ({ path }) => {
            const module = bundling.modules.find(path);
            return module && { contents: module.code, resolveDir: dirname(module.beside) };
          });
          // An option or another plugin may keep every relative import as it is.
          const isLeftOut = async (specifier: string): Promise<boolean> => {
            const from = { resolveDir: bundling.root, importer: join(bundling.root, "index.ts") };
            return (await build.resolve(specifier, { ...from, kind: "import-statement" })).external;
          };
          build.onStart(async () => {
            bundling.followsImports = build.initialOptions.bundle === true && !(await isLeftOut(UNKNOWN_MODULE));
            isWatching = false;
            return { errors: bundling.start().map((text) => ({ text })) };
          });
        },
      },
    }),
  )(undefined);
}

export = covary;

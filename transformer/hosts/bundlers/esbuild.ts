// `covary/esbuild`.
import { dirname, join, resolve } from "node:path";
import { createEsbuildPlugin } from "unplugin";
import { SHARED_NAME } from "../../core/edits/shared-module.js";
import { relativeName } from "../common/problem.js";
import { Bundling, SOURCE, UNKNOWN_MODULE } from "./bundling.js";
import type { PluginOptions } from "./plugin-options.js";
import { isTsupCommand, TsupBuild } from "./tsup.js";

interface Plugin {
  name: string;
  setup(build: object): void | Promise<void>;
}

/**
 * covary as a plugin of esbuild, or one of tsup's `esbuildPlugins`.
 *
 * @example
 * await esbuild.build({ entryPoints: ["src/main.ts"], bundle: true, plugins: [covary()] });
 */
function covary(options?: PluginOptions): Plugin {
  const bundling = new Bundling(options);
  const tsup = new TsupBuild(bundling);
  // tsup starts on the declarations before it sets up any plugin, and they need the generated files.
  if (isTsupCommand()) new Bundling(options).start();
  return { name: "covary", setup: (build) => pluginFor(bundling, tsup).setup(build) };
}

/** For one build. tsup runs one for each format, all at once. */
function pluginFor(bundling: Bundling, tsup: TsupBuild): Plugin {
  let isWatching = false;
  const loaded = new Set<string>();
  return createEsbuildPlugin(() =>
    bundling.plugin({
      transform: {
        filter: { id: SOURCE },
        handler(code, id) {
          // esbuild takes files to watch only from a file that it loads. The first of each build brings them all.
          if (!isWatching) for (const it of bundling.inputs()) this.addWatchFile(it);
          const isFirst = !isWatching;
          isWatching = true;
          loaded.add(resolve(id));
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
            loaded.clear();
            return { errors: bundling.start().map((text) => ({ text })) };
          });
          build.initialOptions.metafile = true;
          build.onEnd(({ metafile, errors }) => {
            if (!metafile || errors.length > 0) return undefined;
            const read = Object.keys(metafile.inputs).map((it) => resolve(bundling.root, it));
            const missed = read.filter((it) => !loaded.has(it) && bundling.fingerprintOf(it) !== "");
            const { define, outdir } = build.initialOptions;
            if (define?.["TSUP_FORMAT"] !== undefined && outdir !== undefined) tsup.ended(metafile, outdir);
            return { errors: missed.map((it) => ({ text: loadedElsewhere(it) })) };
          });
        },
      },
    }),
  )(undefined);
}

function loadedElsewhere(fileName: string): string {
  return `covary has to rewrite ${relativeName(fileName)}, but another plugin loaded it first. Put covary before that plugin, or keep that one to other files. tsup adds such a plugin under "emitDecoratorMetadata": there, turn that off or build with 'covary build'.`;
}

export = covary;

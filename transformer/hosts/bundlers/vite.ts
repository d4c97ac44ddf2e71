// `covary/vite`, for builds, the dev server and Vitest.
import { createVitePlugin } from "unplugin";
import { buildHooks, Bundling } from "./bundling.js";
import type { PluginOptions } from "./plugin-options.js";
import { moduleHooks } from "./virtual-modules.js";
import { Serving, type Watcher } from "./vite-serving.js";

const GENERATED = "**/*.covary.?(c|m)ts";

/** What Vitest gives to `configureVitest`. */
interface VitestContext {
  readonly project: { readonly config: { exclude: string[] } };
  readonly vitest: {
    readonly config: { readonly watch: boolean; readonly coverage: { exclude?: string[] } };
    readonly vite: { readonly watcher: Watcher };
  };
  readonly experimental_defineCacheKeyGenerator?: (keyOf: (module: { id: string }) => string) => void;
}

interface GivenConfig {
  readonly optimizeDeps?: { readonly exclude?: readonly string[] };
  readonly test?: { readonly browser?: { readonly enabled?: boolean } };
}

const isVitest = (plugins: readonly { name: string }[]): boolean => plugins.some((it) => it.name.startsWith("vitest"));

/** Vite's scan cannot see the imports that a rewrite adds, and would reload the page when it met them. */
function prebundled({ optimizeDeps, test }: GivenConfig): string[] {
  const isInNode = !!process.env["VITEST"] && !test?.browser?.enabled;
  return isInNode || optimizeDeps?.exclude?.includes("covary") ? [] : ["covary", "covary/generated"];
}

/**
 * covary as a Vite plugin.
 *
 * @example
 * export default defineConfig({ plugins: [covary()] });
 */
function covary(options?: PluginOptions): { name: string } {
  const bundling = new Bundling(options);
  let serving: Serving | undefined;
  const [hooks, modules] = [buildHooks(bundling), moduleHooks(bundling.modules)];
  /** Merged configs can each bring the plugin. A second one would take the first one's output for another tool's. */
  let isRepeat = false;
  const rewrite = (code: string, id: string): ReturnType<Bundling["transform"]> =>
    isRepeat ? undefined : bundling.transform(code, id);
  const inWorker = { order: "pre", handler: rewrite } as const;

  const forVitest = {
    configureVitest({ project, vitest, ...more }: VitestContext): void {
      const { coverage } = vitest.config;
      project.config.exclude = [...project.config.exclude, GENERATED];
      coverage.exclude = [...new Set([...(coverage.exclude ?? []), GENERATED])];
      if (vitest.config.watch) serving?.follow(vitest.vite.watcher);
      // Its cache on disk goes by a file's own text.
      more.experimental_defineCacheKeyGenerator?.(({ id }) => JSON.stringify(serving?.stateOf(id) ?? ""));
    },
  };

  return createVitePlugin(() =>
    bundling.plugin({
      vite: {
        config: (given) => ({
          optimizeDeps: { include: prebundled(given) },
          // A worker is bundled by itself, with plugins of its own.
          worker: { plugins: () => [{ name: "covary", enforce: "pre", transform: inWorker, ...modules }] },
        }),
        api: { bundling },
        configResolved({ root, plugins }) {
          bundling.root = root;
          const first = plugins.find((it) => it.name === "covary")?.api as { bundling?: unknown } | undefined;
          isRepeat = (first?.bundling ?? bundling) !== bundling;
        },
        configureServer(server) {
          serving?.end();
          serving = isRepeat ? undefined : new Serving(bundling, server, isVitest(server.config.plugins));
        },
        ...forVitest,
        ...modules,
        options: (given) => hooks.options(given),
        buildStart() {
          if (serving) serving.start();
          else if (!isRepeat) hooks.buildStart.call(this);
        },
        buildEnd: () => serving?.end(),
        watchChange: (id, { event }) => serving?.onChange(id, event === "delete"),
        handleHotUpdate: { order: "post", handler: ({ file, modules }) => serving?.updates.joinedWith(file, modules) },
        transform: {
          // Svelte's preprocessors and Vue's devtools would change a component first.
          order: "pre",
          handler(code, id) {
            const error = bundling.takes(code, id) ? serving?.errorOf(code, id) : undefined;
            return error ? this.error(error) : rewrite(code, id);
          },
        },
      },
    }),
  )(undefined) as { name: string };
}

export = covary;

// `covary/vite`, for builds, the dev server and Vitest.
import { createVitePlugin } from "unplugin";
import { buildHooks, Bundling, SOURCE } from "./bundling.js";
import type { PluginOptions } from "./plugin-options.js";
import { moduleHooks } from "./virtual-modules.js";

interface Server {
  readonly moduleGraph: { onFileChange(file: string): void };
  readonly watcher: { add(files: string[]): unknown; emit(event: "change", file: string): unknown };
}

/**
 * covary as a Vite plugin.
 *
 * @example
 * export default defineConfig({ plugins: [covary()] });
 */
function covary(options?: PluginOptions): { name: string } {
  const bundling = new Bundling(options);
  let server: Server | undefined;
  let errors = "";
  /** What each file was last served with. */
  const served = new Map<string, string>();
  const stateOf = (id: string): string => errors + bundling.fingerprintOf(id);

  const catchUp = (): void => {
    errors = bundling.start().join("\n");
    server?.watcher.add(bundling.inputs());
    for (const [id, state] of served) {
      if (state === stateOf(id)) continue;
      served.delete(id);
      server?.moduleGraph.onFileChange(id);
      server?.watcher.emit("change", id);
    }
  };
  const inWorker = (code: string, id: string): ReturnType<Bundling["transform"]> =>
    SOURCE.test(id) ? bundling.transform(code, id) : undefined;
  const [hooks, modules] = [buildHooks(bundling), moduleHooks(bundling.modules)];

  return createVitePlugin(() =>
    bundling.plugin({
      vite: {
        // A worker is bundled by itself, with plugins of its own.
        config: () => ({
          worker: { plugins: () => [{ name: "covary", enforce: "pre", transform: inWorker, ...modules }] },
        }),
        configResolved: ({ root }) => void (bundling.root = root),
        configureServer: (given) => void (server = given),
        ...modules,
        options: (given) => hooks.options(given),
        buildStart() {
          if (server) catchUp();
          else hooks.buildStart.call(this);
        },
        watchChange: (id) => void (server && (SOURCE.test(id) || id.endsWith(".json")) && catchUp()),
        transform(code, id) {
          if (!SOURCE.test(id)) return undefined;
          if (server && bundling.isBehind(code, id)) catchUp();
          if (server && bundling.owns(id)) {
            served.set(id, stateOf(id));
            // A file that holds only types is never served, so any file has to bring its errors.
            if (errors) this.error(errors);
          }
          return bundling.transform(code, id);
        },
      },
    }),
  )(undefined) as { name: string };
}

export = covary;

// `covary/vite`, for builds, the dev server and Vitest.
import path from "node:path";
import { createVitePlugin } from "unplugin";
import { buildHooks, Bundling, SOURCE } from "./bundling.js";
import type { PluginOptions } from "./plugin-options.js";
import { moduleHooks } from "./virtual-modules.js";

/** How long a dev server has to be left alone before it loads the compiler for edits to come. */
const IDLE_MS = 1500;

interface Server {
  readonly config: { readonly server: { readonly watch?: unknown } };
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

  const watched = new Set<string>();
  /** The changes that we have told the watcher of. They come back, but are no news. */
  const announced = new Set<string>();
  let idle: NodeJS.Timeout | undefined;

  const catchUp = (): void => {
    errors = bundling.start().join("\n");
    // The watcher reads each file's state again, even of one that it has.
    const added = bundling.inputs().filter((it) => !watched.has(it));
    for (const it of added) watched.add(it);
    if (added.length > 0) server?.watcher.add(added);
    for (const [id, state] of served) {
      if (state === stateOf(id)) continue;
      served.delete(id);
      server?.moduleGraph.onFileChange(id);
      announced.add(id);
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
        configureServer(given) {
          server = given;
          watched.clear();
          clearTimeout(idle);
          // One run of Vitest watches nothing.
          idle =
            server.config.server.watch === null ? undefined : setTimeout(() => bundling.prepare(), IDLE_MS).unref();
        },
        ...modules,
        options: (given) => hooks.options(given),
        buildStart() {
          if (server) catchUp();
          else hooks.buildStart.call(this);
        },
        buildEnd() {
          clearTimeout(idle);
          idle = undefined;
        },
        watchChange(id, { event }) {
          const isInput = SOURCE.test(id) || id.endsWith(".json") || watched.has(path.resolve(id));
          // The watcher may let go of a file that is gone.
          if (event === "delete") watched.delete(path.resolve(id));
          if (server && !announced.delete(id) && isInput) catchUp();
        },
        transform(code, id) {
          idle?.refresh();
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

// `covary/rolldown`, for Rolldown and tsdown.
import path from "node:path";
import { remember } from "../../core/compiler/context.js";
import { buildHooks, Bundling } from "./bundling.js";
import { declarationHooks } from "./declarations/chunks.js";
import { DECLARATION } from "./declarations/unbundling.js";
import { SOURCE_OR_COMPONENT } from "./module-ids.js";
import type { PluginOptions } from "./plugin-options.js";

interface InputOptions {
  readonly cwd?: string;
  readonly tsconfig?: unknown;
  readonly external?: unknown;
  readonly plugins?: unknown;
}

type Amend = (options: InputOptions, format: unknown, pass: { cjsDts: boolean }) => unknown;

interface TsdownConfig {
  inputOptions?: Amend | InputOptions;
}

/** Configs and formats that build one project share its analysis. */
const bundlings = new Map<string, Bundling>();

const nameOf = (plugin: unknown): string => String((plugin as { name?: unknown } | undefined)?.name);

async function flattened(plugins: unknown): Promise<unknown[]> {
  const given = await plugins;
  return Array.isArray(given) ? (await Promise.all(given.map(flattened))).flat() : given ? [given] : [];
}

/** The plugin for one build. */
function pluginFor(input: InputOptions, options: PluginOptions, hasCode: boolean): object {
  const root = path.resolve(input.cwd ?? ".");
  const project = options.project ?? (typeof input.tsconfig === "string" ? input.tsconfig : undefined);
  const fresh = Object.assign(new Bundling({ ...options, project }), { root });
  buildHooks(fresh).options(input);
  const bundling = remember(
    bundlings,
    JSON.stringify([root, project, options.cache, fresh.followsImports]),
    () => fresh,
  );
  const hooks = buildHooks(bundling);
  const transform = {
    order: "pre",
    filter: { id: { include: SOURCE_OR_COMPONENT, exclude: DECLARATION } },
    handler: (code: string, id: string) => bundling.transform(code, id),
  };
  return { name: "covary", ...hooks, options: undefined, ...declarationHooks(bundling), ...(hasCode && { transform }) };
}

/**
 * covary as a plugin of Rolldown or tsdown.
 *
 * @example
 * export default defineConfig({ plugins: [covary()] });
 */
function covary(options: PluginOptions = {}): { name: string } {
  const plugin = {
    name: "covary",
    // One plugin may serve many builds at once, each in its own folder, so it hands each over to another.
    async options(input: InputOptions): Promise<InputOptions> {
      const all = await flattened(input.plugins);
      const names = all.map(nameOf);
      const own = pluginFor(input, options, !names.includes("rolldown-plugin-dts:dts-only"));
      // Declarations are made from the user's text.
      const at = Math.max(names.indexOf("covary"), names.indexOf("rolldown-plugin-dts:generate"));
      const plugins = all.flatMap((it, index) => [
        ...(names[index] === "covary" ? [] : [it]),
        ...(index === at ? [own] : []),
      ]);
      return { ...input, plugins };
    },
    // tsdown makes the declarations for CommonJS in a further build, which gets no plugin of the user's.
    tsdownConfigResolved(config: TsdownConfig): void {
      const given = config.inputOptions;
      if (given !== undefined && typeof given !== "function") {
        config.inputOptions = { ...given, plugins: [given.plugins, plugin] };
        return;
      }
      config.inputOptions = async (defaults, ...rest) => {
        const input = ((await given?.(defaults, ...rest)) ?? defaults) as InputOptions;
        return { ...input, plugins: [input.plugins, plugin] };
      };
    },
  };
  return plugin;
}

export = covary;

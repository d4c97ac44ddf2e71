// `covary/next`.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { Compiler } from "webpack";
import { Answers, failure } from "./answers.js";
import { LOADER, type LoaderOptions } from "./loader-options.js";
import { routeErrors } from "./next-pages.js";
import type { PluginOptions } from "./plugin-options.js";
import { stampFolder } from "./stamps.js";
import { buildWithTurbopack, serveTurbopack } from "./turbopack.js";
import { applyTo } from "./webpack-plugin.js";

interface WebpackConfig {
  plugins?: unknown[];
}

/** The settings that covary reads or adds to. */
interface NextConfig {
  readonly pageExtensions?: string[];
  readonly typescript?: { readonly tsconfigPath?: string };
  readonly turbopack?: { readonly rules?: Readonly<Record<string, unknown>> };
  readonly compiler?: { readonly runAfterProductionCompile?: (metadata: unknown) => unknown };
  readonly webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

/** No user is likely to have this very key. It comes first, since Turbopack applies its rules in order. */
const SOURCES = "*.{cts,mts,tsx,ts}";

interface Run {
  readonly answers: Answers;
  readonly errorsAfterCompile: () => string[];
}

/** Next reads its config several times in one process. */
const runs = new Map<string, Run>();

/** `next build apps/web` does not change the folder, and tells a config nothing of it. */
function rootOfCaller(): string {
  const caller = /(?:\(|at (?:async )?)((?:file:|\/|\w:\\)[^\n]*next\.config\.[\w.]+)[^\n]*:\d+\)?$/m.exec(
    new Error().stack ?? "",
  )?.[1];
  const file = caller?.startsWith("file:") ? fileURLToPath(caller) : caller;
  const folder = file === undefined ? undefined : path.dirname(file);
  return fs.realpathSync(folder !== undefined && fs.existsSync(folder) ? folder : process.cwd());
}

/** A config that is an object is told no phase, and `next start` reads it too, which must analyse nothing. */
function commandOf(): "build" | "dev" | undefined {
  const { TURBOPACK, NODE_ENV, __NEXT_DEV_SERVER } = process.env;
  if (process.argv[2] === "build") return "build";
  return __NEXT_DEV_SERVER || (TURBOPACK && NODE_ENV !== "production" && NODE_ENV !== "test") ? "dev" : undefined;
}

function start(root: string, config: NextConfig, options: PluginOptions, folder: string): Run {
  const answers = new Answers(root, options);
  answers.moreErrors = () => routeErrors(root, answers.generated(), config.pageExtensions);
  const [command, isTurbopack] = [commandOf(), !!process.env["TURBOPACK"]];
  if (command === "dev" && isTurbopack) serveTurbopack(answers, folder);
  // Next lists the files, and may check their types, before a bundler starts.
  else if (command) answers.update();
  // Other errors may go once Next has written its own declarations.
  const routes = command === "build" ? [...answers.moreErrors().values()] : [];
  if (routes.length > 0) throw failure(routes);
  const isOurs = command === "build" && isTurbopack;
  return { answers, errorsAfterCompile: isOurs ? buildWithTurbopack(answers, folder) : () => [] };
}

function wrapped(config: NextConfig, root: string, given: PluginOptions): NextConfig {
  if (config.turbopack?.rules?.[SOURCES]) return config;
  const project = given.project ?? config.typescript?.tsconfigPath;
  // Turbopack refuses an option that is `undefined`.
  const options = {
    project: path.resolve(root, project ?? "."),
    ...(given.cache === undefined ? {} : { cache: given.cache }),
  };
  const folder = stampFolder(root, `turbopack ${process.env["NODE_ENV"] === "production" ? "build" : "dev"}`);
  const key = JSON.stringify([root, options]);
  const { answers, errorsAfterCompile } = runs.get(key) ?? start(root, config, options, folder);
  runs.set(key, { answers, errorsAfterCompile });
  const loader = { loader: LOADER, options: { ...options, folder } satisfies LoaderOptions };
  return {
    ...config,
    turbopack: { ...config.turbopack, rules: { [SOURCES]: { loaders: [loader] }, ...config.turbopack?.rules } },
    webpack(base, context) {
      const own = config.webpack ? config.webpack(base, context) : base;
      // Next has its own words for a function that returns nothing.
      if (own) (own.plugins ??= []).push({ apply: (compiler: Compiler) => applyTo(compiler, answers) });
      return own;
    },
    compiler: {
      ...config.compiler,
      // With everything in its cache, Turbopack runs no loader that could fail.
      async runAfterProductionCompile(metadata) {
        const errors = errorsAfterCompile();
        if (errors.length > 0) throw failure(errors);
        await config.compiler?.runAfterProductionCompile?.(metadata);
      },
    },
  };
}

/**
 * Adds covary to a config of Next, for Turbopack and for webpack. It takes an object, a promise or a function, and
 * returns the same kind, so other wrappers can go inside or around it.
 *
 * @example
 * export default withCovary(nextConfig);
 */
function withCovary<Config extends object = object>(config?: Config, options: PluginOptions = {}): Config {
  const root = rootOfCaller();
  const wrap = (it: unknown): unknown => {
    if (typeof it === "function") return (...args: unknown[]) => wrap(Reflect.apply(it, undefined, args));
    return it instanceof Promise ? it.then(wrap) : wrapped(it ?? {}, root, options);
  };
  return wrap(config) as Config;
}

export = withCovary;

// `covary esbuild`: esbuild's own command takes no plugin.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type * as Esbuild from "esbuild";
import { UsageError } from "../../pipeline/options.js";
import { applyChanges } from "../common/disk.js";
import { readFlags } from "./esbuild-flags.js";
import { EXIT, type Flags } from "./flags.js";

const textOf = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

function installed(): typeof Esbuild {
  try {
    return createRequire(path.resolve("package.json"))("esbuild") as typeof Esbuild;
  } catch {
    throw new UsageError("Cannot load esbuild from this folder. Add it to the project's devDependencies.");
  }
}

export async function esbuild(args: readonly string[], { project }: Flags): Promise<number> {
  const { watch, watchDelay, serve, servedir, serveFallback, keyfile, certfile, corsOrigin, ...others } =
    readFlags(args);
  const { metafile, analyze, mangleCache, ...given } = others;
  if (given.entryPoints.length === 0)
    throw new UsageError("Name an entry point: covary cannot read the standard input.");
  const api = installed();
  const covary = createRequire(__filename)("covary/esbuild") as (options: object) => Esbuild.Plugin;
  const serves = serve !== undefined || servedir !== undefined;
  const prints = !("outfile" in given || "outdir" in given) && !serves;
  const cacheName = textOf(mangleCache);
  const write = (name: string | undefined, value: unknown): void =>
    applyChanges(new Map(name === undefined ? [] : [[name, `${JSON.stringify(value, undefined, 2)}\n`]]), (it) =>
      fs.mkdirSync(path.dirname(it), { recursive: true }),
    );
  const report = async (result: Esbuild.BuildResult): Promise<void> => {
    if (result.errors.length > 0) return;
    for (const it of prints ? (result.outputFiles ?? []) : []) process.stdout.write(it.contents);
    write(textOf(metafile), result.metafile);
    write(cacheName, result.mangleCache);
    if (analyze && result.metafile)
      console.error(await api.analyzeMetafile(result.metafile, { verbose: analyze === "verbose" }));
  };
  const options = {
    logLevel: "info",
    nodePaths: process.env["NODE_PATH"]?.split(path.delimiter) ?? [],
    ...given,
    ...(prints && "sourcemap" in given && given["sourcemap"] === true && { sourcemap: "inline" }),
    ...(cacheName && {
      mangleCache: fs.existsSync(cacheName) ? (JSON.parse(fs.readFileSync(cacheName, "utf8")) as unknown) : {},
    }),
    write: !prints && (!serves || !!watch),
    plugins: [covary({ project }), { name: "report", setup: (it) => it.onEnd(report) } satisfies Esbuild.Plugin],
  } as Esbuild.BuildOptions;
  try {
    if (!watch && !serves) return await api.build(options).then(() => EXIT.clean);
    // Either keeps the process running.
    const context = await api.context(options);
    if (watch) await context.watch(typeof watchDelay === "number" ? { delay: watchDelay } : undefined);
    const [, host, port] = /^(?:\[?(.*?)\]?:)?(\d*)$/.exec(textOf(serve) ?? "") ?? [];
    const where = { host: host || undefined, port: port ? Number(port) : undefined };
    const cors = textOf(corsOrigin) && { cors: { origin: textOf(corsOrigin)?.split(",") } };
    const served = { ...where, servedir, fallback: serveFallback, keyfile, certfile, ...cors } as Esbuild.ServeOptions;
    if (serves)
      await context
        .serve(served)
        .catch((error: unknown) => context.dispose().then(() => Promise.reject(new UsageError(String(error)))));
    return EXIT.clean;
  } catch (error) {
    // esbuild has printed those.
    if (error instanceof Error && "errors" in error) return EXIT.errors;
    throw error;
  }
}

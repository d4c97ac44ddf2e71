// Each bundler builds once, and then again in the same process after each line of input, with its caches warm.

export const BUILDS = {
  esbuild: `
    import { context } from "esbuild";
    const building = await context({ entryPoints: ["src/main.ts"], bundle: true, minify: true, sourcemap: true, format: "esm", outfile: "out/main.js", logLevel: "silent", plugins: [covary()] });
    const build = () => building.rebuild();`,
  rollup: `
    import { transform } from "esbuild";
    import { rollup } from "rollup";
    const typescript = {
      name: "typescript",
      resolveId: (id, from) => (id.startsWith(".") ? path.resolve(from, "..", id.replace(/js$/, "ts")) : null),
      transform: (code, id) => transform(code, { loader: "ts", sourcemap: true, sourcefile: id }),
    };
    const plugins = [covary(), typescript];
    let cache;
    const build = async () => {
      const bundle = await rollup({ input: "src/main.ts", external: /^covary/, plugins, cache });
      cache = bundle.cache;
      await bundle.write({ file: "out/main.js", sourcemap: true });
    };`,
  vite: `
    import * as vite from "vite";
    const plugins = [covary()];
    const lib = { entry: "src/main.ts", formats: ["es"], fileName: "main" };
    const build = () => vite.build({ plugins, logLevel: "silent", build: { lib, outDir: "out", sourcemap: true } });`,
  webpack: `
    import webpack from "webpack";
    const compiler = webpack({
      mode: "production", devtool: "source-map", cache: { type: "memory" }, entry: "./src/main.ts", plugins: [covary()],
      optimization: { minimize: false }, experiments: { outputModule: true },
      output: { path: path.resolve("out"), filename: "main.js", library: { type: "module" } },
      resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
      module: { rules: [{ test: /\\.ts$/, loader: "esbuild-loader", options: { target: "es2022" } }] },
    });
    const build = () => new Promise((done, fail) => compiler.run((error, stats) => (error || stats.hasErrors() ? fail(error ?? new Error(stats.toString())) : done())));`,
};

export const driver = (name) => `
  import path from "node:path";
  import readline from "node:readline";
  import covary from "covary/${name}";
  ${BUILDS[name]}
  const report = () => build().then(() => console.log("built."), (error) => console.log(error.message, "failed."));
  await report();
  for await (const _ of readline.createInterface(process.stdin)) await report();`;

export const packages = ["esbuild", "esbuild-loader", "rollup", "vite", "vitest", "webpack"];
export const ENDED = /(built|failed)\./;

// A script for each bundler, which builds `src/main.ts` to `out/main.js`.

const BUNDLERS = {
  vite: `import { build } from "vite";
    const lib = { entry: "src/main.ts", formats: ["es"], fileName: "main" };
    await build({ plugins: [covary()], logLevel: "silent", build: { lib, outDir: "out" } });`,
  esbuild: `import { build } from "esbuild";
    await build({ entryPoints: ["src/main.ts"], bundle: true, format: "esm", outfile: "out/main.js", plugins: [covary()] });`,
  rollup: `import { transform } from "esbuild";
    import { rollup } from "rollup";
    const typescript = {
      name: "typescript",
      resolveId: (id, from) => (id.startsWith(".") ? path.resolve(from, "..", id.replace(/js$/, "ts")) : null),
      transform: async (code) => (await transform(code, { loader: "ts" })).code,
    };
    const bundle = await rollup({ input: "src/main.ts", external: /^covary/, plugins: [covary(), typescript] });
    await bundle.write({ file: "out/main.js" });`,
  webpack: `import webpack from "webpack";
    const options = {
      mode: "none", entry: "./src/main.ts", plugins: [covary()], output: { path: path.resolve("out"), filename: "main.js" },
      resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
      module: { rules: [{ test: /\\.ts$/, loader: "esbuild-loader", options: { target: "es2022" } }] },
    };
    webpack(options, (error, stats) => { if (error || stats.hasErrors()) throw error ?? new Error(stats.toString()); });`,
};

export const DRIVERS = Object.fromEntries(
  Object.entries(BUNDLERS).map(([name, code]) => [
    `${name}.mjs`,
    `import path from "node:path";\nimport covary from "covary/${name}";\n${code}`,
  ]),
);

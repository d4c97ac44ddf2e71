// Each bundler builds once, and then again in the same process after each line of input, with its caches warm.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { consumer, tsconfig } from "../support/consumer.js";
import { APP, NEW_ERROR, NEW_OUTPUT, NEW_PRINTED, NON_EXHAUSTIVE, PRINTED, UNSOUND } from "./programs.js";

const BUILDS = {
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

const driver = (name) => `
  import path from "node:path";
  import readline from "node:readline";
  import covary from "covary/${name}";
  ${BUILDS[name]}
  const report = () => build().then(() => console.log("built."), (error) => console.log(error.message, "failed."));
  await report();
  for await (const _ of readline.createInterface(process.stdin)) await report();`;

const packages = ["esbuild", "esbuild-loader", "rollup", "vite", "vitest", "webpack"];
const ENDED = /(built|failed)\./;

test.each(Object.keys(BUILDS))("%s rewrites, maps, follows type-only edits and fails on errors", async (name) => {
  const project = consumer({ ...APP, "build.mjs": driver(name) }, { packages });
  const bundler = project.start("build.mjs");
  const rebuild = (files) => (project.write(files), bundler.send(""), bundler.next(ENDED));
  expect(await bundler.next(ENDED)).toBe("built.");
  expect(project.node("out/main.js").text).toBe(PRINTED);
  expect(project.node("--enable-source-maps", "-e", "import('./out/main.js').then((it) => it.fail())").text).toContain(
    "main.ts:8",
  );

  expect(await rebuild(NEW_OUTPUT)).toMatch(/^\s*built\./);
  expect(project.node("out/main.js").text).toBe(NEW_PRINTED);
  expect(await rebuild(NEW_ERROR)).toMatch(NON_EXHAUSTIVE);
  expect(await rebuild({ "src/light.ts": APP["src/light.ts"], "src/pen.ts": UNSOUND })).toMatch(
    /pen\.ts\(3,3\)[^]*failed\./,
  );
});

describe("a Vite starter", () => {
  const app = {
    module: "esnext",
    moduleResolution: "bundler",
    noEmit: true,
    jsx: "react",
    jsxFactory: "h",
    plugins: [],
  };
  const STARTER = {
    ...APP,
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }] },
    "tsconfig.app.json": tsconfig(app),
    "tsconfig.node.json": {
      compilerOptions: { noEmit: true, module: "esnext", moduleResolution: "bundler", types: [] },
      files: ["env.ts"],
    },
    "env.ts": "export {};",
    "vite.config.js": `import covary from "covary/vite";\nexport default { plugins: [covary()] };`,
    "src/view.tsx": `import { is, match } from "covary"
      import type { User } from "./user"
      const h = (tag: string, _: null, ...children: string[]) => tag + children.join("")
      const seen: number[] = []
      match(1 as number).with(1, (n) => seen.push(n)).otherwise(() => 0)
      export const view = <b>{match(is<User>({ id: 1 })).with(true, () => "yes").with(false, () => "no").exhaustive()}</b>`,
  };

  test("the dev server serves edits and errors", async () => {
    const project = consumer(
      {
        ...STARTER,
        "serve.mjs": `
          import { createServer } from "vite";
          const server = await createServer({ logLevel: "silent", server: { middlewareMode: true, ws: false } });
          const load = () => server.ssrLoadModule("/src/view.tsx").then((it) => it.view, (error) => error.message);
          for (let last; ; await new Promise((done) => setTimeout(done, 50))) {
            const now = await load();
            if (now !== last) console.log((last = now));
          }`,
      },
      { packages },
    );
    const server = project.start("serve.mjs");
    await server.next(/byes/);
    project.write(NEW_OUTPUT);
    await server.next(/bno/);
    project.write(NEW_ERROR);
    await server.next(NON_EXHAUSTIVE);
    project.write({ "src/light.ts": APP["src/light.ts"] });
    await server.next(/bno/);
  });

  test("a build rewrites workers, and derives in .tsx", () => {
    const project = consumer(
      {
        ...STARTER,
        "tsconfig.app.json": tsconfig({ ...app, allowImportingTsExtensions: true }),
        "index.html": `<script type="module" src="/src/app.tsx"></script>`,
        "src/worker.ts": `import { is } from "covary";\nconsole.log(is<string>(globalThis.name));`,
        "src/app.tsx": `import { summon, type Show } from "covary";
          /** @derive Show */ export interface Row { n: number }
          console.log(summon<Show<Row>>().show({ n: 1 }), new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }));`,
      },
      { packages },
    );
    const { status, text } = project.node("node_modules/vite/bin/vite.js", "build");
    expect(status, text).toBe(0);
    const assets = fs.readdirSync(project.inside("dist/assets")).map((it) => project.read(`dist/assets/${it}`));
    expect(assets.map((it) => it.includes("did not fill in"))).toEqual([false, false]);
  });

  test("Vitest runs rewritten tests, also those that the tsconfig leaves out", () => {
    const test = `import { is } from "covary";\nimport { expect, test } from "vitest";\nimport { view } from "./src/view";
      test("view", () => expect([view, is<string>(view)]).toEqual(["byes", true]));`;
    const { status, text } = consumer({ ...STARTER, "view.test.ts": test }, { packages }).node(
      "node_modules/vitest/vitest.mjs",
      "run",
    );
    expect(status, text).toBe(0);
  });
});

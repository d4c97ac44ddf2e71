import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { consumer, PLUGIN, tsconfig } from "../support/consumer.js";
import { BUILDS, driver, ENDED, packages } from "./bundler-drivers.js";
import { APP, NEW_ERROR, NEW_OUTPUT, NEW_PRINTED, NON_EXHAUSTIVE, PRINTED, UNSOUND } from "./programs.js";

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
          const server = await createServer({ clearScreen: false, server: { middlewareMode: true, ws: false } });
          const failure = ({ message, id, loc, frame }) => "failed " + JSON.stringify({ message, id, loc, frame });
          const load = () => server.environments.ssr.runner.import("/src/view.tsx").then((it) => it.view, failure);
          for (let last; ; await new Promise((done) => setTimeout(done, 50))) {
            server.environments.ssr.runner.clearCache();
            const now = await load();
            if (now !== last) console.log((last = now));
          }`,
        "tsconfig.app.json": tsconfig({ ...app, plugins: undefined }, { extends: "./shared/base.json" }),
        "shared/base.json": {},
      },
      { packages },
    );
    const server = project.start("serve.mjs");
    await server.next(/byes/);
    // Nothing loads main.ts, so its error fails nothing.
    project.write({ ...NEW_OUTPUT, ...NEW_ERROR });
    const told = await server.next(new RegExp(`(?=[^]*bno)(?=[^]*${NON_EXHAUSTIVE.source})[^]*`));
    expect(told).not.toContain("failed");
    const view = STARTER["src/view.tsx"];
    project.write({ "src/view.tsx": view.replace(`.with(false, () => "no")`, "") });
    const failure = JSON.parse(/failed (.*)/.exec(await server.next(/failed .*\n/))[1]);
    expect(failure).toMatchObject({
      message: expect.stringMatching(/^src\/view\.tsx\(6,\d+\): error TS77006: .*non-exhaustive\]$/),
      id: expect.stringMatching(/view\.tsx$/),
      loc: { line: 6 },
      frame: expect.stringMatching(/6 \| +export const view.*\n +\| +\^+/),
    });
    project.write({ "src/view.tsx": view });
    expect(await server.next(/bno/)).not.toContain("main.ts(");
    // A config that the project extends is an input too.
    project.write({ "shared/base.json": { compilerOptions: { plugins: [{ ...PLUGIN, ignore: ["nothing"] }] } } });
    await server.next(/failed .*nothing/);
    project.write({ "shared/base.json": {} });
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

test.each(["rollup", "esbuild", "webpack"])("%s rewrites a module whose id has a query", (bundler) => {
  const builds = {
    rollup: `import { rollup } from "rollup";
      import fs from "node:fs";
      const query = {
        name: "query",
        resolveId: (id) => (id.includes("?") ? process.cwd() + "/src/" + id : null),
        load: (id) => (id.includes("?") ? fs.readFileSync(id.split("?")[0], "utf8") : null),
        transform: (code, id) => (id.includes("?") ? "export default " + JSON.stringify(code) : null),
      };
      const bundle = await rollup({ input: "src/main.js", plugins: [covary(), query] });
      await bundle.write({ file: "out/main.js" });`,
    esbuild: `import { build } from "esbuild";
      await build({ entryPoints: ["src/main.js"], bundle: true, outfile: "out/main.js", external: ["covary"], plugins: [covary()] });`,
    webpack: `import webpack from "webpack";
      const rules = [{ oneOf: [{ resourceQuery: /raw/, type: "asset/source" }, { test: /src.*\\.ts$/, loader: "esbuild-loader" }] }];
      webpack({ mode: "none", entry: "./src/main.js", output: { path: process.cwd() + "/out" }, module: { rules }, plugins: [covary()] }, () => {});`,
  };
  const test = (type) => `import { is } from "covary";\nexport default is<${type}>(1);`;
  const project = consumer(
    {
      "src/part.ts": test("bigint"),
      "src/text.ts": test("symbol"),
      "src/main.js": `import part from "./part.ts?part=1";\nimport text from "./text.ts?raw";\nconsole.log(part, text);`,
      "build.js": `import covary from "covary/${bundler}";\n${builds[bundler]}`,
    },
    { packages },
  );
  const { text } = project.node("build.js");
  expect(project.read("out/main.js"), text).toMatch(/=== \\?"bigint/);
  expect(project.read("out/main.js")).not.toMatch(/=== \\?"symbol/);
});

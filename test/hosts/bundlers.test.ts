import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { consumer, tsconfig } from "../support/consumer.js";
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
    // An input of any kind can bring an error, and take it away.
    const mapped = { contentMappers: [{ package: "mapper", extensions: [".vue"] }] };
    project.write({
      "src/App.vue": `import { is } from "covary"; is<1>(1);`,
      "tsconfig.app.json": tsconfig(app, mapped),
    });
    await server.next(/unfilled-using/);
    project.write({ "src/App.vue": "" });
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

// webpack and Rspack, with the plugin that `init` adds and with the loader alone.
import { describe, expect, test } from "vitest";
import { REPORT, sources } from "./support/program.js";
import { eventually, stack } from "./support/stack.js";

const { right, missingArm, wrongSign, narrower } = sources({ extension: "" });
const UNUSED = { "src/unused.ts": wrongSign["src/shape.ts"] };
const PRINTED = `${REPORT} ${REPORT} true true true`;

const FILES = {
  ...right,
  "tsconfig.json": {
    compilerOptions: { strict: true, noEmit: true, target: "es2022", module: "preserve", types: [] },
    include: ["src"],
  },
  "src/row.ts": `/** @derive Show */\nexport interface Row { id: number }\n`,
  "src/other.ts": `import { is } from "covary";\nimport type { Shape } from "./shape";
export const isSquare = is<Shape>({ kind: "square", side: 1, filled: true });\n`,
  "src/queries.d.ts": `declare module "*?copy" { export function report(): string }
declare module "*?raw" { const text: string; export default text }\n`,
  "src/main.ts": `import { isSquare } from "./other";
import { report } from "./report";
import { report as copy } from "./report?copy";
import text from "./report?raw";
import { showRow } from "./row.covary";

console.log(report(), copy(), text.includes("checkedCast<Shape>"), showRow.show({ id: 1 }).includes("1"), isSquare);
`,
};

/** `STACK_USE` has more loaders, and `STACK_ALONE` takes out the plugins. */
const configOf = (compile, cache) => `const path = require("node:path");
const use = JSON.parse(process.env.STACK_USE ?? '["*"]').map((it) => (it === "*" ? ${compile} : it));

const config = {
  entry: "./src/main.ts",
  target: "node",
  devtool: "source-map",
  optimization: { minimize: false },
  output: { path: path.resolve("out") },
  resolve: { extensions: [".ts", ".js"] },
  cache: ${cache},
  module: { rules: [{ oneOf: [{ resourceQuery: /raw/, type: "asset/source" }, { test: /\\.ts$/, use }] }] },
};
if (process.env.STACK_ALONE) config.plugins.length = 0;
module.exports = config;
`;

const TOOLS = {
  webpack: {
    packages: { webpack: "5.114.1", "webpack-cli": "6.0.1", "ts-loader": "9.6.2", "thread-loader": "4.0.4" },
    config: configOf(
      `{ loader: "ts-loader", options: { happyPackMode: true, compilerOptions: { noEmit: false, sourceMap: true } } }`,
      `{ type: "filesystem", version: JSON.stringify([use, process.env.STACK_ALONE]) }`,
    ),
    ways: [
      ["the plugin", {}],
      ["the plugin and thread-loader", { STACK_USE: `["thread-loader", "*"]` }],
      ["the loader alone in thread-loader", { STACK_USE: `["thread-loader", "*", "covary/loader"]`, STACK_ALONE: "1" }],
    ],
  },
  rspack: {
    packages: { "@rspack/core": "2.3.7", "@rspack/cli": "2.3.7" },
    config: configOf(
      `{ loader: "builtin:swc-loader", options: { jsc: { target: "es2022", parser: { syntax: "typescript" } } } }`,
      `{ type: "persistent", version: JSON.stringify([use, process.env.STACK_ALONE]) }`,
    ),
    ways: [
      ["the plugin", {}],
      ["the loader alone", { STACK_USE: `["*", "covary/loader"]`, STACK_ALONE: "1" }],
    ],
  },
};

const count = (text, diagnostic) => text.split(`[covary/${diagnostic}]`).length - 1;

describe.each(Object.entries(TOOLS))("%s", (tool, { packages, config, ways }) => {
  const project = stack({
    ...FILES,
    "package.json": {
      scripts: { build: `${tool} build --mode production`, dev: `${tool} build --watch --mode development` },
      devDependencies: { ...packages, typescript: "5.9.3" },
    },
    [`${tool}.config.js`]: config,
  });
  const output = async () => (await project.run("node --enable-source-maps out/main.js")).text;

  test.each(ways)("a build with %s rewrites, and its cache hides nothing", async (_, env) => {
    project.write({ "src/row.covary.ts": undefined, out: undefined });
    await project.passes("npm run build", { env });
    expect(await output()).toBe(`${PRINTED}\n`);

    const undo = project.change(UNUSED);
    expect(count(await project.refuses("npm run build", "variance", { env }), "variance")).toBe(1);
    undo();

    project.change(narrower);
    await project.passes("npm run build", { env });
    expect(await output()).toMatch(/at value\.radius[^]*src\/report\.ts(\?copy)?:13/);
  });

  test.each(ways)("a watcher with %s fails only the file with an error, and recovers", async (_, env) => {
    project.write({ out: undefined });
    project.change(UNUSED);
    project.start("npm run dev", { env });
    await eventually(output).toBe(`${PRINTED}\n`);

    for (const [change, printed] of [
      [narrower, "at value.radius"],
      [missingArm, "[covary/non-exhaustive]"],
      [wrongSign, "[covary/variance]"],
    ]) {
      const undo = project.change(change);
      await eventually(output).toContain(printed);
      undo();
      await eventually(output).toBe(`${PRINTED}\n`);
    }
  });

  test("a watcher says once an error that fails several files", async () => {
    project.change(wrongSign);
    const printed = await project.start("npm run dev").next(/compiled with \d+ error/);
    expect([count(printed, "variance"), printed], printed).toEqual([1, expect.stringContaining("with 1 error")]);
  });
});

describe("webpack with a ts-loader that checks types", () => {
  const project = stack({
    ...right,
    "tsconfig.json": { compilerOptions: { strict: true, target: "es2022", module: "preserve", types: [] } },
    "package.json": {
      scripts: { build: "webpack --mode production" },
      devDependencies: { ...TOOLS.webpack.packages, typescript: "5.9.3" },
    },
    "webpack.config.js": `module.exports = {
  entry: "./src/main.ts",
  resolve: { extensions: [".ts", ".js"] },
  module: { rules: [{ test: /\\.ts$/, use: "ts-loader" }] },
};
`,
    "src/main.ts": `import { report } from "./report";\n\nconsole.log(report());\n`,
  });

  test("a build rewrites, and still refuses a wrong type", async () => {
    await project.passes("npm run build");
    expect(await project.passes("node dist/main.js")).toBe(`${REPORT}\n`);
    project.change({ "src/wrong.ts": "export const it: string = 1;" });
    const { status, text } = await project.run("npm run build");
    expect([status === 0, text]).toEqual([false, expect.stringContaining("TS2322")]);
  });
});

describe("rsbuild", () => {
  const project = stack({
    ...right,
    "tsconfig.json": FILES["tsconfig.json"],
    "package.json": { scripts: { build: "rsbuild build" }, devDependencies: { "@rsbuild/core": "2.3.10" } },
    "rsbuild.config.mjs": `import { defineConfig } from "@rsbuild/core";\n\nexport default defineConfig({});\n`,
    "src/index.ts": `import { report } from "./report";\n\nconsole.log(report());\n`,
  });

  test("a build rewrites, and refuses a mistake", async () => {
    await project.passes("npm run build");
    expect(await project.passes("node dist/static/js/index*.js")).toBe(`${REPORT}\n`);
    project.change(missingArm);
    await project.refuses("npm run build", "non-exhaustive");
  });
});

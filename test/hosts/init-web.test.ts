import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parse } from "unbash";
import { describe, expect, onTestFinished, test } from "vitest";
import { Draft } from "../../transformer/hosts/cli/init/draft.js";
import { Setup } from "../../transformer/hosts/cli/init/setup.js";
import { withFirst } from "../../transformer/hosts/cli/init/toml-edits.js";
import { bun } from "../../transformer/hosts/cli/init/tools/bun.js";
import { next, withWrapper } from "../../transformer/hosts/cli/init/tools/next.js";
import { rsbuild, webpack, withRspackPlugin } from "../../transformer/hosts/cli/init/tools/webpack.js";

/** Runs a recipe twice, and gives the first report and the files. */
function applied(recipe, manifest, files = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "covary-init-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries({ "package.json": JSON.stringify(manifest), ...files })) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  const [report, again] = [new Draft(), new Draft()].map((draft) => {
    recipe(new Setup(draft, folder, path.join(folder, "tsconfig.json"), [], parse));
    draft.write();
    return draft.report();
  });
  expect(again).toMatch(/^Nothing to change/);
  return { report, read: (name) => fs.readFileSync(path.join(folder, name), "utf8") };
}

describe("Next", () => {
  const IMPORT = `import withCovary from "covary/next";\n`;
  test.each([
    ["export default config;", "export default withCovary(config);"],
    ["export default withA(withB({}), 1);", "export default withCovary(withA(withB({}), 1));"],
    ["export default async (phase) => ({});", "export default withCovary(async (phase) => ({}));"],
    ["export default function () {}", "export default withCovary(function () {});"],
    ["export default async function f() {}", "async function f() {}\n\nexport default withCovary(f);"],
    ["const c = {};\nexport { c as default };", undefined],
  ])("%s", (text, wanted) => expect(withWrapper("next.config.mjs", text)).toBe(wanted && IMPORT + wanted));

  test("a config that sets its exports twice is wrapped once, after both", () => {
    const text = "module.exports = {};\nmodule.exports = withSentry(module.exports);\n";
    expect(withWrapper("next.config.js", text)).toBe(
      `const withCovary = require("covary/next");\nmodule.exports = {};\nmodule.exports = withCovary(withSentry(module.exports));\n`,
    );
  });

  test("an app without a config gets one, in its own folder", () => {
    const { read } = applied(next, { scripts: { dev: "next dev site -p 80" } }, { "site/app/page.tsx": "" });
    expect(read("site/next.config.mjs")).toContain("withCovary({})");
  });
});

describe("webpack and Rspack", () => {
  test("every config gets the plugin", () => {
    const config = "module.exports = {};";
    const { read } = applied(
      webpack,
      { scripts: { a: "webpack serve --config config/dev.js" } },
      { "config/dev.js": config, "rspack.config.js": config },
    );
    for (const it of ["config/dev.js", "rspack.config.js"]) expect(read(it)).toContain("plugins: [covary()]");
  });

  test.each([
    ["{}", "{ tools: { rspack: { plugins: [covary()] } } }"],
    ["{ tools: {} }", "{ tools: { rspack: { plugins: [covary()] } } }"],
    ["{ tools: { rspack: { plugins: [a] } } }", "{ tools: { rspack: { plugins: [covary(), a] } } }"],
    ["{ tools: { rspack: (it) => it } }", "{ tools: { rspack: [{ plugins: [covary()] }, (it) => it] } }"],
    ["{ tools: { rspack: [a] } }", "{ tools: { rspack: [{ plugins: [covary()] }, a] } }"],
    ["{ tools }", undefined],
  ])("Rsbuild's %s", (given, wanted) =>
    expect(withRspackPlugin("rsbuild.config.ts", `export default defineConfig(${given});`)).toBe(
      wanted && `import covary from "covary/webpack";\nexport default defineConfig(${wanted});`,
    ),
  );

  test.each([
    [`{ use: "ts-loader" }`, `{ use: { loader: "ts-loader", options: { transpileOnly: true } } }`],
    [`{ use: ["a", "ts-loader"] }`, `{ use: ["a", { loader: "ts-loader", options: { transpileOnly: true } }] }`],
    [`{ loader: "ts-loader" }`, `{ loader: "ts-loader", options: { transpileOnly: true } }`],
    [`{ loader: "ts-loader", options: { a } }`, `{ loader: "ts-loader", options: { transpileOnly: true, a } }`],
  ])("tsc takes over the type check of %s", (rule, wanted) => {
    const { read } = applied(
      webpack,
      { scripts: { build: "webpack -c webpack.prod.js", dev: "webpack serve -c webpack.prod.js" } },
      { "webpack.common.js": `module.exports = { module: { rules: [${rule}] } };`, "webpack.prod.js": "" },
    );
    expect(read("webpack.common.js")).toContain(`[${wanted}]`);
    expect(JSON.parse(read("package.json")).scripts).toEqual({
      build: "tsc --noEmit && webpack -c webpack.prod.js",
      dev: "webpack serve -c webpack.prod.js",
    });
  });

  test.each([
    ["{ transpileOnly: true }", false],
    ["{ transpileOnly: isDev }", true],
    [`{ configFile: "other.json" }`, true],
    ["theirs()", true],
  ])("ts-loader with %s stays as it is", (options, isLeft) => {
    const rule = `{ loader: "ts-loader", options: ${options} }`;
    const files = { "webpack.config.js": `module.exports = { module: { rules: [${rule}] } };` };
    const { read, report } = applied(webpack, { scripts: { build: "webpack" } }, files);
    expect(read("webpack.config.js")).toContain(rule);
    expect(report.includes("Set transpileOnly: true")).toBe(isLeft);
  });

  test("a tool without a config is left to the user", () => {
    expect(applied(webpack, { scripts: { a: "rspack build" } }).report).toContain("Give rspack a configuration");
    expect(applied(rsbuild, { scripts: { a: "rsbuild build" } }).report).toContain("tools.rspack.plugins");
  });
});

describe("Bun", () => {
  test.each([
    ["", [], `preload = ["x"]\n`],
    ["", ["test"], `[test]\npreload = ["x"]\n`],
    [`# Top\n\n[test]\npreload = ["a"]\n`, [], `# Top\n\npreload = ["x"]\n\n[test]\npreload = ["a"]\n`],
    [`preload = ["a"]\n[test]\npreload = 'b' # c`, ["test"], `preload = ["a"]\n[test]\npreload = ["x", 'b'] # c`],
    [`# preload = []\npreload = []`, [], `# preload = []\npreload = ["x"]`],
    [`preload = [\r\n  "a", # b\r\n]`, [], `preload = [\r\n  "x",\r\n  "a", # b\r\n]`],
    [`[test] # a\nb = 1\n[c]\n`, ["test"], `[test] # a\npreload = ["x"]\nb = 1\n[c]\n`],
    [`[test]`, ["test"], `[test]\npreload = ["x"]\n`],
    [`test.a = 1\n`, ["test"], `test.preload = ["x"]\ntest.a = 1\n`],
    [`preload = ["a", "x"]`, [], `preload = ["a", "x"]`],
    [`test = { a = 1 }`, ["test"], undefined],
    [`test = 1`, ["test"], undefined],
    [`preload = [`, [], undefined],
  ])("TOML %j, in %j", (text, tables, wanted) => expect(withFirst(text, tables, "preload", "x")).toBe(wanted));

  test("a project that Bun only installs stays as it is", () => {
    const scripts = { a: "bun run b", b: "bunx vite" };
    expect(applied(bun, { scripts }, { "bun.lock": "" }).report).toBe("Nothing to change.");
  });

  test("preloads, the script that builds, and the command that cannot take a plugin", () => {
    const { read, report } = applied(
      bun,
      { scripts: { a: "bun --hot src/a.ts", b: "bun tools/pack.ts", c: "bun build src/a.ts" } },
      { "tools/pack.ts": "await Bun.build({ entrypoints: [] });" },
    );
    expect(read("bunfig.toml")).toBe(`preload = ["covary/bun"]\n\n[test]\npreload = ["covary/bun"]\n`);
    expect(read("tools/pack.ts")).toMatch(/^import covary from "covary\/bun";\n.*plugins: \[covary\(\)\]/);
    expect(JSON.parse(read("package.json")).scripts.c).toBe("covary generate && bun build src/a.ts");
    expect(report).toContain("loads no plugins");
  });
});

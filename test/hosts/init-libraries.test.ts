// The recipes of tsdown, tsup, Rolldown, Rollup and esbuild, and the flags of `covary esbuild`.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "unbash";
import { expect, inject, test } from "vitest";
import { readFlags } from "../../transformer/hosts/cli/esbuild-flags.js";
import { Draft } from "../../transformer/hosts/cli/init/draft.js";
import { Setup } from "../../transformer/hosts/cli/init/setup.js";
import { esbuild } from "../../transformer/hosts/cli/init/tools/esbuild.js";
import { rolldown } from "../../transformer/hosts/cli/init/tools/rolldown.js";
import { rollup } from "../../transformer/hosts/cli/init/tools/rollup.js";
import { tsdown } from "../../transformer/hosts/cli/init/tools/tsdown.js";
import { tsup } from "../../transformer/hosts/cli/init/tools/tsup.js";

/** Runs the recipes twice, and the second run has to change nothing. */
function initialised(build, files = {}, manifest = {}) {
  const folder = path.join(fs.mkdtempSync(path.join(inject("scratch"), "init-")), "package");
  const inside = (name) => path.join(folder, name);
  for (const [name, text] of Object.entries({
    "package.json": JSON.stringify({ scripts: { build }, ...manifest }),
    ...files,
  })) {
    fs.mkdirSync(path.dirname(inside(name)), { recursive: true });
    fs.writeFileSync(inside(name), text);
  }
  const run = () => {
    const setup = new Setup(new Draft(), folder, inside("tsconfig.json"), [], parse);
    for (const recipe of [tsdown, tsup, rolldown, rollup, esbuild]) recipe(setup);
    setup.draft.write();
    return setup.draft.report();
  };
  const report = run();
  expect(run()).toMatch(/^Nothing to change/);
  const read = (name) => (fs.existsSync(inside(name)) ? fs.readFileSync(inside(name), "utf8") : undefined);
  return { report, read, inside, build: JSON.parse(read("package.json")).scripts.build };
}

test.each([
  ["rolldown a.ts b.ts -d out", "rolldown -c rolldown.covary.config.mjs --input a.ts --input b.ts -d out"],
  ["rolldown --input a.ts -o a.js", "rolldown -c rolldown.covary.config.mjs --input a.ts -o a.js"],
  ["rollup a.ts -p typescript -o a.js", "rollup -p covary/rollup a.ts -p typescript -o a.js"],
  ["npx esbuild a.ts --bundle > a.js", "npx covary esbuild a.ts --bundle > a.js"],
  ["esbuild $(find src -name '*.ts') --outdir=out", "covary esbuild $(find src -name '*.ts') --outdir=out"],
  ...["rollup -cw", "rollup a.js -o b.js", "esbuild a.css --minify", "cat a.js | esbuild --minify"].map((it) => [
    it,
    it,
  ]),
])("'%s' becomes '%s'", (before, after) => {
  expect(initialised(before)).toMatchObject({ build: after, report: expect.not.stringContaining("Left to do") });
});

test.each([
  [
    "tsdown",
    "tsdown.config.ts",
    "export default defineConfig([{ dts: true }, { plugins: [a()] }]);",
    /\[covary\(\)\].*\[covary\(\), a/,
  ],
  [
    "tsup",
    "tsup.config.js",
    "module.exports = defineConfig((it) => ({ minify: !it.watch }));",
    /esbuildPlugins: \[covary/,
  ],
  [
    "tsup --config conf/lib.ts",
    "conf/lib.ts",
    "export default { plugins: [a] };",
    /esbuildPlugins: \[covary\(\)\], plugins: \[a\]/,
  ],
  ["rolldown -c", "rolldown.config.ts", "export default { input: 'a.ts' };", /covary\/rolldown/],
  [
    "node tools/go.mjs",
    "tools/go.mjs",
    `import esbuild from "esbuild"; await esbuild.context({});`,
    /plugins: \[covary/,
  ],
  ["tsx build.ts", "build.ts", `import { build } from "tsup"; await build({});`, /esbuildPlugins: \[covary/],
])("'%s' gets the plugin in %s", (build, name, text, wanted) => {
  const { read, report } = initialised(build, { [name]: text });
  expect(read(name)).toMatch(wanted);
  expect(report).not.toMatch(/created|Left to do/);
});

test.each([
  ["tsdown src/a.ts --dts", {}, {}, { plugins: ["covary"] }],
  ["tsdown", {}, { tsdown: { dts: true } }, { dts: true, plugins: ["covary"] }],
  ["tsup-node", { "tsup.config.json": `[{ "dts": true }]` }, {}, [{ dts: true, esbuildPlugins: ["covary"] }]],
])("'%s' gets a config, with the settings of %j and %j", async (build, files, manifest, wanted) => {
  const { read, inside } = initialised(build, files, manifest);
  const text = read(`${/^\w+/.exec(build)[0]}.config.mjs`);
  fs.writeFileSync(inside("run.mjs"), text.replace(/import covary .*/, `const covary = () => "covary";`));
  expect((await import(pathToFileURL(inside("run.mjs")).href)).default).toEqual(wanted);
});

test.each([
  ["tsdown --no-config", {}, `tsdown in the script "build" a config`],
  ["tsup --config lib.json", { "lib.json": "{}" }, `tsup in the script "build" a config`],
  ["tsdown", { "../tsdown.config.ts": "export default {};" }, "as the first of the plugins in"],
  ["rolldown a.ts", {}, "a config, with its input"],
  ["cat a.ts | esbuild --loader=ts", {}, "standard input"],
  ["node build.js", { "build.js": `require("esbuild").buildSync({});` }, "buildSync() takes no plugins"],
])("'%s' stays, and the user is told what is left", (build, files, words) => {
  expect(initialised(build, files)).toMatchObject({ build, report: expect.stringMatching(/^Nothing to change/) });
  expect(initialised(build, files).report).toContain(words);
});

test("esbuild's flags become its options", () => {
  const line = `a.ts out=b.ts --bundle --minify=false --target=es2020,node20 --external:a --external:b --define:X=true
    --loader:.svg=text --supported:bigint=false --log-limit=0 --mangle-props=_$ --banner:js=a=1`;
  expect(readFlags(line.split(/\s+/))).toEqual({
    entryPoints: ["a.ts", { in: "b.ts", out: "out" }],
    bundle: true,
    minify: false,
    target: ["es2020", "node20"],
    external: ["a", "b"],
    define: { X: "true" },
    loader: { ".svg": "text" },
    supported: { bigint: false },
    logLimit: 0,
    mangleProps: /_$/,
    banner: { js: "a=1" },
  });
  expect(() => readFlags(["--define:X"])).toThrow("needs a value");
});

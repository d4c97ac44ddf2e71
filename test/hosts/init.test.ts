import { expect, test } from "vitest";
import { consumer } from "../support/consumer.js";
import { APP, PRINTED } from "./programs.js";

const CONFIG = `{
  // Keep me.
  "compilerOptions": { "strict": true, "target": "es2022", "module": "nodenext", "types": [], "rootDir": "src", "outDir": "out", },
}`;
const scriptsOf = (project) => JSON.parse(project.read("package.json")).scripts;
const manifest = (scripts) => JSON.stringify({ type: "module", scripts }, undefined, 2);

test.each([
  ["6", { build: "tspc -p .", types: "tspc --noEmit && echo ok" }, (it) => it.tspc()],
  [
    "7",
    { build: "covary build -p .", types: "covary generate && tsc --noEmit && echo ok" },
    (it) => it.covary("build"),
  ],
])("on TypeScript %s the usual build works, and a second run changes nothing", (version, scripts, build) => {
  const files = {
    ...APP,
    "tsconfig.json": CONFIG,
    "package.json": manifest({ build: "tsc -p .", types: "tsc --noEmit && echo ok" }),
  };
  const project = consumer(files, { version });
  expect(project.covary("init")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Changed:[^]*Left to do:/),
  });
  expect([scriptsOf(project), project.read("tsconfig.json")]).toEqual([
    scripts,
    expect.stringContaining("// Keep me."),
  ]);
  expect(project.covary("init").stdout).toMatch(/^Nothing to change/);
  expect(build(project).status).toBe(0);
  expect(project.node("out/main.js").text).toBe(PRINTED);
});

test("a bundler's configuration gets the plugin, or the user is told", () => {
  const project = consumer(
    {
      ...APP,
      "package.json": manifest({ build: "tsc -b && vite build" }),
      "vite.config.ts": `import { defineConfig } from "vite";\nexport default defineConfig({\n  plugins: [react()],\n});`,
      "webpack.config.cjs": `module.exports = { entry: "./src/main.ts" };`,
      "rollup.config.js": `export default [one, two];`,
    },
    { version: "7" },
  );
  expect(project.covary("init").stdout).toMatch(/Left to do:\n {2}Add covary\(\) from "covary\/rollup"/);
  expect(scriptsOf(project).build).toBe("covary generate && tsc -b && vite build");
  expect(project.read("vite.config.ts")).toMatch(/^import covary from "covary\/vite";[^]*\[covary\(\), react\(\)\]/);
  expect(project.read("webpack.config.cjs")).toBe(
    `const covary = require("covary/webpack");\nmodule.exports = { plugins: [covary()], entry: "./src/main.ts" };`,
  );
});

test("explain takes a name or a code", () => {
  const project = consumer({});
  expect(project.covary("explain", "TS77002").stdout).toBe(project.covary("explain", "variance").stdout);
  expect(project.covary("explain", "variance").stdout).toContain("@variance +");
  expect(project.covary("explain", "nonsense")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no-given"),
  });
});

test("it checks before a compiler that it cannot get into, and says so", () => {
  const scripts = { build: "swc src -d out", lint: "eslint src/swc" };
  const project = consumer({ ...APP, "tsconfig.json": CONFIG, "package.json": manifest(scripts) });
  expect(project.covary("init").stdout).toMatch(/'swc' does not fill in .* Compile with 'covary build'/);
  expect(scriptsOf(project)).toEqual({ ...scripts, build: "covary generate && swc src -d out" });
});

test("it counts the @sealed tags that are already there", () => {
  const project = consumer({
    "tsconfig.json": CONFIG,
    "src/a.ts": `/** @sealed */ export class A { /** @sealed */ go(): void {} }\nexport const text = "@sealed";`,
    "src/b.ts": `/**\n * Prose.\n * @sealed\n */ export class B {}`,
  });
  expect(project.covary("init").text).toContain("Found 3 @sealed tags, in src/a.ts and src/b.ts.");
});

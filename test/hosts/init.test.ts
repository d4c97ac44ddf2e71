import { expect, test } from "vitest";
import { consumer, tsconfig } from "../support/consumer.js";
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

const initialised = (files, version = "7") => {
  const project = consumer({ ...APP, "tsconfig.json": CONFIG, ...files }, { version });
  const { status, text } = project.covary("init");
  expect(status, text).toBe(0);
  expect(project.covary("init").stdout).toMatch(/^Nothing to change/);
  return { project, text };
};

test("each tsc that emits becomes a build, wherever it stands in its script", () => {
  const scripts = [
    ["tsc --watch --preserveWatchOutput", "covary build --watch"],
    [`concurrently "tsc -w" "node --watch out"`, `concurrently "covary build --watch" "node --watch out"`],
    ["rm -rf out; A=1 pnpm exec tsc -b . > log", "rm -rf out; A=1 pnpm exec covary build -p . > log"],
    ["test -f ok || tsc --noEmit", "test -f ok || (covary generate && tsc --noEmit)"],
    ["tsc --emitDeclarationOnly", "covary generate && tsc --emitDeclarationOnly"],
    ["tsc -b --clean && echo tsc", "tsc -b --clean && echo tsc"],
    ["tsc src/main.ts --ignoreConfig", "covary generate && tsc src/main.ts --ignoreConfig"],
  ];
  const { project, text } = initialised({
    "package.json": manifest(Object.fromEntries(scripts.map(([it], at) => [`s${at}`, it]))),
    "vitest.config.ts": "export default {};",
  });
  expect(Object.values(scriptsOf(project))).toEqual(scripts.map(([, it]) => it));
  expect(text.match(/^.*does not fill in/gm)).toEqual([expect.stringContaining("'tsc src/main.ts")]);
});

test("the flags of a second build move to a tsconfig", () => {
  const { project } = initialised({ "package.json": manifest({ "build:es": "tsc --outDir es --lib es2022,dom -d" }) });
  expect(scriptsOf(project)).toEqual({ "build:es": "covary build -p tsconfig.build-es.json" });
  expect(JSON.parse(project.read("tsconfig.build-es.json")).compilerOptions).toEqual({
    outDir: "es",
    lib: ["es2022", "dom"],
    declaration: true,
  });
  expect(project.covary("build", "-p", "tsconfig.build-es.json").status).toBe(0);
  expect(project.node("es/main.js").text).toBe(PRINTED);
});

test.each([
  [{ "pnpm-lock.yaml": "" }, "pnpm exec covary build"],
  [{ "package.json": { packageManager: "yarn@4.0.0" }, "package-lock.json": "" }, "yarn covary build"],
  [{ "bun.lock": "" }, "bunx covary build"],
])("its advice is in the words of the package manager of %j", (files, command) => {
  expect(initialised(files).text).toContain(`Build with '${command}'.`);
});

test("it advises no build where none would emit", () => {
  expect(initialised({ "tsconfig.json": tsconfig({ noEmit: true }) }).text).not.toContain("Build with");
});

test("generated files are kept from the formatters, and a file keeps its encoding", () => {
  const { project } = initialised({
    "package.json": `\uFEFF${manifest({ format: "prettier --ignore-path .gitignore -w ." })}`,
    ".prettierignore": "out\r\nlog",
    "biome.json": { files: { includes: ["src/**"] } },
  });
  expect(project.read(".prettierignore")).toBe("out\r\nlog\r\n*.covary.ts\r\n*.covary.[cm]ts\r\n");
  expect(project.read("package.json")).toMatch(/^\uFEFF[^]*prettier --ignore-path .prettierignore --ignore-path .git/);
  expect(JSON.parse(project.read("biome.json")).files.includes).toEqual(["src/**", "!**/*.covary.*"]);
});

test("at the root of a workspace, it sets up the packages that list covary or depend on one that does, and names the others", () => {
  const member = (name, dependencies) => ({
    [`packages/${name}/package.json`]: { name, exports: "./index.ts", scripts: { build: "tsc" }, dependencies },
    [`packages/${name}/tsconfig.json`]: CONFIG,
  });
  const { project, text } = initialised({
    "package.json": { workspaces: ["packages/*"] },
    "tsconfig.json": undefined,
    ...member("a", { covary: "file:../../covary.tgz" }),
    ...member("b", {}),
    ...member("c/d", { a: "*" }),
  });
  const builds = ["a", "b", "c/d"].map((it) => JSON.parse(project.read(`packages/${it}/package.json`)).scripts.build);
  expect(builds).toEqual(["covary build", "tsc", "covary build"]);
  expect(JSON.parse(project.read("packages/c/d/package.json")).dependencies.covary).toBe("file:../../../covary.tgz");
  expect(text).toContain("packages/a is imported as source.");
  expect(text).toContain("Not set up: packages/b.");
});

test("under a Nest builder that takes no transformer, it checks first and says what is left", () => {
  const { project, text } = initialised(
    {
      "package.json": manifest({ build: "nest build", make: "nest generate service" }),
      "nest-cli.json": { compilerOptions: { builder: { type: "swc" } } },
    },
    "6",
  );
  expect(scriptsOf(project)).toEqual({ build: "covary generate && nest build", make: "nest generate service" });
  expect(text).toContain(`Nest's builder "swc" does not fill in`);
});

test("it names each program that the main scripts lead to, and that it does not know", () => {
  const scripts = {
    build: "rm -rf out && pnpm run compile",
    compile: "gulp",
    test: "tsc && run-s unit:*",
    "unit:a": "ava",
  };
  const { text } = initialised({ "package.json": manifest({ ...scripts, docs: "mkdocs" }) });
  expect(text).toContain(
    `package.json runs 'gulp' (in the script "compile") and 'ava' (in the script "unit:a"), which`,
  );
});

test("a config that only checks gets the generated files of the sources that it imports", () => {
  const pen = "/** @variance = */ export interface Pen<T> { put(it: T): void }";
  const use = (from) =>
    `import type { Pen } from "${from}/pen.js"; export const widen = (it: Pen<1>): Pen<1 | 2> => it;`;
  const checking = { noEmit: true, rootDir: "." };
  const { project, text } = initialised({
    "tsconfig.json": { files: [], references: ["app", "test", "node"].map((it) => ({ path: `tsconfig.${it}.json` })) },
    "tsconfig.app.json": tsconfig(checking),
    "tsconfig.test.json": { extends: "./tsconfig.app.json", include: ["test"] },
    "tsconfig.node.json": tsconfig(checking, { include: ["tool.ts"] }),
    "src/pen.ts": pen,
    "test/pen.ts": use("../src"),
    "tool.ts": use("./src"),
  });
  expect(text.match(/^.*include.*$/gm)).toEqual([
    `  tsconfig.test.json: added "src/**/*.covary.ts" to include`,
    expect.stringContaining("tsconfig.node.json imports sources from src/ without their generated files."),
  ]);
  project.covary("generate");
  expect(project.tsc("-p", "tsconfig.test.json").text).toMatch(/^test\/pen\.ts.*TS2322/);
});

test("a broken package.json is one error with its place, and nothing is written", () => {
  const project = consumer({ ...APP, "tsconfig.json": CONFIG, "package.json": `{\n  "scripts": { "build" "tsc" }\n}` });
  expect(project.covary("init")).toMatchObject({ status: 2, text: expect.stringContaining("package.json(2,24): ") });
  expect(project.read("tsconfig.json")).toBe(CONFIG);
});

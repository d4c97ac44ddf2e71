import { expect, test } from "vitest";
import { firstEdit } from "./support/first-edit.js";
import { expectGuarantees, LIBRARY, withReExports } from "./support/library.js";
import { REPORT, sources } from "./support/program.js";
import { eventually, stack } from "./support/stack.js";

const { right, missingArm, narrower } = sources({ extension: "" });
const project = stack(
  {
    ...LIBRARY,
    ...right,
    "package.json": {
      name: "ledger",
      type: "module",
      exports: {
        import: { types: "./dist/index.d.ts", default: "./dist/index.js" },
        require: { types: "./dist/index.d.cts", default: "./dist/index.cjs" },
      },
      scripts: { build: "tsup src/index.ts --dts", dev: "tsup src/main.ts src/index.ts --dts --watch" },
      tsup: { format: ["esm", "cjs"], clean: true },
      devDependencies: { covary: "*", tsup: "8.5.1", typescript: "5.9.3" },
    },
    "src/main.ts": `import { report } from "./report";\nconsole.log(report());\n`,
  },
  { programs: ["node-22"] },
);

test("a consumer has every guarantee, under import and under require", async () => {
  const manifest = JSON.parse(project.read("package.json"));
  project.change({ "package.json": { ...manifest, dependencies: { covary: manifest.devDependencies.covary } } });
  await withReExports(project);
  project.write({ "src/entries.covary.ts": undefined });
  await project.passes("npm run build");
  await project.passes("npx covary check");
  await expectGuarantees(project);
});

test("a build refuses a mistake", async () => {
  project.change(missingArm);
  await project.refuses("npm run build", "non-exhaustive");
});

test("a file that tsup's own plugin loads does not pass as it is", async () => {
  const plugin = `{ name: "early", setup: (it) => it.onLoad({ filter: /report/ }, ({ path }) => ({ contents: fs.readFileSync(path), loader: "ts" })) }`;
  project.change({
    "tsup.config.mjs": `import fs from "node:fs"; import covary from "covary/esbuild";
      export default { esbuildPlugins: [${plugin}, covary()] };`,
  });
  const { status, text } = await project.run("npx tsup src/main.ts");
  expect([status, text]).toEqual([1, expect.stringContaining("src/report.ts, but another plugin loaded it first")]);
});

test("the watcher follows a file that holds only types, and keeps the declarations apart", async () => {
  const watcher = project.start("npm run dev");
  const output = async () => (await project.run("node dist/main.js")).text;
  await watcher.next(/Watching for changes/);
  await eventually(output).toBe(`${REPORT}\n`);
  await firstEdit(project, watcher, narrower, /Change detected/);
  await eventually(output).toContain("CastError");
  await eventually(() => project.read("dist/index.d.cts")).toContain("_types/src/entries.covary.cjs");
});

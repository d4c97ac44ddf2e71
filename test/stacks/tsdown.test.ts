import { describe, expect, test } from "vitest";
import { firstEdit } from "./support/first-edit.js";
import { expectGuarantees, installInConsumer, LIBRARY, withReExports } from "./support/library.js";
import { REPORT, sources } from "./support/program.js";
import { eventually, stack } from "./support/stack.js";

const CONFIG = `import { defineConfig } from "tsdown";

export default defineConfig({ format: ["esm", "cjs"], dts: true, failOnWarn: true });
`;
const { right, missingArm, wrongSign, narrower } = sources({ extension: "" });
const project = stack(
  {
    ...LIBRARY,
    ...right,
    "package.json": {
      name: "ledger",
      type: "module",
      exports: { ".": { import: "./dist/index.mjs", require: "./dist/index.cjs" } },
      types: "./dist/index.d.cts",
      scripts: { build: "tsdown", dev: "tsdown --watch", app: "rolldown src/main.ts -o out/main.js -p node" },
      devDependencies: { rolldown: "1.5.1", tsdown: "0.23.9", typescript: "5.9.3" },
    },
    "tsdown.config.ts": CONFIG,
    "src/main.ts": `import { report } from "./report";\nconsole.log(report());\n`,
  },
  { programs: ["node-22"] },
);

describe("tsdown", () => {
  test("a consumer has every guarantee, under import and under require", async () => {
    expect(await withReExports(project)).toContain("Keep covary among its dependencies");
    await project.passes("npm run build");
    await project.passes("npx covary check");
    await expectGuarantees(project);
  });

  test("declarations that were bundled without the plugin are reported on both sides", async () => {
    await withReExports(project);
    project.change({ "tsdown.config.ts": CONFIG.replace("failOnWarn: true", "failOnWarn: false") });
    await project.passes("npm run build");
    expect(await project.refuses("npx covary check", "stale-generated")).toContain("dist/index.d.mts");
    installInConsumer(project);
    expect(await project.refuses("npx covary check -p consumer", "stale-generated")).toContain(`"ledger" were bundled`);
  });

  test("a build refuses a mistake", async () => {
    project.change(wrongSign);
    await project.refuses("npm run build", "variance");
  });

  test("several configs are rewritten again after an edit to a type", async () => {
    const each = `[{ entry: "src/main.ts", plugins }, { entry: "src/main.ts", format: "cjs", unbundle: true, outDir: "each", plugins }]`;
    const config = `import covary from "covary/rolldown";\nconst plugins = [covary()];\nexport default ${each};\n`;
    project.change({ "tsdown.config.ts": config });
    const watcher = project.start("npm run dev -- --no-dts");
    const output = async () => (await project.run("node dist/main.mjs; node each/main.cjs")).text;
    await eventually(output).toBe(`${REPORT}\n${REPORT}\n`);
    await firstEdit(project, watcher, narrower, /changed, rebuilding/);
    await eventually(output).toMatch(/CastError[^]*each.main[^]*$/);
    project.change(missingArm);
    await watcher.next(/covary\/non-exhaustive/);
    project.write(right);
    await eventually(output).toBe(`${REPORT}\n${REPORT}\n`);
  });
});

describe("Rolldown", () => {
  test("run with flags alone, it rewrites, and refuses a mistake", async () => {
    await project.passes("npm run app");
    expect(await project.passes("node out/main.js")).toBe(`${REPORT}\n`);
    project.change(missingArm);
    await project.refuses("npm run app", "non-exhaustive");
  });
});

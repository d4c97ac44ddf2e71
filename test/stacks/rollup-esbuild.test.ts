import { describe, expect, test } from "vitest";
import { LIBRARY } from "./support/library.js";
import { REPORT, sources } from "./support/program.js";
import { eventually, stack } from "./support/stack.js";

const { right, missingArm, wrongSign, narrower } = sources();
const project = stack({
  ...right,
  "package.json": {
    type: "module",
    scripts: {
      rollup: "rollup -c",
      flags: "rollup src/main.ts -p typescript -e covary -e covary/generated -o out/flags.js",
      esbuild: "esbuild src/main.ts --bundle --format=esm --define:DEBUG=false --outfile=out/esbuild.js",
      script: "node scripts/make.mjs",
    },
    devDependencies: {
      "@rollup/plugin-typescript": "12.4.0",
      esbuild: "0.28.2",
      rollup: "4.71.1",
      "rollup-plugin-dts": "6.5.1",
      tslib: "2.9.1",
      typescript: "5.9.3",
    },
  },
  "tsconfig.json": {
    compilerOptions: { target: "es2022", module: "nodenext", strict: true, skipLibCheck: true, types: [] },
    include: ["src"],
  },
  "rollup.config.js": `import typescript from "@rollup/plugin-typescript";
import { dts } from "rollup-plugin-dts";

const external = /^covary/;

export default [
  { input: "src/main.ts", external, output: { file: "out/rollup.js", sourcemap: true }, plugins: [typescript()] },
  { input: "src/index.ts", external, output: { file: "out/index.d.ts" }, plugins: [dts()] },
];
`,
  "scripts/make.mjs": `import * as esbuild from "esbuild";

await esbuild.build({ entryPoints: ["src/main.ts"], bundle: true, format: "esm", outfile: "out/script.js" });
`,
  "src/main.ts": `import { report } from "./report.js";\nconsole.log(report());\n`,
  "src/index.ts": `export * from "./money.js";\n`,
  "src/money.ts": LIBRARY["src/money.ts"],
});

test.each(["rollup", "flags", "esbuild", "script"])("the script %s rewrites, and refuses a mistake", async (name) => {
  await project.passes(`npm run ${name}`);
  expect(await project.passes(`node out/${name}.js`)).toBe(`${REPORT}\n`);
  project.change(missingArm);
  await project.refuses(`npm run ${name}`, "non-exhaustive");
});

describe("Rollup", () => {
  test("maps lead to the user's line, and declarations keep their records", async () => {
    project.change(narrower);
    await project.passes("npm run rollup");
    expect((await project.run("node --enable-source-maps out/rollup.js")).text).toMatch(
      /at report .*src.report\.ts:13/,
    );
    expect(project.read("out/index.d.ts")).toContain(`import "./_types/src/money.covary.js";`);
    expect(project.read("out/_types/src/money.covary.d.ts")).toContain(`"using worth 1"`);
  });

  test("a setting that only the TypeScript plugin has is not dropped in silence", async () => {
    const config = project.read("rollup.config.js").replace("typescript()", `typescript({ target: "es2015" })`);
    project.change({
      "rollup.config.js": config,
      "src/report.ts": `${right["src/report.ts"]}export const it = async () => {};`,
    });
    const { status, text } = await project.run("npm run rollup");
    expect([status, text]).toEqual([1, expect.stringContaining("Move that plugin's compiler options")]);
  });
});

test("esbuild takes further flags, and watches", async () => {
  const watcher = project.start("npm run esbuild -- --watch --outfile=out/watched.js");
  await watcher.next(/watching for changes/);
  project.change(narrower);
  await eventually(async () => (await project.run("node out/watched.js")).text).toContain("CastError");
  project.change(wrongSign);
  await watcher.next(/covary\/variance/);
});

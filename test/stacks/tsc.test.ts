import { describe, expect, test } from "vitest";
import { REPORT, sources } from "./support/program.js";
import { stack } from "./support/stack.js";

const { right, missingArm, wrongSign } = sources();
const options = { strict: true, target: "es2022", module: "nodenext", types: [], rootDir: "src", outDir: "out" };

describe.each([
  ["5.9", { typescript: "5.9.3" }],
  ["6 with ts-patch", { typescript: "6.0.3", "ts-patch": "4.0.1" }],
  ["7", { typescript: "7.1.2" }],
])("tsc %s", (_, devDependencies) => {
  const project = stack({
    "package.json": {
      type: "module",
      scripts: { build: "tsc", dev: "tsc --watch", start: "node out/main.js" },
      devDependencies: { ...devDependencies, prettier: "3.10.3" },
    },
    "tsconfig.json": { compilerOptions: options, include: ["src"] },
    ...right,
    "src/main.ts": `import { report } from "./report.js";\n\nconsole.log(report());\n`,
  });

  test("the build runs rewritten code", async () => {
    await project.passes("npm run build");
    expect(await project.passes("npm start")).toContain(REPORT);
  });

  test("Prettier leaves generated files alone", async () => {
    const { stdout } = await project.run("npx prettier --file-info src/shape.covary.ts");
    expect(JSON.parse(stdout).ignored).toBe(true);
  });

  test("the build refuses a mistake", async () => {
    project.change(missingArm);
    await project.refuses("npm run build", "non-exhaustive");
  });

  test("the watcher reports a mistake", async () => {
    project.change(wrongSign);
    await project.start("npm run dev").next(/\[covary\/variance\]/);
  });
});

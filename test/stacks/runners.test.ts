// tsx, ts-node, nodemon and Mocha, with covary beside them.
import { beforeAll, describe, expect, test } from "vitest";
import { REPORT, sources } from "./support/program.js";
import { savingUntil } from "./support/saving.js";
import { program, stack } from "./support/stack.js";

const { right, missingArm, wrongSign, narrower } = sources();
const main = `import { report } from "./report.js";\n\nconsole.log(report());\n`;
const spec = `import { report } from "../src/report.js";\n\nit("reports", () => console.log(report()));\n`;
const tsconfig = (module) => ({
  compilerOptions: { strict: true, target: "es2022", module, skipLibCheck: true, types: ["mocha"] },
  include: ["src"],
});
const common = { mocha: "11.7.5", "@types/mocha": "10.0.10", typescript: "5.9.3" };

function onEachNode(tests) {
  describe.each(["20", "24"])("Node %s", (version) => {
    const on = { bins: [] };
    beforeAll(async () => void (version === "20" || on.bins.push(await program(`node-${version}`))));
    tests(on);
  });
}

describe("tsx and Mocha, in ES modules under pnpm", () => {
  const project = stack(
    {
      "package.json": {
        type: "module",
        scripts: {
          start: "tsx src/main.ts",
          dev: "tsx watch src/main.ts",
          test: "mocha",
          unit: "tsx --test src/main.ts",
        },
        devDependencies: { ...common, tsx: "4.23.16" },
      },
      "tsconfig.json": tsconfig("nodenext"),
      ".mocharc.yml": "# Keep me.\nrequire: tsx\nspec: test/*.ts\n",
      ...right,
      "src/main.ts": main,
      "src/common.cts": `import { is } from "covary";\nexport const answer = is<string[]>([1]);`,
      "src/mixed.ts": `import { answer } from "./common.cjs";\nimport "./main.js";\nconsole.log(answer);`,
      "src/late.ts": `import "covary/register";\nimport "./main.js";`,
      "test/report.ts": spec,
    },
    { manager: "pnpm", init: "pnpm exec covary init" },
  );
  const ALONE = "node_modules/.bin/mocha --no-config -r covary/register test/report.ts";

  onEachNode((on) => {
    test("the scripts run rewritten code, and so does Mocha without tsx", async () => {
      for (const it of ["pnpm start", "pnpm test", "pnpm unit", ALONE])
        expect(await project.passes(it, on)).toContain(REPORT);
    });

    test.each(["tsx --import covary/register", "covary/register --import tsx", "covary/register --import tsx/esm"])(
      "--import %s",
      async (flags) =>
        expect(await project.passes(`node --import ${flags} src/mixed.ts`, on)).toBe(`${REPORT}\nfalse\n`),
    );

    test("the scripts refuse a mistake", async () => {
      project.change(missingArm);
      for (const it of ["pnpm start", "pnpm test", ALONE])
        expect(await project.refuses(it, "non-exhaustive", on)).not.toMatch(/^\s+at /m);
    });

    test("a file that tsx has loaded first is refused", async () => {
      for (const it of [
        "--import tsx --import ./src/report.ts --import covary/register src/main.ts",
        "-r tsx/cjs -r ./src/report.ts -r covary/register src/main.ts",
        "--import tsx src/late.ts",
      ]) {
        const refusal = {
          status: 1,
          text: expect.stringMatching(/^error: src\/\w+\.ts was loaded before covary.*\n$/),
        };
        expect(await project.run(`node ${it}`, on), it).toMatchObject(refusal);
      }
    });

    test("tsx watch follows a file that holds only types, into an error and out of it", async () => {
      const undo = project.change({ "src/shape.ts": right["src/shape.ts"] });
      const watcher = project.start("pnpm dev", on);
      await watcher.next(new RegExp(REPORT));
      await savingUntil(() => project.write(wrongSign), watcher, "[covary/variance]");
      await savingUntil(undo, watcher, REPORT);
    });
  });
});

describe("ts-node, nodemon and Mocha, in CommonJS", () => {
  const project = stack({
    "package.json": {
      scripts: {
        start: "ts-node src/main.ts",
        dev: "nodemon src/main.ts",
        test: "mocha -r ts-node/register test/*.ts",
      },
      devDependencies: { ...common, nodemon: "3.1.14", "ts-node": "10.9.2" },
    },
    "tsconfig.json": tsconfig("commonjs"),
    ...right,
    "src/main.ts": main,
    "test/report.ts": spec,
  });

  onEachNode((on) => {
    test("the scripts run rewritten code, and refuse a mistake", async () => {
      for (const it of ["npm start", "npm test"]) expect(await project.passes(it, on)).toContain(REPORT);
      project.change(missingArm);
      await project.refuses("npm start", "non-exhaustive", on);
    });
  });

  test("ts-node still checks the types of a rewritten file", async () => {
    project.change({ "src/report.ts": `${right["src/report.ts"]}export const size: number = "";\n` });
    expect(await project.run("npm start")).toMatchObject({ status: 1, text: expect.stringContaining("TS2322") });
  });

  test("a stack trace through a rewritten file leads to the user's line", async () => {
    project.change(narrower);
    const line = right["src/report.ts"].split("\n").findIndex((it) => it.includes("const shape")) + 1;
    expect((await project.run("npm start")).text).toMatch(new RegExp(`at report \\(.*report\\.ts:${line}:`));
  });

  test("Mocha's watcher, which stays in one process, sees an edit to a type", async () => {
    project.change({ "src/shape.ts": right["src/shape.ts"] });
    const watcher = project.start("npx mocha -r covary/register --watch --watch-files src test/report.ts");
    await watcher.next(/1 passing/);
    await savingUntil(() => project.write(narrower), watcher, "1 failing");
  });

  test("nodemon runs rewritten code", async () => {
    expect(await project.start("npm run dev").next(/circle.*\n|crashed/)).toContain(REPORT);
  });
});

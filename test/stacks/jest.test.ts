import { describe, expect, test } from "vitest";
import { REPORT, sources } from "./support/program.js";
import { savingUntil } from "./support/saving.js";
import { stack } from "./support/stack.js";

const { right, missingArm, narrower } = sources({ extension: "" });
const options = { strict: true, target: "es2022", skipLibCheck: true, types: ["jest"], paths: { "@/*": ["./src/*"] } };

const files = {
  ...right,
  "src/animal.ts": `/** @sealed */\nexport abstract class Animal {}\nexport class Cat extends Animal {}\n`,
  "src/clock.ts": `export const now = () => "real";\n`,
  "src/fail.ts": `import { is } from "covary";\n\nexport function fail(): void {\n  if (!is<{ a: string }>(1))\n    throw new Error("here");\n}\n`,
  "src/report.spec.ts": `import { report } from "./report";\n\ntest("reports", () => expect(report()).toBe("${REPORT}"));\n`,
  "src/other.spec.ts": `import { is } from "covary";
import { Cat } from "./animal";
import { matchAnimal } from "./animal.covary.js";
import { fail } from "@/fail";

test("uses a generated file", () => expect(matchAnimal(new Cat(), { Cat: () => is<1>(1) })).toBe(true));
test("has the user's lines", () => {
  expect.assertions(1);
  try { fail(); } catch (error) { expect((error as Error).stack).toContain("fail.ts:5:11"); }
});
`,
};
const mocking = {
  "src/mock.spec.ts": `import { is } from "covary";
import { now } from "./clock.js";

jest.mock("./clock.js", () => ({ now: () => "mock" }));
test("hoists a mock", () => expect(is<"mock">(now())).toBe(true));
`,
};

function holds(project, command, suites) {
  test("runs rewritten code in several workers, with coverage of the user's files", async () => {
    expect(await project.passes(`${command} -w 2 --coverage --coverageReporters json`)).toContain(
      `Suites: ${suites} passed`,
    );
    const covered = Object.values(JSON.parse(project.read("coverage/coverage-final.json")));
    expect(covered.filter((it) => it.path.includes(".covary."))).toEqual([]);
    const { statementMap, s } = covered.find((it) => it.path.endsWith("report.ts"));
    const lineOf = (words) => right["src/report.ts"].split("\n").findIndex((it) => it.includes(words)) + 1;
    const hits = (words) =>
      Object.keys(s)
        .filter((it) => statementMap[it].start.line === lineOf(words))
        .map((it) => s[it]);
    expect([hits("const shape"), hits("return `")]).toEqual([[1], [1]]);
  });

  test("sees an edit to a type in a file that has not changed", async () => {
    await project.passes(`${command} report`);
    project.change(narrower);
    expect(await project.run(`${command} report`)).toMatchObject({
      status: 1,
      text: expect.stringContaining("radius"),
    });
  });

  test("a mistake fails only the tests that load it", async () => {
    project.change(missingArm);
    const text = await project.refuses(`${command} -i`, "non-exhaustive");
    expect([text, /^\s+at /m.test(text)]).toEqual([expect.stringContaining(`1 failed, ${suites - 1} passed`), false]);
  });
}

describe.each([
  ["29", { jest: "29.7.0", "@types/jest": "29.5.14" }],
  ["30", { jest: "30.5.2", "@types/jest": "30.0.0" }],
])("Jest %s", (version, jest) => {
  const shared = { cacheDirectory: "<rootDir>/node_modules/.cache/jest" };
  const swc = { ...shared, transform: { "^.+\\.[tj]sx?$": ["@swc/jest", { jsc: { target: "es2022" } }] } };
  const project = stack({
    "package.json": {
      scripts: {
        test: "jest",
        "test:e2e": "jest --config ./test/jest-e2e.json",
        alone: "jest -c alone.json",
        swc: "jest -c jest.swc.config.mjs",
        babel: "jest -c babel.cjs",
        esm: "node --experimental-vm-modules node_modules/jest/bin/jest.js -c esm.json",
      },
      devDependencies: {
        ...jest,
        "@babel/preset-typescript": "7.27.1",
        "@swc/core": "1.16.31",
        "@swc/jest": "0.2.39",
        "@babel/plugin-transform-modules-commonjs": "7.27.1",
        "ts-jest": "29.4.15",
        typescript: "5.9.3",
      },
      // As Nest's starter has it.
      jest: {
        moduleFileExtensions: ["js", "json", "ts"],
        rootDir: "src",
        testRegex: ".*\\.spec\\.ts$",
        transform: { "^.+\\.(t|j)s$": "ts-jest" },
        collectCoverageFrom: ["**/*.(t|j)s"],
        coverageDirectory: "../coverage",
        cacheDirectory: "<rootDir>/../node_modules/.cache/jest",
      },
    },
    // Jest 29 gets ts-jest's type check, and Jest 30 its isolated modules.
    "tsconfig.json": {
      compilerOptions: {
        ...options,
        ...(version === "29"
          ? { module: "commonjs", noUnusedLocals: true }
          : { module: "nodenext", isolatedModules: true }),
      },
      include: ["src"],
    },
    "test/jest-e2e.json": {
      preset: "ts-jest",
      rootDir: ".",
      testRegex: ".e2e-spec.ts$",
      cacheDirectory: "<rootDir>/../node_modules/.cache/jest",
    },
    "test/app.e2e-spec.ts": files["src/report.spec.ts"].replace("./report", "../src/report"),
    "alone.json": { ...shared, roots: ["src"] },
    "esm.json": { ...shared, roots: ["src"], extensionsToTreatAsEsm: [".ts"], testPathIgnorePatterns: ["mock"] },
    "jest.swc.config.mjs": `export default ${JSON.stringify({ ...swc, roots: ["src"] })};\n`,
    "babel.cjs": `module.exports = async () => (${JSON.stringify({
      ...shared,
      roots: ["src"],
      transform: {
        "\\.[jt]s$": [
          "babel-jest",
          { presets: ["@babel/preset-typescript"], plugins: ["@babel/plugin-transform-modules-commonjs"] },
        ],
      },
    })});\n`,
    ...files,
    ...mocking,
  });

  describe("with ts-jest", () => {
    holds(project, "npm test --", 3);

    test("a second config with a preset runs a test that the tsconfig leaves out", async () => {
      expect(await project.passes("npm run test:e2e")).toContain("1 passed");
    });

    if (version === "29")
      test("ts-jest still checks the types of a rewritten file, at the user's line", async () => {
        project.change({ "src/report.ts": `export const size: number = "";\n${right["src/report.ts"]}` });
        expect((await project.run("npm test -- report")).text).toMatch(/report\.ts:1:14 - error TS2322/);
      });
  });

  describe("alone", () => {
    holds(project, "npm run alone --", 3);

    test("a watcher that stays in one process sees an edit to a type", async () => {
      project.change({ "src/shape.ts": right["src/shape.ts"] });
      const watcher = project.start("npm run alone -- --watchAll -i report");
      await watcher.next(/1 passed/);
      await savingUntil(() => project.write(narrower), watcher, "1 failed");
    });
  });

  test.each([
    ["swc", 3],
    ["babel", 3],
    ["esm", 2],
  ])("%s runs rewritten code, and refuses a mistake", async (script, suites) => {
    expect(await project.passes(`npm run ${script} -- -i`)).toContain(`Suites: ${suites} passed`);
    project.change(missingArm);
    await project.refuses(`npm run ${script} -- report`, "non-exhaustive");
  });
});

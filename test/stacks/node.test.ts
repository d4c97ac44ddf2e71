// Node with nothing else that compiles TypeScript.
import { beforeAll, describe, expect, test } from "vitest";
import { ANY_TYPESCRIPT, ANY_TYPESCRIPT_PRINTS } from "./support/any-typescript.js";
import { REPORT, sources } from "./support/program.js";
import { savingUntil } from "./support/saving.js";
import { program, stack } from "./support/stack.js";

const { right, missingArm, wrongSign, narrower } = sources();
const options = { strict: true, target: "es2022", module: "nodenext", types: [] };
const testOf = (name, body) => `import { test } from "node:test";\nimport { is } from "covary";\n${body}
test("${name}", () => { if (!is<number[]>([1]) || is<number[]>([""])) throw new Error("wrong"); });\n`;
const MANY = Array.from({ length: 40 }, (_, at) => `test/many/m${at}/a.test.ts`);

const project = stack({
  "package.json": {
    type: "module",
    workspaces: ["library"],
    scripts: {
      start: "node src/main.ts",
      dev: "node --watch src/main.ts",
      test: "node --test test/*.test.ts",
      cover: "c8 -r json node src/main.ts",
    },
    devDependencies: { c8: "10.1.3" },
  },
  "tsconfig.json": { compilerOptions: options, include: ["src"] },
  ...right,
  "src/main.ts": `import { report } from "./report.js";\n\nconsole.log(report());\n`,
  "src/common.cts": `import { is } from "covary";
console.log(is<string[]>([1]), require.main === module, typeof require.cache);
void import("./main.js");`,
  "src/trace.ts": `import { is } from "covary";\n\nenum Gap { a }\nif (!is<{ a: string }>(Gap))\n  throw new Error("here");\n`,
  "src/family.ts": `import { fork } from "node:child_process";
import { once } from "node:events";
import { Worker } from "node:worker_threads";
await once(new Worker(new URL("./main.ts", import.meta.url)), "exit");
await once(fork("src/main.ts"), "exit");`,
  "test/report.test.ts": testOf("uses the report", `import "../src/report.js";`),
  "test/other.test.ts": testOf("stands alone", ""),
  ...Object.fromEntries(MANY.map((it) => [it, `import { is } from "covary";\nconsole.log(is<"${it}">("${it}"));`])),
  "scripts/echo.ts": `import { execSync } from "node:child_process";
import fs from "node:fs";
console.log(process.argv.slice(2).join(), fs.readFileSync(0, "utf8"), String(execSync("node src/main.ts")));
process.exitCode = 7;`,
  "scripts/stop.ts": `process.on("SIGTERM", () => process.exit(9));\nsetInterval(() => {}, 1000);\nprocess.kill(process.ppid);`,
  // Every analysis and every compilation starts by reading this file.
  "spy.cjs": `const fs = require("fs"), { readFileSync } = fs;
fs.readFileSync = (name, ...rest) => (/common.dist.typescript\\.js$/.test(name) && fs.writeSync(1, "compiler\\n"), readFileSync(name, ...rest));`,
  ...ANY_TYPESCRIPT,
});

describe.each(["20", "22", "24"])("Node %s", (version) => {
  const on = { bins: [] };
  beforeAll(async () => void (version === "20" || on.bins.push(await program(`node-${version}`))));

  test("runs rewritten code, and loads no compiler the second time", async () => {
    expect(await project.passes("npm start", on)).toContain(REPORT);
    expect(await project.passes("node -r ./spy.cjs -r covary/register src/main.ts", on)).toBe(`${REPORT}\n`);
    expect(await project.passes("node --import covary/register src/common.cts", on)).toBe(
      `false true object\n${REPORT}\n`,
    );
  });

  test("runs any TypeScript, and resolves as its tsconfig says", async () => {
    for (const [file, printed] of Object.entries(ANY_TYPESCRIPT_PRINTS))
      expect(await project.passes(`node --no-warnings --import covary/register ${file}`, on)).toBe(printed);
  });

  test("a stack trace leads to the user's line", async () => {
    expect((await project.run("node --import covary/register src/trace.ts", on)).text).toMatch(/at .*trace\.ts:5:9/);
  });

  test("workers and child processes are rewritten too", async () => {
    expect(await project.passes("node --import covary/register src/family.ts", on)).toBe(`${REPORT}\n${REPORT}\n`);
  });

  test("a mistake is one plain error, and fails only the tests that load it", async () => {
    expect(await project.passes("npm test", on)).toMatch(/pass 2\n. fail 0/);
    project.change(missingArm);
    for (const it of ["--import covary/register src/main.ts", "-r covary/register src/family.ts"])
      expect(await project.refuses(`node ${it}`, "non-exhaustive", on)).toMatch(
        /^src\/report\.ts\(\d+,\d+\): error TS.*\n$/,
      );
    expect(await project.refuses("npm test", "non-exhaustive", on)).toMatch(/pass 1\n. fail 1/);
  });

  test("--watch follows a file that holds only types, into an error and out of it", async () => {
    const undo = project.change(wrongSign);
    const watcher = project.start("npm run dev", on);
    await watcher.next(/\[covary\/variance\][^]*Failed running/);
    await savingUntil(undo, watcher, REPORT);
  });
});

test("an edit to a type changes the code of a file that uses it", async () => {
  project.change(narrower);
  expect(await project.run("node -r ./spy.cjs -r covary/register src/main.ts")).toMatchObject({
    status: 1,
    text: expect.stringMatching(/^compiler[^]*radius/),
  });
});

test("tests that the tsconfig leaves out share one analysis", async () => {
  const all = `node -r ./spy.cjs --import covary/register -e "${MANY.map((it) => `await import('./${it}');`).join("")}" --input-type=module`;
  expect((await project.passes(all)).replace("compiler\n", "")).toBe("true\n".repeat(MANY.length));
  expect(await project.passes(`node -r ./spy.cjs --import covary/register ${MANY[33]}`)).toBe("true\n");
});

test("coverage leads to the user's lines", async () => {
  await project.passes("npm run cover");
  const { s } = Object.values(JSON.parse(project.read("coverage/coverage-final.json"))).find((it) =>
    /report/.test(it.path),
  );
  const lines = right["src/report.ts"].split("\n");
  expect(
    ["const shape", "`circle", "frame"].map((words) => s[lines.findIndex((it) => it.includes(words))] > 0),
  ).toEqual([true, true, false]);
});

test("covary run passes on arguments, input, signals and the exit code", async () => {
  expect(await project.run("npx covary run scripts/echo.ts -p a --help", { input: "typed" })).toMatchObject({
    status: 7,
    text: `-p,a,--help typed ${REPORT}\n\n`,
  });
  expect((await project.run("node_modules/.bin/covary run --no-warnings scripts/stop.ts")).status).toBe(9);
  expect(await project.run("npx covary run absent.ts")).toMatchObject({
    status: 2,
    text: "error: Cannot find absent.ts.\n",
  });
});

test("a broken config or file is one plain error", async () => {
  const undo = project.change({ "src/main.ts": "const = 1;" });
  const start = () => project.run("node --import covary/register src/main.ts");
  expect(await start()).toMatchObject({
    status: 1,
    text: expect.stringMatching(/^(src\/main\.ts\(1,\d+\): error TS1.*\n)+$/),
  });
  undo();
  project.change({ "tsconfig.json": { compilerOptions: { strikt: true } } });
  expect(await start()).toMatchObject({
    status: 1,
    text: expect.stringMatching(/^error: tsconfig\.json\(3,5\): .*\n$/),
  });
});

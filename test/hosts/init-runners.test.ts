import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { init } from "../../transformer/hosts/cli/init.js";
import { withCovary } from "../../transformer/hosts/runners/jest/with-covary.js";

/** Runs `init` twice, since the second run must change nothing. */
async function initialised(manifest, files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "covary-init-")));
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => (log.mockRestore(), fs.rmSync(folder, { recursive: true })));
  for (const [name, it] of Object.entries({ "package.json": manifest, "tsconfig.json": {}, ...files })) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), typeof it === "string" ? it : JSON.stringify(it, undefined, 2));
  }
  for (const _ of ["first", "second"]) await init({ project: folder });
  const [[said], [again]] = log.mock.calls;
  expect(again).toMatch(/^Nothing to change/);
  const read = (name) => fs.readFileSync(path.join(folder, name), "utf8");
  return { said, read, json: (name = "package.json") => JSON.parse(read(name)) };
}

test("scripts that run TypeScript get the hooks, and no others", async () => {
  // What is between « and » is added.
  const lines = [
    "tsx« --import covary/register» src/a.ts",
    "cross-env A=1 tsx watch« --import covary/register» --env-file=.env src/a.ts",
    "dotenv -e .env -- tsx« --import covary/register» a.ts && ts-node« -r covary/register» -T b.ts",
    "ts-node-dev« -r covary/register» --respawn a.ts",
    "node« --import covary/register» --watch -r ./env.js a.mts",
    "node« --import covary/register» --loader ts-node/esm a",
    "c8 -r lcov node« --import covary/register» --test 'test/**/*.{js,ts}'",
    "node« --import covary/register» --test",
    "node« --import covary/register» --test --test-reporter spec -r ./env.js test/*",
    "find test -name '*.ts' | xargs -n 1 node« --import covary/register» --test",
    "jasmine «--require=covary/register »--require=ts-node/register",
    "«covary generate && »node --max-old-space-size=4096 node_modules/typescript/bin/tsc",
    "node --test dist",
    "nodemon« -r covary/register» --watch src a.ts",
    `nodemon --exec "tsx« --import covary/register» a.ts"`,
    "nodemon -e ts --exec ts-node« -r covary/register» a.ts",
    "nyc mocha« --require covary/register» -r ts-node/register 'test/**/*.spec.ts'",
    "mocha« --require covary/register» --extension js,ts test",
    "uvu «-r covary/register »-r tsx/cjs tests",
    `NODE_OPTIONS='«--import covary/register »--import tsx' ava`,
    "node dist/a.js b.ts",
    "node --test dist/a.test.js",
    "nodemon --watch a.ts dist/a.js",
    "mocha dist/tests",
    "echo tsx",
  ];
  const scripts = Object.fromEntries(lines.map((it, at) => [`s${at}`, it.replace(/«.*?»/g, "")]));
  expect(Object.values((await initialised({ scripts })).json().scripts)).toEqual(
    lines.map((it) => it.replace(/[«»]/g, "")),
  );
});

test("nodemon's configs get them, and the user is told of a file that runs by itself", async () => {
  const { json, said } = await initialised(
    { scripts: { dev: "nodemon a.ts", seed: "./seed.ts" }, nodemonConfig: { execMap: { ts: "node" } } },
    { "nodemon.json": { exec: "npx ts-node ./src/a.ts" } },
  );
  expect([json().scripts.dev, json().nodemonConfig.execMap.ts, json("nodemon.json").exec]).toEqual([
    "nodemon a.ts",
    "node --import covary/register",
    "npx ts-node -r covary/register ./src/a.ts",
  ]);
  expect(said).toContain(`"seed" runs ./seed.ts by its first line. Put 'covary run' before it.`);
});

test.each([
  [".mocharc.json", `{\n  "require": "tsx"\n}`, `{\n  "require": [\n    "covary/register",\n    "tsx"\n  ]\n}`],
  [".mocharc.yml", "# Kept.\nrequire:\n  - tsx\n", "# Kept.\nrequire:\n  - covary/register\n  - tsx\n"],
  [".mocharc.yaml", "extension: [ts]\n", "extension: [ts]\nrequire:\n  - covary/register\n"],
  [".mocharc.cjs", "module.exports = { require: 'tsx' }", "module.exports = { require: ['covary/register', 'tsx'] }"],
])("Mocha's %s gets them in place of its script", async (name, before, after) => {
  const { read, json } = await initialised({ scripts: { test: "mocha" } }, { [name]: before });
  expect([read(name), json().scripts.test]).toEqual([after, "mocha"]);
});

const before = (transformer) => ["covary/jest", { transformer }];
const ALONE = { "\\.[cm]?tsx?$": "covary/jest", "\\.[jt]sx?$": "babel-jest" };
const PRESET = {
  "node_modules/kit/jest-preset.js": `exports.transform = { "\\\\.ts$": [__dirname + "/a.js", { b: 1 }] };`,
};

test.each([
  ["none", undefined, {}, ALONE],
  ["Babel's", undefined, { "babel.config.js": "" }, { "\\.[jt]sx?$": before("babel-jest") }],
  ["one for others", { transform: { "\\.css$": "a" } }, {}, { "\\.[cm]?tsx?$": "covary/jest", "\\.css$": "a" }],
  ["a preset's", { preset: "kit" }, PRESET, { "\\.ts$": before(["<rootDir>/node_modules/kit/a.js", { b: 1 }]) }],
  [
    "several",
    { transform: { "^(?!.*\\.(js|tsx?)$)": "a", "\\.spec\\.ts$": "b", "\\.(t|j)s$": "c" } },
    {},
    { "^(?!.*\\.(js|tsx?)$)": "a", "\\.spec\\.ts$": before("b"), "\\.(t|j)s$": before("c") },
  ],
])("Jest's transformer is %s", async (_, jest, files, transform) => {
  expect((await initialised({ scripts: { test: "jest" }, jest }, files)).json().jest.transform).toEqual(transform);
});

test("each of Jest's projects and configs is edited, or the user is told", async () => {
  const { json, read, said } = await initialised(
    {
      scripts: { test: "jest", e2e: "jest -c=e2e/settings.json", odd: "jest --preset ts-jest" },
      jest: { projects: [{ displayName: "a" }, "<rootDir>/packages/*"] },
    },
    {
      "e2e/settings.json": { preset: "absent" },
      "packages/a/package.json": {},
      "packages/b/package.json": {},
      "packages/b/jest.config.ts": `import next from 'next/jest'\nexport default next()({})\n`,
      "jest.unit.config.js": `/** @type {Config} */\nmodule.exports = { preset: "ts-jest" };\n`,
    },
  );
  expect([json().jest.projects[0].transform, json("packages/a/package.json").jest.transform]).toEqual([ALONE, ALONE]);
  expect([read("packages/b/jest.config.ts"), read("jest.unit.config.js")]).toEqual([
    `import { withCovary } from 'covary/jest'\nimport next from 'next/jest'\nexport default withCovary(next()({}))\n`,
    `const { withCovary } = require("covary/jest");\n/** @type {Config} */\nmodule.exports = withCovary({ preset: "ts-jest" });\n`,
  ]);
  expect(said).toMatch(
    /settings\.json: covary cannot load the Jest preset "absent"[^]*"odd" configures Jest by its flags/,
  );
});

test("withCovary takes a function, reaches inline projects, and can be applied twice", async () => {
  const config = await withCovary(withCovary(async () => ({ projects: ["a", { transform: { "\\.ts$": "b" } }] })))();
  expect(config.projects).toEqual(["a", { transform: { "\\.ts$": before("b") } }]);
});

test("V8's coverage leaves generated files out", () => {
  const { coveragePathIgnorePatterns } = withCovary(withCovary({ coverageProvider: "v8" }));
  expect(coveragePathIgnorePatterns).toEqual(["/node_modules/", "\\.covary\\.[cm]?ts$"]);
});

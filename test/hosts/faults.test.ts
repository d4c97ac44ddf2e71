// Under every host, an overflow is `too-complex` with its place, and any other fault is one line.
import { expect, test } from "vitest";
import { DRIVERS } from "../../bench/support/drivers.mjs";
import { BINS, consumer, PLUGIN, reportedErrors, tsconfig } from "../support/consumer.js";

const main = (line) => `import { match } from "covary";
const n: number = match(1 as number).otherwise(() => 1);
${line}
`;
const MENDED = main("console.log(n);");
const DEEP = {
  parser: main(`console.log(${"(".repeat(5000)}n${")".repeat(5000)});`),
  binder: main(`console.log(${"n && ".repeat(5000)}n);`),
  emit: main(`console.log((n as 1)${" + 1".repeat(5000)});`),
};
const TRACE = /RangeError|\bat .*(covary|typescript|ts-morph).*:\d+:\d+/;
const packages = ["esbuild", "esbuild-loader", "rollup", "vite", "webpack"];

test.each([
  ["build", "parser", 1],
  ["build", "binder", 3],
  ["build", "emit", 3],
  ["generate", "binder", 3],
  ["check", "binder", 3],
  ["fix", "binder", 3],
])("covary %s reports an overflow in the %s", (command, where, line) => {
  const project = consumer({ "src/main.ts": DEEP[where] });
  const { status, text } = project.covary(command);
  expect([status, reportedErrors(text)], text).toEqual([1, [`src/main.ts:${line} too-complex`]]);
  expect(text).not.toMatch(TRACE);
  expect(project.read("out/main.js")).toBeUndefined();
});

test("the watcher starts on an overflow, and goes on once it is mended", async () => {
  const project = consumer({ "src/main.ts": DEEP.binder });
  const watcher = project.start(BINS.covary, "generate", "--watch");
  await watcher.next(/too-complex/);
  project.write({ "src/main.ts": MENDED });
  await watcher.next(/0 errors/);
});

test.each([
  ["6", "binder"],
  ["6", "emit"],
  ["5.9", "emit"],
])("tspc %s reports an overflow in the %s, and an incremental build does not forget it", (version, where) => {
  const files = { "src/main.ts": DEEP[where], "tsconfig.json": tsconfig({ incremental: true }) };
  const project = consumer(files, { version });
  for (const { status, text } of [project.tspc(), project.tspc()]) {
    expect([status, reportedErrors(text)], text).toEqual([2, ["src/main.ts:3 too-complex"]]);
    expect(text).not.toMatch(TRACE);
  }
  expect(project.read("out/main.js")).toBeUndefined();
});

test("a fault inside the compiler's emit is one line", () => {
  const project = consumer({
    "src/main.ts": MENDED,
    "broken.cjs": `module.exports = () => () => () => { throw new Error("Debug Failure.\\nMore"); };`,
    "tsconfig.json": tsconfig({ plugins: [PLUGIN, { transform: "./broken.cjs" }] }),
  });
  const { status, text } = project.tspc();
  expect([status, text]).toEqual([
    2,
    expect.stringMatching(/^error: covary failed on .*main\.ts: Debug Failure\..*\n$/),
  ]);
});

test.each(Object.keys(DRIVERS))("%s fails on an overflow or a fault, and bundles a very long sum", (driver) => {
  const project = consumer(
    {
      ...DRIVERS,
      "src/main.ts": DEEP.binder,
      "break.cjs": `require("./node_modules/covary/dist/cjs/transformer/core/edits/to-text.js").piecesOf = () => undefined.x;`,
    },
    { packages },
  );
  const deep = project.node(driver);
  expect([deep.status, deep.text]).toEqual([1, expect.stringMatching(/main\.ts\(3,\d+\): error TS77015/)]);
  project.write({ "src/main.ts": main(`console.log(match(n).otherwise(() => 1)${" + 1".repeat(5000)});`) });
  const broken = project.node("-r", "./break.cjs", driver);
  expect([broken.status, broken.text]).toEqual([1, expect.stringMatching(/covary failed on .*main\.ts/)]);
  for (const { text } of [deep, broken]) expect(text).not.toMatch(/RangeError|TypeError|\/(core|pipeline)\/\S+:\d+/);
  expect(project.node(driver).status).toBe(0);
  expect(project.node("out/main.js").text).toBe("5001\n");
});

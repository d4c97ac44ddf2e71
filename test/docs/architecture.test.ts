// Holds docs/architecture.md to the code: its files, its import rules, and its way to add a feature.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, inject, test } from "vitest";
import { consumer } from "../support/consumer.js";
import { repository } from "../support/paths.js";
import { blocksIn, isInternal } from "./blocks.js";

const PAGE = "docs/architecture.md";
const read = (name) => fs.readFileSync(path.join(repository, name), "utf8");

/** A copy of the source, with each change applied to a file's text. */
function checkout(changes) {
  const folder = fs.mkdtempSync(path.join(inject("scratch"), "checkout-"));
  const inside = (name) => path.join(folder, name);
  for (const it of ["src", "types", "transformer", "package.json", "tsconfig.json", ".dependency-cruiser.mjs"])
    fs.cpSync(path.join(repository, it), inside(it), { recursive: true });
  fs.symlinkSync(path.join(repository, "node_modules"), inside("node_modules"), "junction");
  for (const [name, change] of Object.entries(changes)) {
    fs.mkdirSync(path.dirname(inside(name)), { recursive: true });
    fs.writeFileSync(inside(name), change(fs.existsSync(inside(name)) ? read(name) : ""));
  }
  const run = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 });
  const violations = () => {
    const cruiser = "node_modules/dependency-cruiser/bin/dependency-cruise.mjs";
    const { summary } = JSON.parse(run(cruiser, "--output-type", "json", "src", "types", "transformer").stdout);
    return summary.violations.map((it) => `${it.rule.name} ${it.from}`);
  };
  return { run, violations };
}

test("each file and folder that the page names exists", () => {
  const named = [...read(PAGE).matchAll(/`((?:core|features|pipeline|hosts|test|types|src)\/[\w./-]*)`/g)].map(
    (it) => it[1],
  );
  expect(named.length).toBeGreaterThan(40);
  const exists = (name) => [".", "transformer"].some((it) => fs.existsSync(path.join(repository, it, name)));
  expect(named.filter((it) => !exists(it))).toEqual([]);
});

test("the diagram has the orders that the linter holds", () => {
  const drawn = (layer) => new RegExp(`│ ${layer} +(.*?) *│`).exec(read(PAGE))[1].split(" ← ");
  expect(drawn("features")).toEqual(read("transformer/pipeline/features.ts").match(/\w+(?=Feature,)/g));
  expect(drawn("core")).toEqual(JSON.parse(/const CORE = (\[[^\]]*\])/.exec(read(".dependency-cruiser.mjs"))[1]));
  expect(drawn("core").sort()).toEqual(fs.readdirSync(path.join(repository, "transformer/core")).sort());
});

test("each import rule refuses an import that breaks it, even one of a type", () => {
  const planted = [
    ["file-cycle", "transformer/core/printing/print-members.ts", "./print-type.js"],
    ["layer-order", "transformer/core/model/wrong.ts", "../../pipeline/options.js"],
    ["layer-order", "transformer/features/kinds/wrong.ts", "../../hosts/cli/flags.js"],
    ["core-order", "transformer/core/signs/wrong.ts", "../printing/bounds.js"],
    ["feature-order", "transformer/features/givens/wrong.ts", "../derive/index.js"],
    ["feature-entry", "transformer/features/derive/wrong.ts", "../givens/search.js"],
    ["feature-entry", "transformer/hosts/cli/wrong.ts", "../../features/variance/survey.js"],
    ["feature-list", "transformer/pipeline/wrong.ts", "../features/match/index.js"],
    ["unlisted-feature", "transformer/features/unlisted/index.ts", "../../core/contract/feature.js"],
    ["host-to-host", "transformer/hosts/editor/wrong.ts", "../cli/flags.js"],
    ["host-to-host", "transformer/hosts/common/wrong.ts", "../cli/flags.js"],
    ["outside-world", "transformer/pipeline/disk.ts", "node:fs"],
    ["outside-world", "transformer/core/edits/wrong.ts", "ts-morph"],
    ["algorithm", "transformer/features/givens/search.ts", "typescript"],
    ["type-library", "types/wrong.ts", "../src/cases.js"],
    ["run-time-library", "src/wrong.ts", "commander"],
    ["unresolved", "src/lost.ts", "./nowhere.js"],
  ];
  const found = checkout({
    ...Object.fromEntries(
      planted.map(([, file, to]) => [file, (text) => `import type * as wrong from "${to}";\n${text}`]),
    ),
    "transformer/hosts/cli/value.ts": () => `import ts from "typescript";\nvoid ts;`,
  }).violations();
  const wanted = [
    ...planted.filter(([rule]) => rule !== "file-cycle").map(([rule, file]) => `${rule} ${file}`),
    "compiler-value transformer/hosts/cli/value.ts",
  ];
  expect(wanted.filter((it) => !found.includes(it))).toEqual([]);
  // A cycle is reported once, from any of its members.
  expect(found).toContainEqual(expect.stringMatching(/^file-cycle .*printing\/print-/));
  expect(found).toContainEqual(expect.stringMatching(/^folder-cycle /));
});

test("the sample feature takes one folder and one entry in the list", () => {
  const [sample] = blocksIn(PAGE, "ts").filter(isInternal);
  const extended = checkout({
    "transformer/features/names/index.ts": () => sample,
    "transformer/pipeline/features.ts": (text) =>
      `import { namesFeature } from "../features/names/index.js";\n${text.replace("];", "namesFeature];")}`,
  });
  expect(extended.violations()).toEqual([]);
  const project = consumer({ "src/box.ts": "/** @variance + */ export interface Box<T> { readonly it: T }" });
  const built = project.inside("node_modules/covary/dist/cjs");
  expect(extended.run("node_modules/typescript/bin/tsc", "--outDir", built)).toMatchObject({ status: 0, stdout: "" });
  expect(project.covary("build").status).toBe(0);
  expect(project.read("out/box.covary.js")).toContain(`export const nameOfBox = "Box";`);
});

test("each row of the table of stacks names its tests, and each test has a row", () => {
  const [table] = /^(\|.*\n)+/m.exec(read("docs/setup.md"));
  const rows = table.trim().split("\n").slice(2);
  const named = rows.map(
    (row) =>
      row
        .split("|")
        .at(-2)
        .match(/[\w-]+/g) ?? ["none"],
  );
  const files = fs.readdirSync(path.join(repository, "test/stacks")).filter((it) => it !== "support");
  expect(
    named
      .flat()
      .map((it) => `${it}.test.ts`)
      .sort(),
  ).toEqual(files.sort());
});

// What users stored with format 1 has to open, whole, in every later release. A failure here is a break in the product:
// mend the product, and never the fixture.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { findingsIn } from "../../transformer/pipeline/analyze.js";
import { readOptions } from "../../transformer/pipeline/options.js";
import { rewriteTransformer } from "../../transformer/pipeline/rewrites.js";
import { contextOf } from "../../transformer/pipeline/workspace.js";
import { compile, execute } from "../support/check.js";
import { consumer, markedErrors, reportedErrors } from "../support/consumer.js";
import { openProject } from "../support/memory.js";
import { repository } from "../support/paths.js";

function filesIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).map((it) => it.replaceAll(path.sep, "/"));
  const files = names.filter((it) => fs.statSync(path.join(folder, it)).isFile()).sort();
  return Object.fromEntries(files.map((it) => [it, fs.readFileSync(path.join(folder, it), "utf8")]));
}
const only = (files, pattern) => Object.fromEntries(Object.entries(files).filter(([name]) => pattern.test(name)));
const GENERATED = /\.covary\.ts$/;
const CLEAN = { status: 0, stdout: "" };

const STORED = Object.fromEntries(
  ["program", "library", "consumer"].map((it) => [it, filesIn(path.join(repository, "test/fixtures/format-1", it))]),
);
const expected = (name) => JSON.parse(STORED[name]["results.json"]);

const PUBLISHED = Object.entries(only(STORED.library, /^(lib\/|package\.json)/));
const INSTALLED = Object.fromEntries(PUBLISHED.map(([name, text]) => [`node_modules/ledger/${name}`, text]));
const open = (name, options) => consumer({ ...STORED[name], ...INSTALLED }, options);

function resultsOf(project, entry = "main") {
  const script = `import { results } from "./out/${entry}.js"; console.log(JSON.stringify(results));`;
  const { status, stdout, stderr } = project.node("--input-type=module", "--eval", script);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test("the fixture is as the release wrote it", () => {
  expect(createHash("sha256").update(JSON.stringify(STORED)).digest("hex")).toBe(
    "e4a6520c700015df28426cce30f24d2be602c27d3c694eb98ef5a7d22cf4e2ad",
  );
});

describe("without being generated again", () => {
  test.each(["5.9", "6", "7"])("stock tsc %s compiles the program, and it runs", (version) => {
    const project = open("program", { version });
    expect(project.tsc()).toMatchObject(CLEAN);
    const results = resultsOf(project, "plain");
    expect(Object.keys(results)).toHaveLength(21);
    expect(expected("program")).toMatchObject(results);
  });

  test.each(["library", "consumer"])("stock tsc compiles the %s", (name) => {
    expect(open(name, { version: "7" }).tsc("--noEmit")).toMatchObject(CLEAN);
  });

  test("the checks and the rewrite read the stored files", () => {
    const options = readOptions(JSON.parse(STORED.program["tsconfig.json"]).compilerOptions.plugins[0]);
    const { workspace, program } = openProject(only(STORED.program, /^src\//), options);
    const cx = contextOf(workspace, program);
    expect([...cx.sources].flatMap((it) => findingsIn(cx, it)).map((it) => it.message)).toEqual([]);
    const { results } = execute(cx, { before: [rewriteTransformer(cx)] }, "src/main.js");
    expect(results).toEqual(expected("program"));
  });
});

describe("covary generate", () => {
  test.each(Object.keys(STORED))("makes of the %s's files what it makes from nothing", (name) => {
    const [stored, fresh] = [open(name), open(name)];
    for (const it of Object.keys(only(STORED[name], GENERATED))) fresh.write({ [it]: undefined });
    const generated = (project) => {
      expect(project.covary("generate")).toMatchObject(CLEAN);
      return only(filesIn(project.inside("src")), GENERATED);
    };
    expect(generated(stored)).toEqual(generated(fresh));
    expect(stored.covary("check")).toMatchObject(CLEAN);
  });

  test("takes the stored files for its own: it rewrites one and removes another", () => {
    const project = open("program");
    project.write({
      "src/prizes.ts": project.read("src/prizes.ts").replace("Silver", "Bronze"),
      "src/plain.ts": project.read("src/plain.ts").replace("Silver", "Bronze"),
      "src/vouchers.ts": project.read("src/vouchers.ts").replace("/** @sealed */", ""),
    });
    expect(project.covary("generate")).toMatchObject(CLEAN);
    expect(project.read("src/prizes.covary.ts")).toContain("Bronze");
    expect(project.read("src/vouchers.covary.ts")).toBeUndefined();
    expect(project.tspc()).toMatchObject(CLEAN);
    expect(resultsOf(project)).toEqual(expected("program"));
  });
});

describe("the library that the release built", () => {
  test.each([
    ["tspc", (it) => it.tspc()],
    ["covary build", (it) => it.covary("build")],
  ])("serves a program under %s", (_, build) => {
    const project = open("consumer");
    expect(build(project)).toMatchObject(CLEAN);
    expect(resultsOf(project)).toEqual(expected("consumer"));
  });

  test("still has its consumers' mistakes refused", () => {
    const project = open("consumer");
    const marked = markedErrors(project, "mistakes");
    expect(marked).toHaveLength(6);
    expect(reportedErrors(project.tspc("-p", "mistakes").text)).toEqual(marked);
  });

  test("does the same once it is built again", () => {
    const [library, project] = [open("library"), open("consumer")];
    expect(library.covary("build")).toMatchObject(CLEAN);
    fs.cpSync(library.inside("lib"), project.inside("node_modules/ledger/lib"), { recursive: true });
    expect(project.tspc()).toMatchObject(CLEAN);
    expect(resultsOf(project)).toEqual(expected("consumer"));
  });
});

// The names that a library's declarations take from covary's, where it exports patterns or generic matches.
test("the internal types of patterns keep their places and their parameters", () => {
  const names = {
    match: ["Match<1, 1, 1, 1, 1, 1>", "Matching<1, 1>", "AddAnArmFor<1>", "NoArm"],
    matcher: [
      ...["Matcher<1, 1>", "ArrayMatcher<1, 1>", "OfType<1>", "Wildcard", "TestSpec<1>", "ItemOf<1>", "Tags<1>"],
      ...["Pattern<1, 1>", "Patterns<[], 1>", "Primitive", "Callable", "Class", "InstanceOf<Function>", "Value"],
    ],
    narrow: ["Narrow<1, 1>", "Member<1, 1>"],
    rest: ["Rest<1, 1>"],
    implied: ["Implied<1>"],
    selections: ["Selected<1, 1>", "Anonymous"],
    untouched: ["Untouched<1, 1>", "Needed<1, 1>"],
  };
  const types = Object.entries(names).flatMap(([file, all]) =>
    all.map((it) => `import("covary/internal/patterns/${file}").${it}`),
  );
  expect(compile(`export type All = [${types.join(", ")}];`).typeErrors()).toEqual([]);
});

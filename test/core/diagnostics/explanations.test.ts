import { expect, test } from "vitest";
import { CODES } from "../../../transformer/core/diagnostics/catalog.js";
import { explanationOf, EXPLANATIONS } from "../../../transformer/core/diagnostics/explanations.js";
import { analyze } from "../../../transformer/pipeline/analyze.js";
import { assertSupported } from "../../../transformer/pipeline/options.js";
import { staleFindings } from "../../../transformer/pipeline/staleness.js";
import { compile } from "../../support/check.js";
import { openProject } from "../../support/memory.js";

const names = Object.keys(CODES);

// Only a host can tell that syntax is newer.
const inMemory = names.filter((it) => it !== "stale-generated" && it !== "newer-syntax");

test.each(inMemory)("the example of %s fails, and its fix passes", (name) => {
  const { wrong, right } = EXPLANATIONS[name];
  expect(compile(wrong).errors.map((it) => it.name)).toEqual([name]);
  const fixed = compile(right);
  expect([...fixed.errors, ...fixed.typeErrors()]).toEqual([]);
});

test("the example of stale-generated fails until it is generated", () => {
  const { wrong, right } = EXPLANATIONS["stale-generated"];
  const stale = (files) => {
    const { workspace, program } = openProject(files);
    return staleFindings(workspace, analyze(workspace, program)).map((it) => it.name);
  };
  expect([stale({ "main.ts": wrong }), stale({ "main.ts": right, ...compile(right).generated })]).toEqual([
    ["stale-generated"],
    [],
  ]);
});

test("the manual's page holds the same text as covary explain", async () => {
  const intro = "# Diagnostics\n\nNames and codes are permanent. `covary explain <name or code>` prints the same text.";
  await expect(`${[intro, ...names.map(explanationOf)].join("\n\n")}\n`).toMatchFileSnapshot(
    "../../../docs/diagnostics.md",
  );
});

test("an unsupported compiler is named", () => {
  expect(() => assertSupported({ version: "5.4.5" })).toThrow(/5\.9 and 6, but this is 5\.4\.5/);
});

// The public API may grow, but whatever the snapshots list has to keep working in every later release.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { resolveAlias } from "../../transformer/core/compiler/types.js";
import { CODES } from "../../transformer/core/diagnostics/catalog.js";
import { TAG_NAMES } from "../../transformer/core/model/jsdoc-tags.js";
import { readOptions } from "../../transformer/pipeline/options.js";
import { compile } from "../support/check.js";
import { repository } from "../support/paths.js";

const read = (name) => fs.readFileSync(path.join(repository, name), "utf8");
const manifest = JSON.parse(read("package.json"));

function exportsOf(entry) {
  const { cx } = compile(`export * from "${entry}";`);
  const listed = (module, prefix) =>
    cx.checker.getExportsOfModule(module).flatMap((it) => {
      const target = resolveAlias(cx, it);
      return target.flags & cx.ts.SymbolFlags.ValueModule
        ? listed(target, `${it.name}.`)
        : [[prefix + it.name, target]];
    });
  return new Map(listed(cx.checker.getSymbolAtLocation([...cx.sources][0]), ""));
}

test.each(["covary", "covary/generated"])("the exports of %s", (entry) => {
  expect([...exportsOf(entry).keys()].sort().join(" ")).toMatchSnapshot();
});

test("entries, tags, options and diagnostics", () => {
  expect({
    entries: Object.keys(manifest.exports),
    tags: TAG_NAMES,
    options: readOptions(),
    diagnostics: CODES,
  }).toMatchSnapshot();
});

test("commands and flags", () => {
  const help = (...args) =>
    execFileSync(process.execPath, [path.join(repository, manifest.bin.covary), ...args, "--help"], {
      encoding: "utf8",
    });
  const flagsIn = (text) => text.match(/(?<=\s)--?[a-z][\w-]*/g).join(" ");
  const commands = [...help().matchAll(/^ {2}(\w+) \[options\]/gm)].map((it) => it[1]);
  expect(
    Object.fromEntries([["", flagsIn(help())], ...commands.map((it) => [it, flagsIn(help(it))])]),
  ).toMatchSnapshot();
});

test("each export has an example, and a line in the reference", () => {
  const reference = read("docs/api.md");
  const hasExample = (symbol) =>
    symbol.declarations.some((it) =>
      (it.parent.parent?.declarationList ? it.parent.parent : it).getFullText().includes("@example"),
    );
  // `Pattern` is `P` under another name.
  const lacking = [...exportsOf("covary")]
    .filter(([name]) => !name.startsWith("Pattern."))
    .filter(([name, it]) => !hasExample(it) || !new RegExp(`\`${name.replace("P.", "")}\\b`).test(reference));
  expect(lacking.map(([name]) => name)).toEqual([]);
});

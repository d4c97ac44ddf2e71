// The examples pass no type argument that `tsc` would infer as it is written.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { withFileText } from "../../transformer/core/compiler/program-internals.js";
import { walk } from "../../transformer/core/compiler/syntax.js";
import { fullName } from "../../transformer/core/compiler/types.js";
import { describePlace, placeOf } from "../../transformer/core/diagnostics/finding.js";
import { compile } from "../support/check.js";
import { repository } from "../support/paths.js";
import { blocksIn, isInternal } from "./blocks.js";

const inside = (...parts) => path.join(repository, ...parts);

function callsIn(cx, file) {
  const calls = [];
  walk(file, (node) => void ((cx.ts.isCallExpression(node) || cx.ts.isNewExpression(node)) && calls.push(node)));
  return calls;
}

function typeArgumentsOf(cx, call) {
  const types = cx.checker.getTypeArgumentsForResolvedSignature(cx.checker.getResolvedSignature(call));
  return types?.map((it) => fullName(cx, it)).join();
}

function needlessIn(files, compilerOptions) {
  const { cx } = compile({ "package.json": `{ "type": "module" }`, ...files }, { compilerOptions });
  const isNeedless = (file, call, at) => {
    const { typeArguments } = call;
    // With no argument and nothing expected of it, a call has nothing to infer from.
    if (!typeArguments || (!call.arguments?.length && !cx.checker.getContextualType(call))) return false;
    // There the argument names what is tested, which a reader should not have to work out.
    if (call.expression.getText() === "checkedCast") return false;
    const text = file.text.slice(0, typeArguments.pos - 1) + file.text.slice(call.arguments.pos - 1);
    const copy = withFileText(cx, file, text, new Map());
    const isSame = typeArgumentsOf(copy.cx, callsIn(cx, copy.file)[at]) === typeArgumentsOf(cx, call);
    return isSame && copy.errors().length === 0;
  };
  return [...cx.sources].flatMap((file) =>
    callsIn(cx, file)
      .filter((call, at) => isNeedless(file, call, at))
      .map((it) => `${describePlace(placeOf(it))} ${it.getText().split("\n")[0]}`),
  );
}

test.each(fs.readdirSync(inside("examples")).filter((it) => fs.existsSync(inside("examples", it, "src"))))(
  "examples/%s",
  (name) => {
    const sources = fs.readdirSync(inside("examples", name, "src")).filter((it) => !it.endsWith(".covary.ts"));
    const files = sources.map((it) => [it, fs.readFileSync(inside("examples", name, "src", it), "utf8")]);
    const console = { "console.d.ts": "declare const console: { log(...all: unknown[]): void };" };
    expect(needlessIn({ ...console, ...Object.fromEntries(files) })).toEqual([]);
  },
);

test.each([
  "README.md",
  ...fs
    .readdirSync(inside("docs"))
    .filter((it) => it.endsWith(".md"))
    .map((it) => `docs/${it}`),
])("%s", (page) => {
  const samples = blocksIn(page, "ts").filter((it) => !isInternal(it));
  const files = samples.map((text, at) => [/^\/\/ (\S+\.ts)\n/.exec(text)?.[1] ?? `sample${at}.ts`, text]);
  const console = { "console.d.ts": "declare const console: { log(...all: unknown[]): void };" };
  expect(needlessIn({ ...console, ...Object.fromEntries(files) }, { moduleDetection: "force" })).toEqual([]);
});

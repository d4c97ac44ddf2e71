// The places where rewritten text could be read otherwise than the rewritten tree.
import { describe, expect, test } from "vitest";
import { rewriteOnEmit, rewrittenText } from "../../../transformer/pipeline/rewrites.js";
import { check, emit, emitAsText, execute } from "../../support/check.js";
import { replay, rewriting } from "../../support/rewritten.js";
import { GENERATED_CTS, SEAMS, SEAM_SUPPORT } from "../../support/seams.js";

describe("the text does what the tree does", () => {
  let outputs;
  const build = () => {
    const modules = Object.values(SEAMS).map(([code], at) => [`case${at}.ts`, code]);
    const { cx } = check({ ...SEAM_SUPPORT, ...Object.fromEntries(modules) });
    return [emit(cx, rewriting(cx)), emitAsText(cx)];
  };
  test.each(Object.entries(SEAMS).map(([name, [, expected]], at) => ({ name, expected, at })))(
    "$name",
    ({ expected, at }) => {
      for (const it of (outputs ??= build()))
        expect(execute(replay(it), undefined, `case${at}.js`).result).toEqual(expected);
    },
  );
});

test.each([
  ["main.cts", `import type {} from "./half.cjs";\nexport = (4).half();`, /require\("\.\/half\.cjs"\)/],
  [
    "main.ts",
    `import own = require("./half.cjs");\nexport = [own, (4).half()];`,
    /(const|import) fromHalf\d+ = require\(/,
  ],
  ["main.ts", `export const two = (4).half();`, /import \* as fromHalf\d+ from/],
])("under module: preserve, %s imports in its own format", (name, text, added) => {
  const files = { "half.cts": `/** @extension */ export function half(self: number) {}`, [name]: text };
  const { cx } = check(files, { compilerOptions: { module: "preserve" }, typeErrors: "allowed" });
  const tree = emit(cx, rewriting(cx)).get(`/project/${name.replace("ts", "js")}`);
  for (const it of [tree, rewrittenText(cx, cx.program.getSourceFile(`/project/${name}`)).code])
    expect(it).toMatch(added);
});

test("under module: preserve, a generated .cts file is emitted as CommonJS", () => {
  const { cx } = check(GENERATED_CTS, { compilerOptions: { module: "preserve" } });
  rewriteOnEmit(cx);
  const generated = execute(cx, undefined, "src/shape.covary.cjs");
  expect(generated.matchShape({ kind: "b" }, { a: () => 1, b: () => 2 })).toBe(2);
  expect(generated.eqShape.equals({ kind: "a" }, { kind: "a" })).toBe(true);
});

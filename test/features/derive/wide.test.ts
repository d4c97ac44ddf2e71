import { expect, test } from "vitest";
import { rewriteTransformer } from "../../../transformer/pipeline/rewrites.js";
import { check, execute } from "../../support/check.js";
import { STRICTEST } from "./support.js";
import { WIDE } from "./wide-programs.js";

function depthOf(root) {
  const depths = new Map([[root, 0]]);
  for (const [node, depth] of depths) node.forEachChild((it) => void depths.set(it, depth + 1));
  return [...depths.values()].at(-1);
}

test.each(Object.keys(WIDE))("a wide type gets its instances, in code that nests less than it is wide: %s", (name) => {
  const { cx } = check(WIDE[name](200), { compilerOptions: STRICTEST });
  const { facts } = execute(cx, { before: [rewriteTransformer(cx)] });
  for (const [found, wanted] of facts()) expect(found).toStrictEqual(wanted);
  expect(depthOf(cx.program.getSourceFile("/project/main.covary.ts"))).toBeLessThan(150);
});

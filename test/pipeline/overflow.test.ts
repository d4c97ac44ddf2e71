import { expect, test } from "vitest";
import { lineOf } from "../../transformer/core/diagnostics/finding.js";
import { faultAt, Overflow } from "../../transformer/core/diagnostics/internal-error.js";
import { findingsIn } from "../../transformer/pipeline/analyze.js";
import { contextOf } from "../../transformer/pipeline/workspace.js";
import { check, compile } from "../support/check.js";
import { openProject, ROOT } from "../support/memory.js";

const MATCH = `import { match } from "covary";\n`;
const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("\n");
const CONSTANTS = `${MATCH}const a0 = Math.random() < 2;\n${lines(3000, (at) => `const a${at + 1} = [a${at}][0];`)}
  match(a3000).with(true, () => 1).exhaustive();`;

test("what tsc can check in order is checked, however long the way back from a match", () => {
  expect(compile(CONSTANTS).errors.map((it) => it.name)).toEqual(["non-exhaustive"]);
});

test("an overflow names the deep file and line, and spoils no later program", () => {
  let fault;
  try {
    compile({
      "a.ts": `${MATCH}import { hidden } from "./deep.js"; match(hidden).otherwise(() => 0);`,
      "deep.ts": `export const hidden = Math.random();\nexport const all = ${"hidden && ".repeat(20_000)}1;`,
    });
  } catch (error) {
    fault = error;
  }
  expect(fault).toBeInstanceOf(Overflow);
  const { name, at } = fault.finding;
  expect([name, at.file.fileName, lineOf(at)]).toEqual(["too-complex", `${ROOT}/deep.ts`, 2]);
  const { cx } = check(`// @ts-expect-error\nexport const it = hidden;`);
  expect(cx.program.getSourceFiles().filter((it) => it.parent)).toEqual([]);
});

test("the editor gets an overflow as that file's error", () => {
  const { workspace, program } = openProject({ "main.ts": CONSTANTS });
  const found = findingsIn(contextOf(workspace, program), program.getSourceFile(`${ROOT}/main.ts`));
  expect(found.map((it) => it.name)).toEqual(["too-complex"]);
});

test("any other fault takes one line", () => {
  const file = compile("").cx.program.getSourceFile(`${ROOT}/main.ts`);
  expect(faultAt(file, new Error("Debug Failure.\r\nVerbose Debug Information")).message).toMatch(
    /^covary failed on \S+main\.ts: Debug Failure\. This is a fault[^\n]*$/,
  );
});

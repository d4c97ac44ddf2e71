import { expect, test } from "vitest";
import { isUnbound, onSyntaxAlone } from "../../../transformer/core/compiler/lazy-binding.js";
import { analyze } from "../../../transformer/pipeline/analyze.js";
import { outputOf } from "../../../transformer/pipeline/output.js";
import { compile } from "../../support/check.js";
import { openProject } from "../../support/memory.js";

const LIBRARY = {
  "index.ts": `export * as Used from "./used.js";\nexport * as Unused from "./unused.js";`,
  "used.ts": "export type Light = 'red' | 'green';",
  "unused.ts": `export class Plain extends Error {}
    export const matchAll = (it: { exhaustive(): 1 }, using = Date.now()) => it.exhaustive() + using;`,
};
const MAIN = `import { match, summon, type Show } from "covary";
  import type { Used } from "./index.js";
  /** @sealed */ export type Shape = { readonly kind: "circle" } | { readonly kind: "square" };
  export const show = summon<Show<Used.Light>>();
  export const go = (light: Used.Light) => match(light).with("red", () => 0).with("green", () => 1).exhaustive();`;

const unboundIn = (cx) => [...cx.sources].filter(isUnbound).map((it) => it.fileName);

test("checks, rewrites and stored results leave unbound a file that no verdict depends on", () => {
  const { workspace, program } = openProject({ ...LIBRARY, "main.ts": MAIN });
  const analysis = analyze(workspace, program);
  expect([...analysis.cx.sources].filter((it) => outputOf(analysis, it))).toHaveLength(1);
  expect(analysis.findings).toEqual([]);
  expect(analysis.results()).toBeDefined();
  expect(unboundIn(analysis.cx)).toEqual(["/project/unused.ts"]);
});

test("a node of any file has its parent and its symbol", () => {
  const { cx } = compile(LIBRARY);
  const file = cx.program.getSourceFile("/project/unused.ts");
  expect(onSyntaxAlone(() => file.statements.length)).toBe(2);
  expect(isUnbound(file)).toBe(true);
  const [plain] = file.statements;
  expect(plain.parent).toBe(file);
  expect(cx.checker.typeToString(cx.checker.getTypeAtLocation(plain))).toBe("Plain");
});

test("what a module adds to other scopes is there without a look into it", () => {
  const { cx, typeErrors } = compile({
    "adds.ts": `export {};\ndeclare global { const added: 1 }\ndeclare module "./base.js" { interface Base { more: 2 } }`,
    "base.ts": "export interface Base {}",
    "umd.d.ts": "export type Three = 3;\nexport as namespace Umd;",
    "main.ts": `import type { Base } from "./base.js";\nexport type All = [typeof added, Base["more"], Umd.Three];`,
  });
  const alias = cx.program.getSourceFile("/project/main.ts").statements[1];
  expect(cx.checker.getTypeArguments(cx.checker.getTypeAtLocation(alias)).map((it) => it.value)).toEqual([1, 2, 3]);
  expect(typeErrors()).toEqual([]);
});

test("a file that is too deep to bind is named, though another led to it", () => {
  const files = {
    "main.ts": `import { match } from "covary";\nimport { deep } from "./deep.js";\nmatch(deep).otherwise(() => 0);`,
    "deep.ts": `declare const n: 1;\nexport const deep = ${"n && ".repeat(20_000)}n;`,
  };
  expect(() => compile(files)).toThrow(/deep\.ts:2: .* nests \d+ levels deep/);
});

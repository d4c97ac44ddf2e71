// Rewrites at both ends of syntax that nests as deeply as tsc allows, applied in both ways.
import ts5 from "typescript-5";
import { expect, test } from "vitest";
import { rewrittenText } from "../../../transformer/pipeline/rewrites.js";
import { compile, emit, execute } from "../../support/check.js";
import { LIBRARY_CALL, replay, rewriting } from "../../support/rewritten.js";

const HEAD = `import { is, match, P, summon, type Show } from "covary";
  import { matchEvent } from "./event.covary.js";
  import type { Event } from "./event.js";
  /** @extension */ export function same(n: number): number { return n; }
  const link: { next(): typeof link; end(n: number): number } = { next: () => link, end: (n) => n };
  const loose = (it: unknown): any => it;`;

/** Each comes to 1. */
const REWRITTEN = [
  `match([n]).with(P.array(P.number), () => 1).otherwise(() => 2)`,
  `matchEvent(event, { a: () => 1, b: () => 2 })`,
  `Number(is<{ kind: string }>(event))`,
  `summon<Show<number>>().show(n).length`,
  `n.same()`,
];

function resultsOf(bodies, options = {}) {
  const calls = bodies.map(
    (it) => `((n: number, none: any, event: Event): unknown => { ${it} })(1, null, { kind: "a" })`,
  );
  const { cx, errors } = compile(
    {
      "event.ts": `/** @sealed */ export type Event = { kind: "a" } | { kind: "b" };`,
      "main.ts": `${HEAD} export const results = [${calls.join(",\n")}];`,
    },
    options,
  );
  expect(errors).toEqual([]);
  // Without the rewrite, `tsc` cannot emit some of these.
  const asTree = emit(cx, rewriting(cx));
  const { code } = rewrittenText(cx, cx.program.getSourceFile("/project/main.ts"));
  const compilerOptions = { target: cx.program.getCompilerOptions().target, module: cx.ts.ModuleKind.CommonJS };
  const asText = new Map(asTree).set("/project/main.js", cx.ts.transpileModule(code, { compilerOptions }).outputText);
  const outputs = [asTree, asText];
  for (const it of outputs) expect(it.get("/project/main.js")).not.toMatch(LIBRARY_CALL);
  const [tree, text] = outputs.map((it) => execute(replay(it)).results);
  expect(text).toEqual(tree);
  return tree;
}

test.each([
  ["+", (it) => `return ${it} + ${"1 + ".repeat(2500)}${it};`, 2502],
  ["&&", (it) => `return loose(${it}) && ${"true && ".repeat(400)}${it};`, 1],
  ["||", (it) => `return ${it} < 0 || ${"false || ".repeat(400)}${it};`, 1],
  ["??", (it) => `return (${it} < 0 ? 0 : none) ?? ${"loose(null) ?? ".repeat(300)}${it};`, 1],
  ["commas", (it) => `return ${it}, ${"0, ".repeat(2500)}${it};`, 1],
  ["calls", (it) => `return (${it} ? link : link)${".next()".repeat(200)}.end(${it});`, 1],
  [
    "else if, in a handler",
    (it) =>
      `return match(n).with(1, () => { if (${it} < 0) return 0; ${"else if (false) return 0; ".repeat(400)} else return ${it}; }).otherwise(() => 0);`,
    1,
  ],
])("a long run of %s", (_, around, expected) => {
  expect(resultsOf(REWRITTEN.map(around))).toEqual(REWRITTEN.map(() => expected));
});

test("new syntax that has to be lowered does not make the compiler recurse", () => {
  const bodies = REWRITTEN.slice(0, 2).map((it) => `return ${it}${" + 1".repeat(3000)};`);
  expect(resultsOf(bodies, { compiler: ts5, compilerOptions: { target: "es2017" } })).toEqual([3001, 3001]);
});

test("a run that is cut keeps its precedence, its order and its value through re-entry", () => {
  const terms = (count, term) => Array.from({ length: count }, (_, at) => term(at)).join("");
  const mixed = `${terms(150, () => " * 1")} * 2${terms(150, (at) => ` - ${at} * 2`)} + "a"${terms(150, (at) => ` + ${at}`)}`;
  const again = `const sum = (depth: number): number => n.same()${terms(300, (at) => (at % 100 === 99 ? " + (depth && sum(depth - 1))" : " + 1"))}; return sum(2);`;
  expect(resultsOf([`return n.same()${mixed};`, again])).toEqual([new Function(`return 1${mixed}`)(), 298 * 13]);
});

// What rewritten code looks like to the tools that read it next.
import { describe, expect, test } from "vitest";
import { rewrittenText } from "../../../transformer/pipeline/rewrites.js";
import { describeModules, project, textOf } from "../../support/rewritten.js";

const FILES = {
  "package.json": '{ "type": "module" }',
  "event.ts": `/** @sealed */ export type Event = { kind: "a" } | { kind: "b" };
    /** @extension */ export function twice(self: number): number { return self * 2; }`,
  "barrel.ts": `export { match, P } from "covary"; export type Own = 1; export const own = 1;`,
};
const USE = `export const f = (it: unknown) => match(it).with(P.string, () => 1).otherwise(() => 0);`;

/** Each module's imports once it is rewritten. Those of types alone are in the text only. */
const IMPORTS = [
  [`import { match, P } from "covary"; ${USE}`, []],
  [`import { match, P, type Show } from "covary"; ${USE} export type A = [P.infer<1>, Show<1>];`, []],
  [
    `import { isMatching as fits, match, P } from "covary"; ${USE} export { fits };`,
    [`import { isMatching as fits } from "covary";`],
  ],
  [`import { match, P } from "covary"; ${USE} export const text = P.string;`, [`import { P } from "covary";`]],
  [`import * as all from "covary"; export const f = () => all.match(1).otherwise(() => 0);`, []],
  [`import { match, P } from "./barrel.js"; ${USE}`, [`import "./barrel.js";`]],
  [
    `import { match } from "covary"; export const f = () => match(1).with(1, () => 1).exhaustive();`,
    [`import * as covary1 from "covary/generated";`],
  ],
  [`import { match, P } from "covary"; export const f = () => match(1).with(P._, () => 1).exhaustive();`, []],
  [
    `import { matchEvent } from "./event.covary.js"; export const f = () => matchEvent({ kind: "a" }, { _: () => 1 });`,
    [],
  ],
] as const;

describe.each([false, true])("with verbatimModuleSyntax %s", (verbatimModuleSyntax) => {
  let cx;
  const modules = Object.fromEntries(IMPORTS.map(([code], at) => [`case${at}.ts`, code]));
  test.each(IMPORTS.map(([code, expected], at) => ({ code, expected, at })))(
    "no dead import: $code",
    ({ expected, at }) => {
      cx ??= project("export {};", { compilerOptions: { verbatimModuleSyntax } }, { ...FILES, ...modules });
      const text = rewrittenText(cx, cx.program.getSourceFile(`/project/case${at}.ts`)).code;
      for (const it of [textOf(cx, `case${at}.js`), text])
        expect(it.match(/import (?!type)[^;]*;/g) ?? []).toEqual(expected);
    },
  );
});

test("nothing is declared with var, and a component's own code holds no test of a type", () => {
  const main = `import { checkedCast, is, match, summon, using, type Show, type TypeTest } from "covary";
    interface Tree { children: Tree[] }
    export function f<T>(it: unknown, n: () => number | undefined, test: TypeTest<T> = using()) {
      for (const _ of [1]) it = [n(), match(it).with({ a: 1 }, () => 1).otherwise(() => 0)];
      return [is<T[]>(it), checkedCast<Tree>(it), summon<Show<number[]>>(), n()?.twice()];
    }`;
  const text = textOf(project(main, {}, FILES));
  expect(text).not.toMatch(/\bvar\b/);
  expect(/export function f[^]*?\n}/.exec(text)[0]).not.toMatch(/\?\?=|isArray/);
});

test("a match that starts a statement makes no closure, nor does one in a loop", () => {
  const chain = `match(it).with(1, (it) => it).otherwise(() => 0)`;
  const main = `import { match } from "covary";
    export function f(it: number, all: { size: number }[], sizes: number[]) {
      let sum = ${chain};
      sum += ${chain} * ${chain};
      sizes.push(${chain});
      match(it).with(1, () => { sizes.pop(); }).otherwise(() => {});
      for (const { size } of all) all[0].size += size && ${chain};
      return { sum, label: \`\${${chain}}\` };
    }`;
  expect(textOf(project(main))).not.toContain("=>");
});

describeModules({
  compiled: {
    "a handler's own try does not see what an async generator awaits": [
      `async function* all() {
        return match(one).otherwise(() => { try { return Promise.reject("late"); } catch { return "caught"; } });
      }
      export const result = all().next().catch((it) => it);`,
      "late",
    ],
    "a parameter does not hide a name that a test uses": [
      `const half = (it: number) => it / 2;
      export const result = (() => match(one).with(P.view(half, P.select()), (half) => half).run())();`,
      0.5,
    ],
    "one arm assigns a part that the next declares": [
      `const f = (it: unknown) => match(it).with(P.intersection({}, P.union({ a: 1 }, { a: 2 })), () => 1).with({ a: 3 }, () => 2).run();
      export const result = [f({ a: 2 }), f({ a: 3 })];`,
      [1, 2],
    ],
    "what comes before a match is read before its handler runs": [
      `function f() {
        let [a, b] = [1, 1];
        const box = { c: 1 }, bump = () => ++b;
        a += match(one).otherwise(() => ++a);
        b += match(one).otherwise(bump);
        box.c += match(one).otherwise(() => ++box.c);
        return [a, b, box.c];
      }
      export const result = f();`,
      [3, 3, 3],
    ],
  },
});

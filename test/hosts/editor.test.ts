import fs from "node:fs";
import { expect, test } from "vitest";
import { consumer, PLUGIN, tsconfig } from "../support/consumer.js";
import { tsserver } from "./tsserver.js";

const editor = (files, version = "6", ...flags) =>
  tsserver(consumer({ "src/main.ts": "export {};", ...files }, { version }), ...flags);

test.each(["5.9", "6"])("on %s, unsaved text gets errors, and each quick fix mends its own", async (version) => {
  const { project, errorsIn, fixed } = editor(
    {
      "src/size.ts": `export interface Size<A> { of(it: A): number }`,
      "src/sets.ts": `import type { Kind, Mapper } from "covary";
        export interface SetKind extends Kind { readonly type: Set<this["A"]> }
        /** @given */ export const mapperSet: Mapper<SetKind> = { map: (all, f) => new Set([...all].map(f)) };`,
      "src/sizes.ts": `import type { Size } from "./size.js";\n/** @given */ export const sizeText: Size<string> = { of: (it) => it.length };`,
    },
    version,
  );
  const wrong = [
    `/** @variance + */\nexport class Box<T> { constructor(public value: T) {} }`,
    `import { match } from "covary";\nexport const f = (all: number[]) => match(all)\n  .with([], () => 0)\n  .exhaustive();`,
    `import { summon } from "covary";\nimport type { Size } from "./size.js";\nsummon<Size<string>>();`,
    `import { using, type Apply, type Kind, type Mapper } from "covary";
import { mapperSet } from "./sets.js";
const lift = <F extends Kind, A, B>(fa: Apply<F, A>, f: (a: A) => B, it: Mapper<F> = using()) => it.map(fa, f);
export const both = [mapperSet, lift(new Set([1]), (n) => [n])];`,
  ];
  for (const text of wrong) expect(await errorsIn(await fixed(text))).toEqual([]);
  expect(fs.readdirSync(project.inside("src")).sort()).toEqual(["main.ts", "sets.ts", "size.ts", "sizes.ts"]);
});

test("a fault in covary leaves the editor's own errors", async () => {
  const { errorsIn } = editor({ "tsconfig.json": tsconfig({ plugins: [{ ...PLUGIN, ignore: 1 }] }) });
  expect(await errorsIn("export const n: number = '';")).toMatchObject([
    { code: 2322 },
    { category: "warning", text: expect.stringContaining("ignore") },
  ]);
});

test("an overflow in the editor's own checker is too-complex", async () => {
  const constants = Array.from({ length: 3000 }, (_, at) => `function f${at}() { return [f${at + 1}()][0]; }`);
  const errors = await editor({}).errorsIn(`export {};\n${constants.join("\n")}\nfunction f3000() { return 1; }`);
  expect(errors.map((it) => it.code)).toEqual([77015]);
});

test("it can be loaded with --globalPlugins", async () => {
  const { errorsIn } = editor({ "tsconfig.json": tsconfig({ plugins: [] }) }, "6", "--globalPlugins", "covary/editor");
  expect(await errorsIn(`/** @variance + */ export interface Pen<T> { put(it: T): void }`)).toMatchObject([
    { code: 77002 },
  ]);
});

import { describe, expect, test } from "vitest";
import { seesMarks } from "../../../transformer/core/model/sight.js";
import { check, compile } from "../../support/check.js";

const SHAPE = "/** @sealed */ export abstract class Shape {}\nexport class Circle extends Shape {}\n";
const HOLDER = `import { match } from "covary";\nexport type Matcher = typeof match;\n`;

describe("a type reaches a file", () => {
  const ways = {
    "through re-exports": {
      "way.ts": `export * from "./origin.js";`,
      "main.ts": `import type { Thing } from "./way.js";\ndeclare const thing: Thing;`,
    },
    "through an import type": { "main.ts": `declare const thing: import("./origin.js").Thing;` },
    "through a global augmentation": {
      "way.ts": `import type { Thing } from "./origin.js";\ndeclare global { const thing: Thing }`,
      "main.ts": "",
    },
    "through a script": { "way.d.ts": `declare const thing: import("./origin.js").Thing;`, "main.ts": "" },
    "through an ambient module": {
      "way.d.ts": `declare module "way" { export const thing: import("origin").Thing }`,
      "main.ts": `import { thing } from "way";`,
    },
    "through an augmentation of a module that it imports": {
      "plain.ts": "export interface Things {}",
      "way.ts": `import type { Thing } from "./origin.js";\ndeclare module "./plain.js" { interface Things { thing: Thing } }`,
      "main.ts": `import type { Things } from "./plain.js";\ndeclare const thing: Things["thing"];`,
    },
    "through an augmentation of an ambient module": {
      "plain.d.ts": `declare module "plain" { export interface Things {} }`,
      "way.ts": `import type { Thing } from "./origin.js";\ndeclare module "plain" { interface Things { thing: Thing } }`,
      "main.ts": `import type { Things } from "plain";\ndeclare const thing: Things["thing"];`,
    },
  };
  const compilerOptions = { paths: { origin: ["/project/origin.ts"] } };
  const fixture = (files, origin, use) => ({
    ...files,
    "origin.ts": origin,
    "main.ts": `${files["main.ts"]}\n${use}\nexport {};`,
  });

  test.each(Object.entries(ways))("%s", (_, files) => {
    const options = { compilerOptions, snapshot: false, typeErrors: "allowed" };
    const stray = "class Stray extends thing {} // error: sealed";
    check(fixture(files, `${SHAPE}export type Thing = typeof Shape;`, stray), options);
    const partial = "thing(1 as 1 | 2).with(1, () => 0).exhaustive(); // error: non-exhaustive";
    check(fixture(files, `${HOLDER}export type Thing = Matcher;`, partial), options);
  });
});

test("a file that only covary's users import is not looked into", () => {
  const { cx } = compile({
    "plain.ts": "export class Plain extends Error {}",
    "main.ts": `import { variance } from "covary";
      import { Plain } from "./plain.js";
      @variance("+") export class Box<T> { constructor(readonly item: T, readonly why: Plain) {} }
      /** @derive Eq */ export interface Row { readonly id: number }`,
  });
  expect([...cx.sources].filter((it) => seesMarks(cx, it)).map((it) => it.fileName)).toEqual(["/project/main.ts"]);
});

test("a call is filled in a file that sees only the signature which a using() parameter implements", () => {
  check(
    {
      "plain.ts": "export interface Rule { readonly rule: 1 }\nexport interface Runner { run(rule?: Rule): void }",
      "runner.ts": `import { using } from "covary";
        import type { Rule, Runner } from "./plain.js";
        export class Real implements Runner { run(_rule: Rule = using()): void {} }`,
      "main.ts": `import type { Runner } from "./plain.js";
        export const go = (runner: Runner) => runner.run(); // error: no-given`,
    },
    { snapshot: false },
  );
});

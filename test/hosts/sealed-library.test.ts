// What a library proved and sealed has to hold for those who see only its declaration files.
import fs from "node:fs";
import { expect, test } from "vitest";
import { consumer, markedErrors, reportedErrors, tsconfig } from "../support/consumer.js";

const LIBRARY = {
  "package.json": { name: "kit", type: "module", exports: "./out/index.js" },
  "tsconfig.json": tsconfig({ declaration: true, removeComments: true }),
  "src/index.ts": ["box", "pay", "shape", "dot", "line", "result"]
    .map((it) => `export * from "./${it}.js";\n`)
    .join(""),
  "src/box.ts": `/** @sealed @variance + */ export abstract class Box<T> { abstract orElse(other: T): T; }
    export class Open<T> extends Box<T> {
      orElse(other: T): T { return this.pick(other); }
      protected pick(other: T): T { return other; }
    }`,
  "src/pay.ts": `/** @sealed */ export abstract class Pay {}
    export class Cash extends Pay {}
    class Gift extends Pay {}
    export const gift: Pay = new Gift();`,
  "src/shape.ts": `/** @sealed project */ export abstract class Shape {}`,
  "src/dot.ts": `import { Shape } from "./shape.js"; export class Dot extends Shape {}`,
  "src/line.ts": `import { Shape } from "./shape.js"; export class Line extends Shape { length = 2; }`,
  "src/result.ts": `export class Ok { value = 1; } export class Err { error = ""; }
    /** @sealed */ export type Result = Ok | Err;`,
};

const MAIN = `import { is, match, P } from "covary";
  import { Cash, Dot, gift, Line, matchPay, matchResult, matchShape, Ok, Open, type Box, type Pay, type Shape } from "kit";
  class Quiet<T> extends Open<T> { protected override pick(other: T): T { return other; } }
  const box: Box<unknown> = new Quiet<number>();
  const shape: Shape = new Line();
  console.log(
    box.orElse("a"),
    matchPay(gift, { Cash: () => "cash", _: () => "hidden" }),
    [gift, new Cash(), {}].map((it) => is<Pay>(it)).join(),
    matchShape(shape, { Dot: () => 0, Line: (it) => it.length }),
    match<Shape>(shape).with(P.instanceOf(Dot), () => "dot").with(P.instanceOf(Line), () => "line").exhaustive(),
    matchResult(new Ok(), { Ok: (it) => it.value, Err: () => 0 }),
  );`;

const WRONG = `import { match, P } from "covary";
  import { Cash, Dot, matchPay, Open, Shape, type Pay } from "kit";
  export class Fixed extends Open<number> { override orElse(other: number): number { return other + 1; } } // error: unsound-override
  export class Picky extends Open<number> { protected override pick(other: number): number { return other + 1; } } // error: unsound-override
  export class Oval extends Shape {} // error: sealed
  export const a = (it: Pay) => matchPay(it, { Cash: () => 1 }); // error: TS2345
  export const b = (it: Pay) => match(it).with(P.instanceOf(Cash), () => 1).exhaustive(); // error: non-exhaustive
  export const c = (it: Shape) => match(it).with(P.instanceOf(Dot), () => 1).exhaustive(); // error: non-exhaustive`;

test("proofs, hidden cases and a project's cases reach a library's consumers", () => {
  const library = consumer(LIBRARY);
  expect(library.covary("fix").status).toBe(0);
  expect(library.covary("build")).toMatchObject({ status: 0, stdout: "" });

  const app = consumer({ "node_modules/kit/package.json": library.read("package.json"), "src/main.ts": MAIN });
  fs.cpSync(library.inside("out"), app.inside("node_modules/kit/out"), { recursive: true });
  expect(app.tspc()).toMatchObject({ status: 0, text: "" });
  expect(app.node("out/main.js").text).toBe("a hidden true,true,false 2 line 1\n");

  app.write({ "src/wrong.ts": WRONG });
  const { text } = app.tspc("--noEmit");
  expect(reportedErrors(text), text).toEqual(markedErrors(app, "src"));
  expect(text).toContain("outside this project, so no case can be added here");
});

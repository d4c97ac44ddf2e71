// Projects as people lay them out and save them.
import fs from "node:fs";
import { expect, test } from "vitest";
import { BINS, consumer, tsconfig } from "../support/consumer.js";
import { APP, PRINTED, UNSOUND } from "./programs.js";

test("a library gives its consumers variance, cases, givens and using(), from declaration files under pnpm's layout", () => {
  const store = "node_modules/.pnpm/kit@1/node_modules";
  const library = consumer({
    "package.json": { name: "kit", type: "module", exports: "./out/index.js" },
    "tsconfig.json": tsconfig({ declaration: true, removeComments: true }),
    "src/index.ts": `export * from "./kit.js";`,
    "src/kit.ts": `import { derive, sealed, Show, using, variance } from "covary";
      @sealed @derive(Show) export abstract class Shape {}
      export class Circle extends Shape {}
      export class Square extends Shape {}
      @variance("=") export class Cell<T> { constructor(private it: T) {} }
      export interface Size<A> { of(it: A): number }
      /** @given */ export const sizeText: Size<string> = { of: (it) => it.length };
      export const size = <A>(it: A, by: Size<A> = using()): number => by.of(it);`,
  });
  library.covary("generate");
  expect(library.covary("check").stdout).toContain(`export * from "./kit.covary.js";`);
  library.write({ "src/index.ts": `export * from "./kit.js";\nexport * from "./kit.covary.js";` });
  expect(library.covary("build")).toMatchObject({ status: 0, stdout: "" });

  const app = consumer({
    [`${store}/kit/package.json`]: library.read("package.json"),
    "src/main.ts": `import { summon, type Show } from "covary";
      import { Circle, size, type Shape } from "kit";
      console.log(size("abc"), summon<Show<Shape[]>>().show([new Circle()]));`,
  });
  fs.cpSync(library.inside("out"), app.inside(`${store}/kit/out`), { recursive: true });
  fs.symlinkSync(app.inside(`${store}/kit`), app.inside("node_modules/kit"), "junction");
  fs.renameSync(app.inside("node_modules/covary"), app.inside(`${store}/covary`));
  fs.symlinkSync(app.inside(`${store}/covary`), app.inside("node_modules/covary"), "junction");
  expect(app.tspc()).toMatchObject({ status: 0, text: "" });
  expect(app.node("out/main.js").text).toBe("3 [Circle]\n");

  app.write({
    "src/wrong.ts": `import { match } from "covary";
      import { Cell, Circle, Shape } from "kit";
      export class Oval extends Shape {}
      export const wide: Cell<unknown> = new Cell<number>(1);
      export const name = (it: Shape) => match([it]).with([Circle], () => 1).exhaustive();`,
  });
  expect(
    [...app.tspc("--noEmit").text.matchAll(/^src\/wrong.ts\((\d).*?TS(\d+)/gm)].map((it) => `${it[1]} ${it[2]}`),
  ).toEqual(["3 77005", "4 2322", "5 77006"]);
});

test("CommonJS, .mts, .cts and paths", () => {
  const project = consumer({
    "package.json": {},
    "tsconfig.json": tsconfig({ paths: { "@/*": ["./src/*"] } }),
    "src/point.cts": APP["src/point.ts"],
    "src/line.ts": `import type { Point } from "@/point.cjs";\n/** @derive Show */ export interface Line { from: Point }`,
    "src/main.mts": `import { summon, type Show } from "covary";
      import type { Line } from "@/line.js";
      import { Point } from "./point.cjs";
      console.log(summon<Show<Line>>().show({ from: new Point(1) }));`,
  });
  expect(project.tspc()).toMatchObject({ status: 0, text: "" });
  expect(project.node("out/main.mjs").text).toBe("{ from: Point(x: 1) }\n");
});

test("with tags, sources and generated files run once their types are stripped", () => {
  const project = consumer({
    "tsconfig.json": tsconfig({
      rewriteRelativeImportExtensions: true,
      erasableSyntaxOnly: true,
      verbatimModuleSyntax: true,
    }),
    "src/main.ts": `import { matchShape, showShape } from "./main.covary.ts";
      /** @sealed @derive Show */ export abstract class Shape {}
      export class Circle extends Shape {}
      console.log(matchShape(new Circle(), { Circle: (it) => showShape.show(it) }));`,
  });
  project.covary("generate");
  expect(project.tsc()).toMatchObject({ status: 0, text: "" });
  expect(project.node("out/main.js").text).toBe("Circle\n");
});

test.each([
  ["a byte-order mark and CRLF", (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
  ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
])("%s change nothing", (_, save) => {
  const files = {
    ...APP,
    "src/größe.ts": UNSOUND.replaceAll("Pen", "Größe"),
    "base.json": JSON.stringify(tsconfig()),
    "tsconfig.json": `{\n// mine\n"extends": "./base.json",\n}`,
  };
  const [clean, saved] = [
    consumer(files),
    consumer(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)]))),
  ];
  const outcome = (it) => [it.covary("build").text, it.read("src/größe.covary.ts"), it.node("out/main.js").text];
  expect(outcome(saved)).toEqual(outcome(clean).with(2, PRINTED));
});

test("two runs at once leave whole files and no others", async () => {
  const project = consumer(APP);
  await Promise.all([1, 2].map(() => project.start(BINS.covary, "generate").next(/0 errors/)));
  expect(project.covary("check").status).toBe(0);
  expect(fs.readdirSync(project.inside("src")).filter((it) => !(`src/${it}` in APP))).toEqual(["point.covary.ts"]);
});

test("a file that cannot be written is one line, and leaves nothing behind", () => {
  // A folder in its place fails for every user, where permissions would not stop an administrator.
  const project = consumer({ ...APP, "src/point.covary.ts/keep.txt": "" });
  expect(project.covary("generate")).toMatchObject({
    status: 2,
    text: expect.stringMatching(/^error: Cannot write .*point\.covary\.ts.*\n$/),
  });
  expect(fs.readdirSync(project.inside("src")).filter((it) => it.endsWith(".tmp"))).toEqual([]);
});

test("a file in the place of the output folder is named as the cause", () => {
  expect(consumer({ ...APP, out: "" }).covary("build").stderr).toMatch(
    /^error: Cannot write .* Move that file away\.\n$/,
  );
});

test("a missing re-export is reported where only a script names the library's bundler", () => {
  const project = consumer({
    "package.json": { type: "module", exports: { ".": "./dist/index.mjs" }, scripts: { build: "tsdown" } },
    "tsconfig.json": tsconfig({ noEmit: true }),
    "src/index.ts": `/** @variance + */ export interface Box<T> { readonly it: T }`,
  });
  project.covary("generate");
  expect(project.covary("check").text).toContain(`Add this line to index.ts: export * from "./index.covary.js";`);
});

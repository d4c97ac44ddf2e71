// Runs small modules as they are written, and rewritten in both ways.
import ts6 from "typescript";
import ts5 from "typescript-5";
import { describe, expect, test } from "vitest";
import { rewriteTransformer } from "../../transformer/pipeline/rewrites.js";
import { compile, emit, emitAsText, execute } from "./check.js";

const SHAPES = `
  /** @sealed */ export abstract class Shape {}
  export class Circle extends Shape { radius = 2; }
  export class Square extends Shape { side = 3; }`;
export const HEAD = `import { match, P } from "covary";
  import { matchShape } from "./shapes.covary.js";
  import { Circle, Shape, Square } from "./shapes.js";
  const log: unknown[] = [], circle: Shape = new Circle(), square: Shape = new Square(), one: number = 1;
`;
export const LIBRARY_CALL = /\bmatch(?!ed)\w*\)?\(|\bP\./;

export const rewriting = (cx) => ({ before: [rewriteTransformer(cx)] });
export const textOf = (cx, name = "main.js") => emit(cx, rewriting(cx)).get(`/project/${name}`);
export const project = (main, options, files = {}) =>
  compile({ "shapes.ts": SHAPES, "main.ts": main, ...files }, options).cx;

/** Has the files that one emit wrote, so that `execute` need not emit again. */
export const replay = (files) => ({
  program: { emit: (_file, write) => files.forEach((text, name) => write(name, text)) },
});

/** Whether a call is `kept`, or the library has only `tested` some arms, or all is `compiled`. */
function fateOf(text) {
  if (/\bmatch(Shape)?\)\(/.test(text)) return "kept";
  return /\.testArm\(/.test(text) ? "tested" : /\.P\./.test(text) ? "compiled, but names P" : "compiled";
}

/** Each module is its code, which exports `result`, and the value that this must have. They are grouped by fate. */
export function describeModules(groups, files = {}) {
  const cases = Object.entries(groups)
    .flatMap(([fate, group]) =>
      Object.entries(group).map(([name, [code, expected]]) => ({ fate, name, code, expected })),
    )
    .map((it, at) => ({ ...it, file: `case${at}` }));
  describe.each([
    ["6", { compiler: ts6 }],
    ["5.9", { compiler: ts5 }],
    ["6 for ES2015", { compilerOptions: { target: "es2015" } }],
  ])("on %s", (_, options) => {
    let outputs;
    const build = () => {
      const modules = Object.fromEntries(cases.map((it) => [`${it.file}.ts`, HEAD + it.code]));
      const cx = project("", options, { ...files, ...modules });
      return [emit(cx), emit(cx, rewriting(cx)), emitAsText(cx)];
    };

    test.each(cases)("$name", async ({ fate, expected, file }) => {
      outputs ??= build();
      for (const it of outputs) expect(await execute(replay(it), undefined, `${file}.js`).result).toEqual(expected);
      const text = outputs[1].get(`/project/${file}.js`);
      expect(fateOf(text), text).toBe(fate);
    });
  });
}

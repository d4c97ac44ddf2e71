import ts from "typescript";
import { expect, test } from "vitest";
import { bindLazily, headOf } from "../../../transformer/core/compiler/lazy-binding.js";
import { parseHead } from "../../../transformer/core/compiler/lazy-parsing.js";

const FILES = {
  "/main.ts": `import { one } from "./used.js"; import "./unused.js"; export const wrong: string = one;`,
  "/used.ts": `/// <reference path="./script.ts" />
    import type { Two } from "./bare.js"
    export * from "./late.js";
    // @ts-expect-error
    const two: Two = 3;
    export const one = await Promise.resolve(fromScript as 1); // The end.`,
  "/bare.ts": `/** First. */ export type Two = 2; export const hidden: Two = 4;`,
  "/unused.ts": `import "./bare.js"; export const nothing = 0;`,
  "/late.ts": `export const early = 1; import "./dynamic.js";`,
  "/dynamic.ts": `import "./bare.js"; export type Late = typeof import("./late.js");`,
  "/script.ts": `declare const fromScript: number;`,
};

function programWith(heads = {}) {
  const options = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2022, lib: ["lib.es2015.d.ts"], types: [] };
  const base = ts.createCompilerHost(options);
  const parsed = [];
  const getSourceFile = (name, how) => {
    const parse = (text) => (text === FILES[name] && parsed.push(name), ts.createSourceFile(name, text, how));
    if (!FILES[name]) return base.getSourceFile(name, how);
    return heads[name] === undefined ? parse(FILES[name]) : parseHead(FILES[name], heads[name], parse);
  };
  const host = { ...base, getSourceFile, fileExists: (it) => it in FILES, directoryExists: undefined };
  const program = bindLazily(ts, ts.createProgram({ rootNames: ["/main.ts"], options, host }));
  const errorsIn = (name) =>
    program.getSemanticDiagnostics(program.getSourceFile(name)).map((it) => [it.start, it.messageText]);
  return { program, parsed, errorsIn };
}

const headsOf = ({ program }) =>
  Object.fromEntries(Object.keys(FILES).map((it) => [it, headOf(ts, program.getSourceFile(it))]));

test("only a module whose imports all come first has a head", () => {
  const heads = Object.entries(headsOf(programWith())).filter(([, end]) => end !== undefined);
  expect(heads.map(([name]) => name)).toEqual(["/main.ts", "/used.ts", "/bare.ts", "/unused.ts"]);
});

test("the rest is parsed when the checker looks into it, and gives the same verdicts", () => {
  const heads = headsOf(programWith());
  const [whole, lazy] = [programWith(), programWith(heads)];
  const namesIn = ({ program }) => program.getSourceFiles().map((it) => it.fileName);
  expect(namesIn(lazy)).toEqual(namesIn(whole));
  expect(headsOf(lazy)).toEqual(heads);
  expect(lazy.parsed.toSorted()).toEqual(["/dynamic.ts", "/late.ts", "/script.ts"]);
  expect(lazy.errorsIn("/main.ts")).toEqual([[expect.any(Number), expect.stringContaining("'number'")]]);
  for (const name of Object.keys(FILES)) expect(lazy.errorsIn(name)).toEqual(whole.errorsIn(name));
});

import fs from "node:fs";
import { expect, test } from "vitest";
import { consumer, PLUGIN, tsconfig } from "../support/consumer.js";

function editor(files, version = "6") {
  const project = consumer({ "src/main.ts": "export {};", ...files }, { version });
  const server = project.start(
    "node_modules/typescript/lib/tsserver.js",
    "--disableAutomaticTypingAcquisition",
    "--pluginProbeLocations",
    project.folder,
  );
  const file = project.inside("src/main.ts");
  let seq = 0;
  const ask = async (command, rest) => {
    server.send(JSON.stringify({ seq: ++seq, type: "request", command, arguments: { file, ...rest } }));
    const text = await server.next(new RegExp(`\\{[^\\n]*"request_seq":${seq},[^\\n]*\\n`));
    return JSON.parse(text.trim().split("\n").at(-1)).body;
  };
  const errorsIn = async (unsaved) => {
    await ask("updateOpen", { openFiles: [{ file, fileContent: unsaved }] });
    return ask("semanticDiagnosticsSync");
  };
  /** The text after the first quick fix for its first error. */
  const fixed = async (unsaved) => {
    const [{ start, end, code }] = await errorsIn(unsaved);
    const span = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
    const [fix] = await ask("getCodeFixes", { ...span, errorCodes: [code] });
    const lines = unsaved.split("\n");
    for (const { start: at, newText } of fix.changes[0].textChanges.toReversed()) {
      lines[at.line - 1] =
        lines[at.line - 1].slice(0, at.offset - 1) + newText + lines[at.line - 1].slice(at.offset - 1);
    }
    return lines.join("\n");
  };
  return { project, errorsIn, fixed };
}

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

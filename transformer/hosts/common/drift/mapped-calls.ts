// Nothing fills a call in a mapped file. Its language is unknown, so the imports and calls are picked out of its text.
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import type { Finding } from "../../../core/diagnostics/finding.js";
import { isIgnored } from "../../../core/diagnostics/ignore.js";
import { exportNamed } from "../../../core/model/exports.js";
import { usingPositions } from "../../../features/givens/index.js";
import { compiler } from "../bundled-compiler.js";
import { mappedFilesOf } from "./content-mappers.js";

const IMPORT = /\bimport\s*(?:[\w$]+\s*,\s*)?\{[^{}]*\}\s*from\s*(["']).*?\1/g;
const LONGEST_CALL = 2000;

/** How many arguments each needs if none is filled. The checker cannot say where only mapped files import covary. */
const OWN_ARGUMENTS = new Map(Object.entries({ is: 2, checkedCast: 2, convert: 2, summon: 1, typeTag: 1, using: 1 }));

const statementIn = (text: string): ts.Statement | undefined =>
  compiler.createSourceFile("piece.ts", text, compiler.ScriptTarget.Latest).statements[0];

export function mappedCallFindings(cx: Context): Finding[] {
  const all = mappedFilesOf(cx).flatMap((file) =>
    [...filledImportsOf(cx, file)].flatMap(([name, needed]) =>
      shortCallsIn(file.text, name, needed).map((start): Finding => {
        const message = `Nothing can fill in this call of '${name}', since covary cannot rewrite a file that goes through a content mapper. Move the call to a TypeScript file, or pass the instance yourself.`;
        return { name: "unfilled-using", at: { file, start, length: name.length }, message };
      }),
    ),
  );
  return all.filter((it) => !isIgnored(cx, it.name, it.at));
}

/** By local name, with the number of arguments that leaves nothing to fill. */
function filledImportsOf(cx: Context, file: ts.SourceFile): Map<string, number> {
  const found = new Map<string, number>();
  for (const [text] of file.text.matchAll(IMPORT)) {
    const statement = statementIn(text);
    if (!statement || !compiler.isImportDeclaration(statement)) continue;
    const [list, { text: specifier }] = [
      statement.importClause?.namedBindings,
      statement.moduleSpecifier as ts.StringLiteral,
    ];
    for (const { name, propertyName = name } of list && compiler.isNamedImports(list) ? list.elements : []) {
      const exported = propertyName.text;
      const needed = specifier === "covary" ? OWN_ARGUMENTS.get(exported) : argumentsOf(cx, file, specifier, exported);
      if (needed) found.set(name.text, needed);
    }
  }
  return found;
}

function argumentsOf(cx: Context, from: ts.SourceFile, specifier: string, name: string): number {
  const { program, checker } = cx;
  const resolved = compiler.resolveModuleName(specifier, from.fileName, program.getCompilerOptions(), compiler.sys);
  const target = resolved.resolvedModule && program.getSourceFile(resolved.resolvedModule.resolvedFileName);
  const module = target && checker.getSymbolAtLocation(target);
  const symbol = module && exportNamed(cx, module, name);
  const signatures = symbol ? checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
  const counts = signatures.map((it) => (usingPositions(cx, it).at(-1) ?? -1) + 1);
  return counts.length > 0 ? Math.min(...counts) : 0;
}

/** Where a function is called with fewer arguments, outside comments. A space after its name is taken for prose. */
function shortCallsIn(text: string, name: string, needed: number): number[] {
  const mentions = new RegExp(String.raw`(?<![\w$.])${name.replaceAll("$", "\\$")}[<(]`, "g");
  return [...text.matchAll(mentions)].flatMap(({ index }) => {
    if (/(^|\s)\/\/|^\s*\/?\*/.test(text.slice(text.lastIndexOf("\n", index) + 1, index))) return [];
    let node: ts.Node | undefined = statementIn(text.slice(index, index + LONGEST_CALL));
    const isTheCall = (it: ts.Node): it is ts.CallExpression =>
      compiler.isCallExpression(it) && compiler.isIdentifier(it.expression);
    while (node?.pos === 0 && !isTheCall(node)) node = node.forEachChild((it) => it);
    const given = node?.pos === 0 && isTheCall(node) && node.end < LONGEST_CALL ? node.arguments : undefined;
    return given && given.length < needed && !given.some(compiler.isSpreadElement) ? [index] : [];
  });
}

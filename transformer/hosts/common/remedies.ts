// What the editor and `covary fix` both say of a remedy.
import type ts from "typescript";
import type { Compiler } from "../../core/compiler/context.js";
import { isDirective } from "../../core/compiler/syntax.js";
import type { Remedy } from "../../core/diagnostics/finding.js";
import { importLines } from "../../core/diagnostics/type-imports.js";

export function describeRemedy(compiler: Compiler, remedy: Remedy): string {
  if (remedy.is === "re-export") return `Add export * from "${remedy.specifier}"`;
  if (remedy.is === "type-arguments") return `Add the type arguments '${remedy.text}'`;
  if (remedy.is === "readonly-property") return `Make '${propertyName(compiler, remedy.node).getText()}' readonly`;
  const type = remedy.node.getText().replace(/\s+/g, " ");
  return `Change '${type}' to '${remedy.before}${type}${remedy.after}'`;
}

export function propertyName(compiler: Compiler, property: ts.Node): ts.Node {
  return compiler.getNameOfDeclaration(property as ts.Declaration) ?? property;
}

export type Insertion = readonly [position: number, text: string];

/** Just before the call's parenthesis. */
export function typeArgumentsInsertion({ node, text }: Remedy & { is: "type-arguments" }): Insertion {
  return [(node.arguments?.pos ?? 0) - 1, text];
}

/** The imports and directives that a file starts with. */
export function headerOf(compiler: Compiler, file: ts.SourceFile): readonly ts.Statement[] {
  const end = file.statements.findIndex((it) => !compiler.isImportDeclaration(it) && !isDirective(compiler, it));
  return file.statements.slice(0, end < 0 ? undefined : end);
}

/** The imports that one file's remedies need, in its own quotes. They follow its header, or else end it. */
export function importInsertions(compiler: Compiler, file: ts.SourceFile, remedies: readonly Remedy[]): Insertion[] {
  const lines = importLines(remedies.flatMap((it) => (it.is === "type-arguments" ? it.imports : [])));
  const text = lines.map((it) => `\n${/\bfrom '/.test(file.text) ? it.replaceAll('"', "'") : it}`).join("");
  const last = headerOf(compiler, file).at(-1);
  const end = last && (compiler.getTrailingCommentRanges(file.text, last.end)?.at(-1) ?? last).end;
  return text === "" ? [] : [[end ?? file.end, text]];
}

/** Several findings may ask for the same edit. */
export function distinctRemedies(remedies: readonly Remedy[]): Remedy[] {
  return [
    ...new Map(
      remedies.map((it) => [it.is === "re-export" ? `${it.node.fileName} ${it.specifier}` : it.node, it]),
    ).values(),
  ];
}

// What the editor and `covary fix` both say of a remedy.
import type ts from "typescript";
import type { Compiler } from "../../core/compiler/context.js";
import type { Remedy } from "../../core/diagnostics/finding.js";

export function describeRemedy(compiler: Compiler, remedy: Remedy): string {
  if (remedy.is === "re-export") return `Add export * from "${remedy.specifier}"`;
  if (remedy.is === "readonly-property") return `Make '${propertyName(compiler, remedy.node).getText()}' readonly`;
  const type = remedy.node.getText().replace(/\s+/g, " ");
  return `Change '${type}' to '${remedy.before}${type}${remedy.after}'`;
}

export function propertyName(compiler: Compiler, property: ts.Node): ts.Node {
  return compiler.getNameOfDeclaration(property as ts.Declaration) ?? property;
}

/** Several findings may ask for the same edit. */
export function distinctRemedies(remedies: readonly Remedy[]): Remedy[] {
  return [
    ...new Map(
      remedies.map((it) => [it.is === "re-export" ? `${it.node.fileName} ${it.specifier}` : it.node, it]),
    ).values(),
  ];
}

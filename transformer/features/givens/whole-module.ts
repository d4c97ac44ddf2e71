// Whether covary's module as a whole leaves a file, so that any other can take a function from it.
import type ts from "typescript";
import { bind, type Context } from "../../core/compiler/context.js";
import { walk } from "../../core/compiler/syntax.js";
import { covarySpecifiersIn } from "../../core/model/own-package.js";

export function passesOnModule(cx: Context, file: ts.SourceFile): boolean {
  const { ts } = cx;
  const specifiers = covarySpecifiersIn(cx, file);
  // Most files only import by name, and are spared the walk.
  const isByName = (it: ts.Statement): boolean => {
    if (!ts.isImportDeclaration(it) || !specifiers.includes((it.moduleSpecifier as ts.StringLiteral).text))
      return false;
    const { name, namedBindings: list } = it.importClause ?? {};
    return !name && !(list && ts.isNamespaceImport(list));
  };
  const mentions = specifiers.flatMap((name) => [...`"'\``].map((quote) => file.text.split(name + quote).length - 1));
  if (mentions.reduce((sum, it) => sum + it, 0) === file.statements.filter(isByName).length) return false;
  bind(cx);
  const isMemberOf = (node: ts.Node): boolean =>
    (ts.isPropertyAccessExpression(node.parent) && node.parent.expression === node) || ts.isQualifiedName(node.parent);
  const namespaces = new Set<string>();
  const loose = new Set<string>();
  let isPassedOn = false;
  walk(file, (node) => {
    const { parent } = node;
    if (ts.isIdentifier(node) && !isMemberOf(node) && !ts.isNamespaceImport(parent) && !ts.isImportClause(parent))
      loose.add(node.text);
    if (!ts.isStringLiteralLike(node) || !specifiers.includes(node.text)) return;
    if (ts.isImportDeclaration(parent)) {
      const { name, namedBindings: list } = parent.importClause ?? {};
      if (name) namespaces.add(name.text);
      if (list && ts.isNamespaceImport(list)) namespaces.add(list.name.text);
    } else if (ts.isExportDeclaration(parent))
      isPassedOn ||= !parent.exportClause || !ts.isNamedExports(parent.exportClause);
    else isPassedOn ||= !(ts.isImportTypeNode(parent.parent) && parent.parent.qualifier);
  });
  return isPassedOn || [...namespaces].some((it) => loose.has(it));
}

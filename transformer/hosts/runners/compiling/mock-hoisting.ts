// Jest expects its transformer to move `jest.mock` and its kin above the imports that they affect.
import type ts from "typescript";
import { compiler } from "../../common/bundled-compiler.js";

const HOISTED = ["mock", "unmock", "deepUnmock", "enableAutomock", "disableAutomock"];

const isGlobalsImport = (node: ts.Node): node is ts.ImportDeclaration =>
  compiler.isImportDeclaration(node) &&
  compiler.isStringLiteral(node.moduleSpecifier) &&
  node.moduleSpecifier.text === "@jest/globals";

/** The ways in which a file spells the `jest` object. */
function spellingsIn(file: ts.SourceFile): string[] {
  const imported = file.statements.filter(isGlobalsImport).flatMap(({ importClause }) => {
    const bindings = importClause?.namedBindings;
    if (!bindings) return [];
    if (compiler.isNamespaceImport(bindings)) return [`${bindings.name.text}.jest`];
    return bindings.elements.filter((it) => (it.propertyName ?? it.name).text === "jest").map((it) => it.name.text);
  });
  return ["jest", ...imported];
}

export const hoistMocks: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => {
  if (!HOISTED.some((it) => file.text.includes(it))) return file;
  const spellings = spellingsIn(file);
  const isMock = (node: ts.Expression): boolean => {
    if (!compiler.isCallExpression(node) || !compiler.isPropertyAccessExpression(node.expression)) return false;
    const { expression: receiver, name } = node.expression;
    return HOISTED.includes(name.text) && (spellings.includes(receiver.getText(file)) || isMock(receiver));
  };
  // Directives, the import of `jest` and the mocks come in that order, and then the rest as it was.
  const rankOf = (it: ts.Statement): number => {
    if (!compiler.isExpressionStatement(it)) return isGlobalsImport(it) ? 1 : 3;
    return compiler.isStringLiteral(it.expression) ? 0 : isMock(it.expression) ? 2 : 3;
  };
  const hasMocks = (statements: readonly ts.Statement[]): boolean => statements.some((it) => rankOf(it) === 2);
  const sorted = (statements: readonly ts.Statement[], before: readonly ts.Statement[]): ts.Statement[] =>
    statements
      .map((it, at) => ({ it, rank: rankOf(before[at] ?? it) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ it }) => it);
  const visit = (node: ts.Node): ts.Node => {
    const next = compiler.visitEachChild(node, visit, context);
    return compiler.isBlock(node) && compiler.isBlock(next) && hasMocks(node.statements)
      ? compiler.factory.updateBlock(next, sorted(next.statements, node.statements))
      : next;
  };
  const next = compiler.visitEachChild(file, visit, context);
  if (!hasMocks(file.statements)) return next;
  return compiler.factory.updateSourceFile(next, sorted(next.statements, file.statements));
};

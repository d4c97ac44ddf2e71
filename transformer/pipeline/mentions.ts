// The names that a file's top-level statements declare and mention. They lead the checker from one to the next.
import type ts from "typescript";
import { remember, type Compiler } from "../core/compiler/context.js";
import { namesBoundBy } from "../core/model/loads.js";
import { calledAtOnce, steadyPosition, surfaceOf } from "./surface.js";

/** `member` follows it after a dot. */
export interface Mention {
  readonly name: string;
  readonly member: string | undefined;
}

/** Without those in bodies that no type depends on, and with many that are no references. */
export function mentionsIn(compiler: Compiler, file: ts.SourceFile, statement: ts.Node): Mention[] {
  const surface = surfaceOf(compiler, file);
  const mentions = new Map<string, Mention>();
  const add = (name: string, member?: string): void => void mentions.set(`${name}.${member}`, { name, member });
  const pending = [statement];
  const enter = (child: ts.Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    const [left, right] = compiler.isQualifiedName(node)
      ? [node.left, node.right]
      : compiler.isPropertyAccessExpression(node)
        ? [node.expression, node.name]
        : [node];
    if (compiler.isIdentifier(left)) add(left.text, right?.text);
    else if (right) enter(left);
    else {
      const body = compiler.isFunctionLike(node) && "body" in node ? node.body : undefined;
      const isClosed = body && steadyPosition(surface, body.pos) === undefined;
      node.forEachChild(isClosed ? (it) => void (it !== body && enter(it)) : enter);
    }
  }
  return [...mentions.values()];
}

/** At least those that a statement declares or imports. A default export is also known as `default`. */
export function namesOf(compiler: Compiler, statement: ts.Statement): string[] {
  const bound = (name: ts.BindingName): string[] =>
    compiler.isIdentifier(name)
      ? [name.text]
      : name.elements.flatMap((it) => (compiler.isBindingElement(it) ? bound(it.name) : []));
  if (compiler.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap((it) => bound(it.name));
  if (compiler.isImportDeclaration(statement))
    return namesBoundBy({ ts: compiler }, statement.importClause).map((it) => it.text);
  const { name } = statement as ts.DeclarationStatement;
  const modifiers = compiler.canHaveModifiers(statement) ? compiler.getModifiers(statement) : [];
  const isDefault =
    compiler.isExportAssignment(statement) || modifiers?.some((it) => it.kind === compiler.SyntaxKind.DefaultKeyword);
  return [...(name && compiler.isIdentifier(name) ? [name.text] : []), ...(isDefault ? ["default"] : [])];
}

const scopes = new WeakMap<ts.SourceFile, ReadonlyMap<string, readonly ts.Statement[]>>();

export function statementsNamed(compiler: Compiler, file: ts.SourceFile, name: string): readonly ts.Statement[] {
  const scope = remember(scopes, file, () => {
    const all = new Map<string, ts.Statement[]>();
    for (const it of file.statements) for (const one of namesOf(compiler, it)) remember(all, one, () => []).push(it);
    return all;
  });
  return scope.get(name) ?? [];
}

/** Whether it can change the type of a name that it does not declare: by narrowing it, or by adding to it. */
export function actsOnOthers(compiler: Compiler, statement: ts.Statement): boolean {
  const { FirstAssignment, LastAssignment, CommaToken } = compiler.SyntaxKind;
  if (compiler.isImportDeclaration(statement) || compiler.isExportDeclaration(statement)) return false;
  if (namesOf(compiler, statement).length === 0) return true;
  const pending: ts.Node[] = [statement];
  const enter = (child: ts.Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    const kind = compiler.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
    if (kind && (kind === CommaToken || (kind >= FirstAssignment && kind <= LastAssignment))) return true;
    // It may be what a function assigns to.
    if (compiler.isVariableDeclarationList(node) && !(node.flags & compiler.NodeFlags.Const)) return true;
    if (compiler.isExpressionStatement(node) || compiler.isClassStaticBlockDeclaration(node)) return true;
    if (calledAtOnce(compiler, node)) return true;
    if (!compiler.isFunctionLike(node) && !compiler.isTypeNode(node) && !compiler.isInterfaceDeclaration(node))
      node.forEachChild(enter);
  }
  return false;
}

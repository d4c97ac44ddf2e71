// Where new text meets the user's, and could be parsed as one with it. A tree has no such places.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";

/** In code without semicolons, only its first token keeps a statement or a member apart from the one above. */
export function mayJoinPrevious({ ts }: Context, node: ts.Node): boolean {
  const isListed = ts.isClassElement(node) ? ts.isClassLike(node.parent) : "statements" in node.parent;
  const canJoin = ts.isClassElement(node) || ts.isExpressionStatement(node);
  return isListed && canJoin && node.pos > 0 && !";{".includes(node.getSourceFile().text.charAt(node.pos - 1));
}

/** Without its semicolon, a statement that comes to end in `(name)` makes an arrow function of a block below it. */
export function mayJoinNext({ ts }: Context, node: ts.Node): boolean {
  const kinds = [ts.isExpressionStatement, ts.isVariableStatement, ts.isReturnStatement, ts.isThrowStatement];
  const endsInExpression = ts.isExportAssignment(node) || kinds.some((is) => is(node));
  return endsInExpression && node.getSourceFile().text.charAt(node.end - 1) !== ";";
}

/** Whether the text on both sides of a statement at the top of a file could be read otherwise without it. */
export function mayJoinAround({ ts }: Context, statement: ts.Statement): boolean {
  const { statements } = statement.getSourceFile();
  const next = statements[statements.indexOf(statement) + 1];
  return next !== undefined && ts.isExpressionStatement(next);
}

/** With a parenthesis after `>`, `f(a < b, c > d)` becomes a call with type arguments. */
export function wouldReadAsArguments({ ts }: Context, node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isBinaryExpression(parent) || parent.right !== node) return false;
  if (!/^>+$/.test(ts.tokenToString(parent.operatorToken.kind) ?? "")) return false;
  const statement = ts.findAncestor(parent, ts.isStatement) ?? parent;
  return node.getSourceFile().text.lastIndexOf("<", node.pos) >= statement.pos;
}

// Where the value of an expression goes, as far as its syntax tells.
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { unwrap, walk } from "../../../core/compiler/syntax.js";
import { unionMembers } from "../../../core/compiler/types.js";
import { wrapped } from "../../../core/model/member-uses.js";
import { symbolOf } from "../../../core/model/references.js";

/** The expression around this one that may have the same value. */
export function carrierOf(cx: Context, expression: ts.Node): ts.Node | undefined {
  const { ts } = cx;
  const { parent } = expression;
  if (wrapped(cx, expression) !== expression) return parent;
  if (ts.isConditionalExpression(parent)) return parent.condition === expression ? undefined : parent;
  if (!ts.isBinaryExpression(parent)) return undefined;
  const { BarBarToken, QuestionQuestionToken, AmpersandAmpersandToken, CommaToken } = ts.SyntaxKind;
  const { kind } = parent.operatorToken;
  if (kind === BarBarToken || kind === QuestionQuestionToken) return parent;
  return (kind === AmpersandAmpersandToken || kind === CommaToken) && parent.right === expression ? parent : undefined;
}

export function isAssignment({ ts }: Context, node: ts.Node): node is ts.BinaryExpression {
  const { EqualsToken, BarBarEqualsToken, QuestionQuestionEqualsToken, AmpersandAmpersandEqualsToken } = ts.SyntaxKind;
  const storing = [EqualsToken, BarBarEqualsToken, QuestionQuestionEqualsToken, AmpersandAmpersandEqualsToken];
  return ts.isBinaryExpression(node) && storing.includes(node.operatorToken.kind);
}

/** Whether the value is only tested, compared, printed or dropped. */
export function isOnlyLookedAt(cx: Context, expression: ts.Node): boolean {
  const { SyntaxKind: Kind } = cx.ts;
  const { parent } = expression;
  if (cx.ts.isBinaryExpression(parent)) return !isAssignment(cx, parent);
  if (cx.ts.isTemplateSpan(parent)) return !cx.ts.isTaggedTemplateExpression(parent.parent.parent);
  if (cx.ts.isElementAccessExpression(parent)) return parent.argumentExpression === expression;
  return [
    ...[Kind.ExpressionStatement, Kind.IfStatement, Kind.WhileStatement, Kind.DoStatement, Kind.ForStatement],
    ...[Kind.ForInStatement, Kind.SwitchStatement, Kind.CaseClause, Kind.ThrowStatement, Kind.ConditionalExpression],
    ...[Kind.TypeOfExpression, Kind.VoidExpression, Kind.PrefixUnaryExpression, Kind.PostfixUnaryExpression],
    ...[Kind.DeleteExpression, Kind.TypeQuery, Kind.QualifiedName, Kind.ComputedPropertyName],
  ].includes(parent.kind);
}

/** The function that returns or yields an expression. */
export function returnerOf({ ts }: Context, expression: ts.Node): ts.SignatureDeclaration | undefined {
  const { parent } = expression;
  if (ts.isArrowFunction(parent)) return parent.body === expression ? parent : undefined;
  const isReturned = ts.isReturnStatement(parent) || ts.isYieldExpression(parent);
  return isReturned ? ts.findAncestor(parent, ts.isFunctionLike) : undefined;
}

/** The type by which a value is known where it arrives. `undefined` if it keeps its own, or nothing is known. */
export function arrivalType(cx: Context, expression: ts.Node): ts.Type | undefined {
  const { ts, checker } = cx;
  if (!ts.isExpression(expression) || !isRetyped(cx, expression)) return undefined;
  const type = checker.getContextualType(expression);
  if (!type || !(type.flags & ts.TypeFlags.Any)) return type;
  // `any` promises nothing, but `String` and `console.log` are known to keep to themselves.
  const call = ts.isCallExpression(expression.parent) ? expression.parent : undefined;
  const callee = call && checker.getResolvedSignature(call)?.declaration;
  if (!call || !callee?.getSourceFile().isDeclarationFile) return undefined;
  // The `push` of an `any[]` is not one of them: it says `T`.
  const parameter = callee.parameters[call.arguments.indexOf(expression)] ?? callee.parameters.at(-1);
  return /\bany\b/.test((parameter && ts.isParameter(parameter) && parameter.type?.getText()) || "any")
    ? checker.getUnknownType()
    : undefined;
}

/** `satisfies` and a destructuring pattern give a literal a context too, but leave it its own type. */
function isRetyped(cx: Context, node: ts.Node): boolean {
  const { ts } = cx;
  const { parent } = node;
  const returner = returnerOf(cx, node);
  if (returner) return returner.type !== undefined || isRetyped(cx, returner);
  if (ts.isCallOrNewExpression(parent)) return parent.expression !== node;
  if (ts.isVariableDeclaration(parent) || ts.isParameter(parent)) return parent.type !== undefined;
  if (isAssignment(cx, parent))
    return ts.isPropertyAccessExpression(parent.left) || ts.isElementAccessExpression(parent.left);
  if (ts.isSatisfiesExpression(parent)) return false;
  const isLiteral =
    ts.isArrayLiteralExpression(parent) || ts.isObjectLiteralExpression(parent) || ts.isObjectLiteralElement(parent);
  return (isLiteral || carrierOf(cx, node) !== undefined) && isRetyped(cx, parent);
}

/** Whether it is the object that `Object.assign` or one of its kin changes. */
export function isReflectivelyWritten(cx: Context, expression: ts.Node): boolean {
  const { parent } = expression;
  if (!cx.ts.isCallExpression(parent) || parent.arguments[0] !== expression) return false;
  // This is asked of every call, so the text of a long chain is never read.
  const callee = parent.expression;
  if (!cx.ts.isPropertyAccessExpression(callee) || !cx.ts.isIdentifier(callee.expression)) return false;
  return /^(Object|Reflect)\.(assign|set|definePropert(y|ies))$/.test(callee.getText());
}

/** Each `this` and `super` that means the function's own object. */
export function selvesIn({ ts }: Context, root: ts.Node): ts.Node[] {
  const { ThisKeyword, SuperKeyword } = ts.SyntaxKind;
  const rebinds = (node: ts.Node, child: ts.Node): boolean =>
    !ts.isComputedPropertyName(child) &&
    (ts.isClassElement(node) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node)));
  const found: ts.Node[] = [];
  walk(root, (node) => {
    if (node.kind !== ThisKeyword && node.kind !== SuperKeyword) return;
    if (ts.findAncestor(node, (it) => it.parent === root || rebinds(it.parent, it))?.parent === root) found.push(node);
  });
  return found;
}

/** The places that read a variable. */
export function readsOf(cx: Context, root: ts.Node, variable: ts.Symbol): ts.Node[] {
  const found: ts.Node[] = [];
  walk(root, (node) => {
    if (!cx.ts.isIdentifier(node) || node.text !== variable.name) return;
    const isDeclared = variable.declarations?.some((it) => cx.ts.getNameOfDeclaration(it) === node);
    const { parent } = node;
    const isReplaced =
      cx.ts.isBinaryExpression(parent) &&
      parent.left === node &&
      parent.operatorToken.kind === cx.ts.SyntaxKind.EqualsToken;
    if (!isDeclared && !isReplaced && symbolOf(cx, node) === variable) found.push(node);
  });
  return found;
}

/** Whether nothing that a caller gave can be in it: a constant, an empty collection, or a part of the object itself. */
export function isOwnValue(cx: Context, written: ts.Expression): boolean {
  const { ts, checker } = cx;
  const node = unwrap(ts, written);
  if (ts.isLiteralExpression(node) || ["undefined", "null", "true", "false"].includes(node.getText())) return true;
  if (ts.isArrayLiteralExpression(node)) return node.elements.length === 0;
  if (ts.isNewExpression(node)) return !node.arguments?.length;
  const isPart = (part: ts.Expression): boolean => {
    if (ts.isCallExpression(part)) return part.arguments.length === 0 && isPart(unwrap(ts, part.expression));
    if (!ts.isPropertyAccessExpression(part)) return part.kind === ts.SyntaxKind.ThisKeyword;
    // A caller's type guard could have narrowed it to the view's type.
    const symbol = checker.getSymbolAtLocation(part);
    const declared = symbol ? unionMembers(checker.getTypeOfSymbol(symbol)) : [];
    const isAsDeclared = unionMembers(checker.getTypeAtLocation(part)).every((it) => declared.includes(it));
    return isAsDeclared && isPart(unwrap(ts, part.expression));
  };
  return isPart(node);
}

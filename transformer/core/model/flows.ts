// Where a value goes, and as which types it is known there.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { isFromStandardLibrary, typeArguments, unionMembers } from "../compiler/types.js";
import { twinOf } from "./records.js";

/** Whether an expression hands a value to something that may expect a type of its own. Literals are judged by their parts. */
export function isValueInFlow({ ts }: Context, node: ts.Node): node is ts.Expression {
  const isValue =
    ts.isIdentifier(node) ||
    ts.isPropertyAccessExpression(node) ||
    ts.isElementAccessExpression(node) ||
    ts.isCallExpression(node) ||
    ts.isNewExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isExpressionWithTypeArguments(node) ||
    ts.isClassExpression(node) ||
    node.kind === ts.SyntaxKind.ThisKeyword;
  return isValue && isHandedOn(ts, node);
}

export function isHandedOn(ts: Context["ts"], node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent) || ts.isSatisfiesExpression(parent))
    return parent.expression === node && isHandedOn(ts, parent);
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== node;
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isParameter(parent))
    return parent.initializer === node && parent.type !== undefined;
  if (ts.isPropertyAssignment(parent) || ts.isBindingElement(parent)) return parent.initializer === node;
  if (ts.isArrowFunction(parent)) return parent.body === node;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (ts.isBinaryExpression(parent)) return parent.right === node || isChoice(ts, parent);
  return (
    ts.isReturnStatement(parent) ||
    ts.isYieldExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isJsxExpression(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isSpreadElement(parent)
  );
}

function isChoice(ts: Context["ts"], node: ts.Node): boolean {
  const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
  return (
    ts.isConditionalExpression(node) ||
    operator === ts.SyntaxKind.QuestionQuestionToken ||
    operator === ts.SyntaxKind.BarBarToken
  );
}

/** The expression with whatever stands around it that does not exist at run time, short of a cast. */
function outermost(cx: Context, node: ts.Expression): ts.Expression {
  const { ts } = cx;
  const { parent } = node;
  return ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent) || ts.isSatisfiesExpression(parent)
    ? outermost(cx, parent)
    : node;
}

/**
 * The types that a value is known by after it has been handed on. For a spread, those of its items. A literal's parts
 * meet the expected type themselves, so it is left out for the whole.
 */
export function destinationsOf(cx: Context, value: ts.Expression): ts.Type[] {
  const { ts, checker } = cx;
  const outer = outermost(cx, value);
  const node = ts.isSpreadElement(outer.parent) ? outer.parent : outer;
  const { parent } = node;
  const expected = isObjectOrArrayLiteral(cx, value) ? undefined : checker.getContextualType(node);
  // `tsc` reduces a choice between two functions to the one that has fewer parameters.
  const merged = isChoice(ts, parent)
    ? checker.getTypeAtLocation(parent)
    : ts.isArrayLiteralExpression(parent)
      ? checker.getTypeAtLocation(parent).getNumberIndexType()
      : ts.isReturnStatement(parent)
        ? inferredResultOf(cx, parent)
        : undefined;
  return [expected, merged, boundOf(cx, node)].flatMap((it) => it ?? []);
}

export function isObjectOrArrayLiteral({ ts }: Context, node: ts.Node): boolean {
  return ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
}

function inferredResultOf({ ts, checker }: Context, statement: ts.Node): ts.Type | undefined {
  const owner = ts.findAncestor(statement, ts.isFunctionLike);
  const result = owner && !owner.type ? checker.getSignatureFromDeclaration(owner)?.getReturnType() : undefined;
  return result && checker.getAwaitedType(result);
}

/** A generic function is given the argument's own type, but its body knows only the constraint. */
function boundOf(cx: Context, argument: ts.Expression): ts.Type | undefined {
  const { ts, checker } = cx;
  const call = argument.parent;
  if (!ts.isCallExpression(call) && !ts.isNewExpression(call)) return undefined;
  const declaration = checker.getResolvedSignature(call)?.declaration;
  if (!declaration || ts.isJSDocSignature(declaration)) return undefined;
  const signature = checker.getSignatureFromDeclaration(declaration);
  const declared = signature?.getTypeParameterAtPosition(call.arguments?.indexOf(argument) ?? 0);
  const parts = declared ? [...unionMembers(declared), ...typeArguments(cx, declared)] : [];
  return parts.some((it) => it.isTypeParameter()) ? declared : undefined;
}

/** How many properties, results and type arguments deep a value is followed. */
export const MAX_FLOW_DEPTH = 4;

/** The members that the project declares, or a library that was built with covary. */
export function userMembers(cx: Context, type: ts.Type): ts.Symbol[] {
  if (isFromStandardLibrary(cx, type.getSymbol()) && !type.aliasSymbol) return [];
  const isOurs = (node: ts.Node): boolean =>
    !node.getSourceFile().isDeclarationFile || twinOf(cx, node.getSourceFile()) !== undefined;
  return cx.checker.isTupleType(type) ? [] : type.getProperties().filter((it) => it.declarations?.some(isOurs) ?? true);
}

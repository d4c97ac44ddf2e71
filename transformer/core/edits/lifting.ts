// Whether a call can run as statements of its own, ahead of the statement that it is part of.
import type ts from "typescript";
import { memoized, type Context } from "../compiler/context.js";
import { contains } from "../compiler/syntax.js";
import { valueNamesIn } from "../model/loads.js";
import { bare, isStable, symbolOf } from "../model/references.js";
import { isListed, isRune } from "./surroundings.js";

/**
 * The statement or arrow's body that always evaluates `call`, with nothing before that could tell the difference.
 * `planned` are the calls that are being rewritten, and `lifted` those of them that have become a variable.
 */
export function liftTarget(
  cx: Context,
  call: ts.Node,
  planned: { has(node: ts.Node): boolean },
  lifted: ReadonlySet<ts.Node>,
): ts.Node | undefined {
  const { ts } = cx;
  const isSettled = (it: ts.Node): boolean => lifted.has(it) || staysThrough(cx, it, call, isSettled);
  for (let node = call; ; node = node.parent) {
    const { parent } = node;
    if (ts.isArrowFunction(parent)) return parent.body === node ? node : undefined;
    const earlier = planned.has(parent) ? undefined : evaluatedBefore(cx, node);
    if (!earlier?.every(isSettled)) return undefined;
    if (!ts.isStatement(parent)) continue;
    const isTop = ts.isSourceFile(parent.parent) || ts.isModuleBlock(parent.parent);
    return isListed(cx, parent) && !isTop ? parent : undefined;
  }
}

/** What a node's parent evaluates before it, or `undefined` unless it then evaluates the node exactly once. */
function evaluatedBefore(cx: Context, node: ts.Node): readonly ts.Node[] | undefined {
  const { ts } = cx;
  const { parent } = node;
  const upTo = (all: readonly ts.Node[]): ts.Node[] => all.slice(0, all.indexOf(node));
  if (ts.isBinaryExpression(parent)) return operandsBefore(cx, parent, node);
  if (ts.isCallOrNewExpression(parent)) {
    if (parent.expression === node) return [];
    if (ts.isOptionalChain(parent) || isRune(cx, parent)) return undefined;
    return [parent.expression, ...upTo(parent.arguments ?? [])];
  }
  if (ts.isArrayLiteralExpression(parent)) return upTo(parent.elements);
  if (ts.isObjectLiteralExpression(parent)) return upTo(parent.properties);
  if (ts.isPropertyAssignment(parent)) return ts.isComputedPropertyName(parent.name) ? undefined : [];
  if (ts.isTemplateExpression(parent)) return upTo(parent.templateSpans);
  if (ts.isVariableDeclarationList(parent)) return parent.declarations[0] === node ? [] : undefined;
  if (ts.isVariableDeclaration(parent)) return parent.initializer === node ? [] : undefined;
  if (ts.isConditionalExpression(parent)) return parent.condition === node ? [] : undefined;
  if (ts.isElementAccessExpression(parent)) return parent.expression === node ? [] : undefined;
  const isFirst = [
    ...[ts.isParenthesizedExpression, ts.isNonNullExpression, ts.isAssertionExpression, ts.isSatisfiesExpression],
    ...[ts.isPropertyAccessExpression, ts.isPrefixUnaryExpression, ts.isTypeOfExpression, ts.isVoidExpression],
    ...[ts.isAwaitExpression, ts.isYieldExpression, ts.isSpreadElement, ts.isSpreadAssignment, ts.isTemplateSpan],
    ...[ts.isVariableStatement, ts.isExpressionStatement, ts.isReturnStatement, ts.isThrowStatement],
    ...[ts.isIfStatement, ts.isSwitchStatement],
  ].some((is) => is(parent));
  return isFirst ? [] : undefined;
}

function operandsBefore({ ts }: Context, binary: ts.BinaryExpression, node: ts.Node): ts.Node[] | undefined {
  const { left, operatorToken } = binary;
  const operator = ts.tokenToString(operatorToken.kind) ?? "";
  const assigns =
    operatorToken.kind >= ts.SyntaxKind.FirstAssignment && operatorToken.kind <= ts.SyntaxKind.LastAssignment;
  // What is assigned to may be a pattern, whose parts come last.
  if (left === node) return assigns ? undefined : [];
  if (/^(&&|\|\||\?\?)/.test(operator)) return undefined;
  if (operator !== "=") return [left];
  if (ts.isPropertyAccessExpression(left)) return [left.expression];
  if (ts.isElementAccessExpression(left)) return [left.expression, left.argumentExpression];
  return ts.isIdentifier(left) ? [] : undefined;
}

/** Whether evaluating a node has no effect, and gives after `call` what it would have before. */
function staysThrough(cx: Context, written: ts.Node, call: ts.Node, isSettled: (it: ts.Node) => boolean): boolean {
  const { ts } = cx;
  if (ts.isPropertyAssignment(written))
    return !ts.isComputedPropertyName(written.name) && isSettled(written.initializer);
  if (ts.isShorthandPropertyAssignment(written)) return isSettled(written.name);
  if (!ts.isExpression(written)) return false;
  const node = bare(cx, written);
  if (node !== written) return isSettled(node);
  const { ThisKeyword, TrueKeyword, FalseKeyword, NullKeyword } = ts.SyntaxKind;
  if ([ThisKeyword, TrueKeyword, FalseKeyword, NullKeyword].includes(node.kind)) return true;
  if (ts.isLiteralExpression(node) || ts.isArrowFunction(node) || isStable(cx, node)) return true;
  if (ts.isIdentifier(node)) return isOutOfReach(cx, node, call);
  // As everywhere in rewritten code, the language's own methods are taken to stay as they are.
  const method = ts.isPropertyAccessExpression(node) ? symbolOf(cx, node)?.valueDeclaration : undefined;
  const isBuiltIn =
    method && ts.isMethodSignature(method) && cx.program.isSourceFileDefaultLibrary(method.getSourceFile());
  return isBuiltIn === true && ts.isPropertyAccessExpression(node) && isSettled(node.expression);
}

/** Whether it is a variable of the function at hand that neither `call` nor any closure mentions. */
function isOutOfReach(cx: Context, name: ts.Identifier, call: ts.Node): boolean {
  const declaration = symbolOf(cx, name)?.valueDeclaration;
  const owner = declaration && ownerOf(cx, declaration);
  if (!owner || owner !== ownerOf(cx, name)) return false;
  const uses = valueNamesIn(cx, name.getSourceFile());
  const isReached = (it: ts.Node): boolean => contains(owner, it) && (contains(call, it) || ownerOf(cx, it) !== owner);
  return ![name.text, "eval"].some((text) => uses.get(text)?.some(isReached));
}

const ownerOf = memoized(({ ts }: Context, node: ts.Node) =>
  ts.findAncestor(node.parent, (it) => ts.isFunctionLike(it) || ts.isClassLike(it)),
);

// The parts of an arm's arguments that rewritten code has to evaluate just where the library does. It evaluates the
// others only if a test reaches them, or never.
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { EMBED, quote } from "../../../core/compiler/text.js";
import { markOf } from "../../../core/model/marks.js";
import { bare, isStable, symbolOf } from "../../../core/model/references.js";
import { readPattern } from "../reading/read-pattern.js";

/** The code for a primitive that is written out. */
export function constantCode(cx: Context, written: ts.Expression): string | undefined {
  const { ts } = cx;
  const node = bare(cx, written);
  if (ts.isStringLiteralLike(node)) return quote(node.text);
  if (ts.isNumericLiteral(node)) return Number.isFinite(Number(node.text)) ? node.text : "(1 / 0)";
  if (ts.isBigIntLiteral(node)) return node.text;
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    const operand = constantCode(cx, node.operand);
    return operand && `(-${operand})`;
  }
  if (ts.isIdentifier(node))
    return node.text === "undefined" && !symbolOf(cx, node)?.valueDeclaration ? "(void 0)" : undefined;
  const keywords = [ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.NullKeyword];
  return keywords.includes(node.kind) ? node.getText() : undefined;
}

/** The code for a literal of which a new copy answers as a used one does. A sticky one goes on from its last match. */
export function statelessRegex(cx: Context, written: ts.Expression): string | undefined {
  const node = bare(cx, written);
  const isStateless = cx.ts.isRegularExpressionLiteral(node) && !/y\w*$/.test(node.text);
  return isStateless && !node.text.includes(EMBED) ? node.text : undefined;
}

/** Whether evaluating it has no effect, and it does not matter when that happens. */
export function isInert(cx: Context, written: ts.Expression): boolean {
  const node = bare(cx, written);
  if (cx.ts.isArrowFunction(node) || cx.ts.isFunctionExpression(node)) return true;
  return (constantCode(cx, node) ?? statelessRegex(cx, node)) !== undefined || isStable(cx, node);
}

/**
 * In the order of their evaluation. Literals and the calls of `P` only put their parts together.
 * With `isCompiled`, whatever is spread is known to be a pattern. Anything else may run an iterator or a getter.
 */
export function operandsIn(cx: Context, written: ts.Expression, isCompiled: boolean): ts.Expression[] {
  const { ts } = cx;
  const within = (node: ts.Node): ts.Expression[] => {
    if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) {
      const spread = bare(cx, node.expression);
      return isCompiled || partsOf(cx, spread) ? within(spread) : [spread];
    }
    if (ts.isComputedPropertyName(node)) return within(node.expression);
    if (ts.isShorthandPropertyAssignment(node)) return within(node.name);
    if (ts.isObjectLiteralElement(node)) {
      const key = node.name && ts.isComputedPropertyName(node.name) ? [node.name] : [];
      return [...key, ...(ts.isPropertyAssignment(node) ? [node.initializer] : [])].flatMap(within);
    }
    if (!ts.isExpression(node) || ts.isOmittedExpression(node) || isInert(cx, node)) return [];
    return partsOf(cx, bare(cx, node))?.flatMap(within) ?? [bare(cx, node)];
  };
  return within(written);
}

function partsOf(cx: Context, node: ts.Expression): readonly ts.Node[] | undefined {
  const { ts } = cx;
  if (ts.isObjectLiteralExpression(node)) return node.properties;
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (!ts.isCallExpression(node)) return undefined;
  const callee = bare(cx, node.expression);
  if (isStable(cx, callee) && markOf(cx, callee)?.startsWith("P.")) return node.arguments;
  const isChained =
    ts.isPropertyAccessExpression(callee) && !["unknown", "value"].includes(readPattern(cx, node, () => {}).is);
  return isChained ? [callee.expression, ...node.arguments] : undefined;
}

import type ts from "typescript";
import type { Context } from "../compiler/context.js";

/**
 * Which of covary's exports an expression is. Each one says so in its type (see `Marked`), which follows it through
 * aliases, re-exports, links and second copies of the package.
 */
export function markOf(cx: Context, expression: ts.Node): string | undefined {
  return markOfType(cx, cx.checker.getTypeAtLocation(expression));
}

export function markOfType(cx: Context, type: ts.Type): string | undefined {
  const property = cx.checker.getPropertyOfType(type, "~covary");
  const mark = property && cx.checker.getNonNullableType(cx.checker.getTypeOfSymbol(property));
  return mark?.isStringLiteral() ? mark.value : undefined;
}

// What an expression refers to, through imports and constants.
import type ts from "typescript";
import { fileNamed, memoized, type Context } from "../compiler/context.js";
import { fact } from "../compiler/facts.js";
import { note } from "../compiler/reads.js";
import { walk } from "../compiler/syntax.js";
import { resolveAlias } from "../compiler/types.js";

/** The expression inside parentheses, `!`, `as` and `satisfies`, none of which exist at run time. */
export function bare({ ts }: Context, expression: ts.Expression): ts.Expression {
  let inner = expression;
  while (
    ts.isParenthesizedExpression(inner) ||
    ts.isNonNullExpression(inner) ||
    ts.isAssertionExpression(inner) ||
    ts.isSatisfiesExpression(inner)
  ) {
    inner = inner.expression;
  }
  return inner;
}

/** Whether it is a function or class, which takes its name from where it is assigned. */
export function isDefinition(cx: Context, expression: ts.Expression): boolean {
  const node = bare(cx, expression);
  return cx.ts.isArrowFunction(node) || cx.ts.isFunctionExpression(node) || cx.ts.isClassExpression(node);
}

/** The symbol of `name` or `a.b.name`. */
export function symbolOf(cx: Context, expression: ts.Expression): ts.Symbol | undefined {
  const { parent } = expression;
  if (!cx.ts.isIdentifier(expression) && !cx.ts.isPropertyAccessExpression(expression)) return undefined;
  const symbol =
    cx.ts.isShorthandPropertyAssignment(parent) && parent.name === expression
      ? cx.checker.getShorthandAssignmentValueSymbol(parent)
      : cx.checker.getSymbolAtLocation(expression);
  return symbol && resolveAlias(cx, symbol);
}

export function isConstant(cx: Context, declaration: ts.Node | undefined): boolean {
  if (!declaration || !(cx.ts.isVariableDeclaration(declaration) || cx.ts.isBindingElement(declaration))) return false;
  return (cx.ts.getCombinedNodeFlags(declaration) & cx.ts.NodeFlags.Const) !== 0;
}

/** What the `const` that an expression names was set to. */
export function initializerOf(cx: Context, expression: ts.Expression): ts.Expression | undefined {
  const declaration = symbolOf(cx, expression)?.valueDeclaration;
  if (!declaration || !cx.ts.isVariableDeclaration(declaration) || !isConstant(cx, declaration)) return undefined;
  note(declaration.initializer);
  return declaration.initializer;
}

/** Whether reading it has no effect, and gives the same value whenever it is read. */
export function isStable(cx: Context, written: ts.Expression): boolean {
  const { SymbolFlags } = cx.ts;
  const expression = bare(cx, written);
  const symbol = symbolOf(cx, expression);
  if (!symbol || (cx.ts.isPropertyAccessExpression(expression) && !isStable(cx, expression.expression))) return false;
  const fixed =
    SymbolFlags.Class | SymbolFlags.Function | SymbolFlags.Enum | SymbolFlags.EnumMember | SymbolFlags.Module;
  const declaration = symbol.valueDeclaration;
  if ((symbol.flags & fixed) !== 0 || isConstant(cx, declaration)) return true;
  if (declaration?.getSourceFile().isDeclarationFile) {
    // Built-in classes and `NaN` are declared with `var`. Any other declared variable may change out of sight.
    const type = cx.checker.getTypeOfSymbol(symbol);
    const signatures = type.getCallSignatures().length + type.getConstructSignatures().length;
    const isBuiltIn = ["NaN", "Infinity"].includes(symbol.name) || signatures > 0;
    return isBuiltIn && (symbol.flags & SymbolFlags.FunctionScopedVariable) !== 0 && cx.ts.isIdentifier(expression);
  }
  const isVariable =
    declaration !== undefined && cx.ts.isIdentifier(expression) && !cx.ts.isVariableDeclaration(declaration);
  return isVariable && !isWrittenIn(cx, declaration.getSourceFile(), symbol.name, "assigned");
}

type Write = "assigned" | "mutated";

/** By name alone: whether a file assigns to a variable, or to its contents. */
export function isWrittenIn(cx: Context, file: ts.SourceFile, name: string, write: Write): boolean {
  return hasWrite(cx, [write, name, file.fileName].join("\0"));
}

const hasWrite = fact("write", (cx, key) => {
  const [write, name = "", fileName = ""] = key.split("\0");
  const file = fileNamed(cx, fileName);
  return !!file && writesIn(cx, file)[write === "assigned" ? write : "mutated"].has(name);
});

const writesIn = memoized((cx: Context, file: ts.SourceFile) => {
  const { ts } = cx;
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  const [assigned, mutated] = [new Set<string>(), new Set<string>()];
  const add = (node: ts.Node): void => {
    if (!ts.isIdentifier(node)) return;
    const isOwner =
      (ts.isPropertyAccessExpression(node.parent) || ts.isElementAccessExpression(node.parent)) &&
      node.parent.expression === node;
    (isOwner ? mutated : assigned).add(node.text);
  };
  walk(file, (node) => {
    if (ts.isBinaryExpression(node)) {
      if (node.operatorToken.kind >= FirstAssignment && node.operatorToken.kind <= LastAssignment) walk(node.left, add);
    } else if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
      if (node.operator === PlusPlusToken || node.operator === MinusMinusToken) walk(node.operand, add);
    } else if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
      if (!ts.isVariableDeclarationList(node.initializer)) walk(node.initializer, add);
    } else if (ts.isDeleteExpression(node)) walk(node.expression, add);
  });
  return { assigned, mutated };
});

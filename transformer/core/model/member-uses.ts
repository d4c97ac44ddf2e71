// The places that read or write a member.
import type ts from "typescript";
import { memoized, perProgram, type Context } from "../compiler/context.js";
import { fact } from "../compiler/facts.js";
import { nodeAt, walk } from "../compiler/syntax.js";
import { isPrivate } from "../compiler/types.js";

/** Those that pass `keep`, which is asked before the checker is. */
export function usesOfMember(cx: Context, member: ts.Symbol, keep: (use: MemberUse) => boolean): MemberUse[] {
  const declaration = member.valueDeclaration;
  const isMember = (symbol: ts.Symbol | undefined): boolean =>
    symbol?.declarations?.some((it) => it === declaration) ?? false;
  const owner = isPrivate(cx, member) ? cx.ts.findAncestor(declaration, cx.ts.isClassLike) : undefined;
  const roots = owner ? [owner] : [...cx.sources].filter((it) => it.text.includes(member.name));
  const names = [
    ...roots.flatMap((it) => namesIn(cx, it).get(member.name) ?? []),
    ...(owner ? bracketKeys(cx, member.name) : []),
  ];
  return [...new Set(names)].flatMap((name) => {
    const use = useAt(cx, name, member.name);
    return use && keep(use) && use.symbols().some(isMember) ? [use] : [];
  });
}

/** The expression with the parentheses, `!` and casts around it. */
export function wrapped({ ts }: Context, expression: ts.Node): ts.Node {
  const isWrapper = (node: ts.Node): boolean =>
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node);
  let outer = expression;
  while (isWrapper(outer.parent)) outer = outer.parent;
  return outer;
}

/** Whether an expression is assigned to, counted up or down, or deleted. */
export function isWritten(cx: Context, expression: ts.Node): boolean {
  const { ts } = cx;
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  const target = wrapped(cx, expression);
  const { parent } = target;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return parent.left === target && kind >= FirstAssignment && kind <= LastAssignment;
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
    return parent.operator === PlusPlusToken || parent.operator === MinusMinusToken;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === target;
  if (ts.isPropertyAssignment(parent) && parent.initializer !== target) return false;
  return ts.isDeleteExpression(parent) || isAssigned(cx, target);
}

const namesIn = memoized((cx: Context, root: ts.Node): ReadonlyMap<string, ts.Node[]> => {
  const names = new Map<string, ts.Node[]>();
  walk(root, (node) => {
    if (!cx.ts.isMemberName(node) && !cx.ts.isStringLiteralLike(node)) return;
    if (!names.get(node.text)?.push(node)) names.set(node.text, [node]);
  });
  return names;
});

/** `other["secret"]` reaches a `private` member from any file. */
const bracketKeys = fact("bracket keys", (cx, name): ts.Node[] => {
  const key = new RegExp(`\\[\\s*["'\`]${name.replace(/\W/g, "\\$&")}["'\`]`, "g");
  return [...cx.sources].flatMap((file) =>
    [...file.text.matchAll(key)].map((it) => nodeAt(file, it.index + it[0].length - 1)),
  );
});

export interface MemberUse {
  readonly name: ts.Node;
  readonly isWrite: boolean;
  /** Absent when the object is not at hand, as in a nested or a parameter's destructuring. */
  readonly receiver: ts.Expression | undefined;
  symbols(): readonly (ts.Symbol | undefined)[];
}

function useAt(cx: Context, name: ts.Node, text: string): MemberUse | undefined {
  const { parent } = name;
  const on = (type: ts.Type): (ts.Symbol | undefined)[] => [
    cx.checker.getApparentType(cx.checker.getNonNullableType(type)).getProperty(text),
  ];
  if (cx.ts.isPropertyAccessExpression(parent) && parent.name === name) {
    return {
      name,
      isWrite: isWritten(cx, parent),
      receiver: parent.expression,
      symbols: () => [cx.checker.getSymbolAtLocation(name)],
    };
  }
  if (
    cx.ts.isElementAccessExpression(parent) &&
    parent.argumentExpression === name &&
    cx.ts.isStringLiteralLike(name)
  ) {
    return {
      name,
      isWrite: isWritten(cx, parent),
      receiver: parent.expression,
      symbols: () => on(cx.checker.getTypeAtLocation(parent.expression)),
    };
  }
  if (cx.ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name) {
    const holder = parent.parent.parent;
    const receiver = cx.ts.isVariableDeclaration(holder) ? holder.initializer : undefined;
    return { name, isWrite: false, receiver, symbols: () => on(cx.checker.getTypeAtLocation(parent.parent)) };
  }
  if (cx.ts.isObjectLiteralElement(parent) && cx.ts.isObjectLiteralExpression(parent.parent) && parent.name === name) {
    const holder = parent.parent.parent;
    const isWhole = cx.ts.isBinaryExpression(holder) && holder.left === parent.parent;
    if (!isAssigned(cx, parent.parent)) return undefined;
    const symbols = (): ts.Symbol[] =>
      cx.checker
        .getTypeOfAssignmentPattern(parent.parent as ts.ObjectLiteralExpression)
        .getProperties()
        .filter((it) => it.name === text);
    return { name, isWrite: false, receiver: isWhole ? holder.right : undefined, symbols };
  }
  return undefined;
}

/** Whether a node is, or is part of, the target of a destructuring assignment. */
function isAssigned({ ts }: Context, literal: ts.Node): boolean {
  const isPart = (node: ts.Node): boolean =>
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralElement(node) ||
    ts.isSpreadElement(node);
  const target = ts.findAncestor(literal, (it) => !isPart(it.parent)) ?? literal;
  const { parent } = target;
  if (ts.isForOfStatement(parent)) return parent.initializer === target;
  return (
    ts.isBinaryExpression(parent) && parent.left === target && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken
  );
}

/** The objects whose member an `Object.assign` may write. */
export function mergesInto(cx: Context, member: ts.Symbol): ts.Expression[] {
  const typeOf = (it: ts.Expression): ts.Type => cx.checker.getApparentType(cx.checker.getTypeAtLocation(it));
  const brings = (source: ts.Expression): boolean =>
    !cx.ts.isObjectLiteralExpression(source) || typeOf(source).getProperty(member.name) !== undefined;
  return mergesOf(cx).flatMap(({ arguments: [target, ...sources] }) =>
    target &&
    typeOf(target).getProperty(member.name)?.valueDeclaration === member.valueDeclaration &&
    sources.some(brings)
      ? [target]
      : [],
  );
}

const mergesOf = perProgram((cx): readonly ts.CallExpression[] => {
  const calls: ts.CallExpression[] = [];
  for (const file of [...cx.sources].filter((it) => it.text.includes("Object.assign")))
    walk(
      file,
      (it) => void (cx.ts.isCallExpression(it) && it.expression.getText() === "Object.assign" && calls.push(it)),
    );
  return calls;
});

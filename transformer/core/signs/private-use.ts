// A private member that is only reached through `this` never meets another instance's type argument.
import type ts from "typescript";
import { memoized, type Context } from "../compiler/context.js";
import { nodeAt, unwrap, walk } from "../compiler/syntax.js";
import type { Declared } from "../model/declared.js";

/** The first place that reaches a private member on anything but the class's own `this`. */
export function foreignUseOf(cx: Context, owner: Declared, member: ts.Symbol): ts.Node | undefined {
  const declaration = member.valueDeclaration;
  const isMember = (symbol: ts.Symbol | undefined): boolean =>
    symbol?.declarations?.some((it) => it === declaration) ?? false;
  const candidates = [...(namesIn(cx, owner.node).get(member.name) ?? []), ...bracketKeys(cx, member.name)];
  return candidates.find((name) => {
    const use = useAt(cx, name, member.name);
    return use !== undefined && !(use.receiver && isOwnThis(cx, owner, use.receiver)) && use.symbols().some(isMember);
  });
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
const bracketKeys = memoized((cx: Context, name: string): ts.Node[] => {
  const key = new RegExp(`\\[\\s*["'\`]${name.replace(/\W/g, "\\$&")}["'\`]`, "g");
  return [...cx.sources].flatMap((file) =>
    [...file.text.matchAll(key)].map((it) => nodeAt(file, it.index + it[0].length - 1)),
  );
});

interface MemberUse {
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
    return { receiver: parent.expression, symbols: () => [cx.checker.getSymbolAtLocation(name)] };
  }
  if (
    cx.ts.isElementAccessExpression(parent) &&
    parent.argumentExpression === name &&
    cx.ts.isStringLiteralLike(name)
  ) {
    return { receiver: parent.expression, symbols: () => on(cx.checker.getTypeAtLocation(parent.expression)) };
  }
  if (cx.ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name) {
    const holder = parent.parent.parent;
    const receiver = cx.ts.isVariableDeclaration(holder) ? holder.initializer : undefined;
    return { receiver, symbols: () => on(cx.checker.getTypeAtLocation(parent.parent)) };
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
    return { receiver: isWhole ? holder.right : undefined, symbols };
  }
  return undefined;
}

/** Whether a literal is, or is part of, the target of a destructuring assignment. */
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

function isOwnThis(cx: Context, owner: Declared, receiver: ts.Expression): boolean {
  const expression = throughConstant(cx, unwrap(cx.ts, receiver));
  if (expression.kind !== cx.ts.SyntaxKind.ThisKeyword) return false;
  const bindsThis = (node: ts.Node): boolean =>
    cx.ts.isClassElement(node) || (cx.ts.isFunctionLike(node) && !cx.ts.isArrowFunction(node));
  const member = cx.ts.findAncestor(expression, bindsThis);
  if (!member || member.parent !== owner.node || cx.ts.isClassStaticBlockDeclaration(member)) return false;
  if (cx.ts.getCombinedModifierFlags(member as ts.Declaration) & cx.ts.ModifierFlags.Static) return false;
  // `this: Box<unknown>` makes `this` just another instance.
  return !(cx.ts.isFunctionLike(member) && member.parameters[0]?.name.getText() === "this");
}

/** Sees `this` in `const self = this`, unless an annotation changes its type. */
function throughConstant(cx: Context, expression: ts.Expression): ts.Expression {
  const declaration = cx.ts.isIdentifier(expression) && cx.checker.getSymbolAtLocation(expression)?.valueDeclaration;
  if (!declaration || !cx.ts.isVariableDeclaration(declaration) || declaration.type) return expression;
  const isConstant = (declaration.parent.flags & cx.ts.NodeFlags.Const) !== 0;
  return isConstant && declaration.initializer ? unwrap(cx.ts, declaration.initializer) : expression;
}

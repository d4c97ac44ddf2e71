// A private member that is only reached through `this` never meets another instance's type argument.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { unwrap } from "../compiler/syntax.js";
import { usesOfMember, type MemberUse } from "../model/member-uses.js";

/** A place that reaches a private member on anything but the class's own `this`: a write if there is one. */
export function foreignUseOf(cx: Context, member: ts.Symbol): MemberUse | undefined {
  const owner = cx.ts.findAncestor(member.valueDeclaration, cx.ts.isClassLike);
  if (!owner) return undefined;
  const foreign = usesOfMember(cx, member, (it) => !(it.receiver && isOwnThis(cx, owner, it.receiver)));
  return foreign.find((it) => it.isWrite) ?? foreign[0];
}

function isOwnThis(cx: Context, owner: ts.Node, receiver: ts.Expression): boolean {
  const expression = throughConstant(cx, unwrap(cx.ts, receiver));
  if (expression.kind !== cx.ts.SyntaxKind.ThisKeyword) return false;
  const bindsThis = (node: ts.Node): boolean =>
    cx.ts.isClassElement(node) || (cx.ts.isFunctionLike(node) && !cx.ts.isArrowFunction(node));
  const member = cx.ts.findAncestor(expression, bindsThis);
  if (!member || member.parent !== owner || cx.ts.isClassStaticBlockDeclaration(member)) return false;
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

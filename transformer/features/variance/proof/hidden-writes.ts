// Writes that the type of the state does not give away: into `any`, into what is cast back on its way out, into a part
// of a `T`, and by `Object.assign`.
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { isThisType } from "../../../core/compiler/internals.js";
import { unwrap, walk } from "../../../core/compiler/syntax.js";
import { symbolOf } from "../../../core/model/references.js";
import { isUnchecked } from "../../../core/signs/member-edges.js";
import { isReadingMethod } from "./collections.js";
import type { Fault } from "./fault.js";
import { isAssignment, isOwnValue, isReflectivelyWritten, selvesIn } from "./flow.js";
import { functionsOf, keyOf } from "./members.js";
import type { Body } from "./reach.js";
import { propertyNamed, type Widening } from "./widening.js";

/** A place where a body stores a value of the view's type in one of those ways. */
export function hiddenWriteIn(widening: Widening, { node: root, owner, through }: Body): Fault | undefined {
  const { cx } = widening;
  const { ts, checker } = cx;
  const selves = selvesIn(cx, root);
  const isCastBack = (field: ts.Symbol): boolean => {
    let found = false;
    walk(owner.node, (it) => {
      if (!ts.isAssertionExpression(it) || fieldAtRoot(cx, it.expression)?.field !== field) return;
      found ||= widening.mentions(checker.getTypeFromTypeNode(it.type));
    });
    return found;
  };
  const faults: Fault[] = [];
  const judge = (target: ts.Expression, value: ts.Expression, isWrite = false): void => {
    const { field, self } = fieldAtRoot(cx, target) ?? {};
    if (!field || !self || !selves.includes(self) || isUnchecked(cx, field.declarations)) return;
    if (isOwnValue(cx, value) || !widening.mentions(checker.getTypeAtLocation(unwrap(ts, value)))) return;
    const slot = checker.getContextualType(value) ?? checker.getTypeAtLocation(target);
    const isErased = slot.flags & ts.TypeFlags.Any || (slot.flags & ts.TypeFlags.Unknown && isCastBack(field));
    if (isWrite || isErased)
      faults.push({
        is: isWrite ? "writes" : "erases",
        state: checker.symbolToString(field),
        type: slot,
        at: value,
        through,
      });
  };
  walk(root, (node) => {
    if (isAssignment(cx, node) && !ts.isIdentifier(node.left))
      judge(node.left, node.right, isInsideParameter(widening, node.left));
    if (!ts.isCallExpression(node) || isLookup(cx, node.expression)) return;
    const [first, ...others] = node.arguments;
    if (first && isReflectivelyWritten(cx, first)) for (const it of others) judge(first, it, widening.sign === "+");
    for (const it of node.arguments) judge(node.expression, it);
  });
  return faults[0];
}

/** As in `this.state[key]`, where `state` is a `T`. */
function isInsideParameter(widening: Widening, target: ts.Expression): boolean {
  const { ts, checker } = widening.cx;
  if (!ts.isPropertyAccessExpression(target) && !ts.isElementAccessExpression(target)) return false;
  const holder = checker.getNonNullableType(checker.getTypeAtLocation(target.expression));
  const parts = holder.isIntersection() ? holder.types : [holder];
  return parts.some((it) => it.flags & ts.TypeFlags.TypeVariable && !isThisType(it) && widening.mentions(it));
}

function isLookup(cx: Context, callee: ts.Expression): boolean {
  if (!cx.ts.isPropertyAccessExpression(callee)) return false;
  const method = cx.checker.getSymbolAtLocation(callee);
  const holder = cx.checker.getNonNullableType(cx.checker.getTypeAtLocation(callee.expression));
  return method !== undefined && isReadingMethod(cx, holder, method);
}

/** The field of `this` that a chain of accesses starts from, also by way of a constant. */
function fieldAtRoot(cx: Context, start: ts.Expression): { field: ts.Symbol; self: ts.Node } | undefined {
  const { ts, checker } = cx;
  const seen = new Set<ts.Node>();
  for (let node: ts.Expression | undefined = unwrap(ts, start); node && !seen.has(node);) {
    seen.add(node);
    const declaration: ts.Node | undefined = ts.isIdentifier(node) ? symbolOf(cx, node)?.valueDeclaration : undefined;
    const element: ts.BindingElement | undefined =
      declaration && ts.isBindingElement(declaration) ? declaration : undefined;
    const access: ts.AccessExpression | undefined =
      ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) ? node : undefined;
    const holder: ts.Node | undefined = element?.parent.parent ?? declaration;
    const inner: ts.Expression | undefined = ts.isCallExpression(node)
      ? node.expression
      : (access?.expression ?? (holder && ts.isVariableDeclaration(holder) ? holder.initializer : undefined));
    const self = inner && selfBehind(cx, inner);
    if (self && (access || element)) {
      const name = element?.propertyName ?? element?.name;
      const key = access ? keyOf(cx, access) : name && ts.isIdentifier(name) ? name.escapedText : undefined;
      const field = key && propertyNamed(cx, checker.getTypeAtLocation(self), key);
      return field && !functionsOf(cx, field, "read").isCode ? { field, self } : undefined;
    }
    node = inner && unwrap(ts, inner);
  }
  return undefined;
}

/** The `this` that an expression is, or that its variable starts as. */
function selfBehind(cx: Context, written: ts.Expression): ts.Node | undefined {
  const { ts } = cx;
  const node = unwrap(ts, written);
  const declaration = ts.isIdentifier(node) ? symbolOf(cx, node)?.valueDeclaration : undefined;
  const start = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return [node, start && unwrap(ts, start)].find((it) => it?.kind === ts.SyntaxKind.ThisKeyword);
}

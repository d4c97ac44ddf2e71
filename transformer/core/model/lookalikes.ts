// Objects that pass for a sealed type by their shape alone, where no brand keeps them out.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { walk } from "../compiler/syntax.js";
import { hasObjectFlag, isOptional, isPublic, unionMembers } from "../compiler/types.js";
import { declaredOfType, membersOf, type Declared } from "./declared.js";
import { withAncestors } from "./supertypes.js";

export interface Lookalike {
  readonly node: ts.Expression;
  readonly of: Declared;
}

/** The literals and the instances of other classes that one file gives as one of these types. */
export function lookalikesIn(cx: Context, file: ts.SourceFile, types: readonly Declared[]): Lookalike[] {
  const { ts, checker } = cx;
  const open = types.filter((it) => membersOf(cx, it.type).every((one) => isPublic(cx, one)));
  if (open.length === 0) return [];
  const needed = open.map((it) => membersOf(cx, it.type).filter((one) => !isOptional(cx, one)));
  // Asking for a context is slow, so only what spells the keys of one of the types is asked about.
  const mayFit = ({ properties }: ts.ObjectLiteralExpression): boolean => {
    const keys = properties.map(({ name }) => (name && !ts.isComputedPropertyName(name) ? name.text : undefined));
    return keys.includes(undefined) || needed.some((members) => members.every((it) => keys.includes(it.name)));
  };
  const constants = new Set<string>();
  const candidates: ts.Expression[] = [];
  walk(file, (node) => {
    if (ts.isNewExpression(node) || (ts.isObjectLiteralExpression(node) && mayFit(node))) {
      const { parent } = node;
      if (ts.isVariableDeclaration(parent) && !parent.type) constants.add(parent.name.getText());
      else candidates.push(node);
    }
  });
  if (constants.size > 0)
    walk(file, (it) => void (ts.isIdentifier(it) && constants.has(it.text) && isPassed(cx, it) && candidates.push(it)));

  return candidates.flatMap((node): Lookalike[] => {
    // A cast is the user's word that it is one.
    const context = ts.isAssertionExpression(node.parent) ? undefined : checker.getContextualType(node);
    const options = unionMembers(context ?? checker.getNeverType());
    if (!options.some((it) => open.some((one) => one === declaredOfType(cx, it)))) return [];
    const type = checker.getTypeAtLocation(node);
    const own = declaredOfType(cx, type);
    if (!own && !hasObjectFlag(cx, type, ts.ObjectFlags.ObjectLiteral)) return [];
    const fitting = options.filter((it) => checker.isTypeAssignableTo(type, it)).map((it) => declaredOfType(cx, it));
    const isFake = (it: Declared | undefined): boolean =>
      it !== undefined && open.includes(it) && !(own && withAncestors(cx, own).includes(it));
    const [of] = fitting;
    return of && fitting.every(isFake) ? [{ node, of }] : [];
  });
}

function isPassed({ ts }: Context, name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isBinaryExpression(parent) && parent.left === name) return false;
  return !ts.isPropertyAccessExpression(parent) && !("name" in parent && parent.name === name);
}

// Objects that pass for a sealed type by their shape alone, where no brand keeps them out.
import type ts from "typescript";
import { memoized, remember, type Context } from "../compiler/context.js";
import { walk } from "../compiler/syntax.js";
import { hasObjectFlag, isFromStandardLibrary, isOptional, isPublic, unionMembers } from "../compiler/types.js";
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
  const mayFit = ({ keys }: Made): boolean =>
    !keys || needed.some((members) => members.every((it) => keys.has(it.name)));
  const made = objectsIn(cx, file).filter(mayFit);
  const constants = new Set(made.flatMap((it) => it.constant ?? []));
  const candidates = new Set([
    ...made.flatMap((it) => (it.constant === undefined ? [it.node] : [])),
    ...[...constants].flatMap((it) => passedNamesIn(cx, file).get(it) ?? []),
    // Any string fits a class that adds no member, and any error fits one that only extends `Error`.
    ...(open.some((it) => addsNothing(cx, it)) ? valuesPassedIn(cx, file) : []),
  ]);
  return [...candidates].flatMap((node): Lookalike[] => {
    const options = wantedAt(cx, node);
    if (!options.some((it) => open.some((one) => one === declaredOfType(cx, it)))) return [];
    const [of] = unionMembers(checker.getTypeAtLocation(node)).flatMap((type) => {
      const own = declaredOfType(cx, type);
      const { StringLike, NumberLike, BigIntLike, BooleanLike } = ts.TypeFlags;
      const isPrimitive = type.flags & (StringLike | NumberLike | BigIntLike | BooleanLike);
      if (!own && !isPrimitive && !hasObjectFlag(cx, type, ts.ObjectFlags.ObjectLiteral)) return [];
      const fitting = options.filter((it) => checker.isTypeAssignableTo(type, it)).map((it) => declaredOfType(cx, it));
      const isFake = (it: Declared | undefined): boolean =>
        it !== undefined && open.includes(it) && !(own && withAncestors(cx, own).includes(it));
      return fitting.every(isFake) ? fitting : [];
    });
    return of ? [{ node, of }] : [];
  });
}

function addsNothing(cx: Context, { type }: Declared): boolean {
  return membersOf(cx, type).every((it) => isOptional(cx, it) || isFromStandardLibrary(cx, it));
}

/** The names and constants that are arguments, results or initial values. */
const valuesPassedIn = memoized(({ ts }: Context, file: ts.SourceFile): readonly ts.Expression[] => {
  const values: ts.Expression[] = [];
  walk(file, (node) => {
    if (!ts.isIdentifier(node) && !ts.isLiteralExpression(node)) return;
    const { parent } = node;
    const isArgument = ts.isCallOrNewExpression(parent) && parent.expression !== node;
    const isInitial = "initializer" in parent && parent.initializer === node;
    if (isArgument || isInitial || ts.isReturnStatement(parent) || ts.isArrayLiteralExpression(parent))
      values.push(node);
  });
  return values;
});

interface Made {
  readonly node: ts.Expression;
  /** Those of a literal that spells all its keys. */
  readonly keys: ReadonlySet<string> | undefined;
  /** The variable that takes its type from it. */
  readonly constant: string | undefined;
}

const objectsIn = memoized(({ ts }: Context, file: ts.SourceFile): readonly Made[] => {
  const made: Made[] = [];
  walk(file, (node) => {
    if (!ts.isNewExpression(node) && !ts.isObjectLiteralExpression(node)) return;
    const { parent } = node;
    const members = ts.isNewExpression(node) ? undefined : node.properties;
    const keys = members?.flatMap(({ name }) => (name && !ts.isComputedPropertyName(name) ? [name.text] : []));
    const constant = ts.isVariableDeclaration(parent) && !parent.type ? parent.name.getText() : undefined;
    made.push({ node, keys: keys && keys.length === members?.length ? new Set(keys) : undefined, constant });
  });
  return made;
});

const passedNamesIn = memoized((cx: Context, file: ts.SourceFile): ReadonlyMap<string, readonly ts.Expression[]> => {
  const names = new Map<string, ts.Expression[]>();
  walk(file, (it) => void (cx.ts.isIdentifier(it) && isPassed(cx, it) && remember(names, it.text, () => []).push(it)));
  return names;
});

/** The types that a place takes. A cast is the user's word that the object is one. */
const wantedAt = memoized(({ ts, checker }: Context, node: ts.Expression): readonly ts.Type[] => {
  const context = ts.isAssertionExpression(node.parent) ? undefined : checker.getContextualType(node);
  return context ? unionMembers(context) : [];
});

function isPassed({ ts }: Context, name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isBinaryExpression(parent) && parent.left === name) return false;
  return !ts.isPropertyAccessExpression(parent) && !("name" in parent && parent.name === name);
}

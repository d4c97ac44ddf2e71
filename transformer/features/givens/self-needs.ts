// When a given may be passed to itself, as a `Depth<Folder>` is for the folders inside one.
import type ts from "typescript";
import { memoized, type Context } from "../../core/compiler/context.js";
import { constraintOf } from "../../core/compiler/internals.js";
import { walk } from "../../core/compiler/syntax.js";
import { isFromStandardLibrary, typeArguments } from "../../core/compiler/types.js";
import type { Given } from "../../core/contract/instance.js";
import { declaredOfType } from "../../core/model/declared.js";
import { innerTypesOf } from "../../core/model/generic-types.js";
import { isHierarchy, leavesOf } from "../../core/model/hierarchy.js";
import { pathOf, recordsAbout } from "../../core/model/records.js";
import { bare, symbolOf } from "../../core/model/references.js";

/** An expanding type has no end of parts. */
const MAX_PARTS = 10_000;

export const lazyRecordOf = (cx: Context, declaration: ts.Node, at: number): string =>
  `lazy ${pathOf(cx, declaration)} ${at}`;

/** The places of the instances that a given takes for its own type, and uses only inside its methods, on other values. */
export const lazyNeedsOf = memoized((cx: Context, { declaration, type, variables, needs = [] }: Given): number[] => {
  if (!declaration || !cx.ts.isFunctionDeclaration(declaration)) return [];
  const subjects = typeArguments(cx, type);
  // Of a value of any type, a given can take no part.
  if (subjects.length > 0 && subjects.every((it) => variables.includes(it) && !constraintOf(cx, it))) return [];
  const { body, parameters } = declaration;
  return needs.flatMap((need, at) => {
    const [others, name] = [typeArguments(cx, need), parameters[at]?.name];
    if (others.length !== subjects.length || others.some((it, side) => it !== subjects[side])) return [];
    if (!body) return recordsAbout(cx, declaration.getSourceFile()).has(lazyRecordOf(cx, declaration, at)) ? at : [];
    const symbol = name && cx.ts.isIdentifier(name) ? cx.checker.getSymbolAtLocation(name) : undefined;
    const isLazy = (use: ts.Identifier): boolean => {
      const method = functionAround(cx, use);
      return method !== undefined && method !== declaration && !handsBack(cx, use, method, need === type);
    };
    return symbol && usesOf(cx, body, symbol).every(isLazy) ? at : [];
  });
});

function usesOf(cx: Context, body: ts.Node, symbol: ts.Symbol): ts.Identifier[] {
  const uses: ts.Identifier[] = [];
  walk(body, (it) => {
    if (cx.ts.isIdentifier(it) && it.text === symbol.name && symbolOf(cx, it) === symbol) uses.push(it);
  });
  return uses;
}

/** One that is called where it stands does not count. */
function functionAround(cx: Context, use: ts.Node): ts.SignatureDeclaration | undefined {
  const { ts } = cx;
  const isCalledAtOnce = (it: ts.Node): boolean => {
    const { parent } = ts.findAncestor(it, ({ parent }) => !ts.isParenthesizedExpression(parent)) ?? it;
    return ts.isCallExpression(parent) && bare(cx, parent.expression) === it;
  };
  return ts.findAncestor(use, (it): it is ts.SignatureDeclaration => ts.isFunctionLike(it) && !isCalledAtOnce(it));
}

/**
 * In `show: (it) => inner.show(it)`, the instance would call itself on the same value for ever. A callback gets other
 * values, and one method may call another of the very same instance.
 */
function handsBack(cx: Context, use: ts.Identifier, method: ts.SignatureDeclaration, isItself: boolean): boolean {
  const { ts } = cx;
  const member = ts.isPropertyAccessExpression(use.parent) ? use.parent : undefined;
  const call = (member ?? use).parent;
  if (!ts.isCallExpression(call) || call.expression !== (member ?? use)) return false;
  const holder = ts.isMethodDeclaration(method) ? method : method.parent;
  const name = ts.isObjectLiteralElement(holder) || ts.isClassElement(holder) ? holder.name?.getText() : undefined;
  const isMethod = name === undefined ? ts.isReturnStatement(holder) : !isItself || name === member?.name.text;
  return isMethod && call.arguments.every((it) => symbolOf(cx, bare(cx, it))?.valueDeclaration?.parent === method);
}

/** Whether a value of the type can have another inside it. */
export const holdsItself = memoized((cx: Context, type: ts.Type): boolean => {
  const [declared, reached] = [declaredOfType(cx, type), new Set(partsOf(cx, type))];
  for (const it of reached) {
    // A union may stand inside a wider one, and the cases of a hierarchy are looked at without their arguments.
    if (it === type || (declared && isHierarchy(cx, declared) && declaredOfType(cx, it) === declared)) return true;
    if (type.isUnion() && it.isUnion() && type.types.every((one) => it.types.includes(one))) return true;
    if (reached.size > MAX_PARTS) return false;
    for (const part of partsOf(cx, it)) reached.add(part);
  }
  return false;
});

function partsOf(cx: Context, type: ts.Type): readonly ts.Type[] {
  const { checker } = cx;
  if (!(type.flags & cx.ts.TypeFlags.Object)) return innerTypesOf(cx, type);
  const declared = declaredOfType(cx, type);
  const cases = declared && isHierarchy(cx, declared) ? leavesOf(cx, declared) : [];
  const fields = type
    .getProperties()
    .filter((it) => !(it.flags & cx.ts.SymbolFlags.Method) && !isFromStandardLibrary(cx, it));
  return [
    ...innerTypesOf(cx, type),
    ...cases.flatMap((it) => (it.type === type ? [] : [it.type])),
    ...fields.map((it) => checker.getTypeOfSymbol(it)),
    ...checker.getIndexInfosOfType(type).map((it) => it.type),
  ];
}

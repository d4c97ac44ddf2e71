// Questions about generic types: what a type is written with, and whether a type parameter can turn up in it.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { instantiate, mappedParts } from "../compiler/internals.js";
import { isTopLevel, isTypeDeclaration } from "../compiler/syntax.js";
import { hasFlag, hasObjectFlag, isNominal, typeArguments, unionMembers } from "../compiler/types.js";
import { aliasOf } from "./aliases.js";
import { declaredOf, type Declared } from "./declared.js";

/** Deeper than this, a type is not known to be closed. */
const MAX_NESTING = 8;

/** A quick, safe test for a type that mentions no type parameter. */
export function isClosed(cx: Context, type: ts.Type, depth = 0): boolean {
  const { TypeFlags, ObjectFlags } = cx.ts;
  if (!(type.flags & TypeFlags.StructuredOrInstantiable)) return true;
  if (depth > MAX_NESTING) return false;
  const all = (types: readonly ts.Type[]): boolean => types.every((it) => isClosed(cx, it, depth + 1));
  if (topLevelAlias(cx, type)) return all(type.aliasTypeArguments ?? []);
  if (type.isUnionOrIntersection()) return all(type.types);
  if (isNominal(cx, type)) return all(typeArguments(cx, type));
  if (!(type.flags & TypeFlags.Object) || hasObjectFlag(cx, type, ObjectFlags.Instantiated)) return false;
  const declaration = type.getSymbol()?.declarations?.[0];
  const bindsParameters = (node: ts.Node): boolean =>
    cx.ts.isFunctionLike(node) ||
    cx.ts.isMappedTypeNode(node) ||
    cx.ts.isConditionalTypeNode(node) ||
    "typeParameters" in node;
  return (
    declaration !== undefined &&
    (!cx.ts.findAncestor(declaration.parent, bindsParameters) || isSelfContained(cx, declaration))
  );
}

/** Whether a written type names nothing that could lead to a type parameter. */
function isSelfContained(cx: Context, declaration: ts.Node): boolean {
  const { ts } = cx;
  const leaks = (node: ts.Node): boolean => {
    if (ts.isThisTypeNode(node) || ts.isTypeQueryNode(node)) return true;
    const named = ts.isTypeReferenceNode(node)
      ? cx.checker.getSymbolAtLocation(node.typeName)?.declarations?.[0]
      : undefined;
    const isLocal =
      named && (ts.isTypeParameterDeclaration(named) || (isTypeDeclaration(ts, named) && !isTopLevel(ts, named)));
    return isLocal === true || (node.forEachChild(leaks) ?? false);
  };
  return ts.isTypeNode(declaration) && !leaks(declaration);
}

/** The alias that a type goes by, unless it is a local one, which may capture parameters besides its own. */
export function topLevelAlias(cx: Context, type: ts.Type): Declared | undefined {
  const alias = declaredOf(cx, aliasOf(cx, type));
  return alias && isTopLevel(cx.ts, alias.node) ? alias : undefined;
}

/** A mapped type whose keys are not known yet. */
export function isGenericMapped(cx: Context, type: ts.Type): boolean {
  if (!hasObjectFlag(cx, type, cx.ts.ObjectFlags.Mapped)) return false;
  const parts = mappedParts(cx, type);
  if (!parts) return true;
  const isGeneric = (key: ts.Type): boolean => {
    const pieces = key.isIntersection()
      ? key.types
      : hasFlag<ts.TemplateLiteralType>(key, cx.ts.TypeFlags.TemplateLiteral)?.types;
    return pieces ? pieces.some(isGeneric) : (key.flags & cx.ts.TypeFlags.Instantiable) !== 0;
  };
  // An `as` clause may test a type parameter, and then the checker lists too few properties.
  const hasGenericName = (key: ts.Type): boolean => unionMembers(parts.nameOf(key)).some(isGeneric);
  const keys = unionMembers(parts.keys);
  return keys.some(isGeneric) || (parts.renamed !== undefined && !isClosed(cx, type) && keys.some(hasGenericName));
}

/** The types that a type is written with. */
export function innerTypesOf(cx: Context, type: ts.Type): readonly ts.Type[] {
  return [
    ...((aliasOf(cx, type) && type.aliasTypeArguments) ?? []),
    ...(type.isUnionOrIntersection() ? type.types : typeArguments(cx, type)),
  ];
}

export function appliedTo(cx: Context, generic: Declared, ...inputs: ts.Type[]): ts.Type {
  return instantiate(cx, generic.type, new Map(generic.parameters.map((it, at) => [it, inputs[at] ?? it])));
}

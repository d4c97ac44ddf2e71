// The one place that works out what a type holds. Patterns, derivation, tests and tags each decide what to do with a
// category, and none of them looks for one by itself.
import type ts from "typescript";
import { memoized, type Context } from "../compiler/context.js";
import { literalOf, sequenceOf, standardLibraryName, typeArguments, type Sequence } from "../compiler/types.js";
import { declaredOfType } from "../model/declared.js";
import { isGenericMapped } from "../model/generic-types.js";
import { isHierarchy } from "../model/hierarchy.js";
import type { Category, Structure } from "./category.js";
import { classesOf, isClassLike } from "./classes.js";
import { extendedSequence, extensionOf, isBase, mappedFrom, parentsOf } from "./extensions.js";
import { globalNameOf } from "./platform.js";
import { emptyNameOf, typeofNameOf, type TypeofName } from "./primitives.js";

export const classify = memoized((cx: Context, type: ts.Type): Category => {
  const { TypeFlags } = cx.ts;
  if (type.flags & TypeFlags.Object) return classifyObject(cx, type);
  if (type.flags & TypeFlags.Any) return { is: "any", type };
  if (type.flags & TypeFlags.Unknown) return { is: "unknown", type };
  if (type.flags & TypeFlags.Never) return { is: "never", type };
  if (type.flags & TypeFlags.NonPrimitive) return { is: "non-primitive", type };
  const empty = emptyNameOf(cx, type);
  if (empty) return { is: "empty", type, name: empty, value: empty === "null" ? null : undefined };
  if (type.isUnion()) return classifyUnion(cx, type);
  // `tsc` reduces an intersection whose tags conflict only when it compares it.
  if (type.isIntersection() && cx.checker.isTypeAssignableTo(type, cx.checker.getNeverType()))
    return { is: "never", type };
  const primitive = typeofNameOf(cx, type);
  if (type.isIntersection()) {
    const parts = type.types.map((it) => classify(cx, it));
    return { is: "intersection", type, primitive, parts, extension: extensionOf(cx, type, parts) };
  }
  return primitive ? classifyPrimitive(cx, type, primitive) : { is: "generic", type };
});

function classifyUnion(cx: Context, type: ts.UnionType): Category {
  const { TypeFlags } = cx.ts;
  const [first, ...others] = new Set(type.types.map((it) => typeofNameOf(cx, it)));
  const whole = type.flags & TypeFlags.Boolean ? "boolean" : type.flags & TypeFlags.EnumLike ? "enum" : undefined;
  return { is: "union", type, members: type.types, whole, primitive: others.length === 0 ? first : undefined };
}

function classifyPrimitive(cx: Context, type: ts.Type, primitive: TypeofName): Category {
  const { EnumLike, UniqueESSymbol, TemplateLiteral, StringMapping } = cx.ts.TypeFlags;
  const literal = literalOf(cx, type);
  if (literal) return { is: "literal", type, primitive, ...literal, isEnumMember: (type.flags & EnumLike) !== 0 };
  if (type.flags & (TemplateLiteral | StringMapping)) return { is: "template", type, primitive: "string" };
  return { is: type.flags & (EnumLike | UniqueESSymbol) ? "computed" : "primitive", type, primitive };
}

function classifyObject(cx: Context, type: ts.Type): Category {
  if (isGenericMapped(cx, type)) return { is: "generic-mapped", type };
  const [declared, libraryName] = [declaredOfType(cx, type), standardLibraryName(cx, type)];
  const [first = type, second = type] = typeArguments(cx, type);
  const object = { type, isObject: true, declared, libraryName };
  const sequence = sequenceOf(cx, type);
  if (sequence)
    return cx.checker.isArrayType(type)
      ? { ...object, is: "array", sequence, item: first }
      : { ...object, is: "tuple", sequence };
  const source = mappedFrom(
    cx,
    type,
    (it) => declaredOfType(cx, it) !== undefined && !sequenceOf(cx, it) && isBase(cx, classify(cx, it)),
  );
  if (source) return { ...object, is: "extended", extension: { base: classify(cx, source), extras: [] } };
  if (!declared) return { ...object, ...structureOf(cx, type) };

  const named = { ...object, declared, globalName: globalNameOf(cx, declared), classes: classesOf(cx, declared) };
  switch (libraryName) {
    case "Set":
    case "ReadonlySet":
      return { ...named, is: "set", item: first };
    case "Map":
    case "ReadonlyMap":
      return { ...named, is: "map", key: first, item: second };
    case "Promise":
      return { ...named, is: "promise", item: first };
    case "Date":
      return { ...named, is: "date" };
  }
  if (isHierarchy(cx, declared)) return { ...named, is: "hierarchy" };
  if (isClassLike(cx, declared))
    return { ...named, is: declared.form === "class" && !named.globalName ? "class" : "platform" };
  const parents = parentsOf(cx, type, declared).map((it) => classify(cx, it));
  const extension = extensionOf(cx, type, parents);
  if (extension) return { ...named, is: "extended", extension, sequence: extendedSequence(cx, extension) };
  return { ...named, ...structureOf(cx, type) };
}

/** For an intersection, it is that of all its parts together. */
export function structureOf(cx: Context, type: ts.Type): Structure {
  const [calls, constructs] = [type.getCallSignatures(), type.getConstructSignatures()];
  const indexes = cx.checker.getIndexInfosOfType(type);
  const isSingle = calls.length + constructs.length + indexes.length === 1 && type.getProperties().length === 0;
  if (calls.length + constructs.length > 0) return { is: "function", only: isSingle ? calls[0] : undefined };
  return indexes[0] && isSingle
    ? { is: "record", key: indexes[0].keyType, item: indexes[0].type }
    : { is: "object", indexes };
}

/** The parts of an intersection, or else the type itself. */
export function partsOf(category: Category): readonly Category[] {
  return category.is === "intersection" ? category.parts : [category];
}

export function isCollection({ is }: Category): boolean {
  return is === "array" || is === "tuple" || is === "set" || is === "map";
}

/** Whether it is one of the platform's own classes, whose declaration says little about its state. */
export function isPlatform({ is, globalName }: Category): boolean {
  return is === "platform" && globalName !== undefined;
}

/** What a type adds members to, or else the type itself. */
export function baseOf(category: Category): Category {
  return category.extension?.base ?? category;
}

/** Whether only a class's constructor makes its values, so that no object literal with the same fields is one. */
export function isConstructed(category: Category): boolean {
  return category.is === "class" || category.is === "hierarchy";
}

/** The elements of a type that is no array itself, but fits a read-only one, as a class that extends `Array` does. */
export function inheritedSequence(cx: Context, type: ts.Type): Sequence | undefined {
  const item = cx.checker.isArrayLikeType(type) ? type.getNumberIndexType() : undefined;
  return item && { readonly: true, elements: [{ type: item, form: "rest" }] };
}

/** A generic mapped type has the members that its keys' bound gives it. */
export function hasMembers(category: Category): boolean {
  return category.isObject === true || category.is === "generic-mapped";
}

// Brands that every value has, since they are only optional properties.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { isOptional, resolveAlias, unionMembers } from "../compiler/types.js";
import type { Category } from "./category.js";
import { identityOf } from "./primitives.js";

/** The parts of a branded primitive, without those that ask for nothing. */
export function withoutOptionalBrands(cx: Context, parts: readonly Category[]): Category[] {
  const primitives = parts.filter((it) => it.primitive).map((it) => cx.checker.getApparentType(it.type));
  const isAbsent = (member: ts.Symbol): boolean =>
    isOptional(cx, member) &&
    primitives.every((it) => !it.getProperties().some((own) => own.escapedName === member.escapedName));
  return parts.filter(
    (it) => !(it.is === "object" && it.indexes.length === 0 && it.type.getProperties().every(isAbsent)),
  );
}

/** Whether a member of an object is optional, and has a symbol for its key or its value that exists only as a type. */
export function isOptionalBrand(cx: Context, member: ts.Symbol): boolean {
  const { ts, checker } = cx;
  const declaration = isOptional(cx, member) ? member.declarations?.[0] : undefined;
  if (!declaration) return false;
  const values = unionMembers(checker.getTypeOfSymbol(member)).filter((it) => !(it.flags & ts.TypeFlags.Undefined));
  const isOwnSymbol = (it: ts.Type): boolean =>
    (it.flags & ts.TypeFlags.UniqueESSymbol) !== 0 && it.symbol.valueDeclaration === declaration;
  if (values.length === 1 && values.every(isOwnSymbol)) return true;

  const name = ts.getNameOfDeclaration(declaration);
  const isSymbolKey = member.name.startsWith("__@") && name && ts.isComputedPropertyName(name);
  const symbol = isSymbolKey ? checker.getSymbolAtLocation(name.expression) : undefined;
  const key = symbol && resolveAlias(cx, symbol).valueDeclaration;
  if (!key || !ts.isVariableDeclaration(key)) return false;
  const modifiers = ts.getCombinedModifierFlags(key);
  if (!key.getSourceFile().isDeclarationFile) return (modifiers & ts.ModifierFlags.Ambient) !== 0;
  // What a package exports may be a real key, so there the member has to have no room for data.
  return !(modifiers & ts.ModifierFlags.Export) || (values.length < 2 && values.every((it) => identityOf(cx, it)));
}

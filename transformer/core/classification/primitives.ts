import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { literalOf, type Literal } from "../compiler/types.js";

export const TYPEOF_NAMES = ["string", "number", "boolean", "bigint", "symbol"] as const;
export type TypeofName = (typeof TYPEOF_NAMES)[number];

export function typeofNameOf(cx: Context, type: ts.Type): TypeofName | undefined {
  const { StringLike, NumberLike, BooleanLike, BigIntLike, ESSymbolLike } = cx.ts.TypeFlags;
  const flags = type.isIntersection() ? type.types.reduce((all, it) => all | it.flags, 0) : type.flags;
  const names = [
    [StringLike, "string"],
    [NumberLike, "number"],
    [BooleanLike, "boolean"],
    [BigIntLike, "bigint"],
    [ESSymbolLike, "symbol"],
  ] as const;
  return names.find(([flag]) => flags & flag)?.[1];
}

/** The one value of a unit type. */
export function identityOf(cx: Context, type: ts.Type): { readonly value: Literal | ts.Type } | undefined {
  const { TypeFlags, SymbolFlags } = cx.ts;
  if (type.flags & TypeFlags.Void) return { value: undefined };
  if (type.isIntersection()) return type.types.map((it) => identityOf(cx, it)).find((it) => it);
  const isComputedMember = type.flags & TypeFlags.Enum && type.symbol.flags & SymbolFlags.EnumMember;
  const isUnspelled = isComputedMember || type.flags & TypeFlags.UniqueESSymbol;
  return literalOf(cx, type) ?? (isUnspelled ? { value: cx.checker.getTypeOfSymbol(type.symbol) } : undefined);
}

export type EmptyName = "null" | "undefined" | "void";

export function emptyNameOf(cx: Context, { flags }: ts.Type): EmptyName | undefined {
  const { Null, Undefined, Void } = cx.ts.TypeFlags;
  return flags & Null ? "null" : flags & Undefined ? "undefined" : flags & Void ? "void" : undefined;
}

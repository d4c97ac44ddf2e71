// Enums of bit flags, of which every combination of members is a value too.
import type ts from "typescript";
import { memoized, type Context } from "../compiler/context.js";
import { walk } from "../compiler/syntax.js";
import { unionMembers } from "../compiler/types.js";

/** The enums of flags whose members are all among a type's. */
export function flagEnumsIn(cx: Context, type: ts.Type): ts.Type[] {
  const members = new Set(unionMembers(type).map((it) => it.getSymbol()));
  const enums = unionMembers(type).flatMap((it) =>
    it.flags & cx.ts.TypeFlags.EnumLike ? [cx.checker.getBaseTypeOfLiteralType(it)] : [],
  );
  return [...new Set(enums)].filter(
    (it) => isFlagEnum(cx, it) && unionMembers(it).every((member) => members.has(member.getSymbol())),
  );
}

/** Whether a field may hold a combination of flags, which is the tag of no case. */
export function hasFlagsAt(cx: Context, owner: ts.Type, field: string): boolean {
  const property = cx.checker.getPropertyOfType(owner, field);
  return property !== undefined && flagEnumsIn(cx, cx.checker.getTypeOfSymbol(property)).length > 0;
}

export const WORD = 2 ** 32;

export interface Bits {
  /** The low 32, and those above them, which JavaScript's operators do not reach. */
  readonly mask: number;
  readonly high: number;
  /** A member such as `All = ~0` or `Invalid = -1` is a value, but adds no bit. */
  readonly others: readonly number[];
}

export function bitsOf(members: readonly ts.Type[]): Bits {
  const values = members.flatMap((it) => (it.isNumberLiteral() ? it.value : []));
  const isBits = (it: number): boolean => (Number.isSafeInteger(it) && it >= 0) || it === 1 << 31;
  const joined = (part: (it: number) => number): number => values.filter(isBits).reduce((all, it) => all | part(it), 0);
  return { mask: joined((it) => it), high: joined((it) => it / WORD), others: values.filter((it) => !isBits(it)) };
}

/** Whether a number has only bits that an enum's members have. */
export function isCombinationOf(flags: ts.Type, value: number): boolean {
  const { mask, high } = bitsOf(unionMembers(flags));
  return (value & mask) === value || ((value & mask) >>> 0) + ((value / WORD) & high) * WORD === value;
}

const isFlagEnum = memoized((cx: Context, type: ts.Type): boolean => {
  const declarations = type.getSymbol()?.declarations?.filter(cx.ts.isEnumDeclaration) ?? [];
  const members = declarations.flatMap((it) => it.members);
  const values = members.map((it) => cx.checker.getConstantValue(it));
  if (!type.isUnion() || values.some((it) => typeof it === "string")) return false;
  const numbers = [...new Set(values)].filter((it): it is number => typeof it === "number" && it !== 0);
  return members.some((it) => usesBits(cx, it)) || looksLikeBits(numbers, type.symbol.name);
});

function usesBits({ ts }: Context, member: ts.EnumMember): boolean {
  const { LessThanLessThanToken, BarToken, AmpersandToken, CaretToken, TildeToken } = ts.SyntaxKind;
  const operators = [LessThanLessThanToken, BarToken, AmpersandToken, CaretToken];
  let found = false;
  walk(member, (it) => {
    found ||= operators.includes(it.kind) || (ts.isPrefixUnaryExpression(it) && it.operator === TildeToken);
  });
  return found;
}

/**
 * A declaration file has only the values. They have to leave a gap, and start 1, 2, 4 unless the name says what they are.
 * Beside the single bits there may be the one with all of them, and fewer than half as many others.
 */
function looksLikeBits(values: readonly number[], name: string): boolean {
  const bits = values.filter((it) => it >= 1 && Number.isInteger(Math.log2(it)));
  const all = bits.reduce((sum, it) => sum + it, 0);
  const others = values.filter((it) => !bits.includes(it) && it !== all);
  const isCombination = (it: number): boolean => it > 0 && (it & all) === it;
  const hasGap = values.length < Math.max(...values);
  const isFew = others.length * 2 + 1 < bits.length;
  const isMeant = /(Flags|Bits|Mask)$/.test(name) || [1, 2, 4].every((it) => bits.includes(it));
  return isMeant && hasGap && isFew && others.every(isCombination);
}

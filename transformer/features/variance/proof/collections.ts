// The standard library's writable collections, which can still be read with respect for the sign.
import type ts from "typescript";
import { READONLY_TWINS, standardInterface } from "../../../core/classification/classes.js";
import type { Context } from "../../../core/compiler/context.js";
import {
  memberForm,
  sequenceOf,
  standardLibraryName,
  typeArguments,
  unionMembers,
} from "../../../core/compiler/types.js";
import { membersOf } from "../../../core/model/declared.js";
import { wrapped } from "../../../core/model/member-uses.js";
import { arrivalType } from "./flow.js";
import { Widening } from "./widening.js";

/** They take a key or an element only to compare it. */
const LOOKUPS = ["has", "get", "delete"];

function collectionName(cx: Context, type: ts.Type): string | undefined {
  const name = sequenceOf(cx, type) ? "Array" : standardLibraryName(cx, type)?.replace(/^Readonly/, "");
  return name !== undefined && /^(Array|(Weak)?(Map|Set))$/.test(name) ? name : undefined;
}

/** The types of what a collection holds. `undefined` for any other type. */
export function contentsOf(cx: Context, type: ts.Type): readonly ts.Type[] | undefined {
  return collectionName(cx, type) === undefined ? undefined : typeArguments(cx, type);
}

/** Whether it is a collection's method that stores nothing which it is given. */
export function isReadingMethod(cx: Context, type: ts.Type, member: ts.Symbol): boolean {
  const name = collectionName(cx, type);
  if (name === undefined || memberForm(cx, member) !== "method") return false;
  const twin = standardInterface(cx, READONLY_TWINS.get(name) ?? name);
  if (name.startsWith("Weak") || !twin) return LOOKUPS.includes(member.name);
  return LOOKUPS.includes(member.name) || membersOf(cx, twin.type).some((it) => it.escapedName === member.escapedName);
}

/** The writable collection that a value becomes: by a cast from a read-only one, or from one that holds `any`. */
export function unlockedAs(widening: Widening, node: ts.Node, type: ts.Type): ts.Type | undefined {
  const { cx } = widening;
  const isErased = contentsOf(cx, type)?.some((it) => it.flags & (cx.ts.TypeFlags.Any | cx.ts.TypeFlags.Unknown));
  const outer = wrapped(cx, node);
  const cast = outer === node ? undefined : cx.checker.getTypeAtLocation(outer);
  const taken = isErased && (cast ?? type) === type ? arrivalType(cx, outer) : cast;
  const isWritable = taken && contentsOf(cx, taken) && !widening.canRead(taken);
  return isWritable && (isErased || widening.mentions(type)) ? taken : undefined;
}

export function canIterate(widening: Widening, whole: ts.Type): boolean {
  const { cx } = widening;
  return unionMembers(whole).every((type) => {
    const contents = contentsOf(cx, type);
    if (contents || widening.canRead(type)) return (contents ?? []).every((it) => widening.canRead(it));
    const iterators = membersOf(cx, type).filter((it) => /^__@(async)?iterator@/i.test(String(it.escapedName)));
    return iterators.length > 0 && iterators.every((it) => widening.canRead(cx.checker.getTypeOfSymbol(it)));
  });
}

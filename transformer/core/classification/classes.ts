// The classes that `instanceof` can tell values by.
import type { Context } from "../compiler/context.js";
import { standardLibraryName } from "../compiler/types.js";
import { declaredOf, type Declared } from "../model/declared.js";
import { isHierarchy, leavesOf } from "../model/hierarchy.js";

/** The read-only type to use in place of a writable collection. */
export const READONLY_TWINS: ReadonlyMap<string, string> = new Map([
  ["Array", "ReadonlyArray"],
  ["Map", "ReadonlyMap"],
  ["Set", "ReadonlySet"],
]);

/** A class, or an interface with a constructor of the same name, as `Date` is declared. */
export function isClassLike(cx: Context, declared: Declared): boolean {
  if (declared.form !== "interface") return declared.form === "class";
  const { symbol } = declared.type;
  const prototype = symbol.valueDeclaration && cx.checker.getTypeOfSymbol(symbol).getProperty("prototype");
  return prototype !== undefined && cx.checker.getTypeOfSymbol(prototype).getSymbol() === symbol;
}

/** The classes whose instances are the values of a class or interface. A `ReadonlyMap` is a `Map` at run time. */
export function classesOf(cx: Context, declared: Declared): readonly Declared[] {
  const twin = /^Readonly(Map|Set)$/.exec(standardLibraryName(cx, declared.type) ?? "")?.[1];
  const own = twin ? standardInterface(cx, twin) : declared;
  if (!own || isClassLike(cx, own)) return own ? [own] : [];
  const leaves = isHierarchy(cx, own) ? leavesOf(cx, own) : [];
  // An interface that stands in for a library's hidden cases has no test.
  return leaves.every((it) => it.form === "class") ? leaves : [];
}

export function standardInterface(cx: Context, name: string): Declared | undefined {
  return declaredOf(cx, cx.checker.resolveName(name, undefined, cx.ts.SymbolFlags.Interface, false));
}

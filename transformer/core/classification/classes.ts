// The classes that `instanceof` can tell values by.
import type ts from "typescript";
import { memoized, type Context } from "../compiler/context.js";
import { isOptional, standardLibraryName } from "../compiler/types.js";
import { declaredOf, type Declared } from "../model/declared.js";
import { isHierarchy, leavesOf } from "../model/hierarchy.js";
import { supertypesOf } from "../model/supertypes.js";
import { globalNameOf, runtimeClassOf } from "./platform.js";

/** The read-only type to use in place of a writable collection. */
export const READONLY_TWINS: ReadonlyMap<string, string> = new Map([
  ["Array", "ReadonlyArray"],
  ["Map", "ReadonlyMap"],
  ["Set", "ReadonlySet"],
]);

/** A class, or an interface with a constructor of the same name, as `Date` is declared. */
export const isClassLike = memoized((cx: Context, declared: Declared): boolean => {
  if (declared.form !== "interface") return declared.form === "class";
  const { symbol } = declared.type;
  if (!symbol.valueDeclaration) return false;
  const value = cx.checker.getTypeOfSymbol(symbol);
  const prototype = value.getProperty("prototype");
  const isOwn = (type: ts.Type): boolean => {
    const made = declaredOf(cx, type.getSymbol());
    return made !== undefined && runtimeClassOf(cx, made) === runtimeClassOf(cx, declared);
  };
  if (prototype && isOwn(cx.checker.getTypeOfSymbol(prototype))) return true;
  // `Buffer` and `Intl.Locale` declare no prototype. In a module, such a constructor may as well be a factory.
  const isPlatform = globalNameOf(cx, declared) !== undefined && hasMethods(cx, declared.type);
  return isPlatform && value.getConstructSignatures().some((it) => isOwn(it.getReturnType()));
});

export function hasMethods(cx: Context, type: ts.Type): boolean {
  const isCallable = (it: ts.Symbol): boolean => cx.checker.getTypeOfSymbol(it).getCallSignatures().length > 0;
  return type.getProperties().some((it) => !isOptional(cx, it) && isCallable(it));
}

/** A class and those that it extends, each by the declaration that stands for it at run time. */
export const classChainOf = memoized((cx: Context, declared: Declared): ReadonlySet<Declared> => {
  const chain = new Set([declared]);
  for (const below of chain) {
    chain.add(runtimeClassOf(cx, below));
    for (const it of supertypesOf(cx, below)) if (it.declared && it.inherited) chain.add(it.declared);
  }
  return new Set([...chain].map((it) => runtimeClassOf(cx, it)));
});

/** Whether every instance of one class passes `instanceof` for another. */
export function isSubclass(cx: Context, below: Declared | undefined, above: Declared): boolean {
  return below !== undefined && classChainOf(cx, below).has(runtimeClassOf(cx, above));
}

/** The classes whose instances are the values of a class or interface. A `ReadonlyMap` is a `Map` at run time. */
export function classesOf(cx: Context, declared: Declared): readonly Declared[] {
  const twin = /^Readonly(Map|Set)$/.exec(standardLibraryName(cx, declared.type) ?? "")?.[1];
  const own = twin ? standardInterface(cx, twin) : declared;
  if (!own || isClassLike(cx, own)) return own ? [runtimeClassOf(cx, own)] : [];
  const leaves = isHierarchy(cx, own) ? leavesOf(cx, own) : [];
  // An interface that stands in for a library's hidden cases has no test.
  return leaves.every((it) => it.form === "class") ? leaves : [];
}

export function standardInterface(cx: Context, name: string): Declared | undefined {
  return declaredOf(cx, cx.checker.resolveName(name, undefined, cx.ts.SymbolFlags.Interface, false));
}

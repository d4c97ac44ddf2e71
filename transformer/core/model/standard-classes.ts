// The type classes that covary itself declares.
import type ts from "typescript";
import { allFiles, fileNamed, type Context } from "../compiler/context.js";
import { fact } from "../compiler/facts.js";
import { resolveAlias, unionMembers } from "../compiler/types.js";
import { declaredIn, declaredOf, declaredOfType, type Declared } from "./declared.js";
import { hasOwnTag } from "./records.js";

export function standardClassOf(cx: Context, type: ts.Type | undefined): Declared | undefined {
  const all = type ? unionMembers(type).map((it) => declaredOfType(cx, it)) : [];
  return all.find((it) => it && hasOwnTag(it.node, "@covaryStandard"));
}

/** Another of covary's types, looked up from the file of a standard type class, so that both are of one copy. */
export function covaryTypeNamed(cx: Context, standard: Declared, name: string): Declared | undefined {
  const symbol = cx.checker.resolveName(name, standard.node, cx.ts.SymbolFlags.Type | cx.ts.SymbolFlags.Alias, true);
  return declaredOf(cx, symbol && resolveAlias(cx, symbol));
}

/** The standard type classes by name, once some file has brought them into the program. */
export const standardClasses = fact("standard classes", (cx): ReadonlyMap<string, Declared> => {
  const files = allFiles(cx).filter((it) => it.fileName.endsWith("/type-classes/classes.d.ts"));
  const all = files.flatMap((file) => declaredIn(cx, file)).filter((it) => hasOwnTag(it.node, "@covaryStandard"));
  return new Map(all.map((it) => [it.name, it]));
});

/** `TypeTest`, of the same copy of covary as a standard type class. Every entry of the package leads to both. */
export function typeTestBeside(cx: Context, { file }: Declared): Declared {
  const other = fileNamed(cx, file.fileName.replace(/type-classes\/classes(?=[.\w]*$)/, "reflect/type-test"));
  const found = other && declaredIn(cx, other).find((it) => it.name === "TypeTest");
  if (!found) throw new Error("TypeTest is missing from covary's declarations");
  return found;
}

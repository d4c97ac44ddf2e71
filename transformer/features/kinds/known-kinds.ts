// The kinds that a program declares, by hand or in its generated files.
import type ts from "typescript";
import { perProgram, type Context } from "../../core/compiler/context.js";
import { fact, index } from "../../core/compiler/facts.js";
import { declaredIn, declaredOf, type Declared } from "../../core/model/declared.js";
import { twinOf } from "../../core/model/records.js";
import { subtypesIn } from "../../core/model/supertypes.js";
import { stemOf } from "../../core/printing/names.js";
import { kindedTypes } from "./kinded.js";

const MARK = "~is a kind, such as ArrayKind, and not a type, such as string[]";

export function isKind(type: ts.Type | undefined): boolean {
  return type?.getProperty(MARK) !== undefined;
}

const generatedKinds = perProgram((cx) => {
  const pairs = kindedTypes(cx).flatMap((type) => {
    const twin = twinOf(cx, type.file);
    const kind = twin && declaredIn(cx, twin).find((it) => it.file === twin && it.name === `${stemOf(cx, type)}Kind`);
    return kind ? [[type, kind] as const] : [];
  });
  return { byType: new Map(pairs), byKind: new Map(pairs.map(([type, kind]) => [kind, type])) };
});

const kindsByType = index("kinds of types", (cx) => generatedKinds(cx).byType);
const typesByKind = index("types of kinds", (cx) => generatedKinds(cx).byKind);

export function kindDeclarationOf(cx: Context, type: Declared): Declared | undefined {
  return kindsByType.get(cx, type);
}

export function typeOfKind(cx: Context, kind: Declared): Declared | undefined {
  return typesByKind.get(cx, kind);
}

const projectKinds = fact("kinds", (cx) => [
  ...generatedKinds(cx).byKind.keys(),
  ...subtypesIn(cx, cx.sources).filter((it) => isKind(it.type)),
]);

/** `bound` is a kind, which leads to the copy of covary whose built-in ones are meant. */
export function declaredKinds(cx: Context, bound: ts.Type): Declared[] {
  const home = bound.getProperty(MARK)?.valueDeclaration;
  const builtIn = ["ArrayKind", "PromiseKind"].flatMap(
    (name) => declaredOf(cx, home && cx.checker.resolveName(name, home, cx.ts.SymbolFlags.Type, true)) ?? [],
  );
  return [...projectKinds(cx), ...builtIn];
}

// The alias that a type goes by. Where a namespace or a function declares an alias with the name of an import, `tsc`
// builds the right type from it, but labels that type with the imported alias.
import type ts from "typescript";
import { allFiles, memoized, type Context } from "../compiler/context.js";
import { index } from "../compiler/facts.js";
import { instantiate } from "../compiler/internals.js";
import { hasObjectFlag, isNominal, resolveAlias, typeArguments } from "../compiler/types.js";
import { declaredOf } from "./declared.js";

/** The declarations of the imported aliases that a file hides with one of its own. */
const hiddenImports = index("hidden imports", (cx): ReadonlyMap<ts.Node, true> => {
  const { ts, checker } = cx;
  const hidden = new Map<ts.Node, true>();
  for (const file of allFiles(cx)) {
    if (!file.text.includes("import")) continue;
    for (const { 1: name = "" } of file.text.matchAll(/\btype\s+([\p{ID_Continue}$]+)\s*</gu)) {
      const imported = checker.resolveName(name, file, ts.SymbolFlags.Alias, true);
      if (imported && imported.flags & ts.SymbolFlags.Alias)
        for (const it of resolveAlias(cx, imported).declarations ?? []) hidden.set(it, true);
    }
  }
  return hidden;
});

export function aliasOf(cx: Context, type: ts.Type): ts.Symbol | undefined {
  const symbol = type.aliasSymbol;
  const isDoubtful = type.aliasTypeArguments && symbol?.declarations?.some((it) => hiddenImports.has(cx, it));
  return isDoubtful && !fitsItsAlias(cx, type) ? undefined : symbol;
}

const fitsItsAlias = memoized((cx: Context, type: ts.Type): boolean => {
  const alias = declaredOf(cx, type.aliasSymbol);
  const given = type.aliasTypeArguments ?? [];
  if (!alias || alias.parameters.length !== given.length) return false;
  const expected = instantiate(cx, alias.type, new Map(alias.parameters.map((it, at) => [it, given[at] ?? it])));
  if (expected === type) return true;
  const [own, others] = [makingsOf(cx, type), makingsOf(cx, expected)];
  return own.length > 0 && own.length === others.length && own.every((it, at) => it === others[at]);
});

/** What two types that differ only in their label have in common. Empty for a form that is not looked into. */
function makingsOf(cx: Context, type: ts.Type): readonly unknown[] {
  if (type.isUnionOrIntersection()) return [type.isUnion(), ...type.types];
  if (isNominal(cx, type)) return [type.getSymbol(), ...typeArguments(cx, type)];
  if (!hasObjectFlag(cx, type, cx.ts.ObjectFlags.Anonymous)) return [];
  const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  return [
    type.getSymbol(),
    ...[...type.getProperties(), ...signatures.flatMap((it) => it.parameters)].map((it) =>
      cx.checker.getTypeOfSymbol(it),
    ),
    ...signatures.map((it) => it.getReturnType()),
    ...cx.checker.getIndexInfosOfType(type).map((it) => it.type),
  ];
}

// How a place in the user's code can name a value.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { isTypeOnlyAlias } from "../compiler/internals.js";
import { access } from "../compiler/text.js";
import { resolveAlias } from "../compiler/types.js";
import { exportsOf } from "./exports.js";

/** The values that the user's own file declares or imports. */
export function valuesInScope(cx: Context, site: ts.Node): ts.Symbol[] {
  const { Value, Alias } = cx.ts.SymbolFlags;
  const file = site.getSourceFile();
  return cx.checker
    .getSymbolsInScope(site, Value | Alias)
    .filter((it) => it.declarations?.some((node) => node.getSourceFile() === file))
    .filter((it) => !(it.flags & Alias && isTypeOnlyAlias(cx, it)));
}

/** What a name means at a place, through imports. */
export function meaningAt(cx: Context, site: ts.Node, name: string): ts.Declaration | undefined {
  const { Value, Alias, ExportValue } = cx.ts.SymbolFlags;
  const symbol = cx.checker.resolveName(name, site, Value | Alias | ExportValue, false);
  if (!symbol || (symbol.flags & Alias && isTypeOnlyAlias(cx, symbol))) return undefined;
  return resolveAlias(cx, cx.checker.getExportSymbolOfSymbol(symbol)).valueDeclaration;
}

export function nameInScope(cx: Context, site: ts.Node, wanted: ts.Symbol): string | undefined {
  const declaration = wanted.valueDeclaration;
  if (!declaration) return undefined;
  if (meaningAt(cx, site, wanted.name) === declaration) return wanted.name;
  const routes = valuesInScope(cx, site).flatMap((symbol): string[] => {
    const target = resolveAlias(cx, cx.checker.getExportSymbolOfSymbol(symbol));
    const name = cx.ts.getNameOfDeclaration(symbol.declarations?.[0])?.getText() ?? symbol.name;
    if (target.valueDeclaration === declaration) return [name];
    const holder = cx.ts.isEnumMember(declaration) ? declaration.parent : declaration;
    const tail = holder === declaration ? [] : [wanted.name];
    const path = target.declarations?.includes(holder)
      ? []
      : target.flags & cx.ts.SymbolFlags.Module
        ? exportsOf(cx, target).get(holder)?.path
        : undefined;
    return path ? [[...path, ...tail].reduce(access, name)] : [];
  });
  return routes.sort((a, b) => a.length - b.length)[0];
}

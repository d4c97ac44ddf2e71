// A runner fails a file as it loads it, and never loads one that holds only types. Its errors go to those that import it.
import type ts from "typescript";
import { remember, type Context } from "../../core/compiler/context.js";
import { linksOf } from "../../core/compiler/program-internals.js";
import { isGeneratedName } from "../../core/model/generated-files.js";
import { compiler } from "./bundled-compiler.js";
import type { Importers } from "./outcome-data.js";

function hasCode(file: ts.SourceFile): boolean {
  const isType = (it: ts.Statement): boolean =>
    compiler.isInterfaceDeclaration(it) ||
    compiler.isTypeAliasDeclaration(it) ||
    compiler.isImportDeclaration(it) ||
    compiler.isExportDeclaration(it) ||
    compiler.isEmptyStatement(it) ||
    (compiler.canHaveModifiers(it) && !!it.modifiers?.some((it) => it.kind === compiler.SyntaxKind.DeclareKeyword)) ||
    (compiler.isModuleDeclaration(it) &&
      !!it.body &&
      compiler.isModuleBlock(it.body) &&
      it.body.statements.every(isType));
  return !file.isDeclarationFile && !file.statements.every(isType);
}

/** The importers of each file through which an error can pass, be it one of `faulty` or another project's. */
export function importersOf(cx: Context, faulty: readonly (ts.SourceFile | undefined)[]): Importers {
  const hasOthers = (cx.program.getProjectReferences() ?? []).length > 0;
  if (faulty.length === 0 && !hasOthers) return [];
  const importers = new Map<ts.SourceFile, ts.SourceFile[]>();
  for (const file of cx.sources)
    for (const it of new Set(linksOf(cx.program, file).imported)) remember(importers, it, () => []).push(file);
  const isForeign = (it: ts.SourceFile): boolean =>
    hasOthers && !cx.sources.has(it) && !it.isDeclarationFile && !isGeneratedName(it.fileName);
  const open = new Set([...faulty.flatMap((it) => it ?? []), ...[...importers.keys()].filter(isForeign)]);
  const found: [string, string[]][] = [];
  for (const file of open) {
    const next = hasCode(file) ? [] : (importers.get(file) ?? []);
    if (next.length > 0) found.push([file.fileName, next.map((it) => it.fileName)]);
    for (const it of next) open.add(it);
  }
  return found;
}

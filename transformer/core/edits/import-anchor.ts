import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { isDirective } from "../compiler/syntax.js";

/** The last of the directives and imports with which a file starts. Added imports go after it. */
export function importAnchorOf({ ts }: Context, file: ts.SourceFile): ts.Statement | undefined {
  const leads = (it: ts.Statement): boolean =>
    ts.isImportDeclaration(it) ||
    (ts.isExportDeclaration(it) && it.moduleSpecifier !== undefined) ||
    isDirective(ts, it);
  const end = file.statements.findIndex((it) => !leads(it));
  return file.statements[(end < 0 ? file.statements.length : end) - 1];
}

/** Under `module: preserve` no import is converted, so a file that is written as CommonJS cannot take an ES import. */
export function keepsRequire({ ts, program }: Context, file: ts.SourceFile): boolean {
  if (program.getCompilerOptions().module !== ts.ModuleKind.Preserve) return false;
  const isCommonJs = (it: ts.Statement): boolean =>
    ts.isExportAssignment(it)
      ? it.isExportEquals === true
      : ts.isImportEqualsDeclaration(it) && ts.isExternalModuleReference(it.moduleReference);
  const isEs = (it: ts.Statement): boolean => {
    if (ts.isImportDeclaration(it)) return !it.importClause || !ts.isTypeOnlyImportDeclaration(it.importClause);
    if (ts.isExportDeclaration(it)) return !it.isTypeOnly;
    if (ts.isExportAssignment(it)) return !it.isExportEquals;
    const isExported = ts.canHaveModifiers(it) && it.modifiers?.some((it) => it.kind === ts.SyntaxKind.ExportKeyword);
    return isExported === true && !ts.isInterfaceDeclaration(it) && !ts.isTypeAliasDeclaration(it);
  };
  if (file.fileName.endsWith(".cts") && file.statements.some(isCommonJs)) return true;
  return (file.fileName.endsWith(".cts") || file.statements.some(isCommonJs)) && !file.statements.some(isEs);
}

// Import specifiers in the project's own style.
import path from "node:path";
import type ts from "typescript";
import type { Context } from "../compiler/context.js";

/** The specifiers of a file's import and re-export statements. */
export function specifiersIn(cx: Context, file: ts.SourceFile): ts.StringLiteral[] {
  return file.statements.flatMap((it) => {
    const specifier = cx.ts.isImportDeclaration(it) || cx.ts.isExportDeclaration(it) ? it.moduleSpecifier : undefined;
    return specifier && cx.ts.isStringLiteral(specifier) ? [specifier] : [];
  });
}

/** How `from`, or the generated file beside it, imports the file `target`. */
export function relativeSpecifier(cx: Context, from: ts.SourceFile, target: string): string {
  const relative = path.posix.relative(path.posix.dirname(from.fileName), target);
  const [, stem = relative, declaration, format = "", jsx] = /^(.*?)(\.d)?\.([cm]?)ts(x?)$/.exec(relative) ?? [];
  const bare = stem.startsWith("../") ? stem : `./${stem}`;
  const style = styleOf(cx, from);
  if (style === "ts" && !declaration) return `${bare}.${format}ts${jsx}`;
  if (style === "bare" && !format) return bare;
  return `${bare}.${format}js${jsx && cx.program.getCompilerOptions().jsx === cx.ts.JsxEmit.Preserve ? "x" : ""}`;
}

function styleOf(cx: Context, from: ts.SourceFile): "ts" | "js" | "bare" {
  const options = cx.program.getCompilerOptions();
  if (options.allowImportingTsExtensions ?? options.rewriteRelativeImportExtensions) return "ts";
  const { Node16, NodeNext } = cx.ts.ModuleKind;
  if (options.module !== undefined && options.module >= Node16 && options.module <= NodeNext) return "js";
  return specifiersIn(cx, from).some(({ text }) => /^\.\.?\/.*\.[cm]?jsx?$/.test(text)) ? "js" : "bare";
}

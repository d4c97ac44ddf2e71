// Import specifiers in the project's own style.
import path from "node:path";
import type ts from "typescript";
import { fileNamed, type Context } from "../compiler/context.js";
import { quote } from "../compiler/text.js";
import { isComponentName } from "../model/component-files.js";
import { sourceNamesOf } from "../model/generated-files.js";
import { styleOf } from "./import-style.js";

/** How `from`, or the generated file beside it, imports the file `target`. */
export function relativeSpecifier(cx: Context, from: ts.SourceFile, target: string): string {
  const relative = path.posix.relative(path.posix.dirname(from.fileName), target);
  const [, stem = relative, declaration, format = "", jsx] = /^(.*?)(\.d)?\.([cm]?)ts(x?)$/.exec(relative) ?? [];
  const bare = stem.startsWith("../") ? stem : `./${stem}`;
  if (isComponentName(target)) return bare;
  const style = styleOf(cx, from);
  if (style === "ts" && !declaration) return `${bare}.${format}ts${jsx}`;
  if (style === "bare" && !format) return bare;
  return `${bare}.${format}js${jsx && cx.program.getCompilerOptions().jsx === cx.ts.JsxEmit.Preserve ? "x" : ""}`;
}

/** A source may use its generated file while it loads, which works only if the source is entered first. */
export function sourceFirst(cx: Context, from: ts.SourceFile, specifier: string): string[] {
  const [, stem, format = ""] = /^(\..*)\.covary(?:\.([cm]?)[jt]s)?$/.exec(specifier) ?? [];
  if (stem === undefined) return [];
  const names = sourceNamesOf(path.posix.join(from.fileName, "..", `${stem}.covary.${format}ts`));
  return names
    .filter((it) => fileNamed(cx, it))
    .slice(0, 1)
    .map((it) => `import ${quote(relativeSpecifier(cx, from, it))};`);
}

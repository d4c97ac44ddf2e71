// Import specifiers in the project's own style.
import path from "node:path";
import type ts from "typescript";
import { fileNamed, type Context } from "../compiler/context.js";
import { fact } from "../compiler/facts.js";
import { quote } from "../compiler/text.js";
import { sourceNamesOf } from "../model/generated-files.js";
import { specifiersIn } from "../model/loads.js";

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
  const isForBundler = options.noEmit === true || options.moduleResolution === cx.ts.ModuleResolutionKind.Bundler;
  return habitOf(cx, from) ?? projectHabit(cx) ?? (isForBundler ? "bare" : "js");
}

/** How a file writes its own relative imports of code. */
function habitOf(cx: Context, file: ts.SourceFile): "js" | "bare" | undefined {
  const relative = specifiersIn(cx, file)
    .map((it) => it.text)
    .filter((it) => it.startsWith("."));
  if (relative.some((it) => /\.jsx?$/.test(it))) return "js";
  return relative.some((it) => /(\/[^.]*|\.covary)$/.test(it)) ? "bare" : undefined;
}

const projectHabit = fact("import style", (cx) => {
  const habits = [...cx.sources].map((it) => habitOf(cx, it));
  return habits.includes("js") ? "js" : habits.find((it) => it);
});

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

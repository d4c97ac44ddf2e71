// Which ending a relative import needs. Where the settings leave that open, the imports that people wrote tell.
import path from "node:path";
import type ts from "typescript";
import { perProgram, type Context } from "../compiler/context.js";
import { fact } from "../compiler/facts.js";
import { linksIn } from "../model/sight.js";

type Habit = "js" | "bare";

/** An import of types alone never has to load, so it counts only where there is no other. */
type Vote = `${"value" | "type"} ${Habit}`;

export function styleOf(cx: Context, from: ts.SourceFile): "ts" | Habit {
  const options = cx.program.getCompilerOptions();
  if (options.allowImportingTsExtensions ?? options.rewriteRelativeImportExtensions) return "ts";
  const { Node16, NodeNext } = cx.ts.ModuleKind;
  if (options.module !== undefined && options.module >= Node16 && options.module <= NodeNext) return "js";
  const isForBundler = options.noEmit === true || options.moduleResolution === cx.ts.ModuleResolutionKind.Bundler;
  return habitAt(cx, from.fileName) ?? (isForBundler ? "bare" : "js");
}

/** The file's own habit, or else that of the nearest folder that has one. */
const habitAt = fact("import style", (cx, fileName): Habit | undefined => {
  // Where both occur, what `tsc` emits surely loads with the ending, and what a bundler reads surely loads without.
  const habits: Habit[] = cx.program.getCompilerOptions().noEmit ? ["bare", "js"] : ["js", "bare"];
  const places = placesOf(fileName);
  for (const use of ["value", "type"] as const) {
    for (const place of places) {
      const found = habits.find((it) => votesByPlace(cx).get(place)?.has(`${use} ${it}`));
      if (found) return found;
    }
  }
  return undefined;
});

/** A file, then each folder above it. */
function placesOf(fileName: string): string[] {
  const parts = fileName.split("/");
  return parts.map((_, at) => parts.slice(0, parts.length - at).join("/"));
}

const votesByPlace = perProgram((cx): ReadonlyMap<string, ReadonlySet<Vote>> => {
  const byPlace = new Map<string, Set<Vote>>();
  for (const file of cx.sources) {
    const votes = file.isDeclarationFile ? [] : file.statements.flatMap((it) => voteOf(cx, file, it) ?? []);
    for (const place of votes.length > 0 ? placesOf(file.fileName) : []) {
      byPlace.set(place, new Set([...(byPlace.get(place) ?? []), ...votes]));
      // Tools write into hidden folders, such as `.next`, in a style of their own and only on some runs.
      if (path.posix.basename(place).startsWith(".")) break;
    }
  }
  return byPlace;
});

/** Only an import of TypeScript tells: one of a JavaScript file has its ending in any style. */
function voteOf(cx: Context, file: ts.SourceFile, statement: ts.Statement): Vote | undefined {
  const { ts } = cx;
  const link = ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement) ? statement : undefined;
  if (!link?.moduleSpecifier || !ts.isStringLiteral(link.moduleSpecifier)) return undefined;
  const { text } = link.moduleSpecifier;
  const target = linksIn(cx, file).bySpecifier.get(text)?.[0];
  const isCode =
    /\.covary(\.js)?$/.test(text) || (target && !target.isDeclarationFile && /\.tsx?$/.test(target.fileName));
  if (!isCode) return undefined;
  // Whatever follows an alias such as `@/lib/shape` to a file has to add the ending as well.
  const isPath = text.startsWith(".") || (cx.program.getCompilerOptions().noEmit && /^[@~]\//.test(text));
  if (!isPath) return undefined;
  const isTypeOnly = ts.isExportDeclaration(link)
    ? link.isTypeOnly
    : link.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
  return `${isTypeOnly ? "type" : "value"} ${/\.jsx?$/.test(text) ? "js" : "bare"}`;
}

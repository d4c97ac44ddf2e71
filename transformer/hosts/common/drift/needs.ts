// Whether covary may have anything to say about a file, or to rewrite in it, even where the file's types are in doubt.
import type ts from "typescript";
import { perProgram, type Context } from "../../../core/compiler/context.js";
import { parseErrorsOf } from "../../../core/compiler/parser-internals.js";
import { isGenerated } from "../../../core/model/generated-files.js";
import { rawAnnotationsIn } from "../../../core/model/raw-annotations.js";
import { seesMarks, sightFrom } from "../../../core/model/sight.js";
import { mayUse } from "../../../features/givens/index.js";
import { compiler } from "../bundled-compiler.js";

const POSSIBLE_SPECIFIER = /(["'])([^"'\s]+)\1/g;

const sightOfAnnotations = perProgram((cx) => {
  const isAnnotated = (file: ts.SourceFile): boolean =>
    !cx.program.isSourceFileDefaultLibrary(file) && (isGenerated(file) || rawAnnotationsIn(cx, file).length > 0);
  return sightFrom(cx, cx.program.getSourceFiles().filter(isAnnotated));
});

export function needsCovary(cx: Context, file: ts.SourceFile): boolean {
  const { checkInOut, checkOverrides } = cx.options;
  if (checkOverrides && /\b(extends|implements)\b/.test(file.text)) return true;
  if (checkInOut && /[<,]\s*(const\s+)?(in|out)\s/.test(file.text)) return true;
  const sees = (it: ts.SourceFile): boolean => seesMarks(cx, it) || sightOfAnnotations(cx)(it) || mayUse(cx, it);
  if (sees(file)) return true;
  // The parser may have lost an import, so any string could be one.
  const strings = parseErrorsOf(file).length > 0 ? [...file.text.matchAll(POSSIBLE_SPECIFIER)] : [];
  return [...new Set(strings.map((it) => it[2] ?? ""))].some((specifier) => {
    const options = cx.program.getCompilerOptions();
    const found = compiler.resolveModuleName(specifier, file.fileName, options, compiler.sys).resolvedModule;
    const target = found && cx.program.getSourceFile(found.resolvedFileName);
    return specifier === "covary" || (target !== undefined && sees(target));
  });
}

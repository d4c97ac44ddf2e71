// Tells a syntax error from syntax that only the project's own TypeScript knows. A file with the latter is left alone,
// unless a verdict or a rewrite could depend on it.
import path from "node:path";
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { configNameOf, parseErrorsOf } from "../../../core/compiler/parser-internals.js";
import { baseName, toDiagnostic } from "../../../core/diagnostics/finding.js";
import { sightFrom } from "../../../core/model/sight.js";
import { compiler } from "../bundled-compiler.js";
import { mappedCallFindings } from "./mapped-calls.js";
import { mappedTypeFindings } from "./mapped-types.js";
import { needsCovary } from "./needs.js";
import { standInOf } from "./newer-syntax.js";
import { nativeOf, objectionsOf, type Installed } from "./own-compiler.js";

const ONLY_PARSING = ["--ignoreConfig", "--listFilesOnly", "--noResolve", "--noLib", "--allowJs", "--types", ""];
/** A command line has a limit. */
const FILES_AT_ONCE = 50;

/** By the version that has said so. A watcher asks again after every edit. */
const verdicts = new WeakMap<ts.SourceFile, { readonly version: string; readonly isValid: boolean }>();

/** The files of a program that the bundled compiler cannot parse, and the project's own can. */
export function tooNewIn({ program }: Context): ts.SourceFile[] {
  const broken = program
    .getSourceFiles()
    .filter((it) => parseErrorsOf(it).length > 0 && !program.isSourceFileDefaultLibrary(it));
  const native = broken.length > 0 ? nativeOf(configNameOf(program)) : undefined;
  if (!native) return [];
  const unknown = broken.filter((it) => verdicts.get(it)?.version !== native.version);
  for (let at = 0; at < unknown.length; at += FILES_AT_ONCE) judge(native, unknown.slice(at, at + FILES_AT_ONCE));
  return broken.filter((it) => verdicts.get(it)?.isValid);
}

function judge(native: Installed, files: readonly ts.SourceFile[]): void {
  // It reads the disk, so it cannot vouch for any other text.
  const stored = files.filter((it) => compiler.sys.readFile(it.fileName) === it.text);
  const names = stored.map((it) => path.resolve(it.fileName));
  const objections = names.length > 0 ? objectionsOf(native, [...ONLY_PARSING, ...names]) : undefined;
  for (const file of objections ? stored : []) {
    const isValid = !objections?.some((it) => it.file === path.resolve(file.fileName));
    verdicts.set(file, { version: native.version, isValid });
  }
}

/** The real syntax errors of a project's sources, and one error for each file that is too new and is needed. */
export function syntaxErrorsOf(cx: Context): ts.Diagnostic[] {
  const tooNew = tooNewIn(cx);
  const real = [...cx.sources]
    .filter((it) => !tooNew.includes(it))
    .flatMap((it) => cx.program.getSyntacticDiagnostics(it));
  const needed = tooNew.flatMap((file) => {
    const sees = sightFrom(cx, [file]);
    const user = [file, ...cx.sources].find((it) => cx.sources.has(it) && sees(it) && needsCovary(cx, it));
    if (!user) return [];
    if (user === file)
      return tooNewError(
        file,
        "this file uses covary, or imports one that does",
        "Move it to a file that does neither",
      );
    return tooNewError(
      file,
      `${baseName(user.fileName)}, which uses covary, can see this file's types`,
      "Write it another way",
    );
  });
  const mapped = [...mappedTypeFindings(cx), ...mappedCallFindings(cx)];
  return [...real, ...needed, ...mapped.map((it) => toDiagnostic(compiler, it))];
}

/** What keeps `covary fix` from its edits. */
export function unfixableErrorsOf(cx: Context): ts.Diagnostic[] {
  const need = "'covary fix' has to read every file to know that an edit is safe";
  return tooNewIn(cx)
    .filter((it) => cx.sources.has(it))
    .map((it) => tooNewError(it, need, "Make the edits by hand"));
}

/** What keeps the bundled compiler from emitting. It would write a stand-in in place of the user's syntax. */
export function unemittableErrorsOf(cx: Context): ts.Diagnostic[] {
  const files = new Set([...tooNewIn(cx), ...cx.program.getSourceFiles().filter(standInOf)]);
  const need = "'covary build' found no later one that it can emit with";
  return [...files].map((it) => tooNewError(it, need, "Install TypeScript 7.1 or later as 'typescript'"));
}

function tooNewError(file: ts.SourceFile, need: string, advice: string): ts.Diagnostic {
  const { start = 0, length = 0 } = parseErrorsOf(file)[0] ?? standInOf(file) ?? {};
  const message = `This syntax is newer than the TypeScript ${compiler.versionMajorMinor} that covary reads with, and ${need}. ${advice}, or upgrade covary.`;
  return toDiagnostic(compiler, { name: "newer-syntax", at: { file, start, length }, message });
}

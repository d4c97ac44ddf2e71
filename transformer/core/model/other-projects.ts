// What code can load of the files that belong to another project.
import path from "node:path";
import type ts from "typescript";
import { fileNamed, type Context } from "../compiler/context.js";
import { fact } from "../compiler/facts.js";
import { isKept, specifiersIn } from "./loads.js";
import { entriesOf, foldersUpFrom, manifestAbove } from "./manifest.js";
import { linksIn } from "./sight.js";

/** The projects that a program refers to, at any depth. */
export function referencesOf(program: ts.Program): ts.ResolvedProjectReference[] {
  const all = new Set(program.getResolvedProjectReferences());
  for (const reference of all) for (const it of reference?.references ?? []) all.add(it);
  return [...all].filter((it) => it !== undefined);
}

/** Whether a program may take in a source from anywhere: `tsc` has no folder to keep them in, and emits none. */
export function isUnbounded(program: ts.Program): boolean {
  const { noEmit, composite, rootDir, outDir, declarationDir } = program.getCompilerOptions();
  return noEmit === true && !composite && (rootDir ?? outDir ?? declarationDir) === undefined;
}

const referenceOf = (cx: Context, fileName: string): ts.ParsedCommandLine | undefined =>
  referencesOf(cx.program).find((it) => it.commandLine.fileNames.includes(fileName))?.commandLine;

/**
 * Whether another project's source is itself what runs, so that a relative import gets the same module. A package may
 * show its sources to the compiler and yet run its output, and then a class would exist twice.
 */
export const runsAsSource = fact("runs as source", (cx, fileName): boolean => {
  if (!cx.read || !isUnbounded(cx.program) || fileName.includes("/node_modules/")) return false;
  if (fileNamed(cx, fileName)?.isDeclarationFile !== false) return false;
  const manifest = manifestAbove(cx.read, fileName);
  const entries = manifest ? entriesOf(manifest) : [];
  if (entries.some((it) => /\.[cm]?jsx?$/.test(it))) return false;
  return entries.some((it) => /(?<!\.d)\.[cm]?tsx?$/.test(it)) || !referenceOf(cx, fileName.replace(".covary.", "."));
});

/** The compiler follows an import of a referenced project's source to its declarations, but emits it as it is. */
function missesOutput(cx: Context, file: ts.SourceFile, specifier: string): boolean {
  const source = linksIn(cx, file).redirected.get(specifier);
  const reference = source && referenceOf(cx, source);
  if (!source || !reference) return false;
  if (!specifier.startsWith(".")) {
    const manifest = `node_modules/${/^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0]}/package.json`;
    return ![...foldersUpFrom(file.fileName)].some((it) => cx.read?.(path.posix.join(it, manifest)) !== undefined);
  }
  const own = {
    options: cx.program.getCompilerOptions(),
    fileNames: [...cx.sources].map((it) => it.fileName),
    errors: [],
  };
  const [[from = ""], [to = ""]] = [
    cx.ts.getOutputFileNames(own, file.fileName, false),
    cx.ts.getOutputFileNames(reference, source, false),
  ];
  const way = (a: string, b: string): string => path.posix.relative(path.posix.dirname(a), path.posix.dirname(b));
  return way(from, to) !== way(file.fileName, source);
}

/** Where the user's own code has to load such an import, a later step of their build sees to it. */
const mendsImports = fact("mends imports", (cx): boolean =>
  [...cx.sources].some(
    (file) =>
      linksIn(cx, file).redirected.size > 0 &&
      specifiersIn(cx, file).some((it) => missesOutput(cx, file, it.text) && isKept(cx, it.parent)),
  ),
);

const isStrandedAt = fact(
  "stranded import",
  (cx: Context & { readonly sharing?: string | undefined }, key): boolean => {
    const [fileName = "", specifier = ""] = key.split("\n");
    const [file, { noEmit, emitDeclarationOnly }] = [fileNamed(cx, fileName), cx.program.getCompilerOptions()];
    if (!file || noEmit || emitDeclarationOnly || !cx.sources.has(file)) return false;
    // Only the compiler's own command delivers shared code as files.
    return missesOutput(cx, file, specifier) && cx.sharing === "files" && !mendsImports(cx);
  },
);

/** Whether an import that gives a file its types would not load in the emitted code. */
export function isStranded(cx: Context, file: ts.SourceFile, specifier: string): boolean {
  return isStrandedAt(cx, `${file.fileName}\n${specifier}`);
}

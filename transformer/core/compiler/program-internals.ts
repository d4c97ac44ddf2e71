// What reaches past the public API of a program and its files. The test of `internals.ts` runs it too.
import type ts from "typescript";
import type { Context } from "./context.js";

/** The folder of the nearest `package.json`, where the module format depends on it. */
export function packageFolderOf(file: ts.SourceFile): string | undefined {
  return (file as { packageJsonScope?: { packageDirectory: string } }).packageJsonScope?.packageDirectory;
}

/** Adds to the version by which an incremental build tells whether a file has changed. Other builds have none. */
export function stampVersion(file: ts.SourceFile, stamp: () => string): void {
  const versioned = file as { version?: string };
  if (versioned.version === undefined) return;
  versioned.version = [versioned.version.replace(/~covary.*/, ""), stamp()].filter(Boolean).join("~covary");
}

type FileDiagnostics = (file: ts.SourceFile, token?: ts.CancellationToken) => readonly ts.Diagnostic[];

/** Passes each file's semantic errors through `amend`, both for plain `tsc` and for its incremental builder. */
export function amendDiagnostics(
  program: ts.Program,
  keep: (diagnostic: ts.Diagnostic) => boolean,
  extraFor: (file: ts.SourceFile) => readonly ts.Diagnostic[],
  reword: (diagnostic: ts.Diagnostic) => ts.Diagnostic = (it) => it,
): void {
  const target = program as ts.Program &
    Record<"getBindAndCheckDiagnostics" | "getProgramDiagnostics", FileDiagnostics>;
  const { getSemanticDiagnostics, getBindAndCheckDiagnostics, getProgramDiagnostics } = { ...target };
  target.getSemanticDiagnostics = (file, ...rest) => [
    ...getSemanticDiagnostics(file, ...rest)
      .filter(keep)
      .map(reword),
    ...(file ? [file] : program.getSourceFiles()).flatMap(extraFor),
  ];
  // The builder skips the method above. It caches the first of these two, and asks the second on every run.
  target.getBindAndCheckDiagnostics = (file, token) => getBindAndCheckDiagnostics(file, token).filter(keep).map(reword);
  target.getProgramDiagnostics = (file) => [...getProgramDiagnostics(file), ...extraFor(file)];
}

interface ProgramInternals {
  getResolvedModule(file: ts.SourceFile, specifier: string, mode: ts.ResolutionMode): unknown;
  forEachResolvedModule(
    visit: (resolution: ts.ResolvedModuleWithFailedLookupLocations, specifier: string) => void,
    file: ts.SourceFile,
  ): void;
}

interface FileInternals {
  moduleAugmentations?: readonly (ts.StringLiteral | ts.Identifier)[];
  redirectInfo?: { redirectTarget: ts.SourceFile };
}

export interface Links {
  /** By any syntax. A second copy of a package's file counts as importing the first, which stands in for it. */
  readonly imported: readonly ts.SourceFile[];
  readonly bySpecifier: ReadonlyMap<string, readonly ts.SourceFile[]>;
  /** By specifier, the sources of referenced projects for which the program has read declarations. No package's. */
  readonly redirected: ReadonlyMap<string, string>;
  /** `undefined` is a module that is no file of the program, as an ambient one is. */
  readonly augmented: readonly (ts.SourceFile | undefined)[];
}

/** The files that a file names as modules. It needs no checker. */
export function linksOf(program: ts.Program, file: ts.SourceFile): Links {
  const { moduleAugmentations = [], redirectInfo } = file as FileInternals;
  const imported = redirectInfo ? [redirectInfo.redirectTarget] : [];
  const bySpecifier = new Map<string, ts.SourceFile[]>();
  const redirected = new Map<string, string>();
  (program as ts.Program & ProgramInternals).forEachResolvedModule(({ resolvedModule }, specifier) => {
    const target = resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
    if (!target) return;
    const { resolvedFileName, isExternalLibraryImport } = resolvedModule;
    if (target.isDeclarationFile && !isExternalLibraryImport && !/\.d\.[^/]*ts$/.test(resolvedFileName))
      redirected.set(specifier, resolvedFileName);
    const first = (target as FileInternals).redirectInfo?.redirectTarget ?? target;
    imported.push(first);
    bySpecifier.set(specifier, [...(bySpecifier.get(specifier) ?? []), first]);
  }, file);
  const names = moduleAugmentations.filter((it) => !("escapedText" in it));
  return {
    imported,
    bySpecifier,
    redirected,
    augmented: names.flatMap((it) => bySpecifier.get(it.text) ?? [undefined]),
  };
}

type WholeChecker = ts.TypeChecker & { getDiagnostics(file: ts.SourceFile): ts.Diagnostic[] };

/**
 * The program with other text for one file, under a checker of its own. `createProgram` would need the disk, and write
 * to source files that the host still uses. `added` holds the modules that only the new text imports.
 */
export function withFileText(
  cx: Context,
  original: ts.SourceFile,
  text: string,
  added: ReadonlyMap<string, ts.SourceFile>,
): { cx: Context; file: ts.SourceFile; errors: () => readonly ts.Diagnostic[] } {
  const { ts: compiler } = cx;
  const { languageVersion, impliedNodeFormat } = original;
  const file = compiler.createSourceFile(original.fileName, text, { languageVersion, impliedNodeFormat }, true);
  const known = original as unknown as Record<string, unknown>;
  const inherited = ["path", "resolvedPath", "originalFileName", "packageJsonScope", "imports", "ambientModuleNames"];
  const moduleAugmentations = file.statements
    .filter(compiler.isModuleDeclaration)
    .filter((it) => compiler.isStringLiteral(it.name) || it.flags & compiler.NodeFlags.GlobalAugmentation)
    .map((it) => it.name);
  Object.assign(file, Object.fromEntries(inherited.map((it) => [it, known[it]])), { moduleAugmentations });

  const swapped = <File>(it: File): File | ts.SourceFile => (it === original ? file : it);
  const files = cx.program.getSourceFiles().map(swapped);
  const internals = cx.program as ts.Program & ProgramInternals;
  const program: ts.Program & ProgramInternals = {
    ...internals,
    getSourceFiles: () => files,
    getSourceFile: (name) => swapped(cx.program.getSourceFile(name)),
    getTypeChecker: () => checker,
    getResolvedModule: (from, specifier, mode) => {
      const target = from === file ? added.get(specifier) : undefined;
      const extension = target?.isDeclarationFile ? compiler.Extension.Dts : compiler.Extension.Ts;
      const resolvedModule = target && { resolvedFileName: target.fileName, extension };
      return internals.getResolvedModule(from, specifier, mode) ?? (resolvedModule && { resolvedModule });
    },
  };
  const checker = (compiler as unknown as { createTypeChecker(of: ts.Program): WholeChecker }).createTypeChecker(
    program,
  );
  const sources = new Set([...cx.sources].map(swapped));
  return { cx: { ...cx, program, checker, sources }, file, errors: () => checker.getDiagnostics(file) };
}

/** Runs each request for errors through `around`, one file at a time. */
export function wrapFileDiagnostics(
  program: ts.Program,
  around: (file: ts.SourceFile, work: () => readonly ts.Diagnostic[]) => readonly ts.Diagnostic[],
): void {
  const names = ["getSemanticDiagnostics", "getDeclarationDiagnostics", "getBindAndCheckDiagnostics"] as const;
  type Request = (file?: ts.SourceFile, ...rest: unknown[]) => readonly ts.Diagnostic[];
  const target = program as unknown as Record<(typeof names)[number], Request>;
  for (const name of names) {
    const request = target[name];
    target[name] = (file, ...rest) =>
      (file ? [file] : program.getSourceFiles()).flatMap((it) => around(it, () => request(it, ...rest)));
  }
}

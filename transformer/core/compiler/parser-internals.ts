// What reaches past the public API of the bundled compiler's parser and program, to read what TypeScript 7 accepts.
import type ts from "typescript";
import type { Compiler } from "./context.js";

const POSSIBLY_CONTAINS_IMPORT_META = 1 << 23;

interface FileInternals {
  parseDiagnostics: readonly ts.DiagnosticWithLocation[];
  /** The specifiers that the program resolves. */
  imports: readonly (ts.StringLiteralLike & { inTree?: ts.StringLiteralLike })[];
}

const fileInternals = (file: ts.SourceFile): FileInternals => file as unknown as FileInternals;

export function parseErrorsOf(file: ts.SourceFile): readonly ts.DiagnosticWithLocation[] {
  return fileInternals(file).parseDiagnostics;
}

/** Whether a file has `import.` before any name but `defer`. */
export function mayHaveImportMeta(file: ts.SourceFile): boolean {
  return (file.flags & POSSIBLY_CONTAINS_IMPORT_META) !== 0;
}

/** Changes the module that a string in a freshly parsed file stands for. */
export function renameModule(name: ts.Node, text: string): void {
  Object.assign(name, { text });
}

/** Tells the checker which module each specifier means. Later programs still resolve what was written. */
export function redirectImports(file: ts.SourceFile, targetOf: (specifier: ts.Node, written: string) => string): void {
  const internals = fileInternals(file);
  internals.imports = internals.imports.map((listed) => {
    const { inTree = listed, text: written } = listed;
    const target = targetOf(inTree, written);
    if (target === inTree.text) return listed;
    renameModule(inTree, target);
    return Object.assign(Object.create(inTree) as ts.StringLiteralLike, { text: written, inTree });
  });
}

/** The file of each name that `lib` takes. */
export function libraryNamesOf(compiler: Compiler): Map<string, string> {
  return (compiler as unknown as { libMap: Map<string, string> }).libMap;
}

export function configNameOf(program: ts.Program): string {
  return (program.getCompilerOptions() as { configFilePath?: string }).configFilePath ?? "tsconfig.json";
}

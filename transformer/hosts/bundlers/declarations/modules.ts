// The declarations of each module of a library, with the modules that they name.
import type ts from "typescript";
import { remember, type Context } from "../../../core/compiler/context.js";
import { twinOf } from "../../../core/model/records.js";
import { linksIn } from "../../../core/model/sight.js";
import { generateAll } from "../../../pipeline/generation.js";
import { UsageError } from "../../../pipeline/options.js";
import { compiler } from "../../common/bundled-compiler.js";
import { loadConfig } from "../../common/config.js";
import { FORMATTING } from "../../common/faults.js";
import { relativeName } from "../../common/problem.js";
import { loadProject } from "../../common/project.js";

export interface Link {
  readonly specifier: string;
  /** Of the specifier with its quotes. */
  readonly range: ts.TextRange;
  /** Of the whole statement, if it only loads the module. */
  readonly load: ts.TextRange | undefined;
  readonly target: string | undefined;
  readonly isPackage: boolean;
}

export interface DeclaredModule {
  readonly text: string;
  readonly links: readonly Link[];
  readonly twin: string | undefined;
  readonly exports: "default" | "assignment" | "names";
}

/** Whatever else the project is set to emit. Some records are generated only under `declaration`. */
const FOR_DECLARATIONS: ts.CompilerOptions = {
  declaration: true,
  emitDeclarationOnly: true,
  declarationMap: false,
  noEmit: false,
  noEmitOnError: false,
  composite: false,
  incremental: false,
  outFile: undefined,
};

export class DeclaredModules {
  private readonly cx: Context;
  private readonly known = new Map<string, DeclaredModule>();

  constructor(configName: string, entries: readonly string[]) {
    const config = loadConfig(configName);
    // Nothing is written there. It keeps an output from being refused for a file that lies beside its source.
    const options = { ...config.parsed.options, ...FOR_DECLARATIONS, declarationDir: `${configName}.out` };
    const load = (names: readonly string[]): ReturnType<typeof loadProject> => {
      const fileNames = [...new Set([...config.parsed.fileNames, ...entries, ...names])];
      return loadProject({ ...config, parsed: { ...config.parsed, options, fileNames, projectReferences: undefined } });
    };
    const first = load([]);
    // The compiler emits for a package that is imported as source only if its files are listed.
    const linked = first.program
      .getSourceFiles()
      .filter((it) => /(?<!\.d)\.[cm]?tsx?$/.test(it.fileName) && first.program.isSourceFileFromExternalLibrary(it));
    const { workspace, program } = linked.length > 0 ? load(linked.map((it) => it.fileName)) : first;
    this.cx = generateAll({ ...workspace, ownerOf: undefined }, program).cx;
  }

  of(fileName: string): DeclaredModule {
    return remember(this.known, fileName, () => {
      const file = this.cx.program.getSourceFile(fileName);
      if (!file)
        throw new UsageError(`Cannot write declarations for ${relativeName(fileName)}, which is no TypeScript.`);
      if (fileName.endsWith(".json")) return { text: file.text, links: [], twin: undefined, exports: "names" };
      const text = file.isDeclarationFile ? file.text : this.emit(file);
      const parsed = compiler.createSourceFile("module.d.ts", text, compiler.ScriptTarget.Latest, true);
      const symbol = this.cx.checker.getSymbolAtLocation(file);
      const has = (name: ts.InternalSymbolName): boolean => symbol?.exports?.has(name) ?? false;
      const { Default, ExportEquals } = compiler.InternalSymbolName;
      return {
        text,
        links: specifiersWithin(parsed).map((it) => this.linkOf(file, it)),
        twin: twinOf(this.cx, file)?.fileName,
        exports: has(ExportEquals) ? "assignment" : has(Default) ? "default" : "names",
      };
    });
  }

  private emit(file: ts.SourceFile): string {
    let text: string | undefined;
    const { diagnostics } = this.cx.program.emit(file, (_, it) => (text = it), undefined, true);
    if (text !== undefined) return text;
    const reasons = compiler.formatDiagnostics(diagnostics, FORMATTING);
    throw new UsageError(`Cannot write declarations for ${relativeName(file.fileName)}.\n${reasons}`.trimEnd());
  }

  private linkOf(file: ts.SourceFile, literal: ts.StringLiteral): Link {
    const { program } = this.cx;
    const [specifier, { parent }] = [literal.text, literal];
    const rangeOf = (node: ts.Node): ts.TextRange => ({ pos: node.getStart(), end: node.end });
    // The compiler also makes up specifiers, for the types that it infers.
    const options = program.getCompilerOptions();
    const mode = file.impliedNodeFormat;
    const { resolvedModule: found } = compiler.resolveModuleName(
      specifier,
      file.fileName,
      options,
      compiler.sys,
      undefined,
      undefined,
      mode,
    );
    const target =
      linksIn(this.cx, file).bySpecifier.get(specifier)?.[0] ??
      (found && program.getSourceFile(found.resolvedFileName));
    return {
      specifier,
      range: rangeOf(literal),
      load: compiler.isImportDeclaration(parent) && !parent.importClause ? rangeOf(parent) : undefined,
      target: target && (compiler.isExternalModule(target) || specifier.startsWith(".")) ? target.fileName : undefined,
      isPackage: !specifier.startsWith(".") && found?.isExternalLibraryImport !== false,
    };
  }
}

function specifiersWithin(file: ts.SourceFile): ts.StringLiteral[] {
  const found: ts.StringLiteral[] = [];
  const namesModule = ({ parent }: ts.StringLiteral): boolean =>
    compiler.isImportDeclaration(parent) ||
    compiler.isExportDeclaration(parent) ||
    compiler.isExternalModuleReference(parent) ||
    compiler.isModuleDeclaration(parent) ||
    (compiler.isImportTypeNode(parent.parent) && parent.parent.argument === parent);
  const visit = (node: ts.Node): void => {
    if (compiler.isStringLiteral(node) && namesModule(node)) found.push(node);
    node.forEachChild(visit);
  };
  visit(file);
  return found;
}

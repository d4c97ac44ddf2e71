import type ts from "typescript";
import type { Compiler, Context, Options } from "../core/compiler/context.js";
import { resetBinder } from "../core/compiler/internals.js";
import { note, SHARING, Sources } from "../core/compiler/reads.js";
import type { SearchContext } from "../core/contract/search-rule.js";
import { faultAmong, inFile, parseFault } from "../core/diagnostics/internal-error.js";
import type { Sharing } from "../core/edits/shared-module.js";
import { FEATURES } from "./features.js";
import { ownershipOf, type Owners } from "./ownership.js";

/** Generated files as they should be, by name. `undefined` is a file that should not exist. */
export type Overlay = ReadonlyMap<string, string | undefined>;

/** What the analysis needs from a host. It does no input or output of its own. */
export interface Workspace extends Owners {
  readonly ts: Compiler;
  readonly options: Options;
  /** How the host delivers code that several modules share. Without it, each has its own copy. */
  readonly sharing?: Sharing | undefined;
  /** Whether the checker has to go through every source, as `tsc` would, before it is asked anything. */
  readonly checksFirst?: boolean;
  /** Hears of each file before a step of the work turns to it. */
  readonly onFile?: (step: string, done: number, total: number) => void;
  read(fileName: string): string | undefined;
  /** The names of the files in one folder. Only those that look like generated ones have to be among them. */
  list(folder: string): readonly string[];
  /** The program again, with the overlay's files in place of those on disk, and among its roots. */
  rebuild(program: ts.Program, overlay: Overlay): ts.Program;
}

export function contextOf(
  workspace: Pick<Workspace, "ts" | "options" | "sharing" | "checksFirst"> & Owners & Pick<Context, "read">,
  program: ts.Program,
): SearchContext {
  const { ts, options, sharing, checksFirst, read } = workspace;
  const sources = new Sources(ownershipOf(workspace, program).sources);
  let checker: ts.TypeChecker | undefined;
  return {
    ts,
    program,
    options,
    sources,
    read,
    get sharing() {
      note(SHARING);
      return sharing;
    },
    rules: FEATURES.flatMap((it) => it.rules ?? []),
    // On demand: making a checker binds every file.
    get checker() {
      return (checker ??= checkerOf(ts, program, checksFirst ? sources.values() : []));
    },
  };
}

function checkerOf(compiler: Compiler, program: ts.Program, toCheck: Iterable<ts.SourceFile>): ts.TypeChecker {
  try {
    program.getTypeChecker();
  } catch (error) {
    resetBinder(compiler);
    throw Object.assign(faultAmong(program.getSourceFiles(), error), { leftFilesUnbound: true });
  }
  for (const file of toCheck) inFile(file, () => program.getSemanticDiagnostics(file));
  return program.getTypeChecker();
}

/** Runs the parser on one file. */
export function parsing<Result>(compiler: Compiler, fileName: string, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    throw parseFault(compiler.createSourceFile(fileName, "", compiler.ScriptTarget.Latest), error);
  }
}

/** A program with an overlay, for hosts that have a compiler host to build it with. */
export function rebuildWith(compiler: Compiler, host: ts.CompilerHost, old: ts.Program, overlay: Overlay): ts.Program {
  const overlaid: ts.CompilerHost = {
    ...host,
    fileExists: (name) => (overlay.has(name) ? overlay.get(name) !== undefined : host.fileExists(name)),
    readFile: (name) => (overlay.has(name) ? overlay.get(name) : host.readFile(name)),
    // Failed lookups of files that now exist must not be remembered.
    getModuleResolutionCache: undefined,
    resolveModuleNameLiterals: undefined,
    resolveModuleNames: undefined,
    getSourceFile: (name, version, ...rest) => {
      const known = old.getSourceFile(name);
      if (!overlay.has(name)) return known?.fileName === name ? known : host.getSourceFile(name, version, ...rest);
      const text = overlay.get(name);
      if (text === undefined) return undefined;
      // The incremental builder needs a version for each file.
      return known?.text === text
        ? known
        : Object.assign(
            parsing(compiler, name, () => compiler.createSourceFile(name, text, version)),
            versionOf(old, host, text),
          );
    },
  };
  const kept = old.getRootFileNames().filter((it) => !overlay.has(it));
  const added = [...overlay].flatMap(([name, text]) => (text === undefined ? [] : [name]));
  return compiler.createProgram({
    rootNames: [...kept, ...added.sort()],
    options: old.getCompilerOptions(),
    projectReferences: old.getProjectReferences(),
    configFileParsingDiagnostics: old.getConfigFileParsingDiagnostics(),
    host: overlaid,
  });
}

/** Only an incremental build has versions, and it has to get the one that it will compute from the file next time. */
function versionOf(old: ts.Program, host: ts.CompilerHost, text: string): { version?: string } {
  return old.getSourceFiles().some((it) => "version" in it) ? { version: host.createHash?.(text) ?? text } : {};
}

import type ts from "typescript";
import { bindLazily } from "../../core/compiler/lazy-binding.js";
import { toDiagnostic } from "../../core/diagnostics/finding.js";
import { isComponentName } from "../../core/model/component-files.js";
import { isGeneratedName } from "../../core/model/generated-files.js";
import type { Analysis } from "../../pipeline/analyze.js";
import { parsing, type Overlay, type Workspace } from "../../pipeline/workspace.js";
import { compiler } from "./bundled-compiler.js";
import { createHost } from "./compiler-host.js";
import { resolvingComponents } from "./components/resolution.js";
import { loadConfig, type Config } from "./config.js";
import { diskWorkspace } from "./disk.js";
import { linkAttributes } from "./drift/import-attributes.js";
import { syntaxErrorsOf } from "./drift/syntax-errors.js";

/** The files that have been parsed, for the next load to take over where their text is the same. */
export interface ParsedFiles {
  readonly settings: string;
  readonly byName: Map<string, { readonly text: string; readonly file: ts.SourceFile }>;
}

export interface LoadedProject {
  readonly workspace: Workspace;
  readonly program: ts.Program;
  readonly files: ParsedFiles;
}

interface Loading {
  /** Reads referenced projects through their declaration files, as an emit has to. Otherwise they need not be built. */
  readonly isBuilt?: boolean | undefined;
  /** For a host that can place their errors. The compiler gets a stand-in for each, which must never be written. */
  readonly readsComponents?: boolean;
  /** Texts to read in place of what is on disk. */
  readonly unsaved?: ReadonlyMap<string, string>;
  /** A file that has not changed since it was parsed. */
  readonly parsed?: (fileName: string) => ts.SourceFile | undefined;
  readonly earlier?: ParsedFiles | undefined;
  /** A program of the same configs, whose imports still lead where they did. */
  readonly resolved?: ts.Program | undefined;
  readonly headEndOf?: (fileName: string) => number | undefined;
  readonly configOf?: (fileName: string) => Config;
}

export function loadProject(config: Config, loading: Loading = {}): LoadedProject {
  const lineOf = (it: Config): ts.ParsedCommandLine => (loading.readsComponents ? withComponentsListed(it) : it.parsed);
  const [{ fileName, options }, line] = [config, lineOf(config)];
  const { isBuilt = false, unsaved, parsed, earlier, resolved, headEndOf, configOf = loadConfig } = loading;
  const settings = JSON.stringify({ ...line.options, configFile: undefined });
  const files: ParsedFiles = { settings, byName: new Map() };
  let older = earlier?.settings === settings ? earlier : undefined;
  let overlay: Overlay = new Map();

  const base = createHost(fileName, line.options, (it) => (overlay.has(it) ? undefined : headEndOf?.(it)));
  const [readFile, fileExists] = [base.readFile.bind(base), base.fileExists.bind(base)];
  const parse = base.getSourceFile.bind(base);
  const host = Object.assign(base, {
    useSourceOfProjectReferenceRedirect: () => !isBuilt,
    getParsedCommandLine: (fileName: string) => (isBuilt ? configOf(fileName).parsed : lineOf(configOf(fileName))),
    readFile: (name: string) => (overlay.has(name) ? overlay.get(name) : (unsaved?.get(name) ?? readFile(name))),
    fileExists: (name: string) =>
      overlay.has(name) ? overlay.get(name) !== undefined : unsaved?.has(name) || fileExists(name),
    getSourceFile(...request: Parameters<typeof parse>): ts.SourceFile | undefined {
      const [name, how] = request;
      const [text, known] = [host.readFile(name), files.byName.get(name) ?? older?.byName.get(name)];
      if (text === undefined) return undefined;
      const format = typeof how === "object" ? how.impliedNodeFormat : undefined;
      const file =
        known?.text === text && known.file.impliedNodeFormat === format
          ? known.file
          : ((overlay.has(name) ? undefined : parsed?.(name)) ?? parsing(compiler, name, () => parse(...request)));
      if (file) files.byName.set(name, { text, file });
      return file;
    },
  });
  const create = (names: readonly string[], oldProgram: ts.Program | undefined): ts.Program => {
    const { options, projectReferences } = line;
    if (loading.readsComponents) Object.assign(host, resolvingComponents(host, options));
    const made = compiler.createProgram({ rootNames: inOrder(names), options, projectReferences, host, oldProgram });
    return bindLazily(compiler, linkAttributes(made));
  };
  const rebuild = (program: ts.Program, given: Overlay): ts.Program => {
    overlay = given;
    const roots = new Set(program.getRootFileNames());
    const keepsFiles = [...given].every(([name, text]) => text !== undefined && roots.has(name));
    for (const [name, text] of given) roots[text === undefined ? "delete" : "add"](name);
    return create([...roots], keepsFiles && given.size > 0 ? program : undefined);
  };
  const program = create(line.fileNames, resolved);
  // Or each program would keep all those before it alive.
  older = undefined;
  return {
    workspace: { ...diskWorkspace(compiler, host, options), rebuild, readsComponents: loading.readsComponents },
    program,
    files,
  };
}

function withComponentsListed({ parsed, components }: Config): ts.ParsedCommandLine {
  const fileNames = [...parsed.fileNames, ...components];
  if (!fileNames.some(isComponentName)) return parsed;
  // In place, since a copy would lose the config's file.
  return { ...parsed, fileNames, options: Object.assign(parsed.options, { allowNonTsExtensions: true }) };
}

/** The order of files can show in a type's spelling, so it must not depend on which generated ones are on disk yet. */
function inOrder(names: readonly string[]): string[] {
  return [...names.filter((it) => !isGeneratedName(it)), ...names.filter(isGeneratedName).sort()];
}

export function errorsOf({ cx, findings }: Analysis): ts.Diagnostic[] {
  return [...syntaxErrorsOf(cx), ...findings.map((it) => toDiagnostic(compiler, it))];
}

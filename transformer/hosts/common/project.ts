import type ts from "typescript";
import { parsing, type Workspace } from "../../pipeline/workspace.js";
import { compiler, createHost } from "./bundled-compiler.js";
import { loadConfig, type Config } from "./config.js";
import { diskWorkspace } from "./disk.js";

interface LoadedProject {
  readonly workspace: Workspace;
  readonly program: ts.Program;
}

interface Loading {
  /** Reads referenced projects through their declaration files, as an emit has to. Otherwise they need not be built. */
  readonly isBuilt?: boolean;
  /** A file that has not changed since it was parsed. */
  readonly parsed?: (fileName: string) => ts.SourceFile | undefined;
  /** Texts to read in place of what is on disk. */
  readonly unsaved?: ReadonlyMap<string, string>;
}

export function loadProject(
  { parsed: settings, options }: Config,
  { isBuilt = false, parsed, unsaved }: Loading = {},
): LoadedProject {
  const base = createHost(settings.options);
  if (unsaved) {
    const [readFile, fileExists] = [base.readFile.bind(base), base.fileExists.bind(base)];
    base.readFile = (name) => unsaved.get(name) ?? readFile(name);
    base.fileExists = (name) => unsaved.has(name) || fileExists(name);
  }
  const parse = base.getSourceFile.bind(base);
  const host = Object.assign(base, {
    useSourceOfProjectReferenceRedirect: () => !isBuilt,
    getParsedCommandLine: (fileName: string) => loadConfig(fileName).parsed,
    getSourceFile: (...request: Parameters<typeof parse>) =>
      parsed?.(request[0]) ?? parsing(compiler, request[0], () => parse(...request)),
  });
  const { fileNames: rootNames, projectReferences } = settings;
  const program = compiler.createProgram({ rootNames, options: settings.options, projectReferences, host });
  return { workspace: diskWorkspace(compiler, host, options), program };
}

import type ts from "typescript";
import type { Workspace } from "../pipeline/workspace.js";
import { compiler, createHost } from "./bundled-compiler.js";
import { loadConfig, type Config } from "./config.js";
import { diskWorkspace } from "./disk.js";

export interface LoadedProject {
  readonly workspace: Workspace;
  readonly program: ts.Program;
}

export function loadProject({ parsed, options }: Config): LoadedProject {
  const host = Object.assign(createHost(parsed.options), {
    // A referenced project need not have been built.
    useSourceOfProjectReferenceRedirect: () => true,
    getParsedCommandLine: (fileName: string) => loadConfig(fileName).parsed,
  });
  const { fileNames: rootNames, projectReferences } = parsed;
  const program = compiler.createProgram({ rootNames, options: parsed.options, projectReferences, host });
  return { workspace: diskWorkspace(compiler, host, options), program };
}

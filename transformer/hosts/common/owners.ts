// Finds the project of a file that is imported from another folder, such as a package of the same workspace.
import path from "node:path";
import type ts from "typescript";
import { remember, type Compiler } from "../../core/compiler/context.js";
import { isComponentName } from "../../core/model/component-files.js";
import { foldersUpFrom } from "../../core/model/manifest.js";

interface Project {
  readonly name: string;
  readonly files: ReadonlySet<string>;
  /** Whether it lists only its entries, and leaves the rest to their imports. */
  readonly isByImports: boolean;
}

export function ownerFinder(compiler: Compiler): (fileName: string, configName: string) => string | undefined {
  const [exists, parsed] = [new Map<string, boolean>(), new Map<string, ts.ParsedCommandLine | undefined>()];
  const projects = new Map<string, readonly Project[]>();
  // What is wrong with a config is reported when its own project is loaded.
  const host = { ...compiler.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
  const projectsUnder = (configName: string): Project[] => {
    const [names, found] = [new Set([configName]), new Array<Project>()];
    for (const name of names) {
      const line = remember(parsed, name, () => compiler.getParsedCommandLineOfConfigFile(name, undefined, host));
      for (const it of line?.projectReferences ?? []) names.add(compiler.resolveProjectReferencePath(it));
      const { files, include } = (line?.raw ?? {}) as { files?: unknown; include?: unknown };
      if (line?.fileNames.length)
        found.push({ name, files: new Set(line.fileNames), isByImports: !!files && !include });
    }
    return found;
  };
  return (fileName, configName) => {
    const own = path.resolve(configName).split(path.sep).join("/");
    // A config above the importer's is that of the whole repository, or another for the same sources.
    const folders = [...foldersUpFrom(fileName)].filter((it) => !own.startsWith(path.posix.join(it, "/")));
    const nearest = folders
      .map((it) => `${it}/tsconfig.json`)
      .find((it) => remember(exists, it, () => compiler.sys.fileExists(it)));
    if (nearest === undefined) return undefined;
    const candidates = remember(projects, nearest, () => projectsUnder(nearest)).filter((it) => it.name !== own);
    const listing = candidates.find((it) => it.files.has(fileName));
    return (listing ?? candidates.find((it) => it.isByImports || isComponentName(fileName)))?.name;
  };
}

// Which of a program's files are its own, and which belong to other projects.
import path from "node:path";
import type ts from "typescript";
import { holdsTypeScript, isComponentName } from "../core/model/component-files.js";
import { isGenerated } from "../core/model/generated-files.js";
import { isUnbounded, referencesOf } from "../core/model/other-projects.js";

export interface Owners {
  /** Whether the program's components are our stand-ins. In an editor they are another tool's. */
  readonly readsComponents?: boolean | undefined;
  /** The config of the project, apart from the one named, that a file lies in. */
  readonly ownerOf?: ((fileName: string, configName: string) => string | undefined) | undefined;
}

export interface Ownership {
  readonly sources: readonly ts.SourceFile[];
  /** The configs of the projects whose sources it imports, and that it does not refer to. */
  readonly linked: readonly string[];
}

export function ownershipOf({ readsComponents, ownerOf }: Owners, program: ts.Program): Ownership {
  const roots = new Set(program.getRootFileNames().map((it) => program.getSourceFile(it)));
  const referenced = new Set(referencesOf(program).flatMap((it) => it.commandLine.fileNames));
  const { noEmit, rootDir, configFilePath } = program.getCompilerOptions();
  const linked = new Set<string>();
  const isSource = (file: ts.SourceFile): boolean => {
    const { fileName } = file;
    if (!holdsTypeScript(fileName) || isGenerated(file)) return false;
    if (isComponentName(fileName) && !readsComponents) return false;
    if (roots.has(file)) return true;
    if (file.isDeclarationFile || referenced.has(fileName)) return false;
    const isPackage = program.isSourceFileFromExternalLibrary(file);
    if (!ownerOf || typeof configFilePath !== "string" || fileName.includes("/node_modules/")) return !isPackage;
    // What the compiler emits has to be rewritten here, whoever else has it.
    if (!isPackage && !noEmit && !(rootDir && path.relative(rootDir, fileName).startsWith(".."))) return true;
    const owner = ownerOf(fileName, configFilePath);
    if (owner !== undefined) linked.add(owner);
    return owner === undefined && (!isPackage || isUnbounded(program));
  };
  return { sources: program.getSourceFiles().filter(isSource), linked: [...linked].sort() };
}

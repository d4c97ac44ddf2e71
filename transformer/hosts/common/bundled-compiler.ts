// The compiler inside ts-morph. It serves hosts that have none of their own, and so projects on TypeScript 7.
import { Project, ts as bundled } from "ts-morph";
import type ts from "typescript";
import type { Compiler } from "../../core/compiler/context.js";

/** The same API under ts-morph's own copy of the declarations. */
export const compiler = bundled as unknown as Compiler;

/** Where ts-morph serves the standard library from. It is held in memory, not on disk. */
const LIBRARY_FOLDER = "/node_modules/typescript/lib";

export function createHost(options: ts.CompilerOptions): ts.CompilerHost {
  const library = new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  const host = compiler.createCompilerHost(options);
  const [readFile, fileExists] = [host.readFile.bind(host), host.fileExists.bind(host)];
  const isLibrary = (name: string): boolean => name.startsWith(`${LIBRARY_FOLDER}/lib`) && library.fileExists(name);
  host.readFile = (name) => (isLibrary(name) ? library.readFile(name) : readFile(name));
  host.fileExists = (name) => isLibrary(name) || fileExists(name);
  host.getDefaultLibLocation = () => LIBRARY_FOLDER;
  host.getDefaultLibFileName = (settings) => `${LIBRARY_FOLDER}/${compiler.getDefaultLibFileName(settings)}`;
  host.jsDocParsingMode = compiler.JSDocParsingMode.ParseForTypeErrors;
  return host;
}

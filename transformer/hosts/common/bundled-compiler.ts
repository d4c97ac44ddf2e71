// The compiler inside ts-morph. It serves hosts that have none of their own, and so projects on TypeScript 7.
import { createRequire } from "node:module";
import type ts from "typescript";
import type { Compiler } from "../../core/compiler/context.js";

/** The package of ts-morph that holds the compiler and the standard library. */
interface Common {
  readonly ts: Compiler;
  getLibFiles(): readonly { fileName: string; text: string }[];
}

const common = (): Common => createRequire(createRequire(__filename).resolve("ts-morph"))("@ts-morph/common") as Common;

/**
 * Loaded when a member is first read, so that a run which the cache answers never pays for it. The proxy is only the
 * prototype until then: afterwards this is a plain object, as quick as the compiler itself.
 */
export const compiler = Object.create(
  new Proxy(
    {},
    {
      get: (_, name): unknown => {
        const loaded = common().ts;
        return Reflect.get(Object.assign(Object.setPrototypeOf(compiler, Object.prototype), loaded) as object, name);
      },
    },
  ),
) as Compiler;

/** Where ts-morph serves the standard library from. It is held in memory, not on disk. */
const LIBRARY_FOLDER = "/node_modules/typescript/lib";

export function createHost(options: ts.CompilerOptions): ts.CompilerHost {
  const files = common().getLibFiles();
  const library = new Map(files.map((it) => [`${LIBRARY_FOLDER}/${it.fileName}`, it.text]));
  const host = compiler.createCompilerHost(options);
  const [readFile, fileExists] = [host.readFile.bind(host), host.fileExists.bind(host)];
  host.readFile = (name) => library.get(name) ?? readFile(name);
  host.fileExists = (name) => library.has(name) || fileExists(name);
  host.getDefaultLibLocation = () => LIBRARY_FOLDER;
  host.getDefaultLibFileName = (settings) => `${LIBRARY_FOLDER}/${compiler.getDefaultLibFileName(settings)}`;
  host.jsDocParsingMode = compiler.JSDocParsingMode.ParseForTypeErrors;
  return host;
}

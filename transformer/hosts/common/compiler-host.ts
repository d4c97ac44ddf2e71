// How the bundled compiler reads a project's files.
import type ts from "typescript";
import { parseHead } from "../../core/compiler/lazy-parsing.js";
import { isComponentName } from "../../core/model/component-files.js";
import { compiler } from "./bundled-compiler.js";
import { parseComponent } from "./components/parse.js";
import { libraryOf, nameLibrariesBy } from "./drift/libraries.js";
import { parseWithNewerSyntax } from "./drift/newer-syntax.js";
import { nativeOf } from "./drift/own-compiler.js";

/** `headEndOf` knows how much of a file has to be parsed at first, if not all. */
export function createHost(
  configName: string,
  options: ts.CompilerOptions,
  headEndOf?: (fileName: string) => number | undefined,
): ts.CompilerHost {
  const library = libraryOf(nativeOf(configName));
  const host = compiler.createCompilerHost(options);
  const [readFile, fileExists] = [host.readFile.bind(host), host.fileExists.bind(host)];
  host.readFile = (name) => library.textOf(name) ?? readFile(name);
  host.fileExists = (name) => library.textOf(name) !== undefined || fileExists(name);
  // Every program starts by asking this.
  host.getDefaultLibLocation = () => (nameLibrariesBy(library), library.folder);
  host.getDefaultLibFileName = (settings) => `${library.folder}/${compiler.getDefaultLibFileName(settings)}`;
  const { ParseForTypeErrors, ParseNone } = compiler.JSDocParsingMode;
  host.getSourceFile = (name, version) => {
    const text = host.readFile(name);
    if (text === undefined) return undefined;
    // In TypeScript, all that a comment can do to the checker is to count as the use of a name.
    const needsComments = !/\.[cm]?tsx?$/.test(name) || options.noUnusedLocals || options.noUnusedParameters;
    const how = typeof version === "object" ? version : { languageVersion: version };
    const jsDocParsingMode = needsComments ? ParseForTypeErrors : ParseNone;
    if (isComponentName(name)) return parseComponent(name, text, { ...how, jsDocParsingMode });
    const parse = (it: string): ts.SourceFile => compiler.createSourceFile(name, it, { ...how, jsDocParsingMode });
    const headEnd = headEndOf?.(name);
    if (headEnd !== undefined) return parseHead(text, headEnd, parse);
    return library.readable(parseWithNewerSyntax(text, parse), parse);
  };
  return host;
}

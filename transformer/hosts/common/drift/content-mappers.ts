// A content mapper lets TypeScript 7 read a file such as `Page.astro`. Neither the bundled compiler nor the build API
// of 7.1 can run one.
import type ts from "typescript";
import { perProgram } from "../../../core/compiler/context.js";
import { configNameOf } from "../../../core/compiler/parser-internals.js";
import { isComponentName } from "../../../core/model/component-files.js";
import { compiler } from "../bundled-compiler.js";
import { plainFile } from "../components/restore.js";

const CANNOT_FIND_MODULE = 2307;

export const mappedExtensionsOf = perProgram(({ program }): string[] => {
  const config = program.getCompilerOptions()["configFile"] as ts.TsConfigSourceFile | undefined;
  const names = config ? [configNameOf(program), ...(config.extendedSourceFiles ?? [])] : [];
  return names.flatMap((name) => {
    const read = compiler.readConfigFile(name, compiler.sys.readFile).config as
      { contentMappers?: unknown } | undefined;
    const mappers = [read?.contentMappers].flat() as ({ extensions?: unknown } | undefined)[];
    return mappers.flatMap((it) => it?.extensions).filter((it) => typeof it === "string");
  });
});

/** Has a config select files with these extensions too. */
export function asExtraFiles(extensions: readonly string[]): ts.FileExtensionInfo[] {
  return extensions.map((extension) => ({ extension, isMixedContent: true, scriptKind: compiler.ScriptKind.Deferred }));
}

/** Those that the config selects, with their text but no syntax. Components are left out, since covary reads them itself. */
export const mappedFilesOf = perProgram((cx): ts.SourceFile[] => {
  const extensions = mappedExtensionsOf(cx).filter((it) => !isComponentName(it));
  if (extensions.length === 0) return [];
  const host = { ...compiler.sys, onUnRecoverableConfigFileDiagnostic: () => {} };
  const extra = asExtraFiles(extensions);
  const name = configNameOf(cx.program);
  const parsed = compiler.getParsedCommandLineOfConfigFile(name, undefined, host, undefined, undefined, extra);
  return (parsed?.fileNames ?? [])
    .filter((it) => extensions.some((extension) => it.endsWith(extension)))
    .map((it) => plainFile(it, compiler.sys.readFile(it) ?? ""));
});

/** An error of the bundled compiler's, with its real cause if that is a mapped file. */
export function namingMapper(extensions: readonly string[], error: ts.Diagnostic): ts.Diagnostic {
  const { file, start = 0, length = 0, code } = error;
  const specifier = file?.text.slice(start + 1, start + length - 1) ?? "";
  if (code !== CANNOT_FIND_MODULE || !extensions.some((it) => specifier.endsWith(it))) return error;
  const messageText = `Module '${specifier}' needs a content mapper, which 'covary build' cannot run. Check types with 'covary generate && tsc --runExternalCode', and for rewrites use a bundler with covary's plugin.`;
  return { ...error, messageText };
}

// Finds and reads `tsconfig.json`, and the projects that it refers to.
import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import type { Options } from "../../core/compiler/context.js";
import { COMPONENT_EXTENSIONS, isComponentName } from "../../core/model/component-files.js";
import { pluginEntry, readOptions, UsageError } from "../../pipeline/options.js";
import { compiler } from "./bundled-compiler.js";
import { asExtraFiles } from "./drift/content-mappers.js";
import { libraryOf, nameLibrariesBy } from "./drift/libraries.js";
import { adoptNewerOptions } from "./drift/newer-options.js";
import { installedOf, nativeOf } from "./drift/own-compiler.js";
import { AS_NATIVE } from "./drift/native-checker.js";

export interface Config {
  readonly fileName: string;
  readonly parsed: ts.ParsedCommandLine;
  /** The Vue and Svelte files that it selects. They are not among `parsed.fileNames`, since no `tsc` reads them. */
  readonly components: readonly string[];
  readonly options: Options;
}

const [EMPTY_FILES_LIST, NO_INPUTS] = [18002, 18003];

export function findConfig(project: string | undefined, from = process.cwd()): string {
  if (project === undefined) {
    for (
      let folder = path.resolve(from), below = "";
      folder !== below;
      [below, folder] = [folder, path.dirname(folder)]
    ) {
      const name = path.join(folder, "tsconfig.json");
      if (fs.existsSync(name)) return name.split(path.sep).join("/");
    }
    throw new UsageError(`No tsconfig.json in ${from} or above it. Create one, or name one with -p.`);
  }
  const fileName = fs.statSync(project, { throwIfNoEntry: false })?.isDirectory()
    ? path.join(project, "tsconfig.json")
    : project;
  if (!fs.existsSync(fileName))
    throw new UsageError(`Cannot find ${fileName}. -p takes a tsconfig.json, or the folder that holds one.`);
  return path.resolve(fileName);
}

/** The project and all that it refers to, those that others depend on first. */
export function loadConfigs(fileName: string, mayBeEmpty = false, seen = new Set<string>()): Config[] {
  if (seen.has(path.resolve(fileName))) return [];
  seen.add(path.resolve(fileName));
  const config = loadConfig(fileName, mayBeEmpty);
  const references = (config.parsed.projectReferences ?? []).map((it) => compiler.resolveProjectReferencePath(it));
  return [
    ...references.flatMap((it) => loadConfigs(it, mayBeEmpty, seen)),
    ...(config.parsed.fileNames.length + config.components.length > 0 || references.length === 0 ? [config] : []),
  ];
}

export function loadConfig(fileName: string, mayBeEmpty = false): Config {
  const refuse = (diagnostic: ts.Diagnostic): never => {
    const { file, start = 0, messageText } = diagnostic;
    const at = file?.getLineAndCharacterOfPosition(start);
    const place = path.relative(".", file?.fileName ?? fileName) + (at ? `(${at.line + 1},${at.character + 1})` : "");
    throw new UsageError(`${place}: ${compiler.flattenDiagnosticMessageText(messageText, " ").replace(/\s+/g, " ")}`);
  };
  const native = nativeOf(fileName);
  const library = libraryOf(native);
  const restoreNames = nameLibrariesBy(library);
  const host = { ...compiler.sys, onUnRecoverableConfigFileDiagnostic: refuse };
  const further = asExtraFiles(COMPONENT_EXTENSIONS);
  const parsed = compiler.getParsedCommandLineOfConfigFile(fileName, undefined, host, undefined, undefined, further);
  restoreNames();
  if (!parsed) throw new UsageError(`Cannot read ${fileName}.`);
  // Its only files may be those of a content mapper.
  const hasMappers = (parsed.raw as { contentMappers?: unknown } | undefined)?.contentMappers !== undefined;
  const problems = compiler
    .getConfigFileParsingDiagnostics(parsed)
    .filter((it) => !(it.code === EMPTY_FILES_LIST && parsed.projectReferences))
    .filter((it) => !(it.code === NO_INPUTS && (mayBeEmpty || hasMappers)));
  const [problem] = adoptNewerOptions({ fileName, options: parsed.options, native, library }, problems);
  if (problem) refuse(problem);
  if (native) parsed.options[AS_NATIVE] = true;
  if (installedMajor(fileName) === 5) parsed.options = withOlderDefaults(parsed.options);
  return {
    fileName,
    parsed: { ...parsed, fileNames: parsed.fileNames.filter((it) => !isComponentName(it)), errors: [] },
    components: parsed.fileNames.filter(isComponentName),
    options: readOptions(pluginEntry(parsed.options)),
  };
}

export function installedMajor(configName: string): number | undefined {
  const installed = installedOf(configName);
  return installed && parseInt(installed.version);
}

/** TypeScript 6 changed these defaults, and a project on 5 has to be read as its own compiler reads it. */
function withOlderDefaults(options: ts.CompilerOptions): ts.CompilerOptions {
  options.strict ??= false;
  options.types ??= ["*"];
  options.ignoreDeprecations = "6.0";
  return options;
}

// Finds and reads `tsconfig.json`, and the projects that it refers to.
import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import type { Options } from "../../core/compiler/context.js";
import { pluginEntry, readOptions, UsageError } from "../../pipeline/options.js";
import { compiler } from "./bundled-compiler.js";
import { joined } from "./cache/questions.js";
import { askDisk } from "./recording.js";

export interface Config {
  readonly fileName: string;
  readonly parsed: ts.ParsedCommandLine;
  readonly options: Options;
}

/** Options that only TypeScript 7 knows. None of them changes what a type means. */
const NATIVE_OPTIONS = [
  ...["builders", "checkers", "deduplicatePackages", "disableDynamicImportExtensionRewriting"],
  ...["pprofDir", "quiet", "runExternalCode", "singleThreaded"],
];
const [UNKNOWN_OPTION, UNKNOWN_OPTION_WITH_HINT, NOT_AMONG_VALUES, EMPTY_FILES_LIST, NO_INPUTS] = [
  5023, 5025, 6046, 18002, 18003,
];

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
    ...(config.parsed.fileNames.length > 0 || references.length === 0 ? [config] : []),
  ];
}

export function loadConfig(fileName: string, mayBeEmpty = false): Config {
  const refuse = (diagnostic: ts.Diagnostic): never => {
    const { file, start = 0, messageText } = diagnostic;
    const at = file?.getLineAndCharacterOfPosition(start);
    const place = path.relative(".", file?.fileName ?? fileName) + (at ? `(${at.line + 1},${at.character + 1})` : "");
    throw new UsageError(`${place}: ${compiler.flattenDiagnosticMessageText(messageText, " ").replace(/\s+/g, " ")}`);
  };
  const parsed = compiler.getParsedCommandLineOfConfigFile(fileName, undefined, {
    ...compiler.sys,
    onUnRecoverableConfigFileDiagnostic: refuse,
  });
  if (!parsed) throw new UsageError(`Cannot read ${fileName}.`);
  const [problem] = compiler
    .getConfigFileParsingDiagnostics(parsed)
    .filter((it) => !tolerate(it, parsed) && !(mayBeEmpty && it.code === NO_INPUTS));
  if (problem) refuse(problem);
  const major = installedMajor(fileName) ?? 6;
  if (major === 5) parsed.options = withOlderDefaults(parsed.options);
  // TypeScript 7 targets a later standard by default, whose library is `esnext` to ours.
  if (major > 6 && parsed.options.target === undefined && !parsed.options.noLib)
    parsed.options.lib ??= ["lib.esnext.full.d.ts"];
  return { fileName, parsed: { ...parsed, errors: [] }, options: readOptions(pluginEntry(parsed.options)) };
}

/** Lets through what is right for TypeScript 7, and reads a language version that is newer than ours as `esnext`. */
function tolerate(
  { code, file, start = 0, length = 0, messageText }: ts.Diagnostic,
  parsed: ts.ParsedCommandLine,
): boolean {
  const written = file?.text.slice(start + 1, start + length - 1) ?? "";
  if (code === UNKNOWN_OPTION || code === UNKNOWN_OPTION_WITH_HINT) return NATIVE_OPTIONS.includes(written);
  if (code !== NOT_AMONG_VALUES || !/^es2026/i.test(written))
    return code === EMPTY_FILES_LIST && parsed.projectReferences !== undefined;
  if (compiler.flattenDiagnosticMessageText(messageText, "").includes("--target"))
    parsed.options.target = compiler.ScriptTarget.ESNext;
  else parsed.options.lib = [...(parsed.options.lib ?? []).filter(Boolean), "lib.esnext.d.ts"];
  return true;
}

export function installedMajor(configName: string): number | undefined {
  try {
    const manifest = askDisk("module", joined(["typescript/package.json", path.resolve(configName)]));
    return parseInt((JSON.parse(compiler.sys.readFile(manifest) ?? "") as { version: string }).version);
  } catch {
    return undefined;
  }
}

/** TypeScript 6 changed these defaults, and a project on 5 has to be read as its own compiler reads it. */
function withOlderDefaults(options: ts.CompilerOptions): ts.CompilerOptions {
  options.strict ??= false;
  options.types ??= ["*"];
  options.ignoreDeprecations = "6.0";
  return options;
}

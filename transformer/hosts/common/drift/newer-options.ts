// Lets through the settings that are right for the project's own TypeScript, and reads each as the nearest that we know.
import path from "node:path";
import type ts from "typescript";
import { compiler } from "../bundled-compiler.js";
import type { Library } from "./libraries.js";
import { objectionsOf, type Installed } from "./own-compiler.js";

/** Options that TypeScript 7.1 knows. None of them changes what a type means. */
const NATIVE_OPTIONS = [
  ...["builders", "checkers", "deduplicatePackages", "disableDynamicImportExtensionRewriting"],
  ...["pprofDir", "quiet", "runExternalCode", "singleThreaded"],
];
/** Among the options of the compiler, of the watcher and of type acquisition, without a hint and with one. */
const UNKNOWN_OPTION = [5023, 5025, 5078, 5079, 17010, 17018];
const [WRONG_TYPE, NOT_AMONG_VALUES, ONLY_ON_COMMAND_LINE] = [5024, 6046, 6266];
const MAY_BE_NEWER = [...UNKNOWN_OPTION, WRONG_TYPE, NOT_AMONG_VALUES, ONLY_ON_COMMAND_LINE];

interface Project {
  readonly fileName: string;
  readonly options: ts.CompilerOptions;
  readonly native: Installed | undefined;
  readonly library: Library;
}

const writtenAt = ({ file, start = 0, length = 0 }: ts.Diagnostic): string =>
  file?.text.slice(start + 1, start + length - 1) ?? "";

const optionOf = ({ code, messageText }: ts.Diagnostic): string | undefined =>
  code === NOT_AMONG_VALUES ? /--(\w+)/.exec(compiler.flattenDiagnosticMessageText(messageText, ""))?.[1] : undefined;

/** Amends the options, and gives the problems that are real. */
export function adoptNewerOptions(project: Project, problems: readonly ts.Diagnostic[]): ts.Diagnostic[] {
  const { fileName, options, native, library } = project;
  const isKnown = (it: ts.Diagnostic): boolean => {
    const written = writtenAt(it);
    if (optionOf(it) === "target") return /^es2026$/i.test(written) || !!library.fullFileOf(written.toLowerCase());
    return UNKNOWN_OPTION.includes(it.code) && NATIVE_OPTIONS.includes(written);
  };
  const doubtful = problems.filter((it) => MAY_BE_NEWER.includes(it.code) && !isKnown(it));
  const objections =
    native && doubtful.length > 0 ? objectionsOf(native, ["--showConfig", "-p", path.resolve(fileName)]) : undefined;
  const real = problems.flatMap((problem) => {
    if (isKnown(problem)) return [];
    const at = problem.file?.getLineAndCharacterOfPosition(problem.start ?? 0);
    if (!objections || !at || !doubtful.includes(problem)) return [problem];
    const shared = objections.find((it) => it.line === at.line + 1 && it.column === at.character + 1);
    return shared ? [{ ...problem, messageText: shared.message }] : [];
  });
  // The compiler leaves such an option unset, unless a config that extends this one sets it again.
  for (const it of problems) adopt(project, optionOf(it), writtenAt(it).toLowerCase());
  if (options.lib) options.lib = options.lib.filter(Boolean);
  // TypeScript 7 targets the latest standard by default.
  if (native && options.target === undefined && !options.noLib)
    options.lib ??= [library.fullFileOf() ?? "lib.esnext.full.d.ts"];
  return real;
}

function adopt({ options, library }: Project, option: string | undefined, value: string): void {
  const { ScriptTarget, ModuleKind, ModuleResolutionKind, JsxEmit } = compiler;
  const isNode = value.startsWith("node");
  if (option === "target" && options.target === undefined) {
    options.target = ScriptTarget.ESNext;
    const full = library.fullFileOf(value);
    if (full && !options.noLib) options.lib ??= [full];
  } else if (option === "module") options.module ??= isNode ? ModuleKind.NodeNext : ModuleKind.ESNext;
  else if (option === "moduleResolution")
    options.moduleResolution ??= isNode ? ModuleResolutionKind.NodeNext : ModuleResolutionKind.Bundler;
  else if (option === "jsx") options.jsx ??= JsxEmit.Preserve;
}

// Compiles files that exist only in memory, with covary installed beside them.
import fs from "node:fs";
import path from "node:path";
import ts6 from "typescript";
import { bindLazily } from "../../transformer/core/compiler/lazy-binding.js";
import { rebuildWith } from "../../transformer/pipeline/workspace.js";
import { repository } from "./paths.js";

export const ROOT = "/project";
const INSTALLED = `${ROOT}/node_modules`;

const STRICTEST = {
  strict: true,
  noUncheckedIndexedAccess: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  target: "es2022",
  lib: ["es2022"],
  module: "nodenext",
  types: [],
  skipDefaultLibCheck: true,
};

const parsedFiles = new WeakMap();

/** `stored` maps each name in the project to its text. */
export function openProject(stored, { compiler = ts6, compilerOptions = {}, ...options } = {}) {
  const files = new Map(Object.entries(stored).map(([name, text]) => [`${ROOT}/${name}`, text]));
  const settings = compiler.convertCompilerOptionsFromJson({ ...STRICTEST, ...compilerOptions }, ROOT).options;
  const host = hostOver(compiler, files, settings);
  const rootNames = [...files.keys()].filter((it) => /\.[cm]?tsx?$/.test(it) && !it.startsWith(INSTALLED));
  const workspace = {
    ts: compiler,
    options: { checkInOut: false, checkOverrides: false, exclude: [], ignore: [], ...options },
    read: (name) => files.get(name),
    list: (folder) =>
      [...files.keys()].filter((it) => path.posix.dirname(it) === folder).map((it) => path.basename(it)),
    rebuild: (program, overlay) => bindLazily(compiler, rebuildWith(compiler, host, program, overlay)),
  };
  // As the command line does, so that every fixture holds lazy binding to its verdicts.
  return { workspace, program: bindLazily(compiler, compiler.createProgram({ rootNames, options: settings, host })) };
}

function onDisk(name) {
  if (!name.startsWith(ROOT)) return name.includes("/node_modules/") ? name : undefined;
  if (name.startsWith(`${INSTALLED}/covary`)) return name.replace(`${INSTALLED}/covary`, repository);
  return name.startsWith(INSTALLED) ? name.replace(ROOT, repository) : undefined;
}

function hostOver(compiler, files, settings) {
  const parsed = parsedFiles.get(compiler) ?? new Map();
  parsedFiles.set(compiler, parsed);
  const exists = (name) => files.has(name) || ts6.sys.fileExists(onDisk(name) ?? "");
  const readFile = (name) => files.get(name) ?? (exists(name) ? fs.readFileSync(onDisk(name), "utf8") : undefined);
  return {
    ...compiler.createCompilerHost(settings),
    getCurrentDirectory: () => ROOT,
    fileExists: exists,
    directoryExists: undefined,
    realpath: undefined,
    readFile,
    jsDocParsingMode: compiler.JSDocParsingMode.ParseForTypeErrors,
    getSourceFile: (name, version) => {
      const text = parsed.has(name) ? undefined : readFile(name);
      const file = text === undefined ? parsed.get(name) : compiler.createSourceFile(name, text, version);
      if (file && !name.startsWith(ROOT)) parsed.set(name, file);
      return file;
    },
  };
}

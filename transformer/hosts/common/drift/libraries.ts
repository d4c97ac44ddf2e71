// The standard library: that of the project's own TypeScript 7, so that both compilers see the same types, or else ours.
import path from "node:path";
import type ts from "typescript";
import { libraryNamesOf, parseErrorsOf } from "../../../core/compiler/parser-internals.js";
import { compiler } from "../bundled-compiler.js";
import { loadLibrary } from "../compiler-loader.js";
import { SOURCE_LIBRARY, SOURCE_LIBRARY_TEXT } from "./newer-syntax.js";
import { libraryFolderOf, type Installed } from "./own-compiler.js";

export interface Library {
  readonly folder: string;
  /** The file for a name in `lib` or in `/// <reference lib>`, where that is not for the bundled compiler to say. */
  fileOf(name: string): string | undefined;
  /** The whole library of a language version, or of the latest. Only a project's own can have one that we do not know. */
  fullFileOf(target?: string): string | undefined;
  /** The text of a file that is not on disk. */
  textOf(fileName: string): string | undefined;
  /** Our own version of a library file whose syntax is too new, and any other file as it is. */
  readable(file: ts.SourceFile, parse: (text: string) => ts.SourceFile): ts.SourceFile;
}

/** Where ts-morph serves the standard library from. It is held in memory, not on disk. */
const BUNDLED_FOLDER = "/node_modules/typescript/lib";
const LAST_KNOWN_YEAR = 2025;

const fileNamed = (name: string): string => `lib.${name}.d.ts`;

let bundledTexts: ReadonlyMap<string, string> | undefined;
const bundledText = (name: string): string | undefined => (bundledTexts ??= loadLibrary(compiler)).get(name);

export function libraryOf(native: Installed | undefined): Library {
  const folder = native && libraryFolderOf(native);
  return folder === undefined ? BUNDLED : nativeLibrary(folder);
}

const BUNDLED: Library = {
  folder: BUNDLED_FOLDER,
  fileOf: (name) => {
    if (name === SOURCE_LIBRARY || name === "esnext.modulesource") return fileNamed(SOURCE_LIBRARY);
    // What the next standard has added is `esnext` to our compiler.
    return /^es2026\b/.test(name) ? fileNamed("esnext") : undefined;
  },
  fullFileOf: () => undefined,
  textOf: (name) =>
    name.startsWith(`${BUNDLED_FOLDER}/lib.`)
      ? (ownText(BUNDLED_FOLDER, name) ?? bundledText(path.posix.basename(name)))
      : undefined,
  readable: (file) => file,
};

function ownText(folder: string, fileName: string): string | undefined {
  return fileName === `${folder}/${fileNamed(SOURCE_LIBRARY)}` ? SOURCE_LIBRARY_TEXT : undefined;
}

function nativeLibrary(folder: string): Library {
  const existing = (name: string): string | undefined =>
    compiler.sys.fileExists(`${folder}/${fileNamed(name)}`) ? fileNamed(name) : undefined;
  /** The latest first. */
  const years: string[] = [];
  for (let year = LAST_KNOWN_YEAR; existing(`es${year}`); year++) years.unshift(`es${year}`);
  return {
    folder,
    fileOf: (name) => {
      if (name === SOURCE_LIBRARY) return fileNamed(name);
      if (!/^[\w.]+$/.test(name) || name.endsWith(".full")) return undefined;
      // A part of `esnext` keeps that name once it has moved into a standard.
      const moved = name.startsWith("esnext.") ? years.map((it) => name.replace("esnext", it)) : [];
      // `lib.es6.d.ts` is the default of that target, and not what the name stands for.
      return name === "es6" ? undefined : [name, ...moved].map(existing).find((it) => it);
    },
    fullFileOf: (target = years[0] ?? "esnext") => (/^\w+$/.test(target) ? existing(`${target}.full`) : undefined),
    textOf: (name) => ownText(folder, name),
    readable: (file, parse) => {
      const isTooNew = parseErrorsOf(file).length > 0 && path.posix.dirname(file.fileName) === folder;
      const text = isTooNew ? bundledText(path.posix.basename(file.fileName)) : undefined;
      return text === undefined ? file : parse(text);
    },
  };
}

/** The compiler has one table of names for all projects, so each says which library it means before it is read. */
export function nameLibrariesBy(library: Library): () => void {
  const names = libraryNamesOf(compiler);
  const before = { get: Reflect.get(names, "get") };
  names.get = (name) => library.fileOf(name) ?? (Map.prototype.get.call(names, name) as string | undefined);
  return () => void Object.assign(names, before);
}

// Puts one layer between the bundled compiler and the disk, which records what is read. Configs, module resolution
// and the workspace all go through the compiler's `sys`, so nothing has to list their inputs.
import type ts from "typescript";
import { filePatternsOf } from "../../core/compiler/internals.js";
import { compiler } from "./bundled-compiler.js";
import type { Inputs } from "./cache/inputs.js";
import { itemsOf, joined, QUESTIONS, type Question } from "./cache/questions.js";
import type { Tree } from "./cache/tree.js";

let active: Inputs | undefined;

/** For what the compiler has no call for. Reading the disk in any other way would escape the cache. */
export function askDisk(question: Question, subject: string): string {
  return active ? active.ask(question, subject) : QUESTIONS[question](subject);
}

/** The work has to be synchronous. */
export function recording<Result>(inputs: Inputs, work: () => Result, onRead?: () => void): Result {
  const { sys } = compiler;
  const { readFile, fileExists, directoryExists, getDirectories, realpath, readDirectory } = sys;
  const layer: Partial<ts.System> = {
    readFile: (name) => (inputs.digestOf(name) === undefined && onRead?.(), inputs.read(name)),
    fileExists: (name) => inputs.ask("kind", name) === "file",
    directoryExists: (name) => inputs.ask("kind", name) === "folder",
    getDirectories: (name) => itemsOf(inputs.ask("folders", name)),
    realpath: (name) => inputs.ask("real", name) || name,
    readDirectory: (folder, extensions, exclude, include, depth) => {
      const flags = sys.useCaseSensitiveFileNames ? "" : "i";
      const tree: Tree = { ...filePatternsOf(compiler, folder, exclude, include), extensions, flags };
      const recorded = itemsOf(inputs.ask("tree", JSON.stringify(tree)));
      // The compiler gives the order. Its files differ from ours only if one has just come or gone.
      const found = readDirectory(folder, extensions, exclude, include, depth);
      if (joined(recorded.sort()) !== joined([...found].sort())) inputs.isSpoiled = true;
      return found;
    },
  };
  const outer = active;
  active = inputs;
  Object.assign(sys, layer);
  try {
    return work();
  } finally {
    active = outer;
    Object.assign(sys, { readFile, fileExists, directoryExists, getDirectories, realpath, readDirectory });
  }
}

/** The packages whose code bears on an outcome. Their version can change while covary's does not. */
export function recordOwnPackages(inputs: Inputs): void {
  const resolve = (specifier: string, from: string): string => inputs.ask("module", joined([specifier, from]));
  const morph = resolve("ts-morph/package.json", __filename);
  const others = ["picomatch", "@jridgewell/gen-mapping"].map((it) => resolve(`${it}/package.json`, __filename));
  for (const it of [resolve("@ts-morph/common/package.json", morph), ...others]) inputs.read(it);
}

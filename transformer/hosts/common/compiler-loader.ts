// Loads a private copy of the compiler inside ts-morph, without ts-morph itself, and from V8's code cache if there is one.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import v8 from "node:v8";
import vm from "node:vm";
import type { Compiler } from "../../core/compiler/context.js";
import { withNativeOption } from "./drift/native-checker.js";

/** Where compiled code is kept. V8 trusts what it is given, so `read` has to refuse what `write` did not write. */
export interface CodeCache {
  read(key: string): Buffer | undefined;
  write?: ((key: string, code: () => Buffer) => void) | undefined;
}

let codeCache: CodeCache | undefined;

/** It takes effect if the compiler is not loaded yet. */
export function offerCodeCache(cache: CodeCache): void {
  codeCache ??= cache;
}

const commonName = (): string =>
  createRequire(createRequire(__filename).resolve("ts-morph")).resolve("@ts-morph/common");

export function loadCompiler(): Compiler {
  const name = path.join(path.dirname(commonName()), "typescript.js");
  // Of the source, V8 checks only the length.
  const { size, mtimeMs, ctimeMs } = fs.statSync(name);
  const key = [name, size, mtimeMs, ctimeMs, process.version, process.arch, v8.cachedDataVersionTag()].join();
  const cachedData = codeCache?.read(key);
  const script = scriptOf(name, withNativeOption(fs.readFileSync(name, "utf8")), cachedData);
  const write = codeCache?.write;
  // By the end, the code includes the functions that have run.
  if (write && (!cachedData || script.cachedDataRejected))
    process.once("exit", () => write(key, () => script.createCachedData()));
  return exportsOf(script, name, createRequire(name)) as Compiler;
}

/** The standard library that comes with that compiler, by the names of its files. */
export function loadLibrary(compiler: Compiler): ReadonlyMap<string, string> {
  const name = commonName();
  const load = createRequire(name);
  const common = exportsOf(scriptOf(name, fs.readFileSync(name, "utf8")), name, (it): unknown =>
    it === "./typescript" ? compiler : load(it),
  );
  const files = (common as { getLibFiles(): readonly { fileName: string; text: string }[] }).getLibFiles();
  return new Map(files.map((it) => [it.fileName, it.text]));
}

function scriptOf(filename: string, source: string, cachedData?: Buffer): vm.Script {
  const text = `(function (exports, require, module, __filename, __dirname) {${source}\n})`;
  return new vm.Script(text, { filename, cachedData });
}

function exportsOf(script: vm.Script, name: string, load: (specifier: string) => unknown): unknown {
  const module = { exports: {} };
  const run = script.runInThisContext() as (...scope: unknown[]) => void;
  run(module.exports, load, module, name, path.dirname(name));
  return module.exports;
}

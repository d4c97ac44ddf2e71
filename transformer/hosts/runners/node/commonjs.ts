// The hooks for `require`. They sit outside the table of extensions, where tsx and ts-node put theirs, so the order in
// which they are loaded does not matter.
import fs from "node:fs";
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { relativeName } from "../../common/problem.js";
import { refusal } from "../compiling/refusal.js";
import { isDependency, isTypeScript, type Unit } from "../compiling/units.js";
import { isFacade } from "./facades.js";
import { compiled, isUntouched, openToRun, refuseErrors, resolutionOf, sourceOf, targetOf } from "./loading.js";
import { shareSourceMaps } from "./stack-traces.js";

export interface CommonModule {
  readonly id: string;
  readonly filename: string | null;
  readonly parent?: CommonModule | null;
  load(this: CommonModule, fileName: string): void;
  _compile(this: CommonModule, code: string, fileName: string, format?: string): unknown;
}

interface Loader {
  readonly prototype: CommonModule;
  readonly _extensions: Record<string, ((module: CommonModule, fileName: string) => void) | undefined>;
  readonly _cache: Record<string, unknown>;
  _resolveFilename(this: Loader, specifier: string, parent?: CommonModule | null, ...rest: unknown[]): string;
}

export const loader = Module as unknown as Loader;

const CONDITIONS = ["node", "require"];
const IMPORTS_TYPESCRIPT = /^\s*(import|export|\})[^\n]*["'][^"'\n]+\.[cm]?tsx?["']/m;

/** tsx adds a query to tell copies of a module apart. */
const withoutQuery = (name: string): string => name.replace(/(?<=\.[cm]?tsx?)\?[^\\/]*$/, "");

/** `seesAllImports` is whether the hooks for `import` also run for an ES module that is loaded by `require`. */
export function hookCommonJs(seesAllImports: boolean): void {
  for (const it of [".ts", ".tsx"])
    loader._extensions[it] ??= (module, name) => void module._compile(fs.readFileSync(name, "utf8"), name);
  hookResolution();
  const { load } = loader.prototype;
  loader.prototype.load = function (fileName) {
    const name = withoutQuery(fileName);
    if (!isTypeScript(name)) {
      if (!seesAllImports) refuseUnseenImports(this, name);
      return load.call(this, fileName);
    }
    const unit = openToRun(name);
    shareSourceMaps();
    const hasCompiled = takeOver(this, unit, seesAllImports);
    try {
      load.call(this, fileName);
    } catch (error) {
      if (!hasCompiled()) refuseErrors(unit);
      throw error;
    }
    if (!hasCompiled() && (unit.rewrite || unit.errors)) throw bypassed(name);
  };
}

/**
 * Other hooks wrap a module's `_compile`, and each hands its text to the next. This stands before every one of them, so
 * that a runner checks the user's text, and a coverage tool after it gets the code that will run.
 */
function takeOver(module: CommonModule, unit: Unit, seesAllImports: boolean): () => boolean {
  let isCompiled = false;
  const evaluate = module._compile.bind(module);
  let outermost: CommonModule["_compile"] = (code, name) => {
    if (isCompiled) return evaluate(code, name, "commonjs");
    isCompiled = true;
    const script = compiled(unit, targetOf(unit.name));
    if (script.format === "commonjs") return evaluate(sourceOf(script), name, "commonjs");
    if (module.id === ".") return void import(pathToFileURL(unit.name).href);
    if (seesAllImports) return evaluate(sourceOf(script), name, "module");
    return evaluate(asCommonJs(module, unit, script.awaits), name, "commonjs");
  };
  const checked = (code: string): string => {
    // Node keeps the text that a module was imported with, and gives that for the file's.
    if (isFacade(code)) return unit.text;
    if (isCompiled || isUntouched(unit, code)) return code;
    // Another runner has compiled it. Its code stands unless there is more to do.
    isCompiled = true;
    refuseErrors(unit);
    return unit.rewrite ? sourceOf(compiled(unit, "commonjs")) : code;
  };
  Object.defineProperty(module, "_compile", {
    configurable: true,
    set: (next: CommonModule["_compile"]) => (outermost = next),
    get(): CommonModule["_compile"] {
      const next = outermost;
      return (code, ...rest) => next.call(module, checked(code), ...rest);
    },
  });
  return () => isCompiled;
}

export function bypassed(name: string): Error {
  return refusal(
    `error: ${relativeName(name)} was loaded before covary could check and rewrite it. Start Node with --import covary/register, ahead of any other TypeScript file.`,
  );
}

function hookResolution(): void {
  const resolve = loader._resolveFilename;
  loader._resolveFilename = function (specifier, parent, ...rest) {
    // `require.resolve` with `paths` looks elsewhere.
    const isElsewhere = typeof rest[1] === "object" && rest[1] !== null && "paths" in rest[1] && !!rest[1].paths;
    if (!parent?.filename || isElsewhere) return resolve.call(this, specifier, parent, ...rest);
    const { instead, otherwise } = resolutionOf(specifier, withoutQuery(parent.filename), CONDITIONS);
    try {
      return resolve.call(this, instead ?? specifier, parent, ...rest);
    } catch (error) {
      const found = otherwise();
      if (found === undefined) throw error;
      return resolve.call(this, found, parent, ...rest);
    }
  };
}

/** A tool such as Mocha tries `import` once it gets this error. */
function needsImport(name: string): Error {
  const message = `${relativeName(name)} is an ES module that this version of Node cannot require. Load it with import().`;
  return Object.assign(new Error(message), { code: "ERR_REQUIRE_ESM" });
}

function asCommonJs({ parent }: CommonModule, unit: Unit, awaits: boolean): string {
  const from = parent?.filename ?? "";
  if (awaits || (isDependency(from) && !isTypeScript(from))) throw needsImport(unit.name);
  return sourceOf(compiled(unit, "commonjs"));
}

/** Node would strip the types of what such a module imports, and run it as it is. */
function refuseUnseenImports({ id }: CommonModule, name: string): void {
  if (id === "." || !("typescript" in process.features && process.features.typescript)) return;
  if (/\.m?js$/.test(name) && !isDependency(name) && IMPORTS_TYPESCRIPT.test(fs.readFileSync(name, "utf8")))
    throw needsImport(name);
}

// What a tsconfig says about running its files, as plain data that a warm start has with no compiler loaded.
import path from "node:path";
import type ts from "typescript";
import { compiler } from "../../common/bundled-compiler.js";
import { Inputs, type StoredFact } from "../../common/cache/inputs.js";
import { Store } from "../../common/cache/store.js";
import { installedMajor, loadConfig, loadConfigs } from "../../common/config.js";
import { recording } from "../../common/recording.js";

export interface Emit {
  readonly options: ts.CompilerOptions;
  /** What `module` asks for where a file's name and its package leave a choice. */
  readonly modules: "commonjs" | "es" | "node";
  /** Whether the project promises that each file compiles without the types of others. */
  readonly isIsolated: boolean;
}

export interface Lookup {
  /** With absolute targets. */
  readonly paths: Readonly<Record<string, readonly string[]>>;
  readonly baseUrl?: string | undefined;
  readonly rootDirs: readonly string[];
  readonly suffixes: readonly string[];
  readonly conditions: readonly string[];
  /** Where this project and those that it refers to put their output, and where its sources may be. */
  readonly outputs: readonly (readonly [outDir: string, rootDir: string])[];
}

export interface Settings {
  readonly emit: Emit;
  readonly lookup: Lookup;
}

export function settingsOf(configName: string): Settings {
  const store = Store.of(configName);
  const [facts, stored] = store?.read("settings", [configName]) ?? [];
  if (facts && stored && Inputs.from(JSON.parse(facts.toString()) as StoredFact[]).hold())
    return JSON.parse(stored.toString()) as Settings;
  const inputs = new Inputs();
  const settings = recording(inputs, (): Settings => {
    const { options } = loadConfig(configName).parsed;
    return { emit: emitOf(options, installedMajor(configName) === 5), lookup: lookupOf(configName, options) };
  });
  // No setting depends on which files there are.
  for (const it of inputs.all()) if (it.kind === "tree") inputs.drop(it);
  store?.write("settings", [configName], () => [inputs.stored(), settings].map((it) => JSON.stringify(it)));
  return settings;
}

export function emitOf(given: ts.CompilerOptions, isOlder = false): Emit {
  const { JsxEmit, ModuleKind, ScriptTarget } = compiler;
  const { module = ModuleKind.CommonJS, jsx = JsxEmit.Preserve, jsxFactory } = given;
  const isNode = module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
  const leavesJsx = jsx === JsxEmit.Preserve || jsx === JsxEmit.ReactNative;
  const target = given.target ?? (isOlder && !isNode ? ScriptTarget.ES2015 : ScriptTarget.ESNext);
  return {
    options: {
      // The latest that has neither decorators nor `using`, which Node cannot parse.
      target: ScriptTarget.ES2022,
      useDefineForClassFields: given.useDefineForClassFields ?? target >= ScriptTarget.ES2022,
      esModuleInterop: given.esModuleInterop ?? (!isOlder || module !== ModuleKind.CommonJS),
      experimentalDecorators: given.experimentalDecorators,
      emitDecoratorMetadata: given.emitDecoratorMetadata,
      strictNullChecks: given.strictNullChecks ?? given.strict,
      verbatimModuleSyntax: given.verbatimModuleSyntax,
      jsx: !leavesJsx ? jsx : jsxFactory ? JsxEmit.React : JsxEmit.ReactJSX,
      jsxFactory,
      jsxFragmentFactory: given.jsxFragmentFactory,
      jsxImportSource: given.jsxImportSource,
    },
    modules: isNode ? "node" : module >= ModuleKind.ES2015 ? "es" : "commonjs",
    isIsolated: !!given.isolatedModules || !!given.verbatimModuleSyntax,
  };
}

function lookupOf(configName: string, options: ts.CompilerOptions): Lookup {
  const { baseUrl, paths = {}, pathsBasePath } = options;
  const base = baseUrl ?? (typeof pathsBasePath === "string" ? pathsBasePath : path.dirname(configName));
  const outputs = loadConfigs(configName).flatMap(({ fileName, parsed: { options: it } }) => {
    const folder = path.dirname(fileName);
    const roots = it.rootDir ? [it.rootDir] : [folder, path.join(folder, "src")];
    const { outDir } = it;
    return outDir ? roots.map((root) => [path.resolve(outDir), path.resolve(root)] as const) : [];
  });
  return {
    paths: Object.fromEntries(
      Object.entries(paths).map(([key, to]) => [key, to.map((it) => path.join(path.isAbsolute(it) ? "" : base, it))]),
    ),
    baseUrl,
    rootDirs: (options.rootDirs ?? []).map((it) => path.resolve(it)),
    suffixes: options.moduleSuffixes ?? [""],
    conditions: options.customConditions ?? [],
    outputs,
  };
}

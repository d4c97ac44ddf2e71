// `@rollup/plugin-typescript` compiles the files on disk, and so would never see a rewrite. covary compiles a rewritten
// file in its place, once it has shown on the user's text that it gets what that plugin gets.
import fs from "node:fs";
import { createRequire } from "node:module";
import type ts from "typescript";
import type { Compiler } from "../../core/compiler/context.js";
import { isGeneratedName } from "../../core/model/generated-files.js";
import { relativeName } from "../common/problem.js";
import { withMapToSource } from "../common/source-maps.js";
import type { Bundling } from "./bundling.js";

export interface Loaded {
  readonly code: string;
  readonly map?: string | undefined;
}

export interface LoadingPlugin {
  load(this: unknown, id: string, ...rest: unknown[]): Promise<Loaded | null>;
}

export function isTypeScriptPlugin(plugin: object): plugin is LoadingPlugin {
  const { name, load } = plugin as { name?: unknown; load?: unknown };
  return name === "typescript" && typeof load === "function" && !("transform" in plugin);
}

const withoutMap = (code: string): string => code.replace(/^\/\/# sourceMappingURL=.*\s*$/m, "").trim();

/** What to load for a source, given what the plugin has made of it. */
export function compiledBy(bundling: Bundling, id: string, theirs: Loaded | null): Loaded | null {
  if (!fs.existsSync(id)) return theirs;
  // The plugin lists the project's files before the first generated one is written.
  if (!theirs) return isGeneratedName(id) ? compile(bundling, id)(fs.readFileSync(id, "utf8")) : null;
  const text = fs.readFileSync(id, "utf8");
  const rewritten = bundling.transform(text, id);
  if (!rewritten) return theirs;
  const compiled = compile(bundling, id);
  if (withoutMap(compiled(text).code) !== withoutMap(theirs.code)) {
    const line = `covary has to rewrite ${relativeName(id)}, but cannot compile it as @rollup/plugin-typescript does. Move that plugin's compiler options into tsconfig.json and set "isolatedModules" there, or put a plugin that transforms files, such as rollup-plugin-esbuild, in its place.`;
    throw Object.assign(new Error(line), { stack: line });
  }
  const { code, map } = compiled(rewritten.code);
  return { code, map: map && withMapToSource(".map", map, rewritten.map) };
}

/** With the project's own compiler, and the settings that the plugin forces. */
function compile({ outcomes, root }: Bundling, fileName: string): (text: string) => Loaded {
  const owner = outcomes.find((it) => it.sources.has(fileName) || it.generated.has(fileName)) ?? outcomes.at(-1);
  const configName = owner?.configName ?? `${root}/tsconfig.json`;
  const own = createRequire(configName)("typescript") as Compiler;
  const host = { ...own.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic: () => undefined };
  const { options = {} } = own.getParsedCommandLineOfConfigFile(configName, undefined, host) ?? {};
  const { Node16, NodeNext, ESNext } = own.ModuleKind;
  const isForNode = options.module !== undefined && options.module >= Node16 && options.module <= NodeNext;
  const compilerOptions: ts.CompilerOptions = {
    ...options,
    target:
      options.target ?? (isForNode ? own.ScriptTarget[options.module === NodeNext ? "ESNext" : "ES2022"] : undefined),
    module: ESNext,
    moduleResolution: undefined,
    outDir: undefined,
    importHelpers: true,
    noEmitHelpers: true,
    sourceMap: true,
    inlineSourceMap: false,
    inlineSources: true,
  };
  return (text) => {
    const { outputText, sourceMapText } = own.transpileModule(text, { compilerOptions, fileName });
    return { code: withoutMap(outputText), map: sourceMapText };
  };
}

// Lets an import lead to a component of the project.
import type ts from "typescript";
import { isComponentName } from "../../../core/model/component-files.js";
import { compiler } from "../bundled-compiler.js";

type Resolving = Required<Pick<ts.CompilerHost, "resolveModuleNameLiterals" | "getModuleResolutionCache">>;

/** The compiler looks for `App.d.vue.ts` when it is asked for `App.vue`. */
const componentBehind = (name: string): string | undefined =>
  /\.d\.(vue|svelte)\.ts$/.test(name) ? name.replace(/\.d(\.\w+)\.ts$/, "$1") : undefined;

/** For one program, since it remembers what it has not found. */
export function resolvingComponents(host: ts.CompilerHost, settings: ts.CompilerOptions): Resolving {
  const canonical = host.getCanonicalFileName.bind(host);
  const cache = compiler.createModuleResolutionCache(host.getCurrentDirectory(), canonical, settings);
  const seeing: ts.ModuleResolutionHost = {
    ...host,
    fileExists: (name) => host.fileExists(componentBehind(name) ?? name),
    realpath: (name) => host.realpath?.(componentBehind(name) ?? name) ?? name,
  };
  return {
    getModuleResolutionCache: () => cache,
    resolveModuleNameLiterals: (literals, from, reference, options, file) =>
      literals.map((literal) => {
        const mode = compiler.getModeForUsageLocation(file, literal, reference?.commandLine.options ?? options);
        const resolve = (
          by: ts.ModuleResolutionHost,
          known?: ts.ModuleResolutionCache,
        ): ts.ResolvedModuleWithFailedLookupLocations =>
          compiler.resolveModuleName(literal.text, from, options, by, known, reference, mode);
        const found = isComponentName(literal.text) ? resolve(seeing).resolvedModule : undefined;
        const name = found ? (componentBehind(found.resolvedFileName) ?? found.resolvedFileName) : "";
        if (!isComponentName(name) || name.includes("/node_modules/")) return resolve(host, cache);
        return { resolvedModule: { ...found, resolvedFileName: name, extension: compiler.Extension.Ts } };
      }),
  };
}

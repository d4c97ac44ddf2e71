// Shared modules as JavaScript, and as files beside a program's other output.
import path from "node:path";
import type ts from "typescript";
import type { Context } from "../core/compiler/context.js";
import type { SharedModule } from "../core/edits/shared-module.js";

/** As the source beside it is compiled, or for a bundler as an ES module. */
export function javaScriptOf({ ts, program }: Context, module: SharedModule, isForBundler = false): string {
  const { ModuleKind, ScriptTarget } = ts;
  const options = program.getCompilerOptions();
  const { target, esModuleInterop, rewriteRelativeImportExtensions, newLine, module: kind = ModuleKind.None } = options;
  const isNode = kind >= ModuleKind.Node16 && kind <= ModuleKind.NodeNext;
  const isEsm = program.getSourceFile(module.beside)?.impliedNodeFormat === ModuleKind.ESNext;
  const format = isNode ? (isEsm ? "m" : "c") : (/\.([cm])ts$/.exec(module.beside)?.[1] ?? "");
  const emitted = format === "c" && kind === ModuleKind.Preserve ? ModuleKind.CommonJS : options.module;
  const compilerOptions = isForBundler
    ? { target: target ?? ScriptTarget.ES2020, module: ModuleKind.ESNext }
    : { target, esModuleInterop, rewriteRelativeImportExtensions, newLine, module: emitted };
  const fileName = `shared.${isForBundler ? "" : format}ts`;
  const { outputText } = ts.transpileModule(module.text, { fileName, compilerOptions });
  // ts-patch brings in the project's own options, and so names a map that is never written.
  return outputText.replace(/^\/\/# sourceMappingURL=.*/m, "");
}

/** Wraps an emit's way to write, so that each source's output brings the shared modules that it needs. */
export function withSharedModules(
  cx: Context,
  modulesOf: (file: ts.SourceFile) => readonly SharedModule[],
  written: Set<SharedModule>,
  write: ts.WriteFileCallback,
): ts.WriteFileCallback {
  return (name, text, withMark, onError, sources, data) => {
    const [source] = /\.[cm]?jsx?$/.test(name) ? (sources ?? []) : [];
    for (const module of source ? modulesOf(cx.ts.getOriginalNode(source, cx.ts.isSourceFile)) : []) {
      if (!source || written.has(module)) continue;
      written.add(module);
      const folder = path.posix.relative(path.posix.dirname(source.fileName), module.folder);
      write(path.posix.join(name, "..", folder, module.name), javaScriptOf(cx, module), withMark, onError);
    }
    write(name, text, withMark, onError, sources, data);
  };
}

// The project's own TypeScript 7. Only its types come from the copy that covary is developed with.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type * as Async from "typescript-7/async" with { "resolution-mode": "import" };
import type * as FileSystem from "typescript-7/fs" with { "resolution-mode": "import" };

/** TypeScript 7.1 declares the orchestrator, but not the method that makes one. */
export interface Api extends Async.API {
  createBuildOrchestrator(
    configNames: string[],
    options: Async.BuildOrchestratorOptions,
  ): Promise<Async.BuildOrchestrator>;
}

export interface Native extends Omit<typeof Async & typeof FileSystem, "API"> {
  readonly API: { new (options: Async.APIOptions): Api; prototype: Api };
}

export type NativeProgram = Async.Program;
export type NativeOptions = Async.CompilerOptions;
export type NativeDiagnostic = Async.Diagnostic;
export type Callbacks = FileSystem.FileSystemCallbacks;

/** The files of its API, if it has one. */
export function entriesOfApi(configName: string): string[] | undefined {
  try {
    return ["typescript/async", "typescript/fs"].map((it) => createRequire(configName).resolve(it));
  } catch {
    return undefined;
  }
}

/** `undefined` if the API lacks something that the build calls. */
export async function loadNative(configName: string): Promise<Native | undefined> {
  const parts = (entriesOfApi(configName) ?? []).map((it) => import(pathToFileURL(it).href) as Promise<object>);
  const native = Object.assign({}, ...(await Promise.all(parts))) as Partial<Native>;
  const [api, program] = [native.API?.prototype, native.Program?.prototype];
  const needed = [
    ...[native.serverFS, native.createFileSystemLayer, native.formatDiagnosticsWithColorAndContext],
    ...(["createBuildOrchestrator", "createProgram", "readConfigFile", "transpileModule"] as const).map(
      (it) => api?.[it],
    ),
    ...(["getJavaScriptEmit", "getSourceFileMetadata"] as const).map((it) => program?.[it]),
  ];
  return needed.every((it) => it !== undefined) ? (native as Native) : undefined;
}

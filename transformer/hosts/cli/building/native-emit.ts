// Emits rewritten sources. They are read with the rest of the project, which decides on imports and constants.
import path from "node:path";
import type { SharedModule } from "../../../core/edits/shared-module.js";
import type { Rewrite } from "../../common/outcome.js";
import type { EmitInput, EmitResult, Emitted } from "./jobs.js";
import type { Api, Native, NativeProgram } from "./native-api.js";
import { problemOfNative } from "./native-problems.js";
import { withMapToSource } from "../../common/source-maps.js";

export class Emitter {
  private constructor(
    private readonly native: Native,
    private readonly api: Api,
    private readonly program: NativeProgram,
    private readonly rewrites: ReadonlyMap<string, Rewrite>,
  ) {}

  static async open(
    native: Native,
    configName: string,
    { rewrites, unlisted }: EmitInput,
    earlier?: Emitter,
  ): Promise<Emitter> {
    const api = earlier?.api ?? new native.API({ cwd: path.dirname(configName) });
    const { fileNames, options, projectReferences } = await api.parseConfigFile(configName);
    const compilerOptions = { ...options, disableSourceOfProjectReferenceRedirect: true, traceResolution: false };
    const snapshot = await api.createSnapshot({
      fileSystem: native.createFileSystemLayer([...rewrites].map(([name, it]) => [name, it.code] as const)),
      createPrograms: [{ rootFiles: [...fileNames, ...unlisted], compilerOptions, options: { projectReferences } }],
    });
    return new Emitter(native, api, snapshot.operation.createdPrograms[0], rewrites);
  }

  async emit(wanted: readonly string[]): Promise<EmitResult> {
    const facts = await Promise.all(wanted.map((it) => this.program.getSourceFileMetadata(it)));
    const sources = wanted.filter((_, at) => facts[at]);
    const emitted = new Map(wanted.map((it): [string, Emitted] => [it, { outputs: new Map(), shared: [] }]));
    const shared = new Map<string, string>();
    if (sources.length === 0) return { emitted, shared, unreadable: [] };
    const unreadable = await this.program.getSyntacticDiagnostics(sources);
    const canonical = (name = ""): string => this.api.getCanonicalFileName(name);
    const bySource = new Map(sources.map((it) => [canonical(it), new Map<string, string>()]));
    for (const [name, it] of (await this.program.getJavaScriptEmit(sources)).outputFiles)
      bySource.get(canonical(it.sourceFileName))?.set(name, it.text);

    for (const [source, { map, shared: modules }] of this.rewrites) {
      const outputs = [...(bySource.get(canonical(source)) ?? [])];
      const [beside] = outputs[0] ?? [];
      if (beside === undefined) continue;
      const names: string[] = [];
      for (const it of modules) {
        const name = path.posix.join(beside, "..", path.posix.relative(path.posix.dirname(source), it.folder), it.name);
        if (!shared.has(name)) shared.set(name, await this.javaScriptOf(it));
        names.push(name);
      }
      const mapped = outputs.map(([name, text]) => [name, withMapToSource(name, text, map)] as const);
      emitted.set(source, { outputs: new Map(mapped), shared: names });
    }
    return { emitted, shared, unreadable: unreadable.map((it) => problemOfNative(this.native, it)) };
  }

  /** As the source beside it is compiled. */
  private async javaScriptOf({ beside, text }: SharedModule): Promise<string> {
    const { ModuleKind } = this.native;
    const { target, rewriteRelativeImportExtensions, newLine, emitBOM, module } = this.program.getCompilerOptions();
    const isNode = module !== undefined && module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
    const isEsm = (await this.program.getSourceFileMetadata(beside))?.impliedNodeFormat === ModuleKind.ESNext;
    const format = isNode ? (isEsm ? "m" : "c") : (/\.([cm])ts$/.exec(beside)?.[1] ?? "");
    const kind = format === "c" && !isNode ? ModuleKind.CommonJS : module;
    const compilerOptions = { target, rewriteRelativeImportExtensions, newLine, module: kind };
    const { outputText } = await this.api.transpileModule(text, { fileName: `shared.${format}ts`, compilerOptions });
    return (emitBOM ? "\uFEFF" : "") + outputText;
  }
}

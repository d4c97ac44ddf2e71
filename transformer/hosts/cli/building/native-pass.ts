// Checks and emits one project from the user's text, as `tsc -b` does, but into memory.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { withoutExtensions } from "../../../core/model/generated-files.js";
import type { Problem } from "../../common/problem.js";
import { BuildInfo, buildInfoName } from "./build-info.js";
import type { PassRequest, PassResult, Settings } from "./jobs.js";
import type { Api, Callbacks, Native, NativeDiagnostic } from "./native-api.js";
import { isRepeat, problemOfNative } from "./native-problems.js";
import { ask, noReads, type Question } from "./reads.js";

/** What `tsc` takes by default. Each checker repeats some of the others' work, which only pays on a core of its own. */
const MOST_CHECKERS = 4;

const OVERRIDES = {
  incremental: true,
  assumeChangesOnlyAffectDirectDependencies: false,
  // The command decides that, since it knows covary's errors too.
  noEmitOnError: false,
  ...Object.fromEntries(
    ["diagnostics", "explainFiles", "extendedDiagnostics", "listEmittedFiles", "listFiles", "traceResolution"].map(
      (it) => [it, false],
    ),
  ),
};

/** The compiler takes a project whose state is newer than all of its files for done. */
const LATER_THAN_ALL = { mode: 0o100644, size: 1, mtime: new Date("9000-01-01") };

const keyOf = (it: Problem): string => JSON.stringify([it.file, it.start, it.code, it.message]);

export class Passes {
  private readonly api: Api;
  private readonly reads = noReads();
  /** What the compiler reads in place of the disk. */
  private readonly served = new Map<string, string | undefined>();
  private searched: string[] = [];
  private written = new Map<string, string>();

  constructor(
    private readonly native: Native,
    private readonly configName: string,
  ) {
    this.api = new native.API({ cwd: path.dirname(configName), fs: this.callbacks() });
  }

  private callbacks(): Callbacks {
    const { serverFS } = this.native;
    const noting = (question: Question) => (name: string) => (ask(this.reads, question, name), serverFS.useOS);
    return {
      readFile: (name) => (this.served.has(name) ? this.served.get(name) : noting("text")(name)),
      fileExists: (name) => ask(this.reads, "isFile", name) !== "",
      directoryExists: (name) => ask(this.reads, "isFolder", name) !== "",
      getAccessibleEntries: noting("entries"),
      realpath: noting("realPath"),
      stat: (name) => (name.endsWith(buildInfoName("")) ? LATER_THAN_ALL : serverFS.useOS),
      writeFile: (name, text) => void this.written.set(name, text),
      removeFile: serverFS.noop,
    } as Callbacks;
  }

  async settings(): Promise<Settings | undefined> {
    const { options, errors, projectReferences = [] } = await this.api.parseConfigFile(this.configName);
    await (await this.api.createBuildOrchestrator([this.configName], {})).dispose();
    // A program with no files has the errors of its options, and costs nothing.
    const empty = await this.api.createProgram([], options);
    if (errors.length > 0 || (await empty.getProgramDiagnostics()).length > 0) return undefined;
    return {
      emits: options.noEmit ? "nothing" : options.emitDeclarationOnly ? "declarations" : "all",
      noEmitOnError: options.noEmitOnError === true,
      hasReferences: projectReferences.length > 0,
      outputFolders: options.outDir === undefined ? [] : [options.outDir, options.declarationDir ?? options.outDir],
      tsBuildInfoFile: await this.api.getTsBuildInfoEmitOutputFilePath(options),
    };
  }

  async pass(request: PassRequest): Promise<PassResult | undefined> {
    const { upstream, earlier } = request;
    const { options } = await this.api.parseConfigFile(this.configName);
    await Promise.all(upstream.map((it) => this.api.parseConfigFile(it.configName)));
    this.searched = [...this.reads.entries.keys()];
    const read = (text: string) => new BuildInfo(this.configName, text, (it) => this.api.getCanonicalFileName(it));
    const before = earlier && read(earlier.buildInfo);
    const start = earlier && before?.after(earlier.changed, options);
    const result = await this.compile(request, start);
    if (!result || !earlier || !before || start === undefined) return result;
    const kept = before.keptIn(read(result.buildInfo), earlier.outputs, options);
    return kept ? { ...result, kept } : this.compile(request, undefined);
  }

  private async compile(
    { upstream, unlisted }: PassRequest,
    start: string | undefined,
  ): Promise<PassResult | undefined> {
    this.served.clear();
    this.written = new Map();
    const own = { configName: this.configName, unlisted, buildInfo: start };
    const configs = await Promise.all(
      [...upstream, own].map((it) => this.serve(it.configName, it.unlisted, it.buildInfo)),
    );
    const orchestrator = await this.api.createBuildOrchestrator([this.configName], {});
    const { diagnostics = [] } = await orchestrator.build();
    await orchestrator.dispose();

    const isInConfig = (it: NativeDiagnostic): boolean => configs.includes(it.fileName ?? this.configName);
    const buildInfo = this.written.get(buildInfoName(this.configName)) ?? start;
    if (diagnostics.some(isInConfig) || buildInfo === undefined) return undefined;
    // The compiler goes through a project that has errors again.
    const known = new Set(upstream.flatMap((it) => it.problems.map(keyOf)));
    const problems: Problem[] = [];
    for (const it of diagnostics) {
      // A place in the config that it was given is none in the user's.
      const relatedInformation = it.relatedInformation?.filter((step) => !step.fileName || !isInConfig(step));
      const problem = problemOfNative(this.native, { ...it, relatedInformation });
      if (!known.has(keyOf(problem)) && !(await isRepeat(it))) problems.push(problem);
    }
    for (const it of [...configs.map(buildInfoName), ...upstream.flatMap((it) => it.outputs)]) this.written.delete(it);
    const { reads, written: outputs, searched } = this;
    return { reads, unlisted, problems, outputs, buildInfo, kept: [], searched };
  }

  /** Gives the compiler a project's config with covary's own state in it. */
  private async serve(configName: string, unlisted: readonly string[], buildInfo: string | undefined): Promise<string> {
    const config = (await this.api.readConfigFile(configName)).config as { compilerOptions?: object };
    const compilerOptions = {
      checkers: Math.min(MOST_CHECKERS, os.availableParallelism()),
      ...config.compilerOptions,
      ...OVERRIDES,
      tsBuildInfoFile: buildInfoName(configName),
    };
    const listed = unlisted.length > 0 ? (await this.api.parseConfigFile(configName)).fileNames : undefined;
    const files = listed && { files: [...listed, ...unlisted], include: [] };
    // Those of referenced projects, as the analysis has them.
    for (const name of unlisted.filter((it) => it.includes(".covary.d."))) {
      ask(this.reads, "text", name);
      if (fs.existsSync(name)) this.served.set(name, withoutExtensions(fs.readFileSync(name, "utf8")));
    }
    this.served.set(configName, JSON.stringify({ ...config, ...files, compilerOptions }));
    this.served.set(buildInfoName(configName), buildInfo);
    return configName;
  }
}

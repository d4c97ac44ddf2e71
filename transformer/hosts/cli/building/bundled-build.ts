// Builds one project as `tspc` does, with the compiler that covary brings.
import type ts from "typescript";
import { analyze } from "../../../pipeline/analyze.js";
import { attach } from "../../common/attach.js";
import { compiler } from "../../common/bundled-compiler.js";
import { digestOf } from "../../common/cache/digest.js";
import { loadConfig, type Config } from "../../common/config.js";
import { applyChanges } from "../../common/disk.js";
import { unemittableErrorsOf } from "../../common/drift/syntax-errors.js";
import { problemOf, relativeName } from "../../common/problem.js";
import { progress } from "../../common/progress.js";
import { loadProject } from "../../common/project.js";
import { ask, noReads, type Reads } from "./reads.js";
import type { Built } from "./run.js";

export function buildWithBundled(configName: string): Built {
  const name = relativeName(configName);
  progress(`covary: reading ${name}…`);
  const config = loadConfig(configName);
  const reads = readsOf(config);
  const { workspace, program: read } = loadProject(config, { isBuilt: true });
  progress(`covary: checking ${name}…`);
  const analysis = analyze({ ...workspace, sharing: "files" }, read);
  applyChanges(analysis.changes);
  const program = attach(analysis);
  const tooNew = unemittableErrorsOf(analysis.cx);
  const syntax = tooNew.length > 0 ? tooNew : program.getSyntacticDiagnostics();
  const errors = syntax.length > 0 ? syntax : compiler.getPreEmitDiagnostics(program);
  const options = program.getCompilerOptions();
  const { noEmit, emitDeclarationOnly, outDir, declarationDir } = options;
  const noEmitOnError = options.noEmitOnError === true || tooNew.length > 0;

  progress(`covary: emitting ${name}…`);
  const outputs = new Map<string, string>();
  const keep: ts.WriteFileCallback = (fileName, text, withMark) => {
    if (!fileName.endsWith(".tsbuildinfo")) outputs.set(fileName, (withMark ? "\uFEFF" : "") + text);
  };
  const late = noEmit || (noEmitOnError && errors.length > 0) ? [] : program.emit(undefined, keep).diagnostics;
  for (const it of program.getSourceFiles())
    if (!it.fileName.includes("/node_modules/")) reads.text.set(it.fileName, digestOf(it.text));
  return {
    settings: {
      emits: noEmit ? "nothing" : emitDeclarationOnly ? "declarations" : "all",
      noEmitOnError,
      hasReferences: config.parsed.projectReferences !== undefined,
      outputFolders: outDir === undefined ? [] : [outDir, declarationDir ?? outDir],
      tsBuildInfoFile: compiler.getTsBuildInfoEmitOutputFilePath(options),
    },
    errors: [...errors, ...late].map(problemOf),
    outputs,
    reads,
  };
}

/** What a watcher has to look at beside the sources. */
function readsOf({ fileName, parsed }: Config): Reads {
  const reads = noReads();
  const extended = (parsed.options["configFile"] as ts.TsConfigSourceFile | undefined)?.extendedSourceFiles ?? [];
  const manifest = compiler.findConfigFile(fileName, (it) => compiler.sys.fileExists(it), "package.json") ?? [];
  for (const it of [fileName, ...extended, manifest].flat()) ask(reads, "text", it);
  const folders = new Set(Object.keys(parsed.wildcardDirectories ?? {}));
  for (const folder of folders) {
    ask(reads, "entries", folder);
    for (const it of compiler.sys.getDirectories(folder))
      if (it !== "node_modules" && !it.startsWith(".")) folders.add(`${folder}/${it}`);
  }
  return reads;
}

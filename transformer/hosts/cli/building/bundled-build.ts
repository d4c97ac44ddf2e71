// Builds one project as `tspc` does, with the compiler that covary brings.
import fs from "node:fs";
import type ts from "typescript";
import { toDiagnostic } from "../../../core/diagnostics/finding.js";
import { isComponentName } from "../../../core/model/component-files.js";
import { analyze } from "../../../pipeline/analyze.js";
import { ownershipOf } from "../../../pipeline/ownership.js";
import { attach } from "../../common/attach.js";
import { compiler } from "../../common/bundled-compiler.js";
import { digestOf } from "../../common/cache/digest.js";
import { Inputs } from "../../common/cache/inputs.js";
import { loadConfig } from "../../common/config.js";
import { writeGenerated } from "../../common/disk.js";
import { mappedExtensionsOf, namingMapper } from "../../common/drift/content-mappers.js";
import { mappedCallFindings } from "../../common/drift/mapped-calls.js";
import { unemittableErrorsOf } from "../../common/drift/syntax-errors.js";
import { outcomeOf } from "../../common/outcome.js";
import { problemOf, relativeName } from "../../common/problem.js";
import { progress } from "../../common/progress.js";
import { loadProject } from "../../common/project.js";
import { recording } from "../../common/recording.js";
import { ask, readsOf } from "./reads.js";
import type { Built } from "./run.js";

export function buildWithBundled(configName: string): Built {
  const name = relativeName(configName);
  progress(`covary: reading ${name}…`);
  const inputs = new Inputs();
  const config = recording(inputs, () => loadConfig(configName));
  const reads = readsOf(inputs);
  // For a watcher. It changes when a package is installed.
  ask(reads, "text", compiler.findConfigFile(configName, (it) => fs.existsSync(it), "package.json") ?? configName);
  const { workspace, program: read } = loadProject(config, { isBuilt: true });
  progress(`covary: checking ${name}…`);
  const analysis = analyze({ ...workspace, sharing: "files" }, read);
  writeGenerated(analysis);
  const program = attach(analysis);
  const tooNew = unemittableErrorsOf(analysis.cx);
  const syntax = tooNew.length > 0 ? tooNew : program.getSyntacticDiagnostics();
  const unfilled = mappedCallFindings(analysis.cx).map((it) => toDiagnostic(compiler, it));
  const errors = syntax.length > 0 ? syntax : [...compiler.getPreEmitDiagnostics(program), ...unfilled];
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
    if (!it.fileName.includes("/node_modules/") && !program.isSourceFileDefaultLibrary(it))
      reads.text.set(it.fileName, digestOf(it.text));
  // This program has no components, since it could not emit them.
  const whole =
    config.components.length > 0 ? outcomeOf(configName, { cache: false, rewrites: "unneeded" }) : undefined;
  const inComponents = whole?.errors.filter((it) => isComponentName(it.file ?? "")) ?? [];
  for (const it of config.components) ask(reads, "text", it);
  return {
    settings: {
      emits: noEmit ? "nothing" : emitDeclarationOnly ? "declarations" : "all",
      noEmitOnError,
      hasReferences: config.parsed.projectReferences !== undefined,
      outputFolders: outDir === undefined ? [] : [outDir, declarationDir ?? outDir],
      tsBuildInfoFile: compiler.getTsBuildInfoEmitOutputFilePath(options),
    },
    errors: [
      ...[...errors, ...late].map((it) => problemOf(namingMapper(mappedExtensionsOf(analysis.cx), it))),
      ...inComponents,
    ],
    outputs,
    reads,
    linked: ownershipOf(workspace, read).linked,
  };
}

// `covary build`: what `tspc -b` does, with the compiler that covary brings.
import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { counted } from "../../core/diagnostics/wording.js";
import { analyze } from "../../pipeline/analyze.js";
import { attach } from "../common/attach.js";
import { compiler } from "../common/bundled-compiler.js";
import { findConfig, loadConfigs } from "../common/config.js";
import { applyChanges } from "../common/disk.js";
import { loadProject } from "../common/project.js";
import type { Flags } from "./flags.js";
import { finish, progress, relativeName } from "./report.js";

export function build(flags: Flags): number {
  const diagnostics: ts.Diagnostic[] = [];
  let emitted = 0;
  const write: ts.WriteFileCallback = (name, text, withMark) => {
    // This is no incremental build, and one that took it for its own would skip work.
    if (name.endsWith(".tsbuildinfo")) return fs.rmSync(name, { force: true });
    applyChanges(new Map([[name, (withMark ? "\uFEFF" : "") + text]]), (it) =>
      fs.mkdirSync(path.dirname(it), { recursive: true }),
    );
    emitted++;
  };
  for (const config of loadConfigs(findConfig(flags.project))) {
    const name = relativeName(config.fileName);
    progress(`Reading ${name}…`);
    const { workspace, program: read } = loadProject(config, { isBuilt: true });
    progress(`Checking ${name}…`);
    const analysis = analyze({ ...workspace, sharing: "files" }, read);
    applyChanges(analysis.changes);
    const program = attach(analysis);
    const syntax = program.getSyntacticDiagnostics();
    const errors = syntax.length > 0 ? syntax : compiler.getPreEmitDiagnostics(program);
    const { noEmit, noEmitOnError } = program.getCompilerOptions();
    progress(`Emitting ${name}…`);
    const late = noEmit || (noEmitOnError && errors.length > 0) ? [] : program.emit(undefined, write).diagnostics;
    diagnostics.push(...errors, ...late);
    // What refers to a project that has no declarations would only report that, many times over.
    if (errors.length > 0 && noEmitOnError) break;
  }
  return finish(diagnostics, flags, `${counted(emitted, "file")} emitted`);
}

// `covary/transformer`: a ts-patch program transformer.
import type ts from "typescript";
import type { Compiler } from "../compiler/context.js";
import { amendDiagnostics } from "../compiler/internals.js";
import { toDiagnostic } from "../diagnostics/finding.js";
import { isWitnessError } from "../variance/witnesses.js";
import { analyze } from "../pipeline/analyze.js";
import { InternalError } from "../pipeline/internal-error.js";
import { readOptions, UsageError } from "../pipeline/options.js";
import { applyChanges, diskWorkspace } from "./disk.js";
import { rewriteOnEmit } from "../pipeline/rewrites.js";

function transformProgram(
  program: ts.Program,
  host: ts.CompilerHost | undefined,
  entry: object,
  extras?: { ts: Compiler },
): ts.Program {
  try {
    if (!extras?.ts) throw new UsageError(`Add "transformProgram": true to covary's entry in tsconfig.json.`);
    const compiler = extras.ts;
    const workspace = diskWorkspace(
      compiler,
      host ?? compiler.createCompilerHost(program.getCompilerOptions()),
      readOptions(entry),
    );
    const { cx, changes, findings } = analyze(workspace, program);
    applyChanges(changes);
    const errorsIn = (file: ts.SourceFile): ts.Diagnostic[] =>
      findings.filter((it) => it.at.file === file).map((it) => toDiagnostic(compiler, it));
    amendDiagnostics(cx.program, (it) => !isWitnessError(it), errorsIn);
    rewriteOnEmit(cx);
    return cx.program;
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof InternalError)) throw error;
    // ts-patch would print a stack trace.
    console.error(`error: ${error.message}`);
    return process.exit(2);
  }
}

export = transformProgram;

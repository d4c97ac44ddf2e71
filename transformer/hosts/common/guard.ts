// The compiler's own checker and emit also work on generated and rewritten code, and may fail on it.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { wrapFileDiagnostics } from "../../core/compiler/program-internals.js";
import { faultAmong, faultAt } from "../../core/diagnostics/internal-error.js";
import { UsageError } from "../../pipeline/options.js";

const ADVICE = "The compiler threw this; if it does not without covary, please report it with that file.";

/** Gives each fault of the program's its place, and hands it to `stop`. */
export function guardProgram({ ts, program, sources }: Context, stop: (fault: Error) => never): void {
  const guarded = <Result>(fileOf: () => ts.SourceFile | undefined, work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      if (error instanceof ts.OperationCanceledException) throw error as Error;
      if (error instanceof UsageError) return stop(error);
      const file = fileOf();
      return stop(file ? faultAt(file, error, ADVICE) : faultAmong([...sources], error, ADVICE));
    }
  };
  const everywhere = <Result>(work: () => Result): Result => guarded(() => undefined, work);
  // Making the checker binds every file, which must not be blamed on the first that is asked about.
  const bind = (): void => void everywhere(() => program.getTypeChecker());

  wrapFileDiagnostics(program, (file, work) => (bind(), guarded(() => file, work)));
  const [getGlobalDiagnostics, emit] = [program.getGlobalDiagnostics.bind(program), program.emit.bind(program)];
  program.getGlobalDiagnostics = (token) => everywhere(() => getGlobalDiagnostics(token));
  program.emit = (target, write, token, onlyDeclarations, transformers, ...internal: unknown[]) => {
    // Files are transformed and printed one by one, so the last that was seen is the one.
    let current = target;
    const noting = (context: ts.TransformationContext) => (file: ts.SourceFile) => {
      if (!context.getCompilerOptions().outFile) current = ts.getOriginalNode(file, ts.isSourceFile);
      return file;
    };
    const all = { ...transformers, before: [noting, ...(transformers?.before ?? [])] };
    const run = emit as (...inputs: unknown[]) => ts.EmitResult;
    return guarded(
      () => current,
      () => run(target, write, token, onlyDeclarations, all, ...internal),
    );
  };
}

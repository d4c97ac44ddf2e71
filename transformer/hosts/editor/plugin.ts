// `covary/editor`: a tsserver plugin. It reads the editor's own program, unsaved text included, and writes nothing.
import type ts from "typescript";
import { remember, type Compiler } from "../../core/compiler/context.js";
import type { SearchContext } from "../../core/contract/search-rule.js";
import { CODES } from "../../core/diagnostics/catalog.js";
import { toDiagnostic, type Finding } from "../../core/diagnostics/finding.js";
import { inFile, Overflow } from "../../core/diagnostics/internal-error.js";
import { withoutPhantoms } from "../../core/diagnostics/plain-messages.js";
import { findingsIn } from "../../pipeline/analyze.js";
import { repeatsCheck } from "../../pipeline/checks.js";
import { assertSupported, pluginEntry, readOptions } from "../../pipeline/options.js";
import { contextOf } from "../../pipeline/workspace.js";
import { quickFixFor } from "./quick-fixes.js";

function init({ typescript: compiler }: { typescript: Compiler }): ts.server.PluginModule {
  const create = ({ languageService: service, config, project }: ts.server.PluginCreateInfo): ts.LanguageService => {
    const contexts = new WeakMap<ts.Program, SearchContext>();
    // One that `--globalPlugins` has loaded is given none of the project's options.
    const entryOf = (program: ts.Program): object => pluginEntry(program.getCompilerOptions()) ?? (config as object);
    const findingsOf = (fileName: string): readonly Finding[] => {
      const program = service.getProgram();
      const file = program?.getSourceFile(fileName);
      if (!program || !file) return [];
      assertSupported(compiler);
      const cx = remember(contexts, program, () =>
        contextOf({ ts: compiler, options: readOptions(entryOf(program)) }, program),
      );
      return cx.sources.has(file) ? findingsIn(cx, file) : [];
    };
    /** A fault in covary costs its own results, and nothing of the editor's. */
    const guarded = <Item>(work: () => Item[], onFault: (error: unknown) => Item[] = () => []): Item[] => {
      try {
        return work();
      } catch (error) {
        const cause = error instanceof Error ? error.cause : undefined;
        if (error instanceof compiler.OperationCanceledException) throw error as Error;
        if (cause instanceof compiler.OperationCanceledException) throw cause as Error;
        project.projectService.logger.info(`covary: ${error instanceof Error ? error.stack : String(error)}`);
        return onFault(error);
      }
    };

    return {
      ...service,
      getSemanticDiagnostics: (fileName) => {
        const file = service.getProgram()?.getSourceFile(fileName);
        const warning = (messageText: string): ts.Diagnostic[] => [
          { file, start: 0, length: 0, code: 77000, category: compiler.DiagnosticCategory.Warning, messageText },
        ];
        if (!file) return service.getSemanticDiagnostics(fileName);
        const onFault = (error: unknown): ts.Diagnostic[] =>
          error instanceof Overflow && error.finding.at.file === file
            ? [toDiagnostic(compiler, error.finding)]
            : warning(error instanceof Error ? error.message : String(error));
        // The editor's own come first, which also leaves the checker warm. If that fails, it cannot be asked more.
        return guarded(() => {
          const own = inFile(file, () => service.getSemanticDiagnostics(fileName));
          const ours = guarded(() => findingsOf(fileName).map((it) => toDiagnostic(compiler, it)), onFault);
          return [...own.filter((it) => !repeatsCheck(it)).map(withoutPhantoms), ...ours];
        }, onFault);
      },
      getSupportedCodeFixes: (fileName) => [
        ...service.getSupportedCodeFixes(fileName),
        ...[CODES.variance, CODES["non-exhaustive"], CODES["no-given"]].map(String),
      ],
      getCodeFixesAtPosition: (fileName, start, end, codes, ...rest) => {
        const isHere = ({ name, at }: Finding): boolean =>
          codes.includes(CODES[name]) && at.start <= end && start <= at.start + at.length;
        const ours = guarded(() =>
          findingsOf(fileName)
            .filter(isHere)
            .flatMap((it) => quickFixFor(compiler, it) ?? []),
        );
        return [...ours, ...service.getCodeFixesAtPosition(fileName, start, end, codes, ...rest)];
      },
    };
  };
  return { create };
}

export = init;

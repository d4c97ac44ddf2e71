// What every host does first: generate, then check.
import type ts from "typescript";
import { memoized } from "../core/compiler/context.js";
import type { SearchContext } from "../core/contract/search-rule.js";
import { compareFindings, type Finding } from "../core/diagnostics/finding.js";
import { isIgnored } from "../core/diagnostics/ignore.js";
import { faultAmong, inFile, Overflow, type InternalError } from "../core/diagnostics/internal-error.js";
import { isSameText } from "../core/model/generated-files.js";
import { checkFile, checkProgram } from "./checks.js";
import { generateModule } from "./generated-module.js";
import { generateAll } from "./generation.js";
import type { Results } from "./results.js";
import { contextOf, type Overlay, type Workspace } from "./workspace.js";

export interface Analysis {
  readonly cx: SearchContext;
  /** Every generated file that should exist or should go. */
  readonly files: Overlay;
  /** Those of them that differ from what is stored. */
  readonly changes: Overlay;
  readonly findings: readonly Finding[];
  /** The generated files of other projects that nothing imports, and that the program has all the same. */
  readonly standIns: readonly string[];
  /** For the analysis after the next edit. They take in the rewrites that have been asked for so far. */
  readonly results: () => Results;
}

export function analyze(workspace: Workspace, program: ts.Program, earlier?: Results): Analysis {
  const faultOf = (error: unknown): InternalError => faultAmong([...contextOf(workspace, program).sources], error);
  try {
    return generateAndCheck(workspace, program, earlier);
  } catch (error) {
    const fault = faultOf(error);
    if (!(fault instanceof Overflow) || fault.leftFilesUnbound) throw fault;
  }
  // Asked about the last of thousands of constants that each use the one before, the checker recurses through them all.
  // `tsc` meets them in order, so a new checker does that first.
  try {
    return generateAndCheck({ ...workspace, checksFirst: true }, workspace.rebuild(program, new Map()));
  } catch (error) {
    throw faultOf(error);
  }
}

function generateAndCheck(workspace: Workspace, program: ts.Program, earlier?: Results): Analysis {
  const { cx, files, findings: whileGenerating, keeper, standIns } = generateAll(workspace, program, earlier);
  const findings = [...whileGenerating, ...checkProgram(cx)];
  for (const [at, file] of [...cx.sources].entries()) {
    workspace.onFile?.("checking", at, cx.sources.size);
    if (cx.program.getSyntacticDiagnostics(file).length === 0) findings.push(...checkFile(cx, file));
  }
  const changes = new Map([...files].filter(([name, text]) => !isSameText(workspace.read(name), text)));
  return {
    cx,
    files,
    changes,
    standIns,
    findings: reportable(cx, findings),
    results: () => keeper.results(),
  };
}

/** One file's errors, against the generated files as they are. */
export const findingsIn = memoized((cx: SearchContext, file: ts.SourceFile): readonly Finding[] => {
  try {
    const all = inFile(file, () => [...generateModule(cx, file).findings, ...checkFile(cx, file), ...checkProgram(cx)]);
    return reportable(cx, all).filter((it) => it.at.file === file);
  } catch (error) {
    if (error instanceof Overflow && error.finding.at.file === file) return [error.finding];
    throw error;
  }
});

/** In order, each once, and without those that the user has silenced. */
export function reportable(cx: SearchContext, findings: readonly Finding[]): Finding[] {
  const distinct = new Map(findings.map((it) => [`${it.at.file.fileName}:${it.at.start}:${it.message}`, it]));
  return [...distinct.values()].filter((it) => !isIgnored(cx, it.name, it.at)).sort(compareFindings);
}

// For a host that has a program of its own and checks without emitting: it also answers for the projects that it links to.
import type ts from "typescript";
import { CODES, type DiagnosticName } from "../../core/diagnostics/catalog.js";
import type { Finding } from "../../core/diagnostics/finding.js";
import { analyze, type Analysis } from "../../pipeline/analyze.js";
import { ownershipOf } from "../../pipeline/ownership.js";
import type { Results } from "../../pipeline/results.js";
import type { Workspace } from "../../pipeline/workspace.js";
import { outcomesWithLinked } from "./linked.js";

export function analyzeWithLinked(workspace: Workspace, given: ts.Program, earlier?: Results): Analysis {
  const { noEmit, configFilePath } = given.getCompilerOptions();
  const linked = noEmit ? ownershipOf(workspace, given).linked : [];
  if (linked.length === 0 || typeof configFilePath !== "string") return analyze(workspace, given, earlier);
  const outcomes = outcomesWithLinked(linked, { writes: true, rewrites: "unneeded" }, [configFilePath]);
  const changes = new Map(outcomes.flatMap((it) => [...it.changes]));
  // Only to read them again. One that nothing imports must not stay among the roots.
  const reread = new Map([...changes].filter(([name]) => given.getSourceFile(name)));
  const analysis = analyze(workspace, changes.size > 0 ? workspace.rebuild(given, reread) : given, earlier);
  const findings = outcomes
    .flatMap((it) => it.errors)
    .flatMap(({ file: fileName = "", start, length, code, message }): Finding[] => {
      const file = analysis.cx.program.getSourceFile(fileName);
      const name = (Object.keys(CODES) as DiagnosticName[]).find((it) => CODES[it] === code);
      return file && name
        ? [{ name, at: { file, start, length }, message: message.replace(/ \[covary\/\S+\]$/, "") }]
        : [];
    });
  return { ...analysis, findings: [...analysis.findings, ...findings] };
}

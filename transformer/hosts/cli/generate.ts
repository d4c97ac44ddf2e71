// `covary generate` and `covary check`.
import type ts from "typescript";
import type { Finding } from "../../core/diagnostics/finding.js";
import { counted } from "../../core/diagnostics/wording.js";
import { analyze, reportable, type Analysis } from "../../pipeline/analyze.js";
import { excludedFindings, unpublishedFindings } from "../../pipeline/inclusion.js";
import { pluginEntry } from "../../pipeline/options.js";
import { staleFindings } from "../../pipeline/staleness.js";
import type { Workspace } from "../../pipeline/workspace.js";
import { findConfig, loadConfig, loadConfigs } from "../common/config.js";
import { applyChanges } from "../common/disk.js";
import { loadProject } from "../common/project.js";
import { errorsOf } from "../common/session.js";
import type { Flags } from "./flags.js";
import { finish, progress, relativeName } from "./report.js";
import { watch } from "./watch.js";

export function generate(flags: Flags): number | Promise<number> {
  if (flags.watch) return watch(flags);
  let changed = 0;
  const diagnostics = overProjects(flags, (_, analysis, configName) => {
    applyChanges(analysis.changes);
    changed += analysis.changes.size;
    return excluded(analysis, configName);
  });
  return finish(diagnostics, flags, `${counted(changed, "generated file")} changed`);
}

export function check(flags: Flags): number {
  const diagnostics = overProjects(flags, (workspace, analysis, configName) => [
    ...staleFindings(workspace, analysis),
    ...unpublishedFindings(workspace, analysis, configName),
    ...(analysis.changes.size === 0 ? excluded(analysis, configName) : []),
  ]);
  return finish(diagnostics, flags, "nothing written");
}

/** The ts-patch plugin adds generated files to the program itself. */
function excluded(analysis: Analysis, configName: string): Finding[] {
  if (analysis.files.size === 0 || pluginEntry(analysis.cx.program.getCompilerOptions())) return [];
  return excludedFindings(analysis, loadConfig(configName).parsed.fileNames);
}

function overProjects(
  flags: Flags,
  then: (workspace: Workspace, analysis: Analysis, configName: string) => Finding[],
): ts.Diagnostic[] {
  return loadConfigs(findConfig(flags.project)).flatMap((config) => {
    progress(`Reading ${relativeName(config.fileName)}…`);
    const { workspace, program } = loadProject(config);
    progress(`Checking ${counted(config.parsed.fileNames.length, "file")} of ${relativeName(config.fileName)}…`);
    const analysis = analyze(workspace, program);
    const { cx } = analysis;
    const findings = reportable(cx, [...analysis.findings, ...then(workspace, analysis, config.fileName)]);
    return errorsOf({ ...analysis, findings });
  });
}

// What `covary check` reports about generated files.
import { baseName, startOf, type Finding } from "../core/diagnostics/finding.js";
import { sourceNamesOf } from "../core/model/generated-files.js";
import type { Analysis } from "./analyze.js";
import type { Workspace } from "./workspace.js";

export function staleFindings(workspace: Workspace, { cx, changes }: Analysis): Finding[] {
  return [...changes].map(([name, wanted]) => {
    const stored = workspace.read(name);
    const source = sourceNamesOf(name)
      .map((it) => cx.program.getSourceFile(it))
      .find((it) => it);
    const file = source ?? cx.ts.createSourceFile(name, stored ?? "", cx.ts.ScriptTarget.Latest);
    const state = !source
      ? "has lost its source"
      : wanted === undefined
        ? "is no longer needed"
        : stored === undefined
          ? "is missing"
          : "is out of date";
    return {
      name: "stale-generated",
      at: startOf(file),
      message: `${baseName(name)} ${state}. Run 'covary generate'.`,
    };
  });
}

// The projects as they would be with some edits, none of which is on disk.
import type ts from "typescript";
import { remember } from "../../core/compiler/context.js";
import { lineOf, type Finding } from "../../core/diagnostics/finding.js";
import { isGenerated, isGeneratedName } from "../../core/model/generated-files.js";
import { analyze, reportable, type Analysis } from "../../pipeline/analyze.js";
import { repeatsCheck } from "../../pipeline/checks.js";
import { unpublishedFindings } from "../../pipeline/inclusion.js";
import { compiler } from "../common/bundled-compiler.js";
import type { Config } from "../common/config.js";
import { loadProject } from "../common/project.js";

export interface Draft {
  /** The edited sources. */
  readonly texts: ReadonlyMap<string, string>;
  readonly analyses: readonly Analysis[];
  readonly findings: readonly Finding[];
}

export function draftOf(configs: readonly Config[], texts: ReadonlyMap<string, string>, earlier?: Draft): Draft {
  const unsaved = new Map(texts);
  const findings: Finding[] = [];
  const analyses = configs.map((config, at) => {
    const parsed = (name: string): ts.SourceFile | undefined =>
      texts.get(name) === earlier?.texts.get(name) && !isGeneratedName(name)
        ? earlier?.analyses[at]?.cx.program.getSourceFile(name)
        : undefined;
    const { workspace, program } = loadProject(config, { unsaved, parsed });
    const analysis = analyze(workspace, program);
    // A project that refers to this one has to see what it generates.
    for (const [name, text] of analysis.files) if (text !== undefined) unsaved.set(name, text);
    const unpublished = unpublishedFindings(workspace, analysis, config.fileName);
    findings.push(...reportable(analysis.cx, [...analysis.findings, ...unpublished]));
    return analysis;
  });
  return { texts, analyses, findings };
}

const knownErrors = new WeakMap<Draft, readonly ts.Diagnostic[]>();

function typeErrorsOf(draft: Draft): readonly ts.Diagnostic[] {
  return remember(knownErrors, draft, () =>
    draft.analyses.flatMap(({ cx }) => compiler.getPreEmitDiagnostics(cx.program)).filter((it) => !repeatsCheck(it)),
  );
}

/** An error of `tsc`'s that a draft has and the one before it has not. Remedies move no line, except in generated files. */
export function gainedError(before: Draft, after: Draft): ts.Diagnostic | undefined {
  const keyOf = ({ file, start = 0, code }: ts.Diagnostic): string =>
    `${file?.fileName} ${file && !isGenerated(file) ? lineOf({ file, start, length: 0 }) : 0} ${code}`;
  const counts = new Map<string, number>();
  for (const key of typeErrorsOf(before).map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return typeErrorsOf(after).find((it) => {
    const left = counts.get(keyOf(it)) ?? 0;
    counts.set(keyOf(it), left - 1);
    return left === 0;
  });
}

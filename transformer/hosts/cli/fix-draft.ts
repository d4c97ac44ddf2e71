// The projects as they would be with some edits, none of which is on disk.
import type ts from "typescript";
import { remember } from "../../core/compiler/context.js";
import { walk } from "../../core/compiler/syntax.js";
import { fullName } from "../../core/compiler/types.js";
import { lineOf, type Finding } from "../../core/diagnostics/finding.js";
import { isGenerated, isGeneratedName } from "../../core/model/generated-files.js";
import { analyze, reportable, type Analysis } from "../../pipeline/analyze.js";
import { repeatsCheck } from "../../pipeline/checks.js";
import { unpublishedFindings } from "../../pipeline/inclusion.js";
import { compiler } from "../common/bundled-compiler.js";
import type { Config } from "../common/config.js";
import { loadProject } from "../common/project.js";
import { headerOf } from "../common/remedies.js";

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

/** An error of `tsc`'s that a draft has and the one before it has not. */
export function gainedError(before: Draft, after: Draft): ts.Diagnostic | undefined {
  const keyOf = ({ file, start = 0, code }: ts.Diagnostic): string =>
    `${file?.fileName} ${file && !isGenerated(file) ? stableLine(file, start) : 0} ${code}`;
  const counts = new Map<string, number>();
  for (const key of typeErrorsOf(before).map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return typeErrorsOf(after).find((it) => {
    const left = counts.get(keyOf(it)) ?? 0;
    counts.set(keyOf(it), left - 1);
    return left === 0;
  });
}

/** Remedies add lines only at the end of a file's header, so the code below it is counted from there. */
function stableLine(file: ts.SourceFile, start: number): string {
  const line = (position: number): number => lineOf({ file, start: position, length: 0 });
  const end = headerOf(compiler, file).at(-1)?.end ?? 0;
  return start < end ? `${line(start)}` : `+${line(start) - line(end)}`;
}

/** A declaration with no written type, to which an edit in its file has given another. Callers would notice that. */
export function retypedDeclaration(before: Draft, after: Draft): string | undefined {
  const edited = [...after.texts].flatMap(([name, text]) => (before.texts.get(name) === text ? [] : [name]));
  for (const name of edited) {
    const [old, now] = [inferredTypes(before, name), inferredTypes(after, name)];
    const changed = now.find((it, at) => it.type !== old[at]?.type);
    if (changed) return changed.name;
  }
  return undefined;
}

function inferredTypes(draft: Draft, fileName: string): { name: string; type: string }[] {
  const cx = draft.analyses.find((it) => it.cx.program.getSourceFile(fileName))?.cx;
  const file = cx?.program.getSourceFile(fileName);
  if (!cx || !file) return [];
  const { ts, checker } = cx;
  const types: { name: string; type: string }[] = [];
  walk(file, (node) => {
    const isMember = ts.isPropertyDeclaration(node) || ts.isMethodDeclaration(node) || ts.isGetAccessor(node);
    if (!isMember && !ts.isFunctionDeclaration(node) && !ts.isVariableDeclaration(node)) return;
    if (node.type || !node.name || ts.findAncestor(node.parent, ts.isFunctionLike)) return;
    if (ts.isPrivateIdentifier(node.name) || ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) return;
    const type = checker.getTypeAtLocation(node.name);
    // A function's own parameters are what is being edited.
    const results = type.getCallSignatures().map((it) => it.getReturnType());
    types.push({
      name: node.name.getText(),
      type: (results.length > 0 ? results : [type]).map((it) => fullName(cx, it)).join(),
    });
  });
  return types;
}

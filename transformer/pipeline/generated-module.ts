// Puts one generated module together from the features' parts.
import type ts from "typescript";
import { remember } from "../core/compiler/context.js";
import { angled, block, quote } from "../core/compiler/text.js";
import type { Augmentation, Part } from "../core/contract/part.js";
import type { SearchContext } from "../core/contract/search-rule.js";
import type { Finding } from "../core/diagnostics/finding.js";
import { inFile } from "../core/diagnostics/internal-error.js";
import { annotationsOf } from "../core/model/annotations.js";
import { parameterNames, type Declared } from "../core/model/declared.js";
import { exportOf } from "../core/model/exports.js";
import { HEADER } from "../core/model/generated-files.js";
import { RECORD_NAME } from "../core/model/raw-annotations.js";
import { recordsText } from "../core/model/records.js";
import { stemOf } from "../core/printing/names.js";
import { selfType } from "../core/printing/print-parameters.js";
import { Scope } from "../core/printing/scope.js";
import { targetsIn } from "../core/printing/targets.js";
import { withUnusedParametersMarked } from "../core/printing/unused-parameters.js";
import { FEATURES } from "./features.js";

export interface GeneratedModule {
  /** Absent when the source needs no generated file. */
  readonly text: string | undefined;
  readonly findings: readonly Finding[];
}

export function generateModule(cx: SearchContext, file: ts.SourceFile): GeneratedModule {
  const scope = new Scope(cx, file);
  const targets = targetsIn(cx, file).map((target) => ({
    target,
    parts: inFile(target.node, () => FEATURES.flatMap((it) => it.typeParts?.(cx, scope, target) ?? [])),
  }));
  const fileParts = FEATURES.flatMap((it) => it.fileParts?.(cx, scope) ?? []);
  if (targets.length + fileParts.length === 0) return { text: undefined, findings: [] };

  const typeParts = targets.flatMap((it) => it.parts);
  const parts = [...typeParts, ...fileParts];
  const recordsOf = (some: readonly Part[]): string[] => some.flatMap((it) => it.records ?? []);
  const records = [...new Set(recordsOf(fileParts).sort()), ...recordsOf(typeParts)];
  const body = [
    ...parts.flatMap((it) => it.exports ?? []),
    ...augmentationText(
      scope,
      parts.flatMap((it) => it.augmentations ?? []),
    ),
    ...new Set(parts.flatMap((it) => it.internals ?? [])),
    ...targets.flatMap((it) => annotationRecord(scope, it.target, it.parts)),
    ...(records.length > 0 ? [recordsText(records)] : []),
    ...(targets.length + records.length > 0 ? [] : ["export {};"]),
  ]
    .map((it) => withUnusedParametersMarked(cx, it))
    .join("\n\n");
  const text = `${HEADER}\n${scope.importLines(body).join("\n")}\n\n${body}\n`;
  return { text, findings: parts.flatMap((it) => it.findings ?? []) };
}

function augmentationText(scope: Scope, augmentations: readonly Augmentation[]): string[] {
  const byTarget = new Map<Declared, Augmentation[]>();
  for (const it of augmentations) remember(byTarget, it.target, () => []).push(it);
  const lines = [...byTarget].map(([target, additions]) => {
    const path = exportOf(scope.cx, target)?.path ?? [];
    const modifiers = additions.find((it) => it.modifiers)?.modifiers ?? [];
    const parameters = angled(parameterNames(target).map((name, at) => `${modifiers[at] ?? ""} ${name}`.trim()));
    const bases = additions.flatMap((it) => it.bases);
    const tail = `${parameters}${bases.length > 0 ? ` extends ${bases.join(", ")}` : ""} {}`;
    const head = path.at(-1) === "default" ? `export default interface ${target.name}` : `interface ${path.at(-1)}`;
    return path.slice(0, -1).reduceRight((inner, name) => `namespace ${name} { ${inner} }`, head + tail);
  });
  return lines.length > 0 ? [block(`declare module ${quote(scope.sourceSpecifier)}`, lines)] : [];
}

/** Declaration files lose decorators and comments, so a type's annotations are kept here as a type. */
function annotationRecord(scope: Scope, declared: Declared, parts: readonly Part[]): string[] {
  const { cx } = scope;
  const annotations = annotationsOf(cx, declared);
  if (!annotations) return [];
  const { variance, sealed, closesProject, derive } = annotations;
  const standard = [...derive.keys()].filter((it) => typeof it === "string");
  const tags = [
    ...(variance ? [["variance", ...variance.signs]] : []),
    ...(sealed ? [closesProject ? ["sealed", "project"] : ["sealed"]] : []),
    ...(standard.length > 0 ? [["derive", ...standard]] : []),
  ];
  const target = selfType(
    scope,
    declared,
    declared.parameters.map(() => "never"),
  );
  const record = `type ${RECORD_NAME} = [${[target, ...tags.map((it) => quote(it.join(" ")))].join(", ")}];`;
  const head = `export declare namespace ${stemOf(cx, declared)}${variance ? "Checked" : "$Record"}`;
  return [block(head, [record, ...parts.flatMap((it) => it.assertions ?? [])])];
}

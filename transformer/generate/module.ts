// Puts one generated module together.
import type ts from "typescript";
import { remember, type Context } from "../compiler/context.js";
import { angled, block, quote } from "../compiler/text.js";
import { derivedParts } from "../derive/generate.js";
import type { Finding } from "../diagnostics/finding.js";
import { extensionParts } from "../extensions/generate.js";
import { Home } from "../givens/emit.js";
import { valueRecords } from "../givens/generate.js";
import { kindPart } from "../kinds/generate.js";
import { annotationsOf } from "../model/annotations.js";
import { parameterNames, type Declared } from "../model/declared.js";
import { exportOf, isUsable } from "../model/exports.js";
import { recordsText } from "../model/records.js";
import { RECORD_NAME } from "../model/written.js";
import { brandPart } from "../sealed/brands.js";
import { dispatchOf } from "../sealed/dispatch.js";
import { finderPart } from "../sealed/finder.js";
import { matchPart } from "../sealed/match-function.js";
import { phantomPart } from "../variance/phantom.js";
import { checkedView, useSiteViews } from "../variance/views.js";
import { widenPart } from "../variance/widen.js";
import { witnessesOf } from "../variance/witnesses.js";
import { HEADER } from "./file-names.js";
import { stemOf } from "./names.js";
import type { Augmentation, Part } from "./part.js";
import { selfType } from "./print-parameters.js";
import { Scope } from "./scope.js";
import { brandedIn, hasVariance, hasViews, subjectsIn } from "./subjects.js";
import { withUnusedParametersMarked } from "./unused.js";

export interface GeneratedModule {
  /** Absent when the source needs no generated file. */
  readonly text: string | undefined;
  readonly findings: readonly Finding[];
}

export function generateModule(cx: Context, file: ts.SourceFile): GeneratedModule {
  const subjects = subjectsIn(cx, file);
  const values = valueRecords(cx, file);
  if (subjects.length + values.length === 0) return { text: undefined, findings: [] };
  const scope = new Scope(cx, file);
  let count = 0;
  const module = new Home((hint) => `${hint}$${++count}`);
  const parts = [...subjects.flatMap((it) => partsFor(scope, module, it)), finderPart(scope), ...extensionParts(scope)];
  const records = [...values, ...parts.flatMap((it) => it.records ?? [])];
  const body = [
    ...parts.flatMap((it) => it.exports ?? []),
    ...augmentationText(
      scope,
      parts.flatMap((it) => it.augmentations ?? []),
    ),
    ...new Set(parts.flatMap((it) => it.internals ?? [])),
    ...module.declarations,
    ...annotationRecords(scope, subjects),
    ...(records.length > 0 ? [recordsText(records)] : []),
    ...(subjects.length > 0 ? [] : ["export {};"]),
  ]
    .map(withUnusedParametersMarked)
    .join("\n\n");
  const text = `${HEADER}\n${scope.importLines(body).join("\n")}\n\n${body}\n`;
  return { text, findings: parts.flatMap((it) => it.findings ?? []) };
}

function partsFor(scope: Scope, module: Home, declared: Declared): Part[] {
  const { cx } = scope;
  const isBranded = brandedIn(cx, declared.file).has(declared);
  const dispatch = dispatchOf(cx, declared);
  return [
    ...(isBranded ? [brandPart(scope, declared)] : []),
    ...(dispatch ? [matchPart(scope, declared, dispatch)] : []),
    ...(hasVariance(cx, declared) ? [phantomPart(scope, declared, isBranded)] : []),
    ...(annotationsOf(cx, declared)?.variance ? [checkedView(scope, declared), widenPart(scope, declared)] : []),
    ...(hasViews(cx, declared) ? useSiteViews(scope, declared) : []),
    kindPart(scope, declared),
    ...(isUsable(cx, declared) ? derivedParts(scope, module, declared) : []),
  ];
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

/** Declaration files lose decorators and comments, so the annotations are kept here as types, with the witnesses. */
function annotationRecords(scope: Scope, subjects: readonly Declared[]): string[] {
  const { cx } = scope;
  return subjects.flatMap((declared) => {
    const annotations = annotationsOf(cx, declared);
    if (!annotations) return [];
    const { variance, sealed, derive } = annotations;
    const standard = [...derive.keys()].filter((it) => typeof it === "string");
    const tags = [
      ...(variance ? [["variance", ...variance.signs]] : []),
      ...(sealed ? [["sealed"]] : []),
      ...(standard.length > 0 ? [["derive", ...standard]] : []),
    ];
    const target = selfType(
      scope,
      declared,
      declared.parameters.map(() => "never"),
    );
    const record = `type ${RECORD_NAME} = [${[target, ...tags.map((it) => quote(it.join(" ")))].join(", ")}];`;
    return block(`export declare namespace ${stemOf(cx, declared)}${variance ? "Checked" : "$Record"}`, [
      record,
      ...witnessesOf(scope, declared),
    ]);
  });
}

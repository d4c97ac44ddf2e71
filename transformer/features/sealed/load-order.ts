// A case in a file of its own cannot be declared before its base is. That goes wrong where the base's file loads the
// case's, as it does once it imports a case, or the generated file, which imports them all.
import type ts from "typescript";
import { remember, type Context } from "../../core/compiler/context.js";
import { placeOf, type Finding } from "../../core/diagnostics/finding.js";
import { annotatedByFile } from "../../core/model/annotations.js";
import type { Declared } from "../../core/model/declared.js";
import { isGenerated } from "../../core/model/generated-files.js";
import { closesProject, familyOf } from "../../core/model/hierarchy.js";
import { valueNamesIn, writtenLoads, type Load } from "../../core/model/loads.js";
import { twinOf } from "../../core/model/records.js";
import { symbolOf } from "../../core/model/references.js";
import { supertypesOf } from "../../core/model/supertypes.js";
import * as say from "./messages.js";

type LoadsOf = (file: ts.SourceFile) => readonly Load[];

/** A name that a file reads while it loads, and the file that has to have run by then. */
interface Need {
  readonly node: ts.Node;
  readonly home: ts.SourceFile;
}

export function checkLoadOrder(cx: Context, loadsOf: LoadsOf): Finding[] {
  const roots = [...annotatedByFile(cx).values()].flat().filter((it) => closesProject(cx, it));
  const cases = new Set(roots.flatMap((it) => familyOf(cx, it)));
  const generated = new Set(roots.flatMap((it) => twinOf(cx, it.file) ?? []));
  const needs = [
    ...[...cases].flatMap((it) => baseNeeds(cx, it, cases)),
    ...[...new Set([...cases].map((it) => it.file))].flatMap((it) => generatedNeeds(cx, it, generated)),
  ];
  const closures = new Map<ts.SourceFile, ReadonlySet<ts.SourceFile>>();
  const loadedBy = (file: ts.SourceFile): ReadonlySet<ts.SourceFile> =>
    remember(closures, file, () => closureOf(file, loadsOf));
  const entries = new Map<ts.SourceFile, readonly ts.SourceFile[]>();
  return needs.flatMap(({ node, home }): Finding[] => {
    const user = node.getSourceFile();
    if (!loadedBy(home).has(user)) return [];
    for (const entry of remember(entries, home, () => entriesOf(cx, home, loadedBy(home), loadsOf))) {
      const chain = loadingWhen(user, entry, loadsOf);
      const next = chain.includes(home) ? chain[chain.indexOf(home) + 1] : undefined;
      if (!next) continue;
      const isAdded = loadsOf(home).find((it) => it.file === next)?.by === "added";
      const message = say.usedBeforeLoaded({ name: node.getText(), chain, home, next, isAdded });
      return [{ name: "sealed", at: placeOf(node), message }];
    }
    return [];
  });
}

function baseNeeds(cx: Context, subtype: Declared, cases: ReadonlySet<Declared>): Need[] {
  return supertypesOf(cx, subtype).flatMap(({ declared, inherited, node }) => {
    const isEvaluated = inherited && cx.ts.isClassLike(node.parent.parent);
    const isElsewhere = declared && cases.has(declared) && declared.file !== subtype.file;
    return isEvaluated && isElsewhere ? [{ node: node.expression, home: declared.file }] : [];
  });
}

/** What a case's file takes from the generated file outside any function. */
function generatedNeeds(cx: Context, file: ts.SourceFile, generated: ReadonlySet<ts.SourceFile>): Need[] {
  const { ts } = cx;
  if (!writtenLoads(cx, file).some((it) => generated.has(it.file))) return [];
  const runsLater = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) ||
    ts.isExportDeclaration(node) ||
    (ts.isPropertyDeclaration(node) && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static));
  return [...valueNamesIn(cx, file).values()].flat().flatMap((node) => {
    const home = ts.findAncestor(node, runsLater) ? undefined : symbolOf(cx, node)?.valueDeclaration?.getSourceFile();
    return home && generated.has(home) && twinOf(cx, home) !== file ? [{ node, home }] : [];
  });
}

function closureOf(start: ts.SourceFile, loadsOf: LoadsOf): ReadonlySet<ts.SourceFile> {
  const reached = new Set([start]);
  for (const file of reached) for (const it of loadsOf(file)) reached.add(it.file);
  return reached;
}

/**
 * The files through which a program may enter the cycle around `home`. A file that is only ever re-exported is none:
 * that is how a barrel sets the order. Nor is a generated file that only the cycle itself imports.
 */
function entriesOf(
  cx: Context,
  home: ts.SourceFile,
  loaded: ReadonlySet<ts.SourceFile>,
  loadsOf: LoadsOf,
): ts.SourceFile[] {
  const importers = new Map<ts.SourceFile, { from: ts.SourceFile; by: Load["by"] }[]>();
  for (const from of new Set([...cx.sources, ...loaded])) {
    for (const { file, by } of loadsOf(from)) remember(importers, file, () => []).push({ from, by });
  }
  const cycle = new Set([home]);
  for (const file of cycle) for (const { from } of importers.get(file) ?? []) if (loaded.has(from)) cycle.add(from);
  return [...cycle].filter((file) =>
    importers
      .get(file)
      ?.some(({ from, by }) => !cycle.has(from) || (by === "import" && !isGenerated(file) && !isGenerated(from))),
  );
}

/** The files that are still loading when `wanted` runs, from `entry` down to itself. */
function loadingWhen(wanted: ts.SourceFile, entry: ts.SourceFile, loadsOf: LoadsOf): ts.SourceFile[] {
  const seen = new Set([entry]);
  const chain = [entry];
  for (let file = chain.at(-1); file && file !== wanted; file = chain.at(-1)) {
    const next = loadsOf(file).find((it) => !seen.has(it.file))?.file;
    if (!next) chain.pop();
    else if (seen.add(next)) chain.push(next);
  }
  return chain;
}

// With one case to a file, covary's own imports close cycles: a generated file loads every case, and so does a rewritten
// test of the sealed type. What a file in such a cycle reads while it loads may not be defined yet.
import type ts from "typescript";
import { remember, type Context } from "../../core/compiler/context.js";
import { placeOf, type Finding } from "../../core/diagnostics/finding.js";
import { annotatedByFile } from "../../core/model/annotations.js";
import { isGenerated } from "../../core/model/generated-files.js";
import { closesProject, familyOf } from "../../core/model/hierarchy.js";
import { namesBoundBy, runsOnLoad, valueNamesIn, type Load } from "../../core/model/loads.js";
import { twinOf } from "../../core/model/records.js";
import { symbolOf } from "../../core/model/references.js";
import * as say from "./messages.js";

type LoadsOf = (file: ts.SourceFile) => readonly Load[];

/** A name that a file reads while it loads, and the file that has to have run by then. */
interface Need {
  readonly node: ts.Node;
  readonly home: ts.SourceFile;
  /** Whether it is covary's code for that name that reads the file. */
  readonly isIndirect?: boolean;
}

export function checkLoadOrder(cx: Context, loadsOf: LoadsOf): Finding[] {
  const roots = [...annotatedByFile.all(cx).values()].flat().filter((it) => closesProject(cx, it));
  const family = new Set([
    ...roots.flatMap((it) => familyOf(cx, it)).map((it) => it.file),
    ...roots.flatMap((it) => twinOf(cx, it.file) ?? []),
  ]);
  const closures = new Map<ts.SourceFile, ReadonlySet<ts.SourceFile>>();
  const loadedBy = (file: ts.SourceFile): ReadonlySet<ts.SourceFile> =>
    remember(closures, file, () => closureOf([file], loadsOf));
  const entries = new Map<ts.SourceFile, readonly ts.SourceFile[]>();
  const earlyUse = (user: ts.SourceFile, { node, home, isIndirect }: Need): Finding | undefined => {
    if (home === user || !loadedBy(home).has(user)) return undefined;
    for (const entry of remember(entries, home, () => entriesOf(cx, home, loadedBy(home), loadsOf))) {
      const chain = loadingWhen(user, entry, loadsOf);
      const cycle = chain.includes(home) ? chain.slice(chain.indexOf(home)) : [];
      const [, next] = cycle;
      // A cycle that the hierarchy has no part in is none of covary's business.
      if (!next || !cycle.some((it) => family.has(it))) continue;
      const isAdded = loadsOf(home).find((it) => it.file === next)?.by === "added";
      const name = (cx.ts.isCallOrNewExpression(node) ? node.expression : node).getText();
      const message = say.usedBeforeLoaded({ name, chain, home, next, isAdded, isIndirect });
      return { name: "sealed", at: placeOf(node), message };
    }
    return undefined;
  };
  // One error for each file.
  return [...closureOf([...family], loadsOf)]
    .filter((it) => cx.sources.has(it))
    .flatMap((user) => {
      for (const need of needsOf(cx, user, loadsOf)) {
        const finding = earlyUse(user, need);
        if (finding) return [finding];
      }
      return [];
    });
}

function needsOf(cx: Context, file: ts.SourceFile, loadsOf: LoadsOf): Need[] {
  const bound = file.statements.filter(cx.ts.isImportDeclaration).flatMap((it) => namesBoundBy(cx, it.importClause));
  const imported = new Set(bound.map((it) => it.text));
  const names = [...valueNamesIn(cx, file)].flatMap(([name, nodes]) => (imported.has(name) ? nodes : []));
  const written = names
    .filter((it) => runsOnLoad(cx, it))
    .flatMap((name): Need[] => {
      const { parent } = name;
      const isQualified =
        cx.ts.isPropertyAccessExpression(parent) && symbolOf(cx, name)?.declarations?.some(cx.ts.isSourceFile);
      const node = isQualified ? parent : name;
      const declaration = symbolOf(cx, node)?.valueDeclaration;
      if (!declaration || cx.ts.isSourceFile(declaration)) return [];
      const home = declaration.getSourceFile();
      // Generated code reads the cases as soon as it is called. Any other function is there before its file runs.
      if (!isGenerated(home)) return cx.ts.isFunctionDeclaration(declaration) ? [] : [{ node, home }];
      return [{ node, home }, ...loadsOf(home).map((it) => ({ node, home: it.file, isIndirect: true }))];
    });
  const added = loadsOf(file).flatMap(({ file: home, neededAt: node }): Need[] => {
    const homes = [home, ...(isGenerated(home) ? loadsOf(home).map((it) => it.file) : [])];
    return node ? homes.map((it) => ({ node, home: it, isIndirect: true })) : [];
  });
  return [...written.sort((a, b) => a.node.pos - b.node.pos), ...added];
}

function closureOf(starts: readonly ts.SourceFile[], loadsOf: LoadsOf): ReadonlySet<ts.SourceFile> {
  const reached = new Set(starts);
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

// The cases of sealed classes and interfaces.
import type ts from "typescript";
import { allFiles, memoized, remember, type Context } from "../compiler/context.js";
import { fileFact } from "../compiler/facts.js";
import { isTopLevel } from "../compiler/syntax.js";
import { compareText } from "../compiler/text.js";
import { isOptional, isPrivate } from "../compiler/types.js";
import { annotationsOf, isSealed } from "./annotations.js";
import { declaredIn, isAbstract, type Declared } from "./declared.js";
import { exportOf } from "./exports.js";
import { isGenerated } from "./generated-files.js";
import { pathOf, recordsAbout, twinOf } from "./records.js";
import { ancestorsOf, supertypesOf } from "./supertypes.js";

/** Why a direct subtype cannot be a case. */
export type Obstacle = "outside" | "expression" | "local" | "open-interface";

export function obstacleTo(cx: Context, subtype: Declared, sealed: Declared): Obstacle | undefined {
  const isInProject = closesProject(cx, sealed) && cx.sources.has(subtype.file) === cx.sources.has(sealed.file);
  if (subtype.file !== sealed.file && !isInProject) return "outside";
  return obstacleWithin(cx, subtype, sealed);
}

/** The same, for a subtype in a file where cases may stand. */
export function obstacleWithin(cx: Context, subtype: Declared, sealed: Declared): Obstacle | undefined {
  if (cx.ts.isClassExpression(subtype.node) || !subtype.node.name) return "expression";
  if (!isTopLevel(cx.ts, subtype.node) && subtype.node.parent !== sealed.node.parent) return "local";
  return subtype.form === "interface" && !isSealed(cx, subtype) ? "open-interface" : undefined;
}

/** An interface below a class with private state adds no values: only that class's instances can have it as a type. */
export function isRefinement(cx: Context, subtype: Declared, sealed: Declared): boolean {
  const isState = (it: ts.Symbol): boolean => isPrivate(cx, it) && !isOptional(cx, it);
  return subtype.form === "interface" && sealed.form === "class" && sealed.type.getProperties().some(isState);
}

const casesIn = memoized((cx: Context, file: ts.SourceFile): ReadonlyMap<Declared, ReadonlySet<Declared>> => {
  const cases = new Map<Declared, Set<Declared>>();
  for (const subtype of declaredIn(cx, file)) {
    for (const { declared } of supertypesOf(cx, subtype)) {
      if (!declared || !isSealed(cx, declared) || obstacleTo(cx, subtype, declared)) continue;
      remember(cases, declared, () => new Set<Declared>()).add(subtype);
    }
  }
  return cases;
});

export function closesProject(cx: Context, declared: Declared): boolean {
  return annotationsOf(cx, declared)?.closesProject === true;
}

/** A library's cases each have a generated file, which that of their sealed type brings into the program. */
const projectFiles = memoized((cx: Context, isOwn: boolean): readonly ts.SourceFile[] => {
  const isLibrary = (it: ts.SourceFile): boolean => !cx.sources.has(it) && !isGenerated(it) && !!twinOf(cx, it);
  const files = isOwn ? [...cx.sources] : allFiles(cx).filter(isLibrary);
  return files.filter((it) => /\b(extends|implements)\b/.test(it.text));
});

/** The direct cases of each sealed type of a file. */
const casesBelow = fileFact("cases", (cx, file): ReadonlyMap<Declared, readonly Declared[]> => {
  const casesOf = (sealed: Declared): Declared[] => {
    const others = closesProject(cx, sealed) ? projectFiles(cx, cx.sources.has(file)) : [];
    return [...new Set([file, ...others].flatMap((it) => [...(casesIn(cx, it).get(sealed) ?? [])]))];
  };
  const sealed = declaredIn(cx, file).filter((it) => it.file === file && isSealed(cx, it));
  return new Map(sealed.map((it) => [it, casesOf(it)]));
});

export function directCasesOf(cx: Context, sealed: Declared): readonly Declared[] {
  return (isSealed(cx, sealed) && casesBelow(cx, sealed.file).get(sealed)) || [];
}

/** The cases that are not exported, and that no exported case stands between. */
export function hiddenCasesOf(cx: Context, sealed: Declared): Declared[] {
  const hidden = new Set([sealed]);
  for (const above of hidden) for (const it of directCasesOf(cx, above)) if (!exportOf(cx, it)) hidden.add(it);
  return [...hidden].slice(1).filter((it) => isLeaf(cx, it));
}

/** Declaration files drop what is not exported, so a library has to say that there are more cases. */
export function hiddenRecord(cx: Context, sealed: Declared): string {
  return `hidden ${pathOf(cx, sealed.node)}`;
}

/** Whether a library's sealed type has cases that this program cannot see. */
export function hasUnseenCases(cx: Context, sealed: Declared): boolean {
  if (cx.sources.has(sealed.file) || !isSealed(cx, sealed)) return false;
  if (!twinOf(cx, sealed.file)) return closesProject(cx, sealed);
  return recordsAbout(cx, sealed.file).has(hiddenRecord(cx, sealed));
}

/** Whether it is sealed and has cases. Without any, it is final. */
export function isHierarchy(cx: Context, declared: Declared): boolean {
  return directCasesOf(cx, declared).length > 0 || hasUnseenCases(cx, declared);
}

/** A sealed type and everything below it, down to the unsealed cases: its own file first, and each in source order. */
export const familyOf = memoized((cx: Context, sealed: Declared): readonly Declared[] => {
  const family = new Set([sealed]);
  for (const member of family) for (const it of directCasesOf(cx, member)) family.add(it);
  const fileOf = (it: Declared): string => (it.file === sealed.file ? "" : it.file.fileName);
  return [...family].sort((a, b) => compareText(fileOf(a), fileOf(b)) || a.node.pos - b.node.pos);
});

function isLeaf(cx: Context, declared: Declared): boolean {
  return !isSealed(cx, declared) || !isAbstract(cx, declared) || hasUnseenCases(cx, declared);
}

/** The classes that between them hold every value of a sealed type. One with unseen cases stands in for them. */
export const leavesOf = memoized((cx: Context, sealed: Declared): readonly Declared[] =>
  familyOf(cx, sealed).filter((it) => isLeaf(cx, it)),
);

/** Subtypes before their supertypes, which is the order that `instanceof` tests need. */
export function narrowestFirst(cx: Context, types: readonly Declared[]): Declared[] {
  const among = new Set(types);
  const depths = new Map(
    types.map((it) => [it, ancestorsOf(cx, it).filter((above) => among.has(above.declared)).length]),
  );
  return types.toSorted((a, b) => (depths.get(b) ?? 0) - (depths.get(a) ?? 0));
}

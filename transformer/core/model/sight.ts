// Which files can have to do with a declaration. A type gets into a file only through its imports, an augmentation or
// the global scope, so the checker need not be asked about any other file.
import type ts from "typescript";
import { allFiles, memoized, perProgram, remember, type Context } from "../compiler/context.js";
import { fact } from "../compiler/facts.js";
import { isUnbound } from "../compiler/lazy-binding.js";
import { linksOf } from "../compiler/program-internals.js";
import { isGenerated } from "./generated-files.js";

type Sight = (cx: Context, file: ts.SourceFile) => boolean;

/** What covary itself adds to the global scope. It serves inference, and no expression or clause can get a type from it. */
const OWN_GLOBAL = /^\s*interface (Covary(Records|Shapes)\b|CallableFunction extends \w+\.Method<)/;
const OWN_GENERATED_GLOBAL = /^\s*interface Object extends .*\{\s*\}$/;

interface Spread {
  /** The files that get each file's types: those that import it, and those that it augments. */
  readonly next: ReadonlyMap<ts.SourceFile, readonly ts.SourceFile[]>;
  /** The files whose types may turn up anywhere. */
  readonly global: ReadonlySet<ts.SourceFile>;
}

export const linksIn = memoized((cx: Context, file: ts.SourceFile) => linksOf(cx.program, file));

const spreadOf = perProgram((cx): Spread => {
  const next = new Map<ts.SourceFile, ts.SourceFile[]>();
  const global = new Set<ts.SourceFile>();
  const link = (from: ts.SourceFile, to: ts.SourceFile): void => void remember(next, from, () => []).push(to);
  for (const file of allFiles(cx)) {
    const { imported, augmented } = linksIn(cx, file);
    for (const it of imported) link(it, file);
    for (const it of augmented) if (it) link(file, it);
    if (augmented.includes(undefined) || (!isUnbound(file) && addsGlobals(cx, file))) global.add(file);
  }
  return { next, global };
});

function addsGlobals({ ts }: Context, file: ts.SourceFile): boolean {
  const isOwn = (statement: ts.Statement): boolean => {
    const text = file.text.slice(statement.getStart(file), statement.end);
    return OWN_GLOBAL.test(text) || (isGenerated(file) && OWN_GENERATED_GLOBAL.test(text));
  };
  const isGlobal = (it: ts.Statement): boolean =>
    ts.isNamespaceExportDeclaration(it) ||
    (ts.isModuleDeclaration(it) &&
      (it.flags & ts.NodeFlags.GlobalAugmentation) !== 0 &&
      !(it.body && ts.isModuleBlock(it.body) && it.body.statements.every(isOwn)));
  return !ts.isExternalModule(file) || file.statements.some(isGlobal);
}

/** The names of the files in which a type of one of some files can turn up. `undefined` is every file. */
function reachOf(cx: Context, origins: Iterable<ts.SourceFile>): ReadonlySet<string> | undefined {
  const reached = new Set(origins);
  for (const file of reached) {
    const { next, global } = spreadOf(cx);
    if (global.has(file)) return undefined;
    for (const it of next.get(file) ?? []) reached.add(it);
  }
  return new Set([...reached].map((it) => it.fileName));
}

/** For work that is not kept. Any other takes a `Sight`, whose answers are recorded one by one. */
export function sightFrom(cx: Context, origins: Iterable<ts.SourceFile>): (file: ts.SourceFile) => boolean {
  const reached = reachOf(cx, origins);
  return (file) => reached?.has(file.fileName) ?? true;
}

/** Tells whether a type that is declared in one of some files can turn up in another. */
export function sightOf(name: string, originsOf: (cx: Context) => Iterable<ts.SourceFile>): Sight {
  const reachedIn = perProgram((cx) => reachOf(cx, originsOf(cx)));
  const sees = fact(`sees ${name}`, (cx, fileName) => reachedIn(cx)?.has(fileName) ?? true);
  return (cx, file) => sees(cx, file.fileName);
}

/** Whether any expression of a file can be one of covary's exports, or a `match` under way. */
export const seesMarks = sightOf("marks", (cx) => allFiles(cx).filter((it) => it.text.includes("~covary")));

// The checker prints a union in the order in which it met the members, which depends on what was checked before. A warm
// run has to say what a cold one does, so they are put in the order in which some file writes them, or else sorted.
import type ts from "typescript";
import { allFiles, remember, type Compiler } from "./context.js";
import { fact } from "./facts.js";
import { walk } from "./syntax.js";
import { compareText } from "./text.js";

const TOKEN = /"(?:[^"\\]|\\.)*"|`(?:[^`\\]|\\.)*`|=>\s*|[,;:]\s*|\s(?:[|?=:]|extends|is|in|as)\s|\{ | \}|\w+|[^]/g;
const SEPARATOR = /^(=>|[,;:]|\s\S)/;
/** Every checker makes these first, in one order. */
const FIRST = ["string", "number", "bigint", "boolean", "symbol", "void", "object"];
const LAST = ["null", "undefined"];
const ELIDED = /^\.\.\. \d+ more \.\.\.$/;

interface Level {
  done: string;
  members: string[];
  current: string;
}

export function compareMembers(a: string, b: string): number {
  const [x, y] = [Number(a), Number(b)];
  if (Number.isNaN(x) || Number.isNaN(y)) return Number(Number.isNaN(x)) - Number(Number.isNaN(y)) || compareText(a, b);
  return x - y;
}

/** Without what a file and the checker write differently. */
const plain = (member: string): string => member.replace(/[\s;,]/g, "").replaceAll("'", '"');

const written = new WeakMap<ts.SourceFile, ReadonlyMap<string, readonly (readonly string[])[]>>();

/** A file's unions, under each of their members. */
function unionsIn(compiler: Compiler, file: ts.SourceFile): ReadonlyMap<string, readonly (readonly string[])[]> {
  return remember(written, file, () => {
    const unions = new Map<string, string[][]>();
    walk(file, (node) => {
      const members = compiler.isUnionTypeNode(node) ? node.types.map((it) => plain(it.getText(file))) : [];
      for (const it of members) remember(unions, it, () => []).push(members);
    });
    return unions;
  });
}

/** The place of each of some members in the first of the shortest unions that have them all. */
export const writtenOrder = fact("written order", (cx, key): readonly number[] | undefined => {
  const members = key.split("\n").map(plain);
  const words = [...new Set(key.match(/\w+/g))].slice(-8);
  const files = allFiles(cx).filter(
    (it) => !/\.covary\.[.\w]+$/.test(it.fileName) && words.every((word) => it.text.includes(word)),
  );
  const isOwn = (file: ts.SourceFile): number => Number(cx.sources.has(file));
  for (const file of files.sort((a, b) => isOwn(b) - isOwn(a) || compareText(a.fileName, b.fileName))) {
    const unions = unionsIn(cx.ts, file).get(members[0] ?? "") ?? [];
    for (const union of unions.toSorted((a, b) => a.length - b.length)) {
      const places = new Map(union.map((it, at) => [it, at]));
      if (members.every((it) => places.has(it))) return members.map((it) => places.get(it) ?? 0);
    }
  }
  return undefined;
});

/** A printed type with each union in order, and whether any of them could have been printed in another order. */
export function withSortedUnions(
  text: string,
  placesOf: (members: string) => readonly number[] | undefined,
): { readonly text: string; readonly couldVary: boolean } {
  if (!text.includes(" | ")) return { text, couldVary: false };
  let couldVary = false;
  const end = (level: Level): string => {
    const members = [...level.members, level.current];
    const [first, last] = [FIRST, LAST].map((fixed) => members.filter((it) => fixed.includes(it)));
    const free = members.filter((it) => !FIRST.includes(it) && !LAST.includes(it)).sort(compareMembers);
    const isElided = members.some((it) => ELIDED.test(it));
    couldVary ||= free.length > 1 || isElided;
    const places = free.length > 1 && !isElided ? placesOf(free.join("\n")) : undefined;
    const ordered = [...free.entries()].sort(([a], [b]) => (places?.[a] ?? a) - (places?.[b] ?? b));
    return level.done + [first, ordered.map((it) => it[1]), last].flat().join(" | ");
  };
  const outer: Level[] = [];
  let level: Level = { done: "", members: [], current: "" };
  for (const [token] of text.matchAll(TOKEN)) {
    const mark = token.trim();
    if (["<", "(", "[", "{"].includes(mark)) {
      outer.push(level);
      level = { done: token, members: [], current: "" };
    } else if ([">", ")", "]", "}"].includes(mark) && outer.length > 0) {
      const inner = end(level) + token;
      level = outer.pop() ?? level;
      level.current += inner;
    } else if (mark === "|") {
      level.members.push(level.current);
      level.current = "";
    } else if (SEPARATOR.test(token)) level = { done: end(level) + token, members: [], current: "" };
    else level.current += token;
  }
  return { text: [...outer, level].map(end).join(""), couldVary };
}

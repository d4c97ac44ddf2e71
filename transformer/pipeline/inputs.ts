// What work reads of the program itself: all of it, or a file's syntax, text with types, surface or bodies.
import type ts from "typescript";
import type { Answer } from "../core/compiler/facts.js";
import { isUnbound } from "../core/compiler/lazy-binding.js";
import { EVERYTHING, SHARING, surfaceRead, type Question, type Read, type Reads } from "../core/compiler/reads.js";
import type { SearchContext } from "../core/contract/search-rule.js";
import { twinOf } from "../core/model/records.js";
import { bodiesWithin, surfaceOf } from "./surface.js";
import { bodiesVersionOf, programVersionOf, surfaceVersionOf, syntaxVersionOf, textVersionOf } from "./versions.js";

/** `undefined` for a question that is about no input. */
export function digestOfInput(cx: SearchContext, { name, key }: Question): string | undefined {
  if (name === EVERYTHING.name) return `${programVersionOf(cx)} ${cx.sharing}`;
  if (name === SHARING.name) return String(cx.sharing);
  const [, part, from, to] = /^(syntax|text|surface|bodies (\d+) (\d+))$/.exec(name) ?? [];
  if (!part) return undefined;
  const file = cx.program.getSourceFile(key);
  if (!file) return "gone";
  if (part === "syntax") return syntaxVersionOf(cx, file);
  if (from) return bodiesVersionOf(cx, file, Number(from), Number(to));
  return part === "text" ? textVersionOf(cx, file) : surfaceVersionOf(cx, file);
}

/** All that some work read, each thing once. Inputs come first, since they are quick to compare. */
export function questionsIn(cx: SearchContext, reads: Reads | undefined): Question[] {
  const [inputs, answers] = [new Map<string, Question>(), new Array<Answer>()];
  const all = new Set<Read>(reads);
  for (const read of all) {
    // An answer about a copy of the program cannot be asked for again.
    if (read === EVERYTHING || ("cx" in read && read.cx !== cx)) return [EVERYTHING];
    if (read instanceof Set) for (const it of read) all.add(it);
    else if ("cx" in read) answers.push(read as Answer);
    else {
      const input = "kind" in read ? inputFor(cx, read) : read;
      if (input) inputs.set(`${input.name} ${input.key}`, input);
    }
  }
  const isImplied = (it: Question): boolean => it.name !== "text" && inputs.has(`text ${it.key}`);
  return [...[...inputs.values()].filter((it) => !isImplied(it)), ...answers];
}

function inputFor(cx: SearchContext, node: ts.Node): Question | undefined {
  // Generated text is also parsed by itself, outside any program.
  const file = node.getSourceFile() as ts.SourceFile | undefined;
  if (!file || cx.program.getSourceFile(file.fileName) !== file) return undefined;
  if (node === file) return { name: isUnentered(cx, file) ? "syntax" : "text", key: file.fileName };
  const [from, to] = bodiesWithin(surfaceOf(cx.ts, file), node.pos, node.end);
  return from < to ? { name: `bodies ${from} ${to}`, key: file.fileName } : surfaceRead(file.fileName);
}

/** Then its imports have led the checker nowhere. A generated file is read with its source, also without a checker. */
const isUnentered = (cx: SearchContext, file: ts.SourceFile): boolean => isUnbound(file) && !twinOf(cx, file);

// Names for what a rewrite declares: a word and a number, as in `value1`.
// Svelte refuses a leading `$`, and `tsc` makes names such as `value_1` without looking at ours.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { meaningAt } from "../model/scope-names.js";

const ESCAPE = /\\u(?:\{0*([0-7][\da-f])\}|00([0-7][\da-f]))/gi;

/**
 * No name that it gives, nor one that starts so, is anywhere in the file's text. Comments count, so a host that leaves
 * part of a file out, such as a component's template, keeps that part's names safe by listing them in one.
 */
export function freshNamesIn(cx: Context, file: ts.SourceFile): (hint: string) => string {
  const counts = new Map<string, number>();
  let written: ReadonlySet<string> | undefined;
  return (hint) => {
    written ??= numberedWordsIn(file.text);
    const word = hint.replace(/[^a-zA-Z]/g, "") || "value";
    let count = counts.get(word) ?? 0;
    do count++;
    while (
      // New code may name a global that the file does not.
      written.has(word + count) ||
      meaningAt(cx, file, word + count)
    );
    counts.set(word, count);
    return word + count;
  };
}

function numberedWordsIn(text: string): Set<string> {
  const plain = text.replace(ESCAPE, (_, long?: string, short?: string) =>
    String.fromCharCode(parseInt(long ?? short ?? "", 16)),
  );
  return new Set(plain.match(/(?<![a-zA-Z])[a-zA-Z]+\d+/g));
}

/** `from` and `./shape-kinds.js` give `fromShapeKinds`, which React takes for no hook and derived code for no local. */
export function camelCase(first: string, rest: string): string {
  return first + rest.replace(/(?:^|[^a-zA-Z]+)([a-zA-Z]?)/g, (_, letter: string) => letter.toUpperCase());
}

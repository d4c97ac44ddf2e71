// The names of what is generated. Those with a `$` are internal to their module.
import type ts from "typescript";
import { type Context } from "../compiler/context.js";
import { fileFact } from "../compiler/facts.js";
import { capitalize, freshName } from "../compiler/text.js";
import { annotationsOf } from "../model/annotations.js";
import { declaredIn, type Declared } from "../model/declared.js";
import { exportOf, qualifiedName } from "../model/exports.js";
import { filesTiedTo } from "../model/family-files.js";

/** Annotated types choose first, and outer ones before inner ones, so that adding a type rarely renames another's. */
const stemsIn = fileFact("stems", (cx, file): ReadonlyMap<Declared, string> => {
  const rank = (it: Declared): number => qualifiedName(cx, it).length + (annotationsOf(cx, it) ? 0 : 1000);
  const exported = declaredIn(cx, file).filter((it) => exportOf(cx, it));
  const stems = new Map<Declared, string>();
  const taken = new Set<string>();
  for (const declared of exported.sort((a, b) => rank(a) - rank(b))) {
    const isTaken = (name: string): boolean => taken.has(capitalize(name));
    const stem = freshName(isTaken(declared.name) ? qualifiedName(cx, declared).join("") : declared.name, isTaken);
    taken.add(capitalize(stem));
    stems.set(declared, stem);
  }
  return stems;
});

/** The `Box` in `BoxOut` and `widenBox`. */
export function stemOf(cx: Context, declared: Declared): string {
  return stemsIn(cx, declared.file).get(declared) ?? declared.name;
}

export function prefixed(cx: Context, prefix: string, declared: Declared): string {
  return prefix + capitalize(stemOf(cx, declared));
}

/** The stem of an internal name in a module that also speaks of other files' cases, whose stems may be the same. */
export function localStem({ cx, file }: { cx: Context; file: ts.SourceFile }, declared: Declared): string {
  const suffix = declared.file === file ? "" : `$${filesTiedTo(cx, file).indexOf(declared.file) + 1}`;
  return stemOf(cx, declared) + suffix;
}

// The files that hierarchies tie together. Without `@sealed project`, each file is alone.
import type ts from "typescript";
import { perProgram, type Context } from "../compiler/context.js";
import { index } from "../compiler/facts.js";
import { compareText } from "../compiler/text.js";
import { annotatedByFile } from "./annotations.js";
import type { Declared } from "./declared.js";
import { exportOf } from "./exports.js";
import { familyOf, isHierarchy } from "./hierarchy.js";

/** The project's exported hierarchies. */
export const exportedHierarchies = perProgram((cx): readonly Declared[] =>
  [...annotatedByFile.all(cx).values()].flat().filter((it) => exportOf(cx, it) && isHierarchy(cx, it)),
);

const tiedFiles = index("tied files", (cx): ReadonlyMap<ts.SourceFile, readonly ts.SourceFile[]> => {
  const groups = new Map<ts.SourceFile, readonly ts.SourceFile[]>();
  for (const root of exportedHierarchies(cx)) {
    const files = familyOf(cx, root).flatMap((it) => (exportOf(cx, it) && !it.file.isDeclarationFile ? [it.file] : []));
    const known = new Set(files.map((it) => groups.get(it) ?? [it]));
    const joined = [...new Set([...known].flat())].sort((a, b) => compareText(a.fileName, b.fileName));
    for (const it of joined) groups.set(it, joined);
  }
  return groups;
});

/** The files whose exported types share a hierarchy with this one's, at any remove, in the order of their names. */
export function filesTiedTo(cx: Context, file: ts.SourceFile): readonly ts.SourceFile[] {
  return tiedFiles.get(cx, file) ?? [file];
}

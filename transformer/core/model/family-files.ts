// The files that hierarchies tie together. Without `@sealed project`, each file is alone.
import type ts from "typescript";
import { grouped, memoized, perProgram, type Context } from "../compiler/context.js";
import { fact, index } from "../compiler/facts.js";
import { compareText } from "../compiler/text.js";
import { annotatedByFile, annotatedTypes } from "./annotations.js";
import type { Declared } from "./declared.js";
import { exportOf } from "./exports.js";
import { familyOf, isHierarchy } from "./hierarchy.js";

const isSpread = fact("spread", (cx) => [...annotatedTypes.all(cx).values()].some((it) => it.closesProject));

const hierarchiesIn = memoized(
  (cx: Context, file: ts.SourceFile): readonly Declared[] =>
    annotatedByFile.get(cx, file)?.filter((it) => exportOf(cx, it) && isHierarchy(cx, it)) ?? [],
);

/** The project's exported hierarchies. */
const exportedHierarchies = perProgram((cx): readonly Declared[] =>
  [...annotatedByFile.all(cx).keys()].flatMap((it) => hierarchiesIn(cx, it)),
);

const membersBelow = (cx: Context, roots: readonly Declared[]): Declared[] =>
  [...new Set(roots.flatMap((root) => familyOf(cx, root)))].filter(
    (it) => exportOf(cx, it) && !it.file.isDeclarationFile,
  );

const spreadMembers = index("family members", (cx) =>
  grouped(membersBelow(cx, exportedHierarchies(cx)), (it) => it.file),
);

/** A file's exported members of the project's exported hierarchies. */
export const familyMembersIn = memoized(
  (cx: Context, file: ts.SourceFile): ReadonlySet<Declared> =>
    new Set(isSpread(cx) ? spreadMembers.get(cx, file) : membersBelow(cx, hierarchiesIn(cx, file))),
);

const tiedFiles = index("tied files", (cx): ReadonlyMap<ts.SourceFile, readonly ts.SourceFile[]> => {
  const groups = new Map<ts.SourceFile, readonly ts.SourceFile[]>();
  for (const root of exportedHierarchies(cx)) {
    const files = membersBelow(cx, [root]).map((it) => it.file);
    const known = new Set(files.map((it) => groups.get(it) ?? [it]));
    const joined = [...new Set([...known].flat())].sort((a, b) => compareText(a.fileName, b.fileName));
    for (const it of joined) groups.set(it, joined);
  }
  return groups;
});

/** The files whose exported types share a hierarchy with this one's, at any remove, in the order of their names. */
export function filesTiedTo(cx: Context, file: ts.SourceFile): readonly ts.SourceFile[] {
  return (isSpread(cx) && tiedFiles.get(cx, file)) || [file];
}

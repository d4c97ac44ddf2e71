// Which types get which generated declarations.
import type ts from "typescript";
import { memoized, type Context } from "../compiler/context.js";
import { annotatedByFile, annotationsOf, isSealed } from "../model/annotations.js";
import { ownParameters, type Declared } from "../model/declared.js";
import { exportOf } from "../model/exports.js";
import { familyOf, isHierarchy } from "../model/hierarchy.js";
import { sealedUnionOf } from "../model/unions.js";
import { signsOf } from "../signs/graph.js";

/** The exported members of a file's exported hierarchies. */
export const brandedIn = memoized((cx: Context, file: ts.SourceFile): ReadonlySet<Declared> => {
  const roots = (annotatedByFile(cx).get(file) ?? []).filter((it) => exportOf(cx, it) && isHierarchy(cx, it));
  return new Set(roots.flatMap((it) => familyOf(cx, it)).filter((it) => exportOf(cx, it)));
});

/** The types for which anything is generated, in source order. A final type has nothing. */
export const targetsIn = memoized((cx: Context, file: ts.SourceFile): readonly Declared[] => {
  if (file.isDeclarationFile) return [];
  const annotated = (annotatedByFile(cx).get(file) ?? []).filter((it) => {
    const annotations = annotationsOf(cx, it);
    return exportOf(cx, it) && (annotations?.variance || annotations?.derive.size || hasCases(cx, it));
  });
  return [...new Set([...annotated, ...brandedIn(cx, file)])].sort((a, b) => a.node.pos - b.node.pos);
});

function hasCases(cx: Context, declared: Declared): boolean {
  if (declared.form !== "alias") return isHierarchy(cx, declared);
  return isSealed(cx, declared) && sealedUnionOf(cx, declared) !== undefined;
}

/** Whether generated code holds assignments to the type's variance. */
export function hasVariance(cx: Context, declared: Declared): boolean {
  if (ownParameters(declared).length === 0 || !exportOf(cx, declared)) return false;
  return annotationsOf(cx, declared)?.variance !== undefined || brandedIn(cx, declared.file).has(declared);
}

export function hasViews(cx: Context, declared: Declared): boolean {
  return hasVariance(cx, declared) && signsOf(cx, declared).includes("=");
}

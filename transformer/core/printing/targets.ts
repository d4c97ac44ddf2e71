// Which types get which generated declarations.
import type ts from "typescript";
import { sealedUnionOf } from "../classification/sealed-unions.js";
import { memoized, type Context } from "../compiler/context.js";
import { isPrivate } from "../compiler/types.js";
import { annotatedByFile, annotationsOf, isSealed } from "../model/annotations.js";
import { membersOf, ownParameters, type Declared } from "../model/declared.js";
import { exportOf } from "../model/exports.js";
import { familyMembersIn } from "../model/family-files.js";
import { familyOf, isHierarchy } from "../model/hierarchy.js";
import { ancestorsOf } from "../model/supertypes.js";
import { promisedSign } from "../signs/given-signs.js";
import { signOf, usesBelow } from "../signs/graph.js";
import { propertySites } from "../signs/member-edges.js";
import { foreignUseOf } from "../signs/private-use.js";

export function isInFamily(cx: Context, declared: Declared): boolean {
  return familyMembersIn(cx, declared.file).has(declared);
}

/** No augmentation reaches a case that is not exported, so a type has a brand only if each such case inherits it. */
export const isBranded = memoized((cx: Context, declared: Declared): boolean => {
  if (!isInFamily(cx, declared)) return false;
  const family = familyOf(cx, declared);
  const carriers = new Set(family.filter((it) => isInFamily(cx, it)));
  return family.every(
    (it) => carriers.has(it) || ancestorsOf(cx, it).some((above) => above.inherited && carriers.has(above.declared)),
  );
});

/** The types for which anything is generated, in source order. A final type has nothing. */
export const targetsIn = memoized((cx: Context, file: ts.SourceFile): readonly Declared[] => {
  if (file.isDeclarationFile) return [];
  const annotated = (annotatedByFile.get(cx, file) ?? []).filter((it) => {
    const annotations = annotationsOf(cx, it);
    return exportOf(cx, it) && (annotations?.variance || annotations?.derive.size || hasCases(cx, it));
  });
  return [...new Set([...annotated, ...familyMembersIn(cx, file)])].sort((a, b) => a.node.pos - b.node.pos);
});

function hasCases(cx: Context, declared: Declared): boolean {
  if (declared.form !== "alias") return isHierarchy(cx, declared);
  return isSealed(cx, declared) && !("problem" in sealedUnionOf(cx, declared));
}

/** Whether generated code holds assignments to the type's variance. */
export function hasVariance(cx: Context, declared: Declared): boolean {
  if (ownParameters(declared).length === 0 || !exportOf(cx, declared)) return false;
  return annotationsOf(cx, declared)?.variance !== undefined || isInFamily(cx, declared);
}

/** The parameters that `Out` and `In` views move. */
export function viewedParameters(cx: Context, owner: Declared): ts.Type[] {
  const isInvariant = (index: number): boolean =>
    signOf(cx, { owner, index }) === "=" || isInvariantAsWritten(cx, owner, index);
  return hasVariance(cx, owner) ? owner.parameters.filter((_, index) => isInvariant(index)) : [];
}

export function hasViews(cx: Context, declared: Declared): boolean {
  return viewedParameters(cx, declared).length > 0;
}

/** A case that owes its sign to how its private fields are used has views all the same, since users' code names them. */
function isInvariantAsWritten(cx: Context, owner: Declared, index: number): boolean {
  if (promisedSign(cx, { owner, index })) return false;
  const reached = membersOf(cx, owner.type).filter((it) => isPrivate(cx, it) && foreignUseOf(cx, it));
  const edges = reached.flatMap((it) => propertySites(cx, it)).flatMap((it) => it.edges);
  return usesBelow(cx, owner, edges).some((it) => it.index === index && it.position === "=");
}

/** With an optional member and nothing else, an interface would be a weak type, which refuses sound values. */
export function hasPhantom(cx: Context, declared: Declared): boolean {
  if (declared.form === "alias" || !hasVariance(cx, declared)) return false;
  if (isBranded(cx, declared)) return true;
  const { type } = declared;
  const indexes = cx.checker.getIndexInfosOfType(type);
  const key = hasSymbolPhantoms(cx) ? cx.ts.TypeFlags.ESSymbol : cx.ts.TypeFlags.String;
  // Such an index signature would have to take the phantom's type too.
  if (indexes.some((it) => it.keyType.flags & key)) return false;
  return [membersOf(cx, type), type.getCallSignatures(), type.getConstructSignatures(), indexes].some(
    (it) => it.length > 0,
  );
}

/** `isolatedDeclarations` allows no computed key in a class, so there a variance phantom has a string for its key. */
export function hasSymbolPhantoms(cx: Context): boolean {
  return cx.program.getCompilerOptions().isolatedDeclarations !== true;
}

import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { placeOf, type Finding } from "../../core/diagnostics/finding.js";
import {
  annotatedByFile,
  annotationsOf,
  isSealed,
  mayHoldAnnotatedSubtype,
  modelOf,
  namePlace,
} from "../../core/model/annotations.js";
import { declaredIn, ownMembersOf, type Declared } from "../../core/model/declared.js";
import { exportOf, isUsable } from "../../core/model/exports.js";
import { directCasesOf, isHierarchy, obstacleTo } from "../../core/model/hierarchy.js";
import { notExported } from "../../core/model/messages.js";
import { ancestorOf, ancestorsOf, supertypesOf, withAncestors } from "../../core/model/supertypes.js";
import { clashingTag, discriminantOf } from "../../core/model/unions.js";
import * as say from "./messages.js";

export function checkSealed(cx: Context, file: ts.SourceFile): Finding[] {
  if (!mayHoldAnnotatedSubtype(cx, file)) return [];
  const sealed = (annotatedByFile(cx).get(file) ?? []).filter((it) => isSealed(cx, it));
  const types = declaredIn(cx, file);
  return [
    ...sealed.flatMap((it) => (it.form === "alias" ? badUnion(cx, it) : hiddenCases(cx, it))),
    ...types.flatMap((it) => [...strayClauses(cx, it), ...sealedOverrides(cx, it)]).filter((it) => it.at.file === file),
  ];
}

function badUnion(cx: Context, alias: Declared): Finding[] {
  const union = discriminantOf(cx, alias);
  const clash = union && clashingTag(union);
  const at = annotationsOf(cx, alias)?.sealed ?? namePlace(alias);
  if (!union) return [{ name: "bad-annotation", at, message: say.notDiscriminated(alias.name) }];
  return clash === undefined ? [] : [{ name: "bad-annotation", at, message: say.clashingTags(alias.name, clash) }];
}

function hiddenCases(cx: Context, sealed: Declared): Finding[] {
  const isVisible = (it: Declared): boolean =>
    it.file === sealed.file && isSealed(cx, it) && exportOf(cx, it) !== undefined;
  const root = withAncestors(cx, sealed).find(isVisible);
  if (!root) return [];
  return directCasesOf(cx, sealed)
    .filter((it) => !isUsable(cx, it))
    .map((it) => ({
      name: "bad-annotation",
      at: namePlace(it),
      message: notExported(it.name, `it is a case of the exported sealed type '${root.name}'`),
    }));
}

function strayClauses(cx: Context, subtype: Declared): Finding[] {
  return supertypesOf(cx, subtype).flatMap(({ declared, node, inherited }): Finding[] => {
    const sealedAt = declared && annotationsOf(cx, declared)?.sealed;
    const obstacle = declared && sealedAt && obstacleTo(cx, subtype, declared);
    if (!obstacle || (!inherited && isThroughCase(cx, subtype, declared))) return [];
    const isFinal = obstacle === "outside" && !isHierarchy(cx, declared);
    const message = isFinal
      ? say.extendsFinal(declared.name, sealedAt)
      : say.notACase(declared.name, sealedAt, obstacle);
    return [{ name: "sealed", at: placeOf(node), message }];
  });
}

/** `implements Shape` adds nothing to a class that already extends one of its cases. */
function isThroughCase(cx: Context, subtype: Declared, sealed: Declared): boolean {
  return ancestorsOf(cx, subtype).some(
    ({ declared, inherited }) =>
      inherited && declared.form === "class" && ancestorOf(cx, declared, sealed) !== undefined,
  );
}

function sealedOverrides(cx: Context, subtype: Declared): Finding[] {
  const { sealedMembers } = modelOf(cx);
  if (sealedMembers.size === 0) return [];
  const above = ancestorsOf(cx, subtype).filter((it) => it.inherited);
  return (above.length > 0 ? ownMembersOf(cx, subtype) : []).flatMap((member): Finding[] => {
    for (const { declared } of above) {
      const overridden = ownMembersOf(cx, declared).find((it) => it.escapedName === member.escapedName);
      const sealedAt = overridden?.declarations?.map((it) => sealedMembers.get(it)).find((it) => it);
      const name = cx.ts.getNameOfDeclaration(member.declarations?.[0]);
      if (!sealedAt || !name) continue;
      const message = say.overridesSealed(cx.checker.symbolToString(member), declared.name, sealedAt);
      return [{ name: "sealed", at: placeOf(name), message }];
    }
    return [];
  });
}

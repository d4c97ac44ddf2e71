import type ts from "typescript";
import { sealedUnionOf } from "../../core/classification/sealed-unions.js";
import type { Context } from "../../core/compiler/context.js";
import { placeOf, type Finding } from "../../core/diagnostics/finding.js";
import {
  annotatedByFile,
  annotationsOf,
  isSealed,
  mayHoldAnnotatedSubtype,
  namePlace,
  sealedMembers,
} from "../../core/model/annotations.js";
import { declaredIn, ownMembersOf, type Declared } from "../../core/model/declared.js";
import { isRefinement, obstacleTo } from "../../core/model/hierarchy.js";
import { ancestorOf, ancestorsOf, supertypesOf } from "../../core/model/supertypes.js";
import { lookalikeFindings } from "./lookalikes.js";
import * as say from "./messages.js";

export function checkSealed(cx: Context, file: ts.SourceFile): Finding[] {
  const lookalikes = lookalikeFindings(cx, file);
  if (!mayHoldAnnotatedSubtype(cx, file)) return lookalikes;
  const unions = (annotatedByFile.get(cx, file) ?? []).filter((it) => it.form === "alias" && isSealed(cx, it));
  const types = declaredIn(cx, file);
  return [
    ...lookalikes,
    ...unions.flatMap((it) => badUnion(cx, it)),
    ...types.flatMap((it) => [...strayClauses(cx, it), ...sealedOverrides(cx, it)]).filter((it) => it.at.file === file),
  ];
}

function badUnion(cx: Context, alias: Declared): Finding[] {
  const union = sealedUnionOf(cx, alias);
  const at = annotationsOf(cx, alias)?.sealed ?? namePlace(alias);
  return "problem" in union ? [{ name: "bad-annotation", at, message: say.badUnion(cx, alias.name, union) }] : [];
}

function strayClauses(cx: Context, subtype: Declared): Finding[] {
  return supertypesOf(cx, subtype).flatMap(({ declared, node, inherited }): Finding[] => {
    const sealedAt = declared && annotationsOf(cx, declared)?.sealed;
    const obstacle = declared && sealedAt && obstacleTo(cx, subtype, declared);
    if (!obstacle || isRefinement(cx, subtype, declared) || (!inherited && isThroughCase(cx, subtype, declared)))
      return [];
    const message = say.notACase(cx, declared, sealedAt, obstacle);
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
  if (sealedMembers.isEmpty(cx)) return [];
  const above = ancestorsOf(cx, subtype).filter((it) => it.inherited);
  return (above.length > 0 ? ownMembersOf(cx, subtype) : []).flatMap((member): Finding[] => {
    for (const { declared } of above) {
      const overridden = ownMembersOf(cx, declared).find((it) => it.escapedName === member.escapedName);
      const sealedAt = overridden?.declarations?.map((it) => sealedMembers.get(cx, it)).find((it) => it);
      const name = cx.ts.getNameOfDeclaration(member.declarations?.[0]);
      if (!sealedAt || !name) continue;
      const message = say.overridesSealed(cx, cx.checker.symbolToString(member), declared.name, sealedAt);
      return [{ name: "sealed", at: placeOf(name), message }];
    }
    return [];
  });
}

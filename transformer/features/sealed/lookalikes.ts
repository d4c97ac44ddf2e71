// Where no brand makes a sealed type nominal, `tsc` takes any object of the right shape for one.
import type ts from "typescript";
import { sealedUnionOf } from "../../core/classification/sealed-unions.js";
import { type Context } from "../../core/compiler/context.js";
import { fact } from "../../core/compiler/facts.js";
import { isOptional, isPublic } from "../../core/compiler/types.js";
import { placeOf, type Finding } from "../../core/diagnostics/finding.js";
import { annotationsOf, isSealed, annotatedTypes, namePlace } from "../../core/model/annotations.js";
import { membersOf, type Declared } from "../../core/model/declared.js";
import { exportOf } from "../../core/model/exports.js";
import { familyOf, isHierarchy } from "../../core/model/hierarchy.js";
import { lookalikesIn } from "../../core/model/lookalikes.js";
import { twinOf } from "../../core/model/records.js";
import { claimsOf } from "../../core/signs/claims.js";
import * as say from "./messages.js";

/** Each type whose values have to be instances, with the sealed type that counts on it. */
const guardedTypes = fact("guarded types", (cx): ReadonlyMap<Declared, Declared> => {
  const guarded = new Map<Declared, Declared>();
  for (const sealed of annotatedTypes.all(cx).keys()) {
    // A package that was not built with covary means its tag as TSDoc does.
    if (!isSealed(cx, sealed) || !(cx.sources.has(sealed.file) || twinOf(cx, sealed.file))) continue;
    for (const it of instancesOf(cx, sealed)) if (!guarded.has(it) && !hasBrand(cx, it)) guarded.set(it, sealed);
  }
  return guarded;
});

function instancesOf(cx: Context, sealed: Declared): readonly Declared[] {
  if (sealed.form !== "alias")
    return isHierarchy(cx, sealed) || claimsOf(cx, sealed).length > 0 ? familyOf(cx, sealed) : [];
  const union = sealedUnionOf(cx, sealed);
  const classes = "problem" in union ? [] : union.cases.flatMap((it) => it.named ?? []);
  return classes.filter((it) => it.form === "class" && cx.sources.has(it.file) === cx.sources.has(sealed.file));
}

/** One that it only inherits does not tell a hidden case from its siblings. */
function hasBrand(cx: Context, declared: Declared): boolean {
  const members = exportOf(cx, declared) ? declared.type.getProperties() : membersOf(cx, declared.type);
  return members.some((it) => !isPublic(cx, it) && !isOptional(cx, it));
}

export function lookalikeFindings(cx: Context, file: ts.SourceFile): Finding[] {
  const guarded = guardedTypes(cx);
  if (guarded.size === 0) return [];
  return lookalikesIn(cx, file, [...guarded.keys()]).map(({ node, of }): Finding => {
    const sealed = guarded.get(of) ?? of;
    const at = placeOf(cx.ts.isObjectLiteralExpression(node) ? (node.getFirstToken() ?? node) : node);
    return {
      name: "sealed",
      at,
      message: say.lookalike(cx, of, sealed, annotationsOf(cx, sealed)?.sealed ?? namePlace(sealed)),
    };
  });
}

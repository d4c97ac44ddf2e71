// Where no brand makes a sealed type nominal, `tsc` takes any object of the right shape for one.
import type ts from "typescript";
import { sealedUnionOf } from "../../core/classification/sealed-unions.js";
import { memoized, type Context } from "../../core/compiler/context.js";
import { fact, fileResult } from "../../core/compiler/facts.js";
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

/** Each type whose values have to be instances, with the sealed type of one file that counts on it. */
const guardedBy = memoized((cx: Context, file: ts.SourceFile): (readonly [Declared, Declared])[] => {
  // A package that was not built with covary means its tag as TSDoc does.
  if (!cx.sources.has(file) && !twinOf(cx, file)) return [];
  return [...annotatedTypes.within(cx, file).keys()]
    .filter((it) => isSealed(cx, it))
    .flatMap((sealed) => instancesOf(cx, sealed).flatMap((it) => (hasBrand(cx, it) ? [] : [[it, sealed] as const])));
});

const guardsAny = fileResult("guards", (cx, file) => guardedBy(cx, file).length > 0);

const guardedTypes = fact("guarded types", (cx): ReadonlyMap<Declared, Declared> => {
  const guarded = new Map<Declared, Declared>();
  const files = [...new Set([...annotatedTypes.all(cx).keys()].map((it) => it.file))];
  for (const [it, sealed] of files.flatMap((file) => (guardsAny(cx, file) ? guardedBy(cx, file) : [])))
    if (!guarded.has(it)) guarded.set(it, sealed);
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

import { memoized, type Context } from "../../core/compiler/context.js";
import { placeOf, type Place } from "../../core/diagnostics/finding.js";
import { namePlace } from "../../core/model/annotations.js";
import type { Declared } from "../../core/model/declared.js";
import { allows, type DeclaredSign } from "../../core/model/sign.js";
import type { TypeUse } from "../../core/signs/edges.js";
import { promisedSign, signsOf, sitesOf, usesBelow } from "../../core/signs/graph.js";
import type { Site } from "../../core/signs/member-edges.js";

/** One site that keeps one parameter from having a sign. */
export interface Violation {
  readonly owner: Declared;
  readonly site: Site;
  readonly use: TypeUse;
  readonly sign: DeclaredSign;
  readonly at: Place;
}

/** What would be wrong if one parameter had this sign, and the others kept theirs. */
export function violationsIf(cx: Context, owner: Declared, index: number, sign: DeclaredSign): Violation[] {
  const assumed = signsOf(cx, owner).with(index, sign);
  return sitesOf(cx, owner).flatMap((site): Violation[] => {
    const uses = usesBelow(cx, owner, site.edges, assumed);
    const use = uses.find((it) => it.index === index && !allows(sign, it.position));
    return use ? [{ owner, site, use, sign, at: site.node ? placeOf(site.node) : namePlace(owner) }] : [];
  });
}

export const violationsOf = memoized((cx: Context, owner: Declared): readonly Violation[] =>
  owner.parameters.flatMap((_, index) => {
    const sign = promisedSign(cx, { owner, index });
    return sign === "+" || sign === "-" ? violationsIf(cx, owner, index, sign) : [];
  }),
);

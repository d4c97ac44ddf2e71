import { memoized, type Context } from "../../core/compiler/context.js";
import { placeOf, type Place } from "../../core/diagnostics/finding.js";
import { namePlace } from "../../core/model/annotations.js";
import type { Declared } from "../../core/model/declared.js";
import { allows } from "../../core/model/sign.js";
import { countedEdges, hasBody, isClosedType, type Claim } from "../../core/signs/claims.js";
import type { TypeUse } from "../../core/signs/edges.js";
import { promisedSign } from "../../core/signs/given-signs.js";
import { signsOf, usesBelow } from "../../core/signs/graph.js";
import type { Site } from "../../core/signs/member-edges.js";
import { sitesOf, sitesThrough } from "../../core/signs/sites.js";
import type { Assumption } from "../../core/signs/solver.js";
import type { Fault } from "./proof/fault.js";
import { verdictOn } from "./proof/verdicts.js";

/** One site that keeps one parameter from having a sign. */
export interface Violation {
  readonly owner: Declared;
  readonly site: Site;
  /** The first of `uses`. */
  readonly use: TypeUse;
  readonly uses: readonly TypeUse[];
  readonly sign: "+" | "-";
  readonly at: Place;
  /** For a member of a sealed type: why its implementation does not save it. */
  readonly fault?: Fault;
}

/** What the signatures would have against one parameter having this sign, if the others kept theirs. */
export function violationsIf(cx: Context, owner: Declared, index: number, sign: "+" | "-"): Violation[] {
  return sitesOf(cx, owner).flatMap((site) => {
    const at = site.node ? placeOf(site.node) : namePlace(owner);
    return violationAt(cx, { owner, site, sign, at }, index) ?? [];
  });
}

function violationAt(cx: Context, place: Omit<Violation, "use" | "uses">, index: number): Violation | undefined {
  const { owner, site, sign } = place;
  const all = usesBelow(cx, owner, countedEdges(cx, owner, site), signsOf(cx, owner).with(index, sign));
  const uses = all.filter((it) => it.index === index && !allows(sign, it.position));
  return uses[0] && { ...place, use: uses[0], uses };
}

/** The members that a violation is about: its own, or those that come from its supertype. */
export function memberViolations(cx: Context, violation: Violation): Violation[] {
  const inherited = sitesThrough(cx, violation.owner, violation.site);
  return (
    inherited?.flatMap((site) => violationAt(cx, { ...violation, site }, violation.use.index) ?? []) ?? [violation]
  );
}

/** What a sealed type would claim, to let this member stand. */
export function claimFor(cx: Context, { owner, site, use, sign }: Violation): Claim | undefined {
  return site.symbol && hasBody(cx, site) ? { owner, member: site.symbol, index: use.index, sign } : undefined;
}

export function assumptionFor(cx: Context, { owner, index, sign }: Claim): Assumption<Declared> {
  return { owner, signs: signsOf(cx, owner).with(index, sign) };
}

/** What is left of a violation once the type's own implementation has been read. */
function unproved(cx: Context, violation: Violation): Violation | undefined {
  for (const it of memberViolations(cx, violation)) {
    const claim = claimFor(cx, it);
    const fault = claim && verdictOn(cx, it.owner, [claim]).fault;
    if (!claim || fault) return { ...it, fault };
  }
  return undefined;
}

export const violationsOf = memoized((cx: Context, owner: Declared): readonly Violation[] =>
  owner.parameters.flatMap((_, index) => {
    const sign = promisedSign(cx, { owner, index });
    const written = sign === "+" || sign === "-" ? violationsIf(cx, owner, index, sign) : [];
    if (!isClosedType(cx, owner)) return written;
    const left = written.flatMap((it) => unproved(cx, it) ?? []);
    // Overloads share one body.
    return left.filter((it, at) => !it.fault || left.findIndex((one) => one.site.symbol === it.site.symbol) === at);
  }),
);

export function parameterOf({ owner, use }: Violation): string {
  return owner.parameters[use.index]?.symbol.name ?? "this";
}

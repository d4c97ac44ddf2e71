// What `@sealed` would do for an open type.
import type ts from "typescript";
import { memoized, type Context } from "../../core/compiler/context.js";
import { isPrivate } from "../../core/compiler/types.js";
import { isSealed } from "../../core/model/annotations.js";
import type { Declared } from "../../core/model/declared.js";
import { isRefinement, obstacleWithin } from "../../core/model/hierarchy.js";
import { lookalikesIn } from "../../core/model/lookalikes.js";
import { subtypesOf, supertypesOf } from "../../core/model/supertypes.js";
import type { Claim } from "../../core/signs/claims.js";
import { hasOwnImplementation, verdictOn } from "./proof/verdicts.js";
import { assumptionFor, claimFor, memberViolations, type Violation } from "./violations.js";

/** The tag that the type could take without an error, if there is one. */
export const sealingTagFor = memoized((cx: Context, owner: Declared): "@sealed" | "@sealed project" | undefined => {
  if (owner.form === "alias" || isSealed(cx, owner) || !owner.node.name || cx.ts.isClassExpression(owner.node))
    return undefined;
  const direct = subtypesOf(cx, owner).filter(
    (it) => supertypesOf(cx, it).some((above) => above.declared === owner) && !isRefinement(cx, it, owner),
  );
  if (direct.some((it) => obstacleWithin(cx, it, owner))) return undefined;
  if (owner.form === "interface" && direct.length === 0) return undefined;
  const isFaked = (file: ts.SourceFile): boolean => lookalikesIn(cx, file, [owner]).length > 0;
  if ([...cx.sources].some(isFaked)) return undefined;
  return direct.every((it) => it.file === owner.file) ? "@sealed" : "@sealed project";
});

/** Whether the type can be sealed, and the member would then stand. */
export function wouldBeProved(cx: Context, violation: Violation): boolean {
  return isSafelyImplemented(cx, violation) && sealingTagFor(cx, violation.owner) !== undefined;
}

/** Whether every implementation in the project would let the member stand. */
export const isSafelyImplemented = memoized((cx: Context, violation: Violation): boolean => {
  const { owner } = violation;
  const isProved = (member: Violation): boolean => {
    const claim = claimFor(cx, member);
    if (!claim) return false;
    const assumed = assumptionFor(cx, claim);
    const holds = (type: Declared, one: Claim): boolean => {
      const { fault, relied } = verdictOn(cx, type, [one], assumed);
      const further = [one, ...relied.filter((it) => !isPrivate(cx, it.member))];
      const below = type === owner || relied.length > 0 ? subtypesOf(cx, type) : [];
      return (
        !fault && below.every((it) => further.every((each) => !hasOwnImplementation(cx, it, each) || holds(it, each)))
      );
    };
    return holds(owner, claim);
  };
  return owner.form !== "alias" && memberViolations(cx, violation).every(isProved);
});

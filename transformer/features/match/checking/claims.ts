// Lowers the type that a predicate claims. Unlike a test of that type, it may go by more than the structure shows.
import type ts from "typescript";
import { isClassLike } from "../../../core/classification/classes.js";
import { classify, partsOf } from "../../../core/classification/classify.js";
import type { Context } from "../../../core/compiler/context.js";
import { unionMembers, withoutNoInfer } from "../../../core/compiler/types.js";
import { membersOf, type Declared } from "../../../core/model/declared.js";
import { ancestorOf, withAncestors } from "../../../core/model/supertypes.js";
import { ofType } from "./lower-type.js";
import { anyOf, passes, type Lowered } from "./lowered-pattern.js";
import { propertyOf } from "./split.js";
import { allOf } from "./usefulness.js";
import type { ValueSet } from "./value-sets.js";

export function ofClaim(cx: Context, whole: ts.Type): Lowered {
  const members = unionMembers(withoutNoInfer(cx, whole)).map((member) => {
    const doubts = partsOf(classify(cx, member)).flatMap(({ type, declared }) => {
      if (declared?.form !== "interface" || isClassLike(cx, declared)) return [];
      const judge = (set: ValueSet): true | "maybe" => !fitsOnlyAsParent(cx, set, type, declared) || "maybe";
      return [passes({ is: "judged", what: "this predicate", judge })];
    });
    return allOf([ofType(cx, member), ...doubts]);
  });
  return members.length === 1 && members[0] ? members[0] : anyOf(members);
}

/** Every `Error` fits `interface Errno extends Error { code?: string }`, and yet a test for that is there to tell them apart. */
function fitsOnlyAsParent(cx: Context, set: ValueSet, claim: ts.Type, claimed: Declared): boolean {
  const { checker } = cx;
  const own = [set.type, ...(set.is === "object" && set.declared ? [set.declared.type] : [])];
  const declaredOf = (type: ts.Type): Declared[] => partsOf(classify(cx, type)).flatMap((it) => it.declared ?? []);
  const lineage = own.flatMap(declaredOf).flatMap((it) => withAncestors(cx, it));
  if (lineage.includes(claimed)) return false;
  const lacksKey = (type: ts.Type): boolean => membersOf(cx, claim).some((it) => !propertyOf(cx, type, it.name));
  return [...own, ...lineage.map((it) => it.type)].some((parent) => {
    if (!checker.isTypeAssignableTo(parent, claim)) return false;
    // A type that declares all that the claim adds is one by its structure.
    if (lacksKey(parent)) return own.every(lacksKey) && checker.isTypeAssignableTo(claim, parent);
    return declaredOf(parent).some((it) => ancestorOf(cx, claimed, it));
  });
}

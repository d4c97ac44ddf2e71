// The last level of the search: the candidate that one of the features' rules makes.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { typeArguments, unionMembers } from "../../core/compiler/types.js";
import type { How, Needed } from "../../core/contract/instance.js";
import type { Need, SearchRule } from "../../core/contract/search-rule.js";
import { declaredOfType } from "../../core/model/declared.js";
import { appliedTo } from "../../core/model/generic-types.js";
import { standardClassOf } from "../../core/model/standard-classes.js";
import type { Candidate } from "./search.js";

export type InstanceCandidate = Candidate<ts.Type, How>;

/** The first rule that knows the goal's type class decides. It throws `NoInstance` to say why there is none. */
export function candidateByRule(
  cx: Context,
  rules: readonly SearchRule[],
  goal: ts.Type,
): InstanceCandidate | undefined {
  const typeClass = standardClassOf(cx, goal);
  const [subject, other] = unionMembers(goal).flatMap((it) =>
    declaredOfType(cx, it) === typeClass ? typeArguments(cx, it) : [],
  );
  if (!typeClass || !subject) return undefined;
  for (const rule of rules) {
    const needs: Needed[] = [];
    const needGoal: Need = (wanted, place) => needs.push({ goal: wanted, place }) - 1;
    const need: Need = (part, place) => needGoal(appliedTo(cx, typeClass, part), place);
    const recipe = rule.recipeFor(cx, { typeClass, subject, other, need, needGoal });
    if (!recipe) continue;
    return {
      how: { is: "rule", recipe, needs },
      rule: typeClass,
      provides: goal,
      needs: needs.map((it) => it.goal),
      isGeneric: true,
      isStructural: true,
    };
  }
  return undefined;
}

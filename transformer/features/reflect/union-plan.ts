// How the members of a union are told apart in its test.
import type ts from "typescript";
import { classify, hasMembers } from "../../core/classification/classify.js";
import { emptyNameOf } from "../../core/classification/primitives.js";
import type { Context } from "../../core/compiler/context.js";
import { unionOf } from "../../core/compiler/internals.js";
import type { Need } from "../../core/contract/search-rule.js";
import { discriminate, inSourceOrder } from "../../core/model/unions.js";
import type { TestPlan } from "./test-plan.js";

export function unionPlan(cx: Context, all: readonly ts.Type[], need: Need): TestPlan {
  const empties = all.filter((it) => ["null", "undefined"].includes(emptyNameOf(cx, it) ?? ""));
  const rest = all.filter((it) => !empties.includes(it));
  // Whole, so that a given for the rest is found.
  if (empties.length > 0) return { is: "some", members: [...empties, unionOf(cx, rest)].map((it) => need(it)) };
  const members = inSourceOrder(cx, rest);
  const objects = members.filter((it) => {
    const category = classify(cx, it);
    return category.is === "intersection" ? !category.primitive : hasMembers(category) && !category.sequence;
  });
  const tagged = objects.length > 1 ? discriminate(cx, objects) : undefined;
  const tests = new Map(members.map((it) => [it, need(it)]));
  const testsOf = (types: readonly ts.Type[]): number[] => types.flatMap((it) => tests.get(it) ?? []);
  if (!tagged || /^(__@|#)/.test(tagged.field) || tagged.field in Object.prototype)
    return { is: "some", members: testsOf(members) };
  const cases = tagged.cases.map((it) => [it.tag, testsOf(it.members)] as const);
  return {
    is: "some",
    members: testsOf(members.filter((it) => !objects.includes(it))),
    tagged: { field: tagged.field, cases },
  };
}

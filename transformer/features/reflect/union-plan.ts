// How the members of a union are told apart in its test.
import type ts from "typescript";
import { classify, hasMembers } from "../../core/classification/classify.js";
import { bitsOf, flagEnumsIn, hasFlagsAt } from "../../core/classification/flags.js";
import { emptyNameOf } from "../../core/classification/primitives.js";
import type { Context } from "../../core/compiler/context.js";
import { unionOf } from "../../core/compiler/internals.js";
import { show, unionMembers } from "../../core/compiler/types.js";
import { NoInstance, type Need } from "../../core/contract/search-rule.js";
import { discriminate, inSourceOrder } from "../../core/model/unions.js";
import { BY_GIVEN } from "./field-plan.js";
import type { TestPlan } from "./test-plan.js";

export function unionPlan(cx: Context, all: readonly ts.Type[], need: Need): TestPlan {
  const isEmpty = (it: ts.Type): boolean => ["null", "undefined"].includes(emptyNameOf(cx, it) ?? "");
  const [empties, rest] = [all.filter(isEmpty), all.filter((it) => !isEmpty(it))];
  // Whole, so that a given for the rest is found.
  if (empties.length > 0) return { is: "some", members: [...empties, unionOf(cx, rest)].map((it) => need(it)) };
  const flags = flagEnumsIn(cx, unionOf(cx, rest));
  const named = new Set(flags.flatMap(unionMembers));
  const others = rest.filter((it) => !named.has(it));
  if (others.length === 0 && flags.length === 1) return flagsPlan(cx, rest);
  const members = inSourceOrder(cx, others);
  const objects = new Set(
    members.filter((it) => {
      const category = classify(cx, it);
      // A string has no tag to go by.
      if (cx.checker.isTypeAssignableTo(cx.checker.getStringType(), it)) return false;
      return category.is === "intersection" ? !category.primitive : hasMembers(category) && !category.sequence;
    }),
  );
  const tagged = objects.size > 1 ? discriminate(cx, [...objects]) : undefined;
  const tests = new Map([...members, ...flags].map((it) => [it, need(it)]));
  const testsOf = (types: readonly ts.Type[]): number[] => types.flatMap((it) => tests.get(it) ?? []);
  if (!tagged || !canSwitchOn(cx, tagged.field, objects)) return { is: "some", members: [...tests.values()] };
  const cases = tagged.cases.map((it) => [it.tag, testsOf(it.members)] as const);
  return {
    is: "some",
    members: testsOf([...tests.keys()].filter((it) => !objects.has(it))),
    tagged: { field: tagged.field, cases },
  };
}

function canSwitchOn(cx: Context, field: string, objects: ReadonlySet<ts.Type>): boolean {
  return (
    !/^(__@|#)/.test(field) && !(field in Object.prototype) && ![...objects].some((it) => hasFlagsAt(cx, it, field))
  );
}

function flagsPlan(cx: Context, members: readonly ts.Type[]): TestPlan {
  if (members.every((it) => it.isNumberLiteral())) return { is: "flags", ...bitsOf(members) };
  throw new NoInstance(`'${show(cx, unionOf(cx, members))}' has a value that is not known until run time`, BY_GIVEN);
}

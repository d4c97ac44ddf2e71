// `TypeTest` and `TypeTag`, as a rule of the search for givens.
import type ts from "typescript";
import { globalNameOf } from "../../core/classification/platform.js";
import type { Context } from "../../core/compiler/context.js";
import { show, standardLibraryName, typeArguments, unionMembers } from "../../core/compiler/types.js";
import type { Recipe } from "../../core/contract/instance.js";
import { NoInstance, type InstanceRequest, type SearchRule } from "../../core/contract/search-rule.js";
import { declaredOfType } from "../../core/model/declared.js";
import { appliedTo } from "../../core/model/generic-types.js";
import { standardClassOf } from "../../core/model/standard-classes.js";
import { supertypesOf, withAncestors } from "../../core/model/supertypes.js";
import { testPlanOf } from "./planner.js";
import { directCall, testText } from "./test-code.js";
import type { TestRecipe } from "./test-plan.js";
import { tagRecipe } from "./type-tags.js";
import { explainUnchecked, REFLECTED } from "./unchecked.js";

export const reflectionRule: SearchRule = { recipeFor, intendedGoal: awaitedTest, explain: explainUnchecked };

function recipeFor(cx: Context, { typeClass, subject, need }: InstanceRequest): Recipe | TestRecipe | undefined {
  if (!REFLECTED.includes(typeClass.name)) return undefined;
  assertResolved(cx, subject);
  if (typeClass.name === "TypeTag") return tagRecipe(cx, subject, need);
  const plan = testPlanOf(cx, subject, need);
  const classes = plan.is === "classes" ? [...plan.except, ...plan.cases.map((it) => it.of)] : [];
  const importsValue = classes.some((it) => globalNameOf(cx, it) === undefined);
  return { plan, build: testText, directCall, isShareable: true, importsValue };
}

/** To the checker a type that it cannot find is `any`, which every value would pass. A bundler shows no such error. */
function assertResolved(cx: Context, type: ts.Type): void {
  const isUnresolved = (it: ts.Type): boolean =>
    (it.flags & cx.ts.TypeFlags.Any) !== 0 && it !== cx.checker.getAnyType();
  const declared = declaredOfType(cx, type);
  const lineage = declared?.form === "interface" ? withAncestors(cx, declared) : [];
  const parent = lineage.flatMap((it) => supertypesOf(cx, it)).find((it) => isUnresolved(it.type));
  if (!parent && !isUnresolved(type)) return;
  const name = parent ? `'${parent.node.getText()}'` : type.aliasSymbol ? `'${show(cx, type)}'` : "its type";
  throw new NoInstance(`${name} cannot be found`, "Mend its import, or install its package.");
}

/** In `return checkedCast(body)`, an async function makes `tsc` infer `T | PromiseLike<T>`. What is meant is `T`. */
function awaitedTest(cx: Context, goal: ts.Type): ts.Type {
  const standard = standardClassOf(cx, goal);
  const members = standard?.name === "TypeTest" ? typeArguments(cx, goal).flatMap(unionMembers) : [];
  const promises = members.filter((it) => standardLibraryName(cx, it) === "PromiseLike");
  const [awaited] = promises.length === 1 ? promises.flatMap((it) => typeArguments(cx, it)) : [];
  const isEcho = awaited && members.every((it) => promises.includes(it) || unionMembers(awaited).includes(it));
  return standard && isEcho && members.length > 1 ? appliedTo(cx, standard, awaited) : goal;
}

// What a test may come to do, once the search has chosen the tests of its parts.
import { remember } from "../../core/compiler/context.js";
import type { Instance } from "../../core/contract/instance.js";
import { planOf } from "./test-plan.js";

const reachable = new WeakMap<Instance, ReadonlySet<Instance>>();

/** Every test that a test may call. */
export function reachableTests(root: Instance): ReadonlySet<Instance> {
  return remember(reachable, root, () => {
    const reached = new Set(root.needs);
    for (const it of reached) for (const next of it.needs) reached.add(next);
    return reached;
  });
}

/** A given counts, since it may be a test of anything. */
export function mayLoop(instance: Instance): boolean {
  const plan = planOf(instance);
  if (!plan || instance.isCyclic || plan.is === "collection") return true;
  return plan.is === "sequence" ? plan.rest !== undefined : plan.is === "object" && plan.indexes.length > 0;
}

export function mayPassUndefined(instance: Instance): boolean {
  const plan = planOf(instance);
  if (plan?.is === "some") return instance.needs.some(mayPassUndefined);
  return !plan || plan.is === "always" || (plan.is === "unit" && plan.value === undefined);
}

export const isRecursive = (instance: Instance): boolean => reachableTests(instance).has(instance);

export function refusesArrays(instance: Instance): boolean {
  const plan = planOf(instance);
  return plan?.is === "object" && (plan.holder === "record" || plan.holder === "named");
}

// What a test may come to do, once the search has chosen the tests of its parts.
import { componentsFrom } from "../../core/compiler/components.js";
import type { Instance } from "../../core/contract/instance.js";
import { planOf } from "./test-plan.js";

/** Each holds of a test if it holds of any test that it may call. */
interface Reach {
  /** It goes through items or entries, or calls itself. A given counts, since it may be a test of anything. */
  readonly loops: boolean;
  readonly recurses: boolean;
  readonly usesGiven: boolean;
}

interface Facts extends Reach {
  readonly isRecursive: boolean;
  /** Whether it can come back to itself other than through an array's items. */
  readonly returnsWithoutLoop: boolean;
  /** How many tests it is made of, with a recursive one as one. */
  readonly size: number;
}

const known = new WeakMap<Instance, Facts>();

export function factsOf(root: Instance): Facts {
  const facts = known.get(root);
  if (facts) return facts;
  for (const group of componentsFrom([root], (it) => it.needs.filter((next) => !known.has(next)))) learn(group);
  return factsOf(root);
}

/** The tests of a group all reach each other, and whatever else they reach is known. */
function learn(group: readonly Instance[]): void {
  const isCycle = (some: readonly Instance[]): boolean => some.length > 1 || some.some((it) => it.needs.includes(it));
  const [members, isRecursive] = [new Set(group), isCycle(group)];
  const below = group.flatMap((it) => it.needs.flatMap((next) => known.get(next) ?? []));
  const reach: Reach = {
    loops: isRecursive || group.some(hasLoop) || below.some((it) => it.loops),
    recurses: isRecursive || below.some((it) => it.recurses),
    usesGiven: !group.every(planOf) || below.some((it) => it.usesGiven),
  };
  const direct = (it: Instance): Instance[] => (isList(it) ? [] : it.needs.filter((next) => members.has(next)));
  const returning = new Set(isRecursive ? componentsFrom(group, direct).filter(isCycle).flat() : []);
  const sizeOf = (it: Instance): number => (known.get(it)?.isRecursive === false ? factsOf(it).size : 1);
  for (const it of group) {
    const size = it.needs.reduce((total, next) => total + sizeOf(next), 1);
    known.set(it, { ...reach, isRecursive, returnsWithoutLoop: returning.has(it) && !isList(it), size });
  }
}

function isList(instance: Instance): boolean {
  const plan = planOf(instance);
  return plan?.is === "sequence" && plan.before.length + plan.after.length === 0;
}

function hasLoop(instance: Instance): boolean {
  const plan = planOf(instance);
  if (!plan || plan.is === "collection") return true;
  return plan.is === "sequence" ? plan.rest !== undefined : plan.is === "object" && plan.indexes.length > 0;
}

export function mayPassUndefined(instance: Instance): boolean {
  const plan = planOf(instance);
  if (plan?.is === "some") return instance.needs.some(mayPassUndefined);
  return !plan || plan.is === "always" || (plan.is === "unit" && plan.value === undefined);
}

export function refusesArrays(instance: Instance): boolean {
  const plan = planOf(instance);
  return plan?.is === "object" && (plan.holder === "record" || plan.holder === "named");
}

// What keeps a test's time linear and its stack shallow. A quick test only notices deep or large data, and gives up.
// A careful test counts in a walk, and hands each value to the walk once the counts are high.
import type { Emitter, Instance } from "../../core/contract/instance.js";
import { factsOf } from "./test-graph.js";

/** Past these, a walk starts to remember what it has seen, which ends cycles and keeps shared data linear. */
export const [PLAIN_DEPTH, PLAIN_STEPS] = [64, 100_000];
/** A loop this short is not counted: it can repeat work only by a factor that the type fixes. */
export const SHORT = 32;
export const FUEL = 1_000_000;

export type Names = Record<"self" | "value" | "walk" | "depth" | "isVisit" | "part" | "at" | "end", string>;

/** What counts a quick test's steps down. It is negative once the test has given up. */
export const fuelOf = ({ scope }: Emitter): string => `${scope.runtime("fuel")}.left`;

/** `size` is the number of items, where there is a loop over them. */
export function carefulGuard({ scope }: Emitter, owner: Instance, names: Names, size?: string): string[] {
  const { self, value, walk, depth, isVisit } = names;
  const { isRecursive } = factsOf(owner);
  if (!size && !isRecursive) return [];
  const started = `(${walk} ??= ${scope.runtime("startWalk")}())`;
  const visit = `!${isVisit}) return ${scope.runtime("visit")}(${walk}, ${self}, ${value}, ${depth});`;
  if (isRecursive) {
    const steps = `(${started}.steps += ${size ? `${size} + 1` : "1"})`;
    return [`if ((${steps} > ${PLAIN_STEPS} || ${depth} > ${PLAIN_DEPTH}) && ${visit}`];
  }
  const count = owner.needs.some((it) => factsOf(it).loops)
    ? `(${started}.steps`
    : `${walk} !== void 0 && (${walk}.steps`;
  return [`if (${size} > ${SHORT} && ${count} += ${size}) > ${PLAIN_STEPS} && ${visit}`];
}

/** Listing a record's keys is itself work that must not be repeated. */
export function earlyGuard({ scope }: Emitter, { self, value, walk, depth, isVisit }: Names): string {
  const isRemembering = `${walk} !== void 0 && ${walk}.steps > ${PLAIN_STEPS} && !${isVisit}`;
  return `if (${isRemembering}) return ${scope.runtime("visit")}(${walk}, ${self}, ${value}, ${depth});`;
}

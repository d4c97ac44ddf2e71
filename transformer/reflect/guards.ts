// What keeps a test's time linear and its stack shallow. A quick test only notices deep or large data, and gives up.
// A careful test counts in a walk, and hands each value to the walk once the counts are high.
import { remember } from "../compiler/context.js";
import type { Emitter, Home } from "../givens/emit.js";
import type { Instance } from "../givens/resolve.js";
import { below, isRecursive, mayLoop } from "./reach.js";

/** Past these, a walk starts to remember what it has seen, which ends cycles and keeps shared data linear. */
const [PLAIN_DEPTH, PLAIN_STEPS] = [64, 100_000];
/** A loop this short is not counted: it can repeat work only by a factor that the type fixes. */
const SHORT = 32;
export const FUEL = 1_000_000;

export type Names = Record<"self" | "value" | "walk" | "depth" | "isVisit" | "part" | "at" | "end", string>;

const fuels = new WeakMap<Home, string>();

/** The variable that counts a quick test's steps down. It is negative once the test has given up. */
export function fuelOf(emitter: Emitter, instance: Instance): string {
  const home = emitter.homeOf(instance);
  return remember(fuels, home, () => {
    const name = home.fresh("fuel");
    home.declarations.push(`var ${name}: ${emitter.scope.helper("Erased")};`);
    return name;
  });
}

/** `size` is the number of items, where there is a loop over them. */
export function quickGuard(emitter: Emitter, owner: Instance, { depth }: Names, size?: string): string[] {
  const fuel = (): string => fuelOf(emitter, owner);
  if (!isRecursive(owner)) return size ? [`if (${size} > ${SHORT} && (${fuel()} -= ${size}) < 0) return false;`] : [];
  if (!size && !returnsWithoutLoop(owner)) return [];
  return [`if ((${fuel()} -= ${size ?? 1}) < 0 || ${depth} > ${PLAIN_DEPTH}) { ${fuel()} = -1; return false; }`];
}

/** Otherwise the guard of a loop stands on every way round. */
function returnsWithoutLoop(root: Instance): boolean {
  const reached = new Set(root.needs);
  for (const it of reached) if (!hasOwnLoop(it)) for (const next of it.needs) reached.add(next);
  return reached.has(root);
}

function hasOwnLoop({ how }: Instance): boolean {
  const plan = how.is === "reflected" ? how.plan : undefined;
  return plan?.is === "sequence" && plan.before.length + plan.after.length === 0;
}

export function carefulGuard({ scope }: Emitter, owner: Instance, names: Names, size?: string): string[] {
  const { self, value, walk, depth, isVisit } = names;
  if (!size && !isRecursive(owner)) return [];
  const started = `(${walk} ??= ${scope.runtime("startWalk")}())`;
  const visit = `!${isVisit}) return ${scope.runtime("visit")}(${walk}, ${self}, ${value}, ${depth});`;
  if (isRecursive(owner)) {
    const steps = `(${started}.steps += ${size ? `${size} + 1` : "1"})`;
    return [`if ((${steps} > ${PLAIN_STEPS} || ${depth} > ${PLAIN_DEPTH}) && ${visit}`];
  }
  const count = [...below(owner)].some(mayLoop) ? `(${started}.steps` : `${walk} !== void 0 && (${walk}.steps`;
  return [`if (${size} > ${SHORT} && ${count} += ${size}) > ${PLAIN_STEPS} && ${visit}`];
}

/** Listing a record's keys is itself work that must not be repeated. */
export function earlyGuard({ scope }: Emitter, { self, value, walk, depth, isVisit }: Names): string {
  const isRemembering = `${walk} !== void 0 && ${walk}.steps > ${PLAIN_STEPS} && !${isVisit}`;
  return `if (${isRemembering}) return ${scope.runtime("visit")}(${walk}, ${self}, ${value}, ${depth});`;
}

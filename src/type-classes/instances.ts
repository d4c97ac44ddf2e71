// The commonest standard instances by name, for code that passes them by hand. `summon` finds these and many more.
import type { Eq, Hash, Monoid, Ord, Show } from "./classes.js";
import { compareInOrder, hashInOrder, printItems } from "./collections.js";
import { comparePrimitives, hashPrimitive, printPrimitive, sameNumber } from "./primitives.js";

/** @example showString.show("a"); */
export const showString: Show<string> = { show: printPrimitive };
/** @example eqString.equals("a", "b"); */
export const eqString: Eq<string> = { equals: (a, b) => a === b };
/** @example ordString.compare("a", "b"); */
export const ordString: Ord<string> = { compare: comparePrimitives };
/** @example hashString.hash("a"); */
export const hashString: Hash<string> = { hash: hashPrimitive };
/** @example monoidString.combine("a", "b"); */
export const monoidString: Monoid<string> = { empty: "", combine: (a, b) => a + b };

/** @example showNumber.show(1); */
export const showNumber: Show<number> = { show: printPrimitive };
/** @example eqNumber.equals(1, 2); */
export const eqNumber: Eq<number> = { equals: sameNumber };
/** @example ordNumber.compare(1, 2); */
export const ordNumber: Ord<number> = { compare: comparePrimitives };
/** @example hashNumber.hash(1); */
export const hashNumber: Hash<number> = { hash: hashPrimitive };
/** @example monoidNumber.combine(1, 2); */
export const monoidNumber: Monoid<number> = { empty: 0, combine: (a, b) => a + b };

/** @example showBoolean.show(false); */
export const showBoolean: Show<boolean> = { show: printPrimitive };
/** @example eqBoolean.equals(false, true); */
export const eqBoolean: Eq<boolean> = { equals: (a, b) => a === b };
/** @example ordBoolean.compare(false, true); */
export const ordBoolean: Ord<boolean> = { compare: comparePrimitives };
/** @example hashBoolean.hash(false); */
export const hashBoolean: Hash<boolean> = { hash: hashPrimitive };

/** @example showArray(showNumber).show([1, 2]); */
export function showArray<A>(item: Show<A>): Show<readonly A[]> {
  return { show: (items) => printItems("[", items, (it: A) => item.show(it), "]") };
}

/** @example eqArray(eqNumber).equals([1], [1]); */
export function eqArray<A>(item: Eq<A>): Eq<readonly A[]> {
  return {
    equals: (a, b) => a.length === b.length && compareInOrder(a, b, (x: A, y: A) => Number(!item.equals(x, y))) === 0,
  };
}

/** @example ordArray(ordNumber).compare([1], [1, 2]); */
export function ordArray<A>(item: Ord<A>): Ord<readonly A[]> {
  return { compare: (a, b) => compareInOrder(a, b, (x: A, y: A) => item.compare(x, y)) };
}

/** @example hashArray(hashNumber).hash([1, 2]); */
export function hashArray<A>(item: Hash<A>): Hash<readonly A[]> {
  return { hash: (items) => hashInOrder(items, (it: A) => item.hash(it)) };
}

// The operations on collections that derived code calls. Each takes the operation for its items.
import type { Erased } from "../../types/erased.js";
import { mix } from "./primitives.js";

type Binary<Result> = (a: Erased, b: Erased) => Result;
type Items = Iterable<unknown>;

export function printItems(open: string, items: Items, print: (item: Erased) => string, close: string): string {
  const texts = Array.from(items, (it) => print(it));
  return texts.length > 0 ? open + texts.join(", ") + close : open.trimEnd() + close.trimStart();
}

export function printKey(key: string): string {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key) ? key : JSON.stringify(key);
}

/** Whether the items can be paired off, in any order. It takes quadratic time where the orders differ. */
export function sameInAnyOrder(a: Items, b: Items, equals: Binary<boolean>): boolean {
  const unpaired = [...b].reverse();
  for (const item of a) {
    let at = unpaired.length - 1;
    while (at >= 0 && !equals(item, unpaired[at])) at--;
    if (at < 0) return false;
    unpaired.splice(at, 1);
  }
  return unpaired.length === 0;
}

/** For keys that the collection itself compares rightly. A set is its own map. */
export function sameByKey(
  a: ReadonlyMap<unknown, unknown>,
  b: ReadonlyMap<unknown, unknown>,
  equals?: Binary<boolean>,
): boolean {
  if (a.size !== b.size) return false;
  for (const [key, value] of a.entries()) if (!b.has(key) || (equals && !equals(value, b.get(key)))) return false;
  return true;
}

export function sameRecords(a: Record<string, unknown>, b: Record<string, unknown>, equals: Binary<boolean>): boolean {
  const keys = Object.keys(a);
  const isInBoth = (key: string): boolean => Object.prototype.propertyIsEnumerable.call(b, key);
  return keys.length === Object.keys(b).length && keys.every((key) => isInBoth(key) && equals(a[key], b[key]));
}

export function compareInOrder(a: readonly unknown[], b: readonly unknown[], compare: Binary<number>): number {
  for (let at = 0; at < a.length && at < b.length; at++) {
    const order = compare(a[at], b[at]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

export function compareSorted(a: Items, b: Items, compare: Binary<number>): number {
  // Boxed, since `sort` puts `undefined` last without asking.
  const sorted = (items: Items): unknown[][] => Array.from(items, (it) => [it]).sort((x, y) => compare(x[0], y[0]));
  return compareInOrder(sorted(a), sorted(b), (x: unknown[], y: unknown[]) => compare(x[0], y[0]));
}

export function hashInOrder(items: Items, hash: (item: Erased) => number): number {
  let total = 1;
  for (const item of items) total = mix(total, hash(item));
  return total;
}

export function hashInAnyOrder(items: Items, hash: (item: Erased) => number): number {
  let total = 0;
  for (const item of items) total = (total + mix(1, hash(item))) | 0;
  return total;
}

/** An optional field, to be spread. It stays absent rather than hold `undefined`. */
export function ifDefined(key: string, value: unknown): object {
  return value === undefined ? {} : { [key]: value };
}

export function mergeEntries(
  a: Iterable<readonly [unknown, unknown]>,
  b: Iterable<readonly [unknown, unknown]>,
  combine: Binary<unknown>,
): Erased {
  const merged = new Map(a);
  for (const [key, value] of b) merged.set(key, merged.has(key) ? combine(merged.get(key), value) : value);
  return merged;
}

export function mergeRecords(a: object, b: object, combine: Binary<unknown>): Erased {
  return Object.fromEntries(mergeEntries(Object.entries(a), Object.entries(b), combine) as Map<string, unknown>);
}

export function withoutKeys(record: object, keys: readonly string[]): object {
  return Object.fromEntries(Object.entries(record).filter(([key]) => !keys.includes(key)));
}

// The operations on the platform's plain values that derived code calls.
import type { Erased } from "../../types/erased.js";
import { printItems } from "./collections.js";
import { comparePrimitives, hashPrimitive, mix, printPrimitive } from "./primitives.js";

type Numbers = ArrayLike<number | bigint> & Iterable<number | bigint>;

/** The bytes that a buffer or a view covers, without a copy. A detached buffer has none. */
export function bytesOf(data: ArrayBufferLike | ArrayBufferView): Uint8Array {
  if (("buffer" in data ? data.buffer : data).byteLength === 0) return new Uint8Array(0);
  return "buffer" in data ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength) : new Uint8Array(data);
}

export function printNumbers(name: string, items: Numbers): string {
  return printItems(`${name}(`, items, printPrimitive, ")");
}

export function sameNumbers(a: Numbers, b: Numbers): boolean {
  return a.length === b.length && compareNumbers(a, b) === 0;
}

export function compareNumbers(a: Numbers, b: Numbers): number {
  for (let at = 0, end = Math.min(a.length, b.length); at < end; at++) {
    const order = a[at] === b[at] ? 0 : comparePrimitives(a[at] ?? 0, b[at] ?? 0);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

export function hashNumbers(items: Numbers): number {
  let total = 1;
  for (let at = 0; at < items.length; at++) total = mix(total, hashPrimitive(items[at]));
  return total;
}

/** `Headers` lists its entries sorted, so equal ones have one text. */
export function entriesText(entries: Iterable<readonly [string, string]>): string {
  return Array.from(entries, ([key, value]) => `${printPrimitive(key)} => ${printPrimitive(value)}`).join(", ");
}

/** A collection, and then the members that its type adds, if it has any of them. */
export function printExtended(base: string, extras: string): string {
  return extras === "{}" ? base : `${base} & ${extras}`;
}

/** A copy of an array, a set or a map, with further members. */
export function withExtras(base: Erased, extras: object): Erased {
  const items = base as Iterable<never>;
  const copy = Array.isArray(items) ? items.slice() : "get" in items ? new Map(items) : new Set(items);
  return Object.defineProperties(copy, Object.getOwnPropertyDescriptors(extras));
}

/** The entries that `Object.entries` leaves out. */
export function symbolEntries(record: Record<symbol, unknown>): [symbol, Erased][] {
  const keys = Object.getOwnPropertySymbols(record);
  return keys.filter((it) => Object.prototype.propertyIsEnumerable.call(record, it)).map((it) => [it, record[it]]);
}

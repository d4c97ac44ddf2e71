// The operations on single values that derived code calls.

type Comparable = string | number | bigint | boolean;

export function printPrimitive(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "bigint" ? `${value}n` : Object.is(value, -0) ? "-0" : String(value);
}

export function printDate(date: Date): string {
  return `Date(${Number.isNaN(date.getTime()) ? "NaN" : JSON.stringify(date)})`;
}

export function sameNumber(a: number, b: number): boolean {
  return a === b || (a !== a && b !== b);
}

/** Strings go by code unit, and `NaN` comes after every other number. */
export function comparePrimitives(a: Comparable, b: Comparable): number {
  return a < b ? -1 : a > b ? 1 : a === b ? 0 : Number(a !== a) - Number(b !== b);
}

/** One round of FNV-1a on a whole word, folded so that the high bits reach the low ones. */
export function mix(hash: number, next: number): number {
  const product = Math.imul(hash ^ next, 0x01000193);
  return product ^ (product >>> 15);
}

export function hashText(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

export function hashPrimitive(value: unknown): number {
  return typeof value === "number" && (value | 0) === value ? value | 0 : hashText(String(value));
}

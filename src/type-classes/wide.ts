// What derived code calls for a type with many fields or cases, where one long expression would be too deep to compile.
import type { Erased } from "../../types/erased.js";

/** Hands a result from one part to the next. */
export function foldParts(initial: unknown, ...parts: ((result: Erased) => unknown)[]): Erased {
  return parts.reduce((result, part) => part(result), initial);
}

export function listParts(...parts: (() => readonly unknown[])[]): Erased {
  return parts.flatMap((part) => part());
}

export function objectParts(...parts: (() => object)[]): Erased {
  return Object.fromEntries(parts.flatMap((part) => Object.entries(part())));
}

/** The index of the case that each key belongs to. */
export function caseTable(keys: readonly unknown[], cases: readonly number[]): Map<unknown, number> {
  return new Map(keys.map((key, at) => [key, cases[at] ?? 0]));
}

/** The case of the nearest prototype that a table has. */
export function caseByClass(table: ReadonlyMap<unknown, number>, value: unknown): number | undefined {
  for (let it: unknown = value; it !== null && it !== undefined;) {
    it = Object.getPrototypeOf(it);
    const found = table.get(it);
    if (found !== undefined) return found;
  }
  return undefined;
}

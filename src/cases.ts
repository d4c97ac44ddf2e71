import type { Cases } from "../types/cases.js";

/**
 * Returns the value itself, typed as the union of its cases, so that an `instanceof` chain narrows it.
 *
 * @example
 * const known = cases(shape);
 * const size = known instanceof Circle ? known.radius : known.side;
 */
export function cases<T>(value: T): Cases<T> {
  return value as Cases<T>;
}

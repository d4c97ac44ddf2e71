/**
 * A readonly array with at least one item.
 *
 * @example
 * const first = <T>(items: NonEmpty<T>): T => items[0];
 */
export type NonEmpty<T> = readonly [T, ...T[]];

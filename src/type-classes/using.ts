// Declaration files lose `= using()`, so covary's own such parameters carry a tag instead.
import type { Marked } from "../../types/annotations.js";
import type { Conversion } from "./classes.js";

/**
 * As a parameter's default, has covary pass a given wherever a caller leaves the argument out.
 *
 * @example
 * function log<A>(value: A, show: Show<A> = using()) { console.log(show.show(value)); }
 */
export const using: (<T>() => T) & Marked<"using"> = () => {
  throw new Error(
    "covary did not fill in a summon() or using(), which is(), checkedCast() and typeTag() also rely on. " +
      "If the build reported errors, mend them. Otherwise this code was compiled without its rewrite: " +
      "build with 'covary build', ts-patch or a bundler plugin. 'npx covary init' sets that up.",
  );
};

/**
 * The given of a type.
 *
 * @example
 * summon<Show<number[]>>().show([1, 2]); // [1, 2]
 */
export const summon: (<T>(/** @using */ instance?: T) => T) & Marked<"summon"> = <T>(instance: T = using()) => instance;

/**
 * Converts a value to the type that its context expects, by a given `Conversion`.
 *
 * @example
 * const distance: Yards = convert(new Meters(100));
 */
export function convert<A, B>(value: A, /** @using */ conversion: Conversion<A, B> = using()): B {
  return conversion.convert(value);
}

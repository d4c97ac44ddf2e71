import type { CaseFinder, Sealed1, Sealed2, Sealed3 } from "./phantoms.js";

type Find<Finder, T> = Finder extends CaseFinder ? (Finder & { readonly value: T })["cases"] : T;

/**
 * The union of a sealed type's leaf cases, with their type arguments. Any other type is its own only case.
 *
 * @example
 * type AnyShape = Cases<Shape>; // Circle | Square
 */
export type Cases<T> =
  T extends Sealed3<infer Finder>
    ? Find<Finder, T>
    : T extends Sealed2<infer Finder>
      ? Find<Finder, T>
      : T extends Sealed1<infer Finder>
        ? Find<Finder, T>
        : T;

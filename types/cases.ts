import type { CaseFinder, Sealed1, Sealed2, Sealed3 } from "./phantoms.js";

/**
 * The union of a sealed type's leaf cases, with their type arguments. Any other type is its own only case.
 *
 * @example
 * type AnyShape = Cases<Shape>; // Circle | Square
 */
export type Cases<T> = CasesOf<T, true>;

/** `Doubtful` says whether to keep a GADT case that a type parameter may or may not rule out. */
export type CasesOf<T, Doubtful> =
  T extends Sealed3<infer Finder>
    ? Find<Finder, T, Doubtful>
    : T extends Sealed2<infer Finder>
      ? Find<Finder, T, Doubtful>
      : T extends Sealed1<infer Finder>
        ? Find<Finder, T, Doubtful>
        : T;

type Find<Finder, T, Doubtful> = Finder extends CaseFinder
  ? (Finder & { readonly value: T; readonly doubtful: Doubtful })["cases"]
  : T;

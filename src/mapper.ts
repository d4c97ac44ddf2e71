import type { Derivable } from "../types/annotations.js";
import type { Apply, Kind } from "../types/kind.js";

/**
 * A container whose contents can be transformed while its shape stays.
 *
 * @example
 * const lengths = mapperBox.map(new Box("abc"), (text) => text.length);
 */
export interface Mapper<F extends Kind> {
  map<A, B>(fa: Apply<F, A>, f: (a: A) => B): Apply<F, B>;
}

export const Mapper: Derivable<"Mapper"> = { name: "Mapper" };

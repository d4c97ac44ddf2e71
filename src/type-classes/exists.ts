import type { Apply, Kind } from "../../types/kind.js";

declare class Packed<in out F> {
  protected readonly "~packed": (kind: F) => F;
}

/**
 * An `Apply<F, A>` for some `A` that only `unpack` can see.
 *
 * @example
 * const machines: Exists<MachineKind>[] = [pack<MachineKind, number>(counter), pack<MachineKind, string>(echo)];
 */
export type Exists<F extends Kind> = Packed<F>;

/**
 * Hides a value's type argument. The value stays as it is.
 *
 * @example
 * pack<MachineKind, number>({ state: 1, read: (n) => n.toFixed() });
 */
export function pack<F extends Kind, A>(value: Apply<F, A>): Exists<F> {
  return value as Exists<F>;
}

/**
 * Gives a function the value, with a type argument that is consistent but unknown.
 *
 * @example
 * unpack(machine, (it) => it.read(it.state));
 */
export function unpack<F extends Kind, Result>(packed: Exists<F>, use: <A>(value: Apply<F, A>) => Result): Result {
  return use(packed as Apply<F, unknown>);
}

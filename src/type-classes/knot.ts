import type { Erased } from "../../types/erased.js";

/** Stands in for an instance that is not built yet, and forwards to it. A type class may be callable, so this is too. */
export function lazily(get: () => unknown): Erased {
  const real = (): object => {
    const instance = get();
    if (instance !== standIn) return instance as object;
    throw new Error("A recursive given was used while it was being built. Use its parameters only inside its methods.");
  };
  const standIn: unknown = new Proxy(() => {}, {
    apply: (_, self, inputs): unknown => Reflect.apply(real() as () => unknown, self, inputs),
    has: (_, key) => key in real(),
    get: (_, key): unknown => {
      const member: unknown = Reflect.get(real(), key);
      return typeof member === "function" ? member.bind(real()) : member;
    },
    ownKeys: () => Reflect.ownKeys(real()),
    getOwnPropertyDescriptor: (_, key) => {
      const found = Reflect.getOwnPropertyDescriptor(real(), key);
      return found && { ...found, configurable: true };
    },
  });
  return standIn;
}

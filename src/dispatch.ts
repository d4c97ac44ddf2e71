import type { Erased } from "../types/erased.js";
import type { Same } from "../types/evidence.js";

/** Types are erased, so one object proves every equation. */
export const evidence: Same<unknown, unknown> = { from: (value) => value, to: (value) => value };

export function notDerived(name: string): never {
  throw new Error(`${name} could not be derived. Run 'covary check' to see why.`);
}

/** The handlers without what `Object.prototype` lends them, for cases with names such as `constructor`. */
export function ownHandlers(handlers: object): Erased {
  const inherited: unknown = Object.getPrototypeOf(handlers);
  const own: Record<string, unknown> = Object.create(null) as Record<string, unknown>;
  // In a literal, `__proto__: handler` sets the prototype rather than a key.
  if (typeof inherited === "function") own["__proto__"] = inherited;
  return Object.assign(own, handlers);
}

/** `Object.fromEntries` defines each key, where an assignment to `__proto__` would set the prototype. */
export function mapValues(record: object, f: (value: Erased) => unknown): Erased {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, f(value)]));
}

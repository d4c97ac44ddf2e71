// Whether this process rewrites files through a `Session`. It is global, since the ts-patch entry is a bundle of its own.
const MARK = Symbol.for("covary.hosted");

export function markHosted(): void {
  Reflect.set(globalThis, MARK, true);
}

export function isHosted(): boolean {
  return Reflect.has(globalThis, MARK);
}

// The instances for the built-in kinds, and what derived `Traversable`s are built on.
import type { Erased } from "../../types/erased.js";
import type { ArrayKind, PromiseKind } from "../../types/kind.js";
import type { Foldable, Monad, Traversable } from "./classes.js";

type Visit = (fa: Erased, f: (a: Erased) => unknown) => unknown;

/** An `Applicative`, with its kind erased. */
interface Effect {
  readonly isIdentity?: true;
  of(a: unknown): unknown;
  map(fa: unknown, f: (a: Erased) => unknown): unknown;
  map2(fa: unknown, fb: unknown, f: (a: Erased, b: unknown) => unknown): unknown;
}

/** Traversing with no effect is mapping. */
export const noEffect: Erased = {
  isIdentity: true,
  of: (a) => a,
  map: (a, f) => f(a),
  map2: (a, b, f) => f(a, b),
} satisfies Effect;

type Stack = readonly [top: unknown, below: Stack] | undefined;

/** Runs the effects in the order in which `visit` meets the items, then visits again to put their results in. */
export function traverseBy(visit: Visit, fa: unknown, f: (a: Erased) => unknown, effect: Effect): Erased {
  if (effect.isIdentity) return visit(fa, f);
  let all = effect.of(undefined);
  // The second visit may come much later, so it goes over a copy that the caller cannot have changed.
  const copy = visit(fa, (a: unknown) => {
    all = effect.map2(all, f(a), (below: Stack, top) => [top, below]);
    return a;
  });
  return effect.map(all, (stack: Stack) => {
    const results: unknown[] = [];
    for (let it = stack; it; it = it[1]) results.push(it[0]);
    return visit(copy, () => results.pop());
  });
}

export const monadArray: Monad<ArrayKind> = {
  of: (a) => [a],
  map: (fa, f) => fa.map((a) => f(a)),
  map2: (fa, fb, f) => fa.flatMap((a) => fb.map((b) => f(a, b))),
  flatMap: (fa, f) => fa.flatMap((a) => f(a)),
};

export const foldableArray: Foldable<ArrayKind> = {
  reduce: (fa, initial, f) => fa.reduce((total, a) => f(total, a), initial),
};

export const traversableArray: Traversable<ArrayKind> = {
  traverse: (fa, f, applicative) =>
    traverseBy((items: unknown[], g) => items.map((a) => g(a)), fa, f, applicative) as never,
};

/** Lawful as long as no result is itself a promise, which JavaScript would flatten. */
export const monadPromise: Monad<PromiseKind> = {
  of: (a) => Promise.resolve(a),
  map: (fa, f) => fa.then(f),
  map2: (fa, fb, f) => Promise.all([fa, fb]).then(([a, b]) => f(a, b)),
  flatMap: (fa, f) => fa.then(f),
};

import fc from "fast-check";
import { expect, test } from "vitest";
import { monadArray, monadPromise } from "../../../src/type-classes/kinds.js";
import { few, holds, rewritten } from "./support.js";

const small = fc.nat(9);
const plain = fc.func(small);

test.each([
  ["arrays", monadArray, few(small)],
  ["promises", monadPromise, small.map((it) => Promise.resolve(it))],
])("the Monad of %s is lawful, and its other members agree with flatMap", async (_, monad, values) => {
  const { of, map, map2, flatMap } = monad;
  const same = async (a, b) => expect(await a).toEqual(await b);
  const laws = async (a, fa, fb, f, g, h) => {
    await same(flatMap(of(a), f), f(a));
    await same(flatMap(fa, of), fa);
    await same(
      flatMap(flatMap(fa, f), g),
      flatMap(fa, (it) => flatMap(f(it), g)),
    );
    await same(
      map(fa, h),
      flatMap(fa, (it) => of(h(it))),
    );
    await same(
      map2(fa, fb, h),
      flatMap(fa, (x) => map(fb, (y) => h(x, y))),
    );
  };
  const property = fc.asyncProperty(small, values, values, fc.func(values), fc.func(values), plain, laws);
  await fc.assert(property, { seed: 7, numRuns: 150 });
});

test("a derived Contramapper is lawful", () => {
  const { contramap } = rewritten(`export { contramapperScore } from "./main.covary.js";
    /** @derive Contramapper */ export interface Score<T> { one(it: T): number; all: (items: readonly T[]) => number }`).contramapperScore;
  holds(plain, plain, plain, plain, small, (one, all, f, g, it) => {
    const score = { one, all };
    const seen = (own) => [own.one(it), own.all([it, it + 1])];
    expect(seen(contramap(score, (x) => x))).toEqual(seen(score));
    expect(seen(contramap(contramap(score, f), g))).toEqual(seen(contramap(score, (x) => f(g(x)))));
  });
});

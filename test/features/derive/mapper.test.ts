import { expect, test } from "vitest";
import { check, run } from "../../support/check.js";

test("map goes through nested containers and keeps the rest", () => {
  const { mapped, Crate } = run(`
    import { mapperCrate } from "./main.covary.js";
    /** @derive Mapper */
    export class Crate<T> {
      constructor(
        readonly label: string,
        readonly rows: readonly (T | null)[][],
        readonly byName: ReadonlyMap<string, { readonly it: T; readonly spare?: T }>,
        readonly pair: readonly [T, number],
        readonly make: (seed: number) => T,
        readonly next?: Crate<T>,
      ) {}
    }
    const inner = new Crate("b", [], new Map(), [4, 4], (seed) => seed);
    export const mapped: Crate<string> = mapperCrate.map(new Crate("a", [[1, null]], new Map([["k", { it: 2 }]]), [3, 3], (seed) => seed + 1, inner), (n: number) => \`#\${n}\`);`);
  expect(mapped).toBeInstanceOf(Crate);
  expect(mapped).toMatchObject({ label: "a", rows: [["#1", null]], pair: ["#3", 3], next: { pair: ["#4", 4] } });
  expect([...mapped.byName]).toStrictEqual([["k", { it: "#2" }]]);
  expect(mapped.make(1)).toBe("#2");
});

test("sealed hierarchies, unions, and a kind that keeps a parameter", () => {
  const { results } = run(`
    import type { Apply, Kind, Mapper } from "covary";
    import { mapperEither, mapperList, type EitherKind } from "./main.covary.js";
    /** @sealed @variance + + @derive Mapper */ export abstract class Either<E, A> {}
    export class Left<E> extends Either<E, never> { constructor(readonly error: E) { super(); } }
    export class Right<A> extends Either<never, A> { constructor(readonly value: A) { super(); } }
    /** @derive Mapper */ export type List<T> = { kind: "nil" } | { kind: "cons"; head: T; tail: List<T> };
    const lengths = <F extends Kind>(it: Apply<F, string>, mapper: Mapper<F>) => mapper.map(it, (text: string) => text.length);
    const right: Either<Error, string> = new Right("abc");
    const inferred: Either<Error, number> = lengths(right, mapperEither<Error>());
    export const results = [
      inferred,
      lengths<EitherKind<number>>(new Left(1), mapperEither()),
      mapperList.map<number, number>({ kind: "cons", head: 1, tail: { kind: "nil" } }, (n) => n + 1),
    ];`);
  expect(results).toEqual([{ value: 3 }, { error: 1 }, { kind: "cons", head: 2, tail: { kind: "nil" } }]);
});

test("state that would be lost is refused", () => {
  check(`
    /** @derive Mapper */ export class Filter<A> { constructor(readonly test: (it: A) => boolean) {} } // error: cannot-derive "test"
    /** @derive Mapper */ export class Plain { size = 1; } // error: cannot-derive "no type parameter"
    /** @derive Mapper */ export class Secret<A> { #pin = 1; constructor(readonly it: A) {} } // error: cannot-derive "#pin"
    /** @derive Mapper */ export class Counter<A> { count = 0; constructor(readonly it: A) {} } // error: cannot-derive "count"
    export class Cell<A> { constructor(readonly it: A) {} }
    /** @derive Mapper */ export class Outer<A> { constructor(readonly cell: Cell<A>) {} } // error: cannot-derive "@derive(Mapper) to 'Cell'"`);
});

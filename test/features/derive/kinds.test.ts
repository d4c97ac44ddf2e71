import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../../support/check.js";
import { few, holds, rewritten } from "./support.js";

test("Mapper, Foldable and Traversable are lawful, and meet the items in one order", () => {
  const { g, Cell, Bag, arrays } = rewritten(`
    import { summon, type ArrayKind, type Foldable, type Kind, type Mapper, type Monad, type Traversable } from "covary";
    export * as g from "./main.covary.js";
    export const arrays = summon<Monad<ArrayKind>>();
    export class Cell<T> { constructor(readonly it: T) {} }
    export interface CellKind extends Kind { readonly type: Cell<this["A"]> }
    /** @given */ export const mapperCell: Mapper<CellKind> = { map: (fa, f) => new Cell(f(fa.it)) };
    /** @given */ export const foldableCell: Foldable<CellKind> = { reduce: (fa, total, f) => f(total, fa.it) };
    /** @given */ export const traversableCell: Traversable<CellKind> = { traverse: (fa, f, effect) => effect.map<any, any>(f(fa.it), (it) => new Cell(it)) };
    /** @derive Mapper Foldable Traversable */ export type Chain<T> = { is: "end" } | { is: "link"; it: T; next?: Chain<T> | null };
    /** @derive Mapper Foldable Traversable */ export class Bag<T> { readonly all: T[]; constructor(...all: T[]) { this.all = all; } }
    /** @derive Mapper Foldable Traversable */ export type Bags<T> = Bag<T[]>;
    /** @derive Mapper Foldable Traversable */ export type Index<T> = ReadonlyMap<string, T>;
    /** @derive Mapper Foldable Traversable */
    export interface All<T> { f: Cell<T>; chain: Chain<T> | null; bags: Bags<T>; index: Index<T>; maybe: [T, T?]; ends: [...T[], string, T]; mixed: string | T[] | { it: T } }`);
  const n = fc.nat(9);
  const link = (next) =>
    fc.record({ is: fc.constant("link"), it: n, next }, { requiredKeys: ["is", "it"], noNullPrototype: true });
  const values = fc.record(
    {
      f: n.map((it) => new Cell(it)),
      chain: fc.option(link(link(fc.constant({ is: "end" })))),
      bags: few(few(n)).map((it) => new Bag(...it)),
      index: n.map((it) => new Map([["k", it]])),
      maybe: fc.oneof(fc.tuple(n), fc.tuple(n, n)),
      ends: fc.tuple(few(n), fc.constant("s"), n).map((it) => it.flat()),
      mixed: fc.oneof(
        fc.constant("s"),
        few(n),
        n.map((it) => ({ it })),
      ),
    },
    { noNullPrototype: true },
  );
  const { map } = g.mapperAll;
  holds(values, (all) => {
    const met = [];
    expect(map(all, (it) => (met.push(it), it))).toStrictEqual(all);
    expect(
      map(
        map(all, (it) => it + 1),
        String,
      ),
    ).toStrictEqual(map(all, (it) => String(it + 1)));
    expect(g.foldableAll.reduce(all, [], (total, it) => [...total, it])).toEqual(met);
    expect(g.traversableAll.traverse(all, (it) => [String(it)], arrays)).toStrictEqual([map(all, String)]);
  });
});

test("Contramapper goes through parameters, and through a parameter's parameter", () => {
  const { log, g } = rewritten(`
    export * as g from "./main.covary.js";
    export const log: unknown[] = [];
    /** @derive Contramapper */ export interface Sink<T> { name: string; put(at: number, items: readonly T[]): void; next?: Sink<T> }
    /** @derive Mapper */ export interface Source<T> { into: (sink: Sink<T>) => void }`);
  const sink = { name: "a", put: (...inputs) => log.push(inputs) };
  g.contramapperSink.contramap({ ...sink, next: sink }, (it) => it.length).next.put(1, ["abc"]);
  g.mapperSource.map({ into: (it) => it.put(2, [5]) }, (it) => -it).into(sink);
  expect(log).toEqual([
    [1, [3]],
    [2, [-5]],
  ]);
});

test("a class is never rebuilt as a plain object", () => {
  check(`
    export class Cell<T> { constructor(readonly it: T) {} }
    /** @sealed */ export interface Shape<T> { readonly it: T }
    export class Dot<T> implements Shape<T> { constructor(readonly it: T, readonly size: number) {} }
    /** @derive Mapper */ export type Alias<T> = Cell<T>; // error: cannot-derive "@derive(Mapper) to 'Cell'"
    /** @derive Mapper */ export interface Both<T> { it: Cell<T> & { n: 1 } } // error: cannot-derive "'it'"
    /** @derive Mapper */ export interface Holder<T> { shape: Shape<T> } // error: cannot-derive "@derive(Mapper) to 'Shape'"
    /** @derive Foldable */ export interface Blur<T> { it: T | T[] } // error: cannot-derive "no tag"`);
});

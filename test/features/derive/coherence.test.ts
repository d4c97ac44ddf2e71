// A type has to get the same instance, however the type came to be written.
import { expect, test } from "vitest";
import { check } from "../../support/check.js";
import { rewritten } from "./support.js";

test("a type's own derived instance beats a given that fits it only by shape", () => {
  const { all } = rewritten(`import { summon, type Show } from "covary";
    export interface Customer { id: number }
    /** @given */ export const showCustomer: Show<Customer> = { show: (it) => "#" + it.id };
    /** @derive Show */ export interface Line { id: number; count: number }
    /** @derive Show */ export type Row = { id: number; count: number };
    /** @derive Show */ export interface Member extends Customer { count: number }
    interface Plain { id: number; count: number }
    const it = { id: 1, count: 2 };
    export const all = [summon<Show<Line>>(), summon<Show<Row>>(), summon<Show<Member>>(), summon<Show<Plain>>()]
      .map((one) => one.show(it));`);
  expect(all).toEqual(["{ id: 1, count: 2 }", "{ id: 1, count: 2 }", "#1", "#1"]);
});

test("narrowing a union keeps its derived order", () => {
  const { all } = rewritten(`import { using, type Ord } from "covary";
    /** @derive Ord */ export type Rank = "low" | "mid" | "high";
    interface A { is: "a" } interface B { is: "b" } interface C { is: "c" }
    /** @derive Ord */ export type Step = C | B | A;
    const compare = <T>(a: T, b: T, order: Ord<T> = using()) => Math.sign(order.compare(a, b));
    const ends = (a: Rank, b: Rank) => (a === "mid" || b === "mid" ? 0 : compare(a, b));
    export const all = [
      ends("low", "high"),
      compare<Exclude<Rank, "mid"> | null>("low", "high"),
      compare<A | B>({ is: "b" }, { is: "a" }),
      compare<"x" | "w">("w", "x"),
    ];`);
  expect(all).toEqual([-1, -1, -1, -1]);
});

const NAMES = `import { summon, type Kind, type Mirror } from "covary";
  export interface Names<A> { of(it: A): string }
  export interface NamesKind extends Kind { readonly type: Names<this["A"]> }
  /** @given */ export function optional<A>(one: Names<A>): Names<A | undefined> {
    return { of: (it) => (it === undefined ? "none" : one.of(it)) };
  }
  /** @given */ export function mirrored<A>(mirror: Mirror<A, NamesKind>): Names<A> {
    return { of: (it) => mirror.kind === "sum"
      ? mirror.cases[mirror.ordinal(it)]!.name
      : mirror.fields.map((field) => field.name + " " + field.instance.of(field.get(it))).join() };
  }`;

test("types of one name in two namespaces stay apart", () => {
  const { all } = rewritten(`${NAMES}
    import { typeTag } from "covary";
    /** @sealed */ export abstract class Command {}
    export namespace User { export class Create extends Command {} export enum State { On, Off } }
    export namespace Order { export class Create extends Command {} export enum State { On, Off } }
    export class Quit extends Command {}
    export const all = [
      ...[new User.Create(), new Order.Create(), new Quit()].map((it) => summon<Names<Command>>().of(it)),
      typeTag<User.State>().equals(typeTag<Order.State>()),
    ];`);
  expect(all).toEqual(["User.Create", "Order.Create", "Quit", false]);
});

test("an exactly optional field is served by a given for 'A | undefined'", () => {
  const { text } = rewritten(`${NAMES}
    /** @derive Names */ export interface Staff { boss?: Staff }
    /** @derive Names */ export interface Slot<T> { held?: T }
    export const text = summon<Names<Slot<Staff>>>().of({ held: { boss: {} } });`);
  expect(text).toBe("held boss boss none");
});

test("a GADT's index needs no instance", () => {
  const { text } = rewritten(
    `import { summon, type Show } from "covary";
    /** @sealed @derive Show */ export abstract class Term<A> {}
    export class Lit extends Term<number> { constructor(readonly n: number) { super(); } }
    export class Both<A, B> extends Term<readonly [A, B]> { constructor(readonly a: Term<A>, readonly b: Term<B>) { super(); } }
    export class First<A, B> extends Term<A> { constructor(readonly of: Term<readonly [A, B]>) { super(); } }
    export const text = summon<Show<Term<number>>>().show(new First(new Both(new Lit(1), new Lit(2))));`,
    {},
  );
  expect(text).toBe("First(of: Both(a: Lit(n: 1), b: Lit(n: 2)))");
});

test("a type predicate cannot be mapped", () => {
  const source = `/** @derive Mapper */ export interface Field<A> { accepts(it: unknown): it is A } // error: cannot-derive "predicate"`;
  expect(check(source, { snapshot: false }).errors).toHaveLength(1);
});

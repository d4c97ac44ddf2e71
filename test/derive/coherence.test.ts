// A type has to get the same instance, however the type came to be written.
import { expect, test } from "vitest";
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

import { expect, test } from "vitest";
import { check } from "../../support/check.js";

test("the widened method that a message suggests is accepted", () => {
  const holder = (member) => `import type { Monoid } from "covary";
    /** @variance + */ export interface Bag<T> { readonly first: T; ${member} }`;
  const suggested = [
    "has(it: T): boolean",
    "add(it: T): void",
    "orElse(it: () => Bag<T>): Bag<T>",
    "withAll(it: readonly T[]): readonly T[]",
    "reduce(it: (a: T, b: T) => T): T",
    "sum(it: Monoid<T>): T",
  ].map((member) => {
    const [{ message }] = check(`${holder(member)} // error: variance`, { snapshot: false }).errors;
    const fixed = /as in '(.*)', or/.exec(message)[1];
    check(holder(fixed));
    return fixed;
  });
  expect(suggested).toEqual([
    "has<B>(it: B): boolean",
    "add<B>(it: B): Bag<T | B>",
    "orElse<B>(it: () => Bag<B>): Bag<T | B>",
    "withAll<B>(it: readonly B[]): readonly (T | B)[]",
    "reduce<B>(this: Bag<B>, it: (a: B, b: B) => B): B",
    "sum<B>(this: Bag<B>, it: Monoid<B>): B",
  ]);
});

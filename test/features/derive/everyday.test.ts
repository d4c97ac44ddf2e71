// Code as it is usually written, with most types left to inference.
import { expect, test } from "vitest";
import { check } from "../../support/check.js";
import { rewritten } from "./support.js";

test("traverse infers what a promise holds", async () => {
  const { sizes } =
    rewritten(`import { summon, type Applicative, type ArrayKind, type PromiseKind, type Traversable } from "covary";
    const load = async (it: number) => String(it);
    export const sizes = summon<Traversable<ArrayKind>>()
      .traverse([1, 10], load, summon<Applicative<PromiseKind>>())
      .then((all) => all.map((it) => it.length));`);
  expect(await sizes).toEqual([1, 2]);
});

test("without strictNullChecks, an optional field is refused where its absence would go wrong", () => {
  const source = `/** @derive Show Eq */ export interface Fine { name?: string }
    /** @derive Monoid */ export interface Sum { total?: number } // error: cannot-derive "strictNullChecks"
    /** @derive Mapper */ export interface Box<A> { held?: A } // error: cannot-derive "strictNullChecks"`;
  const compilerOptions = { strict: false, noUncheckedIndexedAccess: false };
  expect(check(source, { snapshot: false, compilerOptions }).errors).toHaveLength(2);
});

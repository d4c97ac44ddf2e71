import { expect, test } from "vitest";
import { check, run } from "../../support/check.js";

const HEAD = `import { match, P } from "covary";
  const [yes, no] = [() => true, () => false];`;

test("patterns that do not test what they seem to", () => {
  check(`${HEAD}
    class Id { #n = 1; get n() { return this.#n; } }
    const makeId = () => new Id();
    const epoch = new Date(0);
    const isBig = (it: number) => it > 1;
    match(new Date(5)).with(epoch, yes).otherwise(no); // error: fruitless-pattern "'Date' is no pattern"
    match({ id: new Id() }).with({ id: new Id() }, yes).otherwise(no); // error: fruitless-pattern "'Id' is no pattern"
    match<unknown>("a").with(/a/, yes).otherwise(no); // error: fruitless-pattern "'RegExp' is no pattern"
    match<unknown>(5).with((it: number) => it > 1, yes).otherwise(no); // error: fruitless-pattern "P.when"
    match(5 as number).with(isBig, yes).otherwise(no); // error: fruitless-pattern "P.when"
    match<unknown>([1]).with(Array.isArray, yes).otherwise(no); // error: fruitless-pattern "P.when"
    match<unknown>({}).with({ a: Number }, yes).otherwise(no); // error: fruitless-pattern "P.number"
    match({ a: "" }).with({ a: String }, yes).otherwise(no); // error: fruitless-pattern "P.string"
    match({ a: "" }).with({ a: P.select }, yes).otherwise(no); // error: fruitless-pattern "P.select(…)"
    match({ id: new Id() }).with({ id: makeId }, yes).otherwise(no); // error: fruitless-pattern "use the class"
    match<unknown>("").with(P.instanceOf(String), yes).otherwise(no);
    match(5).when(async () => false, yes).otherwise(no); // error: fruitless-pattern "promise"
    match([5]).with([P.when(async () => false)], yes).otherwise(no); // error: fruitless-pattern "promise"`);
});

test("a function is a pattern for itself, and an instance with plain fields for those", () => {
  const { all } = run(`${HEAD}
    class Point { constructor(readonly x: number) {} }
    const isBig = (it: number) => it > 1;
    const same = (test: (it: number) => boolean) => match(test).with(isBig, yes).otherwise(no);
    export const all = [same(isBig), same(no), match(new Point(1)).with(new Point(2), yes).otherwise(no)];`);
  expect(all).toEqual([true, false, false]);
});

test("a constant list spread into P.union covers its items", () => {
  const { all } = run(`${HEAD}
    const VOWELS = ["a", "e"] as const;
    const isVowel = (it: "a" | "b" | "e") => match(it).with(P.union(...VOWELS), yes).with("b", no).exhaustive();
    export const all = [isVowel("a"), isVowel("b"), isVowel("e")];`);
  expect(all).toEqual([true, false, true]);
});

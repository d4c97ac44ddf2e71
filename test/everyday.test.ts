// Code as it is usually written, with most types left to inference.
import { expect, test } from "vitest";
import { rewritten } from "./derive/support.js";
import { check } from "./support/check.js";

test("a match on 'any' narrows as one on 'unknown' does", () => {
  const { all } = rewritten(`import { match, P } from "covary";
    const read = (text: string): number =>
      match(JSON.parse(text))
        .with({ id: P.number }, (it) => it.id)
        .with(P.string, (it) => it.length)
        .with(P.array(P.select(P.number)), (it) => it.length)
        .with(Error, (it) => it.message.length)
        .otherwise(() => 0);
    export const all = ['{ "id": 7 }', '"abc"', "[1]", "null"].map(read);`);
  expect(all).toEqual([7, 3, 1, 0]);
});

test("an object pattern leaves out a case that has no fields", () => {
  const { all } = rewritten(`import { match, P } from "covary";
    /** @sealed */ export abstract class Tree {}
    export class Leaf extends Tree {}
    export class Fork extends Tree { constructor(readonly red: boolean, readonly size: number) { super(); } }
    const size = (it: Tree): number =>
      match(it).with({ red: true }, (fork) => fork.size).with({ size: P.select() }, (n) => -n).with(Leaf, () => 0).exhaustive();
    export const all = [new Fork(true, 1), new Fork(false, 2), new Leaf()].map(size);`);
  expect(all).toEqual([1, -2, 0]);
});

test("an async function casts to what it promises", async () => {
  const { load } = rewritten(`import { checkedCast } from "covary";
    export async function load(text: string): Promise<{ id: number } | null> { return checkedCast(JSON.parse(text)); }`);
  await expect(load('{ "id": 1 }')).resolves.toEqual({ id: 1 });
  await expect(load('{ "id": "1" }')).rejects.toThrow("at value.id");
});

test("traverse infers what a promise holds", async () => {
  const { sizes } =
    rewritten(`import { summon, type Applicative, type ArrayKind, type PromiseKind, type Traversable } from "covary";
    const load = async (it: number) => String(it);
    export const sizes = summon<Traversable<ArrayKind>>()
      .traverse([1, 10], load, summon<Applicative<PromiseKind>>())
      .then((all) => all.map((it) => it.length));`);
  expect(await sizes).toEqual([1, 2]);
});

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

test("a fruitless arm names the likely cause", () => {
  const source = `import { match, P } from "covary";
    /** @sealed */ export abstract class Result<T> {}
    export class Ok<T> extends Result<T> { constructor(readonly value: T) { super(); } }
    export class Failed extends Result<never> {}
    declare const it: Result<number>;
    match(it).with(Failed, () => 0).otherwise(() => 1); // error: fruitless-pattern "declared covariant"
    match(it).with(P.instanceOf(Ok, { valu: 0 }), () => 0).otherwise(() => 1); // error: fruitless-pattern "'Ok<number>' has no"`;
  expect(check(source, { snapshot: false, typeErrors: "allowed" }).errors).toHaveLength(2);
});

test("a pattern that is changed after it was declared is read as it is then", () => {
  const { all } = rewritten({
    "shared.ts": `export const shared = { kind: "a" };`,
    "main.ts": `import { match } from "covary";
      import { shared } from "./shared.js";
      const own = { kind: "a" };
      shared.kind = "b";
      Object.assign(own, { kind: "b" });
      const value = { kind: String("b") };
      export const all = [
        match(value).with(shared, () => true).otherwise(() => false),
        match([value]).with([{ ...own }], () => true).otherwise(() => false),
      ];`,
  });
  expect(all).toEqual([true, true]);
});

test("a pattern of type 'any' narrows nothing", () => {
  const { size } = rewritten(`import { match } from "covary";
    export const size = (it: { text: string }, pattern: any): number =>
      match(it).with(pattern, (own) => own.text.length).with({ text: pattern }, () => 1).otherwise((own) => -own.text.length);`);
  expect([size({ text: "ab" }, {}), size({ text: "ab" }, "ab"), size({ text: "ab" }, 0)]).toEqual([2, 1, -2]);
});

test("without strictNullChecks, null and undefined are patterns for any type", () => {
  const { read } = rewritten(
    `import { match, P } from "covary";
    export const read = (it: string): number =>
      match(it).with(null, () => 1).with(undefined, () => 2).with(P.string, (text) => text.length).exhaustive() +
      match({ it }).with({ it: undefined }, () => 10).with({ it: P.nullish }, () => 20).otherwise(() => 0) +
      match([it]).with([null], () => 100).otherwise(() => 0);`,
    { strict: false, noUncheckedIndexedAccess: false },
  );
  expect([null, undefined, "abc"].map(read)).toEqual([121, 12, 3]);
});

test("without strictNullChecks, an optional field is refused where its absence would go wrong", () => {
  const source = `/** @derive Show Eq */ export interface Fine { name?: string }
    /** @derive Monoid */ export interface Sum { total?: number } // error: cannot-derive "strictNullChecks"
    /** @derive Mapper */ export interface Box<A> { held?: A } // error: cannot-derive "strictNullChecks"`;
  const compilerOptions = { strict: false, noUncheckedIndexedAccess: false };
  expect(check(source, { snapshot: false, compilerOptions }).errors).toHaveLength(2);
});

test("a type that cannot be found has no test", () => {
  const source = `import { is, typeTag } from "covary";
    import type { User } from "./typo.js";
    interface Admin extends User { level: number }
    is<User>(1); // error: unchecked-type "cannot be found"
    is<{ all: User[] }>(1); // error: unchecked-type "at 'all'"
    is<Admin>(1); // error: unchecked-type "'User' cannot be found"
    typeTag<User>(); // error: unchecked-type "cannot be found"
    is<{ anything: any; implicit; }>(1);`;
  expect(check(source, { snapshot: false, typeErrors: "allowed" }).errors).toHaveLength(4);
});

// Code as it is usually written, with most types left to inference.
import { expect, test } from "vitest";
import { check } from "../../support/check.js";
import { rewritten } from "../derive/support.js";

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

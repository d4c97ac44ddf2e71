// Unions whose members share a tag, or have none.
import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../../support/check.js";
import { expectLawful, few, number, rewritten, string } from "./support.js";

const HEAD = `import { summon, type Eq, type Hash, type Ord, type Show } from "covary";`;
const all = (type) =>
  `{ eq: summon<Eq<${type}>>(), ord: summon<Ord<${type}>>(), hash: summon<Hash<${type}>>(), show: summon<Show<${type}>>() }`;

test("they are lawful, with @derive and without", () => {
  const { syntax, boxes, plain } = rewritten(`${HEAD}
    interface Statement { type: "statement"; value: Syntax }
    interface Directive extends Statement { text: string; also?: Map<string, number[]>[] }
    /** @derive Show Eq Ord Hash */
    export type Syntax = Statement | Directive | { type: "literal"; value: number } | { type: "literal" | "text"; value: string } | { type: "end" };
    export const syntax = ${all("Syntax")};
    export const boxes = ${all("[number] | [number, number] | string[] | string | null")};
    export const plain = ${all("{ a: number } | { b: string } | Set<number> | Set<string>")};`);
  const record = (fields) => fc.record(fields, { noNullPrototype: true });
  const leaf = fc.oneof(
    record({ type: fc.constant("literal"), value: fc.oneof(number, string) }),
    record({ type: fc.constantFrom("text"), value: string }),
    record({ type: fc.constant("end") }),
  );
  const statement = { type: fc.constant("statement"), value: leaf };
  expectLawful(syntax, fc.oneof(leaf, record(statement), record({ ...statement, text: string })));
  expectLawful(boxes, fc.oneof(fc.tuple(number), fc.tuple(number, number), few(string), string, fc.constant(null)));
  const sets = fc.oneof(few(number), few(string)).map((it) => new Set(it));
  expectLawful(plain, fc.oneof(record({ a: number }), record({ b: string }), sets));
});

test("a value that fits several members is compared as each, and one that fits none is an error", () => {
  const { eq, show } = rewritten(
    `${HEAD} export const { eq, ord, hash, show } = ${all("{ a?: number } | { b: string }")};`,
  );
  expect([eq.equals({ b: "x" }, { b: "y" }), eq.equals({ a: 1, b: "x" }, { a: 2, b: "x" })]).toEqual([false, false]);
  expect([eq.equals({ a: 1, b: "x" }, { a: 1, b: "x" }), show.show({ b: "x" })]).toEqual([true, '{ b: "x" }']);
  expect(() => eq.equals({ a: "x" }, { a: "x" })).toThrow();
});

test("members that no test tells apart are refused", () => {
  const source = `${HEAD}
    type Id = string & { readonly brand: "Id" };
    summon<Eq<{ a: Id } | { b: 1 }>>(); // error: no-given "which member" "brand" "Give each member a tag"
    /** @derive Eq */ export type Either<A> = { a: A } | { b: A }; // error: cannot-derive "Give each member a tag"`;
  check(source, { snapshot: false });
});

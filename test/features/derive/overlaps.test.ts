// Unions whose members share a tag, or have none.
import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../../support/check.js";
import { expectLawful, few, number, rewritten, STRICTEST, string } from "./support.js";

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

test("where every level fits two members, each is still gone through once", () => {
  const { eq, ord, hash, show } = rewritten(`${HEAD} type Link = { next?: Link } | { next?: Link; label: string };
    export const { eq, ord, hash, show } = ${all("Link")};`);
  const chain = (label) => Array.from({ length: 60 }).reduce((next) => ({ next, label: "a" }), { label });
  expect([eq.equals(chain("a"), chain("a")), eq.equals(chain("a"), chain("b"))]).toEqual([true, false]);
  expect([ord.compare(chain("a"), chain("b")), hash.hash(chain("a")) === hash.hash(chain("b"))]).toEqual([-1, false]);
  expect(show.show(chain("z"))).toContain('{ label: "z" }');
});

test("the tests in a generated file pass the strictest options, for random members", () => {
  const leaves = ["never", "string", "1", "Date", "undefined", "`a${number}`", "Uint8Array", "[]", "Self[]"];
  const { type } = fc.letrec((tie) => {
    const pair = (text) => fc.tuple(tie("type"), tie("type")).map(([a, b]) => text(a, b));
    const forms = [
      pair((a, b) => `{ a: ${a}; b?: ${b} }`),
      pair((a, b) => `({ k: 1; a: ${a} } | { k: 2; a: ${b} } | null)`),
      pair((a, b) => `[${a}, ...(${b})[]]`),
      pair((a, b) => `Map<${a}, ${b}>`),
      pair((a, b) => `({ a: ${a} } & { c: ${b} })`),
      pair((a, b) => `(${a} | ${b})`),
      tie("type").map((it) => `Record<string, ${it}>`),
    ];
    return { type: fc.oneof({ maxDepth: 2 }, fc.constantFrom(...leaves), ...forms) };
  });
  const aliases = fc
    .sample(fc.tuple(type, type), { seed: 3, numRuns: 40 })
    .map(([a, b], at) =>
      `/** @derive Eq */ export type T${at} = { x: ${a} } | { y: ${b} };`.replaceAll("Self", `T${at}`),
    );
  expect(check(aliases.join("\n"), { compilerOptions: STRICTEST }).generated["main.covary.ts"]).toContain("careful");
});

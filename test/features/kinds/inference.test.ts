import fs from "node:fs";
import path from "node:path";
import ts6 from "typescript";
import ts5 from "typescript-5";
import { describe, expect, test } from "vitest";
import { check } from "../../support/check.js";
import { repository } from "../../support/paths.js";
import { rewritten } from "../derive/support.js";
import { INFERRED, LIFT, UNCHANGED } from "./programs.js";

const compilerOptions = { declaration: true, noUnusedParameters: true };

describe.each([ts5, ts6].map((it) => [it.version, it]))("TypeScript %s", (_, compiler) => {
  test("a value tells its kind and its item", () => {
    check(INFERRED, { compiler, compilerOptions });
  });

  test("what tells a kind changes nothing else about a type", () => {
    check(UNCHANGED, { compiler, compilerOptions });
  });
});

test("the inferred kind picks the instance", async () => {
  const { all, later } = rewritten(`${LIFT}
    export interface No<E> { readonly tag: "no"; readonly why: E }
    export interface Yes<A> { readonly tag: "yes"; readonly value: A }
    /** @sealed @derive Mapper */ export type Or<E, A> = No<E> | Yes<A>;
    /** @derive Mapper */ export type Tree<A> = { is: "leaf" } | { is: "node"; value: A; next: Tree<A> };
    /** @derive Mapper */ export type Pair<A> = { left: A; right: A };
    /** @derive Mapper */ export interface Box<A> { held: A }
    const each = (or: Or<string, number>, tree: Tree<number>, pair: Pair<number>, box: Box<number>) =>
      [lift(or, (n) => -n), lift(tree, (n) => -n), lift(pair, (n) => -n), lift(box, (n) => -n), lift([6], (n) => -n)];
    export const all = () =>
      each({ tag: "yes", value: 1 }, { is: "node", value: 2, next: { is: "leaf" } }, { left: 3, right: 4 }, { held: 5 });
    export const later = lift(Promise.resolve(7), (n) => -n);`);
  expect(all()).toEqual([
    { tag: "yes", value: -1 },
    { is: "node", value: -2, next: { is: "leaf" } },
    { left: -3, right: -4 },
    { held: -5 },
    [-6],
  ]);
  expect(await later).toBe(-7);
});

test("a project that uses no kind gets nothing to infer one from", () => {
  const { generated } = check(`
    export interface Yes<A> { readonly tag: "yes"; readonly value: A }
    /** @sealed @derive Eq */ export type Maybe<A> = Yes<A> | { readonly tag: "no" };
    /** @derive Eq */ export interface Box<A> { readonly held: A }`);
  expect(generated["main.covary.ts"]).not.toMatch(/Kinded|CovaryShapes/);
});

test("a union that is told by both its members and its shape leaves no parameter unused", () => {
  check(
    `export interface No<E> { readonly tag: "no"; readonly why: E }
    /** @derive Mapper */ export type Or<E, A> = No<E> | { readonly tag: "yes"; readonly value: A };`,
    { compilerOptions: { noUnusedParameters: true, noUnusedLocals: true, skipLibCheck: true } },
  );
});

test("interfaces and their unions tell their kind under isolatedDeclarations", () => {
  check(
    `${LIFT}
    export interface Yes<A> { readonly tag: "yes"; readonly value: A }
    /** @derive Mapper */ export type Maybe<A> = Yes<A> | { readonly tag: "no" };
    /** @derive Mapper */ export interface Box<A> { readonly held: A }
    export const both = (a: Maybe<number>, b: Box<number>): unknown => [lift(a, (n) => -n), lift(b, (n) => -n)];`,
    { compilerOptions: { declaration: true, isolatedDeclarations: true } },
  );
});

test("two copies of the package each infer their own kinds", () => {
  const copy = ["kind", "kind-inference", "phantoms", "verdict"].map((it) => [
    `second/${it}.d.ts`,
    fs.readFileSync(path.join(repository, `dist/cjs/types/${it}.d.ts`), "utf8"),
  ]);
  const { cx } = check({
    ...Object.fromEntries(copy),
    "main.ts": `${LIFT}
      import type * as second from "./second/kind.js";
      declare function same<F extends second.Kind, A>(fa: second.Apply<F, A>): second.Apply<F, A>;
      export const both: readonly string[] = same(lift([1], (n) => n.toFixed()));`,
  });
  expect(cx.program.getSemanticDiagnostics().map((it) => it.messageText)).toEqual([]);
});

test("a call costs little, however many aliases are told by their shape", () => {
  const cost = (aliases, calls) => {
    const repeat = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("\n");
    const { cx } = check(`${LIFT}
      ${repeat(aliases, (at) => `/** @derive Mapper */ export type T${at}<A> = { tag: "a${at}" } | { tag: "b${at}"; it: A };`)}
      ${repeat(calls, (at) => `export const f${at} = (it: T${at}<number>) => lift(it, (n) => n.toFixed());`)}`);
    return cx.program.getInstantiationCount();
  };
  expect((cost(40, 21) - cost(40, 1)) / 20).toBeLessThan(80);
});

// Many types of like shape that all lead to each other.
import { expect, test, vi } from "vitest";
import { Search } from "../../../transformer/features/givens/search.js";
import { check, execute } from "../../support/check.js";
import { rewriting } from "../../support/rewritten.js";

const each = (count, text) => Array.from({ length: count }, (_, at) => text(at));
const body = (at, count, name = (it) => `M${it}`) =>
  `{ id: number; next?: ${name((at + 1) % count)}; others: ${name((at * 7 + 3) % count)}[] }`;
const VALUE = "{ id: 1, next: { id: 2, others: [] }, others: [] }";

function resultOf(files) {
  const { cx, generated } = check(files);
  expect(Object.values(generated).join()).not.toContain("notDerived");
  return execute(cx, rewriting(cx)).result;
}

test("the search takes a few steps for each, in one file or in many", () => {
  const count = 60;
  const resolve = vi.spyOn(Search.prototype, "resolve");
  const files = each(count, (at) => [
    `m${at}.ts`,
    `/** @derive Show Eq */ export interface M${at} ${body(at, count, (it) => `import("./m${it}.js").M${it}`)}`,
  ]);
  const main = `import { summon, type Show } from "covary"; import type { M0 } from "./m0.js";
    ${each(count, (at) => `/** @derive Eq */ export type N${at}<T> = { it: T; next?: N${(at + 1) % count}<T> };`).join("\n")}
    export const result = summon<Show<M0>>().show(${VALUE});`;
  expect(resultOf({ ...Object.fromEntries(files), "main.ts": main })).toBe(
    "{ id: 1, next: { id: 2, others: [] }, others: [] }",
  );
  const steps = [...new Set(resolve.mock.contexts)].reduce((total, it) => total + it.steps, 0);
  resolve.mockRestore();
  expect(steps / count).toBeLessThan(80);
});

test("a type class of the user's, and standard instances and a tag with no @derive", () => {
  const count = 150;
  const main = `import { summon, typeTag, type Eq, type Kind, type Mirror } from "covary";
    export interface Size<A> { of(a: A): number }
    export interface SizeKind extends Kind { readonly type: Size<this["A"]> }
    /** @given */ export const one: Size<number> = { of: () => 1 };
    /** @given */ export function all<A>(item: Size<A>): Size<A[]> { return { of: (it) => it.reduce((sum, a) => sum + item.of(a), 0) }; }
    /** @given */ export function maybe<A>(item: Size<A>): Size<A | undefined> { return { of: (it) => (it ? item.of(it) : 0) }; }
    /** @given */ export function mirrored<A>(mirror: Mirror<A, SizeKind>): Size<A> {
      return { of: (a) => (mirror.kind === "sum" ? 0 : mirror.fields.reduce((sum, it) => sum + it.instance.of(it.get(a)), 0)) };
    }
    ${each(count, (at) => `${at < 40 ? "/** @derive Size */" : ""} export interface M${at} ${body(at, at < 40 ? 40 : count)}`).join("\n")}
    export const result = () => [
      summon<Size<M0>>().of(${VALUE}),
      summon<Eq<M40>>().equals(${VALUE}, ${VALUE}),
      typeTag<M40>().name,
    ];`;
  expect(resultOf(main)()).toEqual([2, true, "M40"]);
});

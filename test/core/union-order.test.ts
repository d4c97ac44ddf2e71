import { expect, test } from "vitest";
import { withSortedUnions } from "../../transformer/core/compiler/union-order.js";
import { compile } from "../support/check.js";

test.each([
  [`"b" | "a" | null | undefined`, `"a" | "b" | null | undefined`],
  [`string | number | 10 | -1 | 9 | true`, `string | number | -1 | 9 | 10 | true`],
  [`Map<B | A, (D | C)[]>`, `Map<A | B, (C | D)[]>`],
  [`{ z: B | A; readonly y?: "| ," | ") >"; } | { a: 1; }`, `{ a: 1; } | { z: A | B; readonly y?: ") >" | "| ,"; }`],
  [`(it: B | A) => it is D | C`, `(it: A | B) => it is C | D`],
  [`<T extends B | A = D | C>(it: T) => F | E`, `<T extends A | B = C | D>(it: T) => E | F`],
  [`T extends B | A ? D | C : F | E`, `T extends A | B ? C | D : E | F`],
  [`{ [K in B | A]: [x: D | C, ...(F | E)[]]; }`, `{ [K in A | B]: [x: C | D, ...(E | F)[]]; }`],
  ["`b${string}` | `a | ${number}`", "`a | ${number}` | `b${string}`"],
])("%s is sorted", (printed, sorted) => {
  expect(withSortedUnions(printed, () => undefined).text).toBe(sorted);
});

test.each([3, 90])("a message about %i members is the same whichever the checker met first", (count) => {
  const words = Array.from({ length: count }, (_, at) => `"word${at}"`);
  const messageAfter = (order) =>
    compile({
      "first.ts": `/** @derive Eq */ export interface First { it: [${order.join(", ")}] }`,
      "main.ts": `import { match } from "covary";
        export const f = (it: { it: ${words.join(" | ")} }) => match(it).with({ it: "word0" }, () => 1).exhaustive();`,
    }).errors.map((it) => it.message);
  expect(messageAfter(words)).toEqual([expect.stringContaining(`'{ it: "word0" | "word1" |`)]);
  expect(messageAfter(words.toReversed())).toEqual(messageAfter(words));
});

test("a union keeps the order in which it is written", () => {
  const { errors } = compile(`import { match } from "covary";
    /** @derive Eq */ export interface First { it: ["high", "low"] }
    export const f = (it: 'low' | 'mid' | 'high' | 'off') => it !== "off" && match([it]).with(["low"], () => 1).exhaustive();`);
  expect(errors[0].message).toContain(`["low" | "mid" | "high"]`);
});

import { expect, test } from "vitest";
import { isUnsoundInTsc, survey } from "../../../transformer/features/variance/survey.js";
import { compile } from "../../support/check.js";

test("each parameter gets its sound variance, tsc's, and the smallest change", () => {
  const { cx } = compile(`
    export interface Source<T> { get(): T }
    export class Queue<T> { readonly items: T[] = []; first(): T | undefined { return this.items[0]; } }
    export interface Sink<T> { put(it: T): void }
    export type Fn<A, B> = (a: A) => B;
    export interface Tag<T> { name: string }
    export type Item<T> = T extends string ? 1 : 2;
    export interface Plain { size: number }`);
  const rows = survey(cx, [...cx.sources][0]).flatMap(({ name, parameters }) =>
    parameters.map((it) => [name, it.variance, it.tsc, isUnsoundInTsc(it), it.change?.steps]),
  );
  expect(rows).toEqual([
    ["Source", "+", "+", false, undefined],
    ["Queue", "=", "+", true, ["use 'readonly T[]'"]],
    ["Sink", "-", "*", true, undefined],
    ["Fn", "-", "-", false, undefined],
    ["Fn", "+", "+", false, undefined],
    ["Tag", "*", "*", false, undefined],
    ["Item", "=", "*", false, ["change the definition"]],
  ]);
});

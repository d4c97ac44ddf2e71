import ts5 from "typescript-5";
import { describe, expect, test } from "vitest";
import { check, compile, emit, emitAsText, execute } from "../../support/check.js";
import { replay, rewriting } from "../../support/rewritten.js";
import { each, WIDE_SEALED } from "../../support/wide-sealed.js";

test.each(Object.entries(WIDE_SEALED))("%s runs, and costs tsc in step with its width", (_, source) => {
  const [small, large] = [60, 120].map((count) => check(source(count)).cx);
  const [few, many] = [small, large].map((it) => it.program.getInstantiationCount());
  expect(many).toBeGreaterThan(few);
  expect(many).toBeLessThan(2.1 * few);
  expect(many).toBeLessThan(120 * 500);
  for (const it of [emit(small), emit(small, rewriting(small)), emitAsText(small)])
    expect(execute(replay(it)).result).toBe(60);
});

describe.each([
  ["6", {}],
  ["5.9", { compiler: ts5 }],
])("a wide type is matched as a narrow one is, on %s", (_, options) => {
  const SAME = "const same = <A>() => <B>(_: B, ..._proof: [A, B] extends [B, A] ? [] : [never]) => {};";

  test("keys, defaults and results", () => {
    check(
      `import { matchWide, } from "./main.covary.js";
      ${SAME}
      export enum Tag { One = 1 }
      /** @sealed */ export type Pair = { kind: "a" | "b"; both: true } | { kind: Tag.One } | { kind: "constructor" };
      /** @sealed */ export type Wide = Pair | "idle" | ${each(60, (at) => `{ kind: "k${at}" } |`)} null;
      export function uses<T>(wide: Wide, own: T, text: string | undefined, loose: any): void {
        same<number | string | T>()(matchWide(wide, { k0: () => 1, k1: (it) => String(it.kind), _: () => own }));
        same<"a" | "b">()(matchWide(wide, { a: (it) => it.kind, Pair: () => "b" as const, _: (): "a" => "a" }));
        matchWide(wide, { a: () => 0, 1: (it) => same<Tag.One>()(it.kind), Pair: (it) => same<"b" | "constructor">()(it.kind), _: () => 0 });
        const literal: "x" | "y" = matchWide(wide, { k0: () => "x", _: (it) => (it ? "x" : "y") });
        const tuple: [number, string] = matchWide(wide, { k0: (_) => [1, "a"], _: () => [2, "b"] });
        const callback: (n: number) => string = matchWide(wide, { _: () => (n) => n.toFixed() });
        const later: Promise<"x"> = matchWide(wide, { _: async () => "x" });
        same<string | number>()(text ?? matchWide(wide, { _: () => 1 }));
        const any: symbol = matchWide(wide, { k0: loose, _: () => 1 });
        // @ts-expect-error
        const wrong: number = matchWide(wide, { k0: () => 1, _: () => "" });
        // @ts-expect-error
        matchWide(wide, { k0: () => 1 });
        // @ts-expect-error
        matchWide(wide, { k60: () => 1, _: () => 0 });
        // @ts-expect-error
        matchWide(wide, { k0: (it: { kind: "k1" }) => it, _: () => 0 });
        // @ts-expect-error
        matchWide(wide, { k0: undefined, _: () => 0 });
      }`,
      options,
    );
  });

  test("evidence, hidden arguments and cases that cannot occur", () => {
    check(
      `import { matchExpr } from "./main.covary.js";
      /** @sealed */ export abstract class Expr<A> {}
      export class Label extends Expr<string> { text = ""; }
      export class Cell<X> extends Expr<string> { constructor(public held: X, readonly show: (it: X) => string) { super(); } }
      /** @sealed */ export abstract class Count extends Expr<number> { n = 1; }
      ${each(60, (at) => `export class C${at} extends Count {}`)}
      export const run = <A>(expr: Expr<A>): A =>
        matchExpr(expr, { Label: (it, a) => a.from(it.text), Cell: (it, a) => a.from(it.show(it.held)), Count: (it, a) => a.from(it.n) });
      export const size = (expr: Expr<number>): number => matchExpr(expr, { Count: (it) => it.n });
      // @ts-expect-error
      export const short = (expr: Expr<string>): string => matchExpr(expr, { Label: (it) => it.text });
      // @ts-expect-error
      export const leak = (expr: Expr<string>) => void matchExpr(expr, { Cell: (it) => it, _: () => undefined });`,
      options,
    );
  });
});

test("cases finds each of many hierarchies", () => {
  const family = (at) => `/** @sealed */ export abstract class S${at} {} export class C${at} extends S${at} {}`;
  check(`import { cases } from "covary"; ${each(120, family)}
    export const all = (a: S0, b: S49, c: S119): [C0, C49, C119] => [cases(a), cases(b), cases(c)];`);
});

test("more than 10,000 cases are too complex", () => {
  const { errors } = compile(`\n/** @sealed */ export type Code = ${each(10_001, (at) => `| ${at}`)};`);
  expect(errors).toEqual([{ place: "main.ts:2", name: "too-complex", message: expect.stringContaining("10001") }]);
});

import { describe, expect, test } from "vitest";
import { check, compile, run } from "../../support/check.js";

describe("who may extend", () => {
  test("only named declarations in the same file", () => {
    check(
      {
        "shapes.ts": `
        /** @sealed */ export abstract class Shape { /** @sealed */ id(): number { return 1; } }
        export class Circle extends Shape {}
        export const Blob = class extends Shape {}; // error: sealed "names"
        export function make(): void { class Local extends Shape {} } // error: sealed "top level"
        /** @sealed */ export interface Token { readonly text: string }
        export interface Open extends Token {} // error: sealed "interface"
        export class Word implements Token { text = ""; }
        class Hidden implements Token { text = ""; }
        /** @sealed */ export class Final {}
        class Erased implements Token { text = ""; }
        export type { Erased };`,
        "main.ts": `
        import { Circle, Final, Shape as Base, type Token } from "./shapes.js";
        export class Oval extends Circle {}
        export class Star extends Base {} // error: sealed "shapes.ts:2"
        export class More extends Final {} // error: sealed "final"
        export class Named extends Circle { override id(): number { return 2; } } // error: sealed "id"
        export abstract class Fake implements Token { text = ""; } // error: sealed "Token"`,
      },
      { typeErrors: "allowed" },
    );
  });

  test("a final class has no generated file", () => {
    expect(check(`/** @sealed */ export class Final {}`).generated).toEqual({});
  });

  test("a mixin cannot hide a sealed base", () => {
    check({
      "shapes.ts": `/** @sealed */ export class Shape {} export class Circle extends Shape {}`,
      "main.ts": `
        import { Shape } from "./shapes.js";
        const Loud = <B extends new (...all: any[]) => object>(base: B) => class extends base { loud = true; };
        export class Star extends Loud(Shape) {} // error: sealed`,
    });
  });
});

describe("matchShape", () => {
  test("nested hierarchies, several parents and concrete sealed classes", () => {
    const { results } = run(`
      import { matchAnimal, matchPet, matchBird } from "./main.covary.js";
      /** @sealed */ export abstract class Animal {}
      /** @sealed */ export interface Pet { readonly name: string }
      /** @sealed */ export class Bird extends Animal {}
      export class Parrot extends Bird implements Pet { name = "Polly"; }
      export class Wolf extends Animal {}
      export class Rock implements Pet { name = "Rocky"; }
      /** @sealed */ export abstract class Extinct extends Animal {}
      class Cub extends Wolf {}
      const kind = (it: Animal) => matchAnimal(it, { Bird: () => "bird", Wolf: () => "wolf" });
      const exact = (it: Animal) => matchAnimal(it, { Bird: () => "bird", Parrot: (p) => p.name, _: (w) => w satisfies Wolf && "rest" });
      export const results = [
        [new Bird(), new Parrot(), new Cub()].map(kind),
        [new Bird(), new Parrot(), new Wolf()].map(exact),
        matchPet(new Parrot(), { Parrot: () => 1, Rock: () => 2 }),
      ];
      export function refused(bird: Bird): void {
        // @ts-expect-error
        matchBird(bird, { Parrot: () => 1 });
      }`);
    expect(results).toEqual([["bird", "bird", "wolf"], ["bird", "Polly", "rest"], 1]);
  });

  test("tsc names a missing key and an unknown one", () => {
    const { typeErrors } = compile(`
      import { matchShape } from "./main.covary.js";
      /** @sealed */ export abstract class Shape {}
      export class Circle extends Shape {}
      export class Square extends Shape {}
      declare const shape: Shape;
      matchShape(shape, { Circle: () => 1 });
      matchShape(shape, { Circle: () => 1, Square: () => 2, Oval: () => 3 });
      matchShape(shape, { Circle: () => 1, Square: undefined });
      matchShape(shape, {} as { Circle: () => 1; Square?: () => 2 });`);
    expect(typeErrors()).toEqual([
      expect.stringMatching(/:7 [^]*'Square' is missing/),
      expect.stringMatching(/:8 [^]*'Oval'/),
      expect.stringContaining(":9 "),
      expect.stringContaining(":10 "),
    ]);
  });

  test("a visitor's methods keep their object", () => {
    const { result } = run(`
      import { matchShape } from "./main.covary.js";
      /** @sealed */ export abstract class Shape {}
      export class Circle extends Shape {}
      class Visitor { #sides = 0; Circle(): number { return this.#sides; } }
      export const result = matchShape(new Circle(), new Visitor());`);
    expect(result).toBe(0);
  });

  test("cases are nominal", () => {
    check(`
      /** @sealed */ export interface Token { readonly text: string }
      export class Word implements Token { text = ""; }
      export class Space implements Token { text = ""; }
      const token: Token = new Word();
      // @ts-expect-error
      const word: Word = new Space();
      // @ts-expect-error
      const literal: Token = { text: "" };
      // @ts-expect-error
      const copy: Token = { ...new Word() };`);
  });

  test("every kind of tag, and any tag text", () => {
    const { results } = run(`
      import { matchOdd, matchCode, matchResult, matchLight } from "./main.covary.js";
      /** @sealed */ export type Odd = { t: "__proto__" } | { t: "constructor" } | { t: "_" } | { t: 'a"\\n*/' } | { t: "toString"; n: 5 };
      /** @sealed */ export type Code = { code: 200; body: string } | { code: 404 | -1 };
      /** @sealed */ export type Result<T> = { ok: true; value: T } | { ok: false };
      export enum Colour { Red = "red", Green = "green" }
      /** @sealed */ export type Light = { is: Colour.Red; wait: number } | { is: Colour.Green };
      const odd = (it: Odd) => matchOdd(it, { ["__proto__"]: () => 1, constructor: () => 2, _: () => 3, 'a"\\n*/': () => 4, toString: (s) => s.n });
      const grouped = (it: Odd) => matchOdd(it, { _: () => "underscore", Odd: () => "rest" });
      const or = <T>(it: Result<T>, other: T): T => matchResult(it, { true: (r) => r.value, false: () => other });
      export const results = [
        ([{ t: "__proto__" }, { t: "constructor" }, { t: "_" }, { t: 'a"\\n*/' }, { t: "toString", n: 5 }] as const).map(odd),
        [grouped({ t: "constructor" }), grouped({ t: "__proto__" }), grouped({ t: "_" })],
        matchCode({ code: -1 }, { 200: (c) => c.body, 404: () => "lost", "-1": () => "down" }),
        or({ ok: true, value: 1 }, 0),
        matchLight({ is: Colour.Red, wait: 3 }, { red: (l) => l.wait, green: () => 0 }),
      ];
      export function refused(it: Odd): void {
        // @ts-expect-error what every object inherits is no handler
        matchOdd(it, { ["__proto__"]: () => 1, _: () => 3, 'a"\\n*/': () => 4, toString: () => 5 });
      }`);
    expect(results).toEqual([[1, 2, 3, 4, 5], ["rest", "rest", "underscore"], "down", 1, 3]);
  });

  test("a value that has drifted from its type throws MatchError", () => {
    const { attempt } = run(`
      import { matchEvent } from "./main.covary.js";
      /** @sealed */ export type Event = { t: "a" } | { t: "b" };
      export const attempt = (it: Event) => matchEvent(it, { a: () => 1, b: () => 2 });`);
    expect(() => attempt({ t: "c" })).toThrow(expect.objectContaining({ name: "MatchError", value: { t: "c" } }));
    expect(() => attempt(null)).toThrow(expect.objectContaining({ name: "MatchError" }));
  });

  test("namespaces and default exports", () => {
    const { result } = run(`
      import { matchShape } from "./main.covary.js";
      /** @sealed */ export default abstract class Shape {}
      export namespace Flat { export class Circle extends Shape { r = 1; } }
      export namespace Solid { export class Circle extends Shape {} export class Cube extends Shape {} }
      export const result = matchShape(new Flat.Circle(), { "Flat.Circle": (c) => c.r, "Solid.Circle": () => 2, Cube: () => 3 });`);
    expect(result).toBe(1);
  });

  test("a hierarchy below another module's open case", () => {
    const { result } = run({
      "base.ts": `/** @sealed */ export abstract class Node {} export class Text extends Node {} export abstract class Custom extends Node {}`,
      "main.ts": `
        import { cases } from "covary";
        import { Custom } from "./base.js";
        import { matchNode } from "./base.covary.js";
        /** @sealed */ export abstract class Widget extends Custom {}
        export class Button extends Widget { label = "ok"; }
        const widget: Widget = new Button();
        export const result = [cases(widget).label, matchNode(widget, { Text: () => 1, Custom: () => 2 })];`,
    });
    expect(result).toEqual(["ok", 2]);
  });
});

describe("generic cases", () => {
  test("arguments are recovered, never as any", () => {
    check(`
      import { cases, type Cases } from "covary";
      import { matchEither } from "./main.covary.js";
      /** @sealed @variance + + */ export abstract class Either<E, A> {}
      export class Left<E> extends Either<E, never> { constructor(readonly error: E) { super(); } }
      export class Right<A> extends Either<never, A> { constructor(readonly value: A) { super(); } }
      export class Flipped<A, E> extends Either<E, A> { constructor(readonly a: A, readonly e: E) { super(); } }
      export function uses<T>(it: Either<string, number>, open: Either<string, T>): void {
        const result: string | number = matchEither(it, { Left: (l) => l.error.length, Right: (r) => r.value.toFixed(), Flipped: (f) => f.e + f.a });
        const all: Left<string> | Right<number> | Flipped<number, string> = null! as Cases<typeof it>;
        const known = cases(open);
        if (known instanceof Right) { const value: T = known.value; }
        // @ts-expect-error
        if (known instanceof Left) { const error: number = known.error; }
      }`);
  });

  test("evidence goes the way that the variance allows", () => {
    const { result } = run(`
      import { matchExpr, matchGet, matchPut } from "./main.covary.js";
      /** @sealed */ export abstract class Expr<A> {}
      export class Num extends Expr<number> { constructor(readonly n: number) { super(); } }
      export class Str extends Expr<string> {}
      export class Apply<X, A> extends Expr<A> { constructor(readonly input: Expr<X>, readonly f: (x: X) => A) { super(); } }
      /** @sealed @variance + */ export abstract class Get<A> {}
      export class GetNum extends Get<number> {}
      /** @sealed @variance - */ export abstract class Put<A> {}
      export class PutNum extends Put<number> {}
      const evaluate = <A>(e: Expr<A>): A => matchExpr(e, { Num: (c, a) => a.from(c.n), Str: (_, a) => a.from(""), Apply: (c) => c.f(evaluate(c.input)) });
      export const result = evaluate(new Apply(new Num(2), (n) => n * 3));
      export function uses<A, N extends number>(a: A, get: Get<A>, put: Put<A>, e: Expr<A>, bounded: Expr<N>, text: Expr<string>): void {
        matchGet(get, { GetNum: (_, is): A => is.from(1) });
        matchPut(put, { PutNum: (_, is): number => is.to(a) });
        matchExpr(bounded, { Num: () => 1, Apply: () => 2 });
        matchExpr(text, { Str: () => 1, Apply: () => 2 });
        // @ts-expect-error A may be wider than number
        matchGet(get, { GetNum: (_, is) => is.to(a) });
        // @ts-expect-error A may be narrower than number
        matchPut(put, { PutNum: (_, is) => is.from(1) });
        // @ts-expect-error the hidden type is not known to be number
        matchExpr(e, { Apply: (c) => c.f(1), _: () => a });
        // @ts-expect-error nothing rules Str out
        matchExpr(e, { Num: () => 1, Apply: () => 2 });
        // @ts-expect-error the bound does not rule Num out
        matchExpr(bounded, { Apply: () => 2 });
      }`);
    expect(result).toBe(6);
  });

  test("an invariant case of a covariant base cannot be written", () => {
    check(`
      import { cases } from "covary";
      import { matchTree } from "./main.covary.js";
      /** @sealed @variance + */ export abstract class Tree<T> {}
      export class Leaf extends Tree<never> {}
      export class Branch<T> extends Tree<T> {
        readonly all: T[] = [];
        constructor(public value: T) { super(); }
        put(it: T): void {}
      }
      export function uses(tree: Tree<number | string>): void {
        const known = cases(tree);
        if (!(known instanceof Branch)) return void (known satisfies Leaf);
        const read: readonly (number | string)[] = [known.value, ...known.all];
        const again: Tree<number | string> = known;
        // @ts-expect-error
        known.value = 1;
        // @ts-expect-error
        known.put(known.value);
        // @ts-expect-error
        known.all.push(known.value);
        // @ts-expect-error
        const whole: Branch<number | string> = known;
        // @ts-expect-error
        matchTree(tree, { Leaf: () => {}, Branch: (b) => b.put(1) });
        matchTree(tree, { Leaf: () => tree, Branch: (b): Tree<number | string> => b });
      }`);
  });
});

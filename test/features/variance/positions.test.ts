import { describe, expect, test } from "vitest";
import { declaredIn } from "../../../transformer/core/model/declared.js";
import { signsOf } from "../../../transformer/core/signs/graph.js";
import { check, compile } from "../../support/check.js";

const PRELUDE = `
  interface Source<A> { get(): A }
  interface Sink<A> { put(value: A): void }
  interface Ping<A> { pong(): Pong<A> }
  interface Pong<A> { ping(next: Ping<A>): void; last(): A }
  interface Nest<A> { readonly head: A; readonly tail: Nest<readonly [A, A]> }
  interface Grow<A> { readonly head: A; readonly tail: Grow<A[]> }
  type Deep<A> = { readonly [K in keyof A]: Deep<A[K]> };
  type Thunk<A> = () => A;
  type Json<A> = A | readonly Json<A>[] | { readonly [key: string]: Json<A> };
`;

function inferred(declaration) {
  const { cx, typeErrors } = compile(`${PRELUDE}\nexport ${declaration}`);
  expect(typeErrors()).toEqual([]);
  return signsOf(
    cx,
    declaredIn(cx, [...cx.sources][0]).findLast((it) => it.name === "X"),
  ).join("");
}

describe("members", () => {
  test.each([
    ["get(): T", "+"],
    ["put(value: T): void", "-"],
    ["put(value?: T): void", "-"],
    ["put?(value: T): void", "-"],
    ["put(...values: T[]): void", "-"],
    ["put(...pair: [T, number]): void", "-"],
    ["put(this: T): void", "-"],
    ["use(a: string): T; use(a: number, b: T): void", "="],
    ["(value: T): void", "-"],
    ["new (): T", "+"],
    ["get value(): T", "+"],
    ["set value(it: T)", "-"],
    ["get value(): T; set value(it: T)", "="],
    ["get value(): T; set value(it: unknown)", "+"],
    ["value: T", "="],
    ["readonly value?: T", "+"],
    ["[key: string]: T", "="],
    ["readonly [key: string]: T", "+"],
    ["pick<R extends T>(): R", "-"],
    ["each(visit: <R extends T>(it: R) => void): void", "+"],
    ["has(it: unknown): it is T", "+"],
    ["get(): T; self(): this", "+"],
    ["get(): T; same(other: this): boolean", "="],
    ["[Symbol.iterator](): Iterator<T>", "+"],
    ["size: number", "*"],
  ])("%s is %s", (members, sign) => {
    expect(inferred(`interface X<T> { ${members} }`)).toBe(sign);
  });

  test.each([
    ["class X<T> { constructor(value: T) {} }", "*"],
    ["class X<T> { constructor(readonly value: T) {} }", "+"],
    ["class X<T> { constructor(public value: T) {} }", "="],
    ["class X<T> { constructor(protected value: T) {} }", "="],
    ["class X<T> { accessor value: T | undefined }", "="],
    ["class X<T> { constructor(readonly a: T) {} all() { return [this.a]; } }", "="],
    ["class X<T> { constructor(readonly a: T) {} all() { return [this.a] as const; } }", "+"],
    ["interface X<T> extends Sink<T> {}", "-"],
    ["interface X<T> extends Sink<Sink<T>> {}", "+"],
    ["interface X<T> { get(): T } export interface X<T> { put(it: T): void }", "="],
    ["interface X<T extends Sink<T>> { get(): T }", "+"],
    ["interface X<A, B extends A> { put(it: B): void }", "+-"],
    ["type X<T> = { readonly a: T } | { put(it: T): void }", "="],
    ["type X<T> = Thunk<Sink<T>>", "-"],
  ])("%s is %s", (declaration, signs) => {
    expect(inferred(declaration)).toBe(signs);
  });
});

describe("types", () => {
  test.each([
    ["T | undefined", "+"],
    ["T & { readonly id: 1 }", "+"],
    ["T[]", "="],
    ["readonly T[]", "+"],
    ["[T, 1]", "="],
    ["readonly [1, ...T[]]", "+"],
    ["(it: T) => void", "-"],
    ["(use: (it: T) => void) => void", "+"],
    ["{ a: T }", "="],
    ["keyof T", "-"],
    ["Source<T>['get']", "+"],
    ["Readonly<{ a: T }>", "+"],
    ["Partial<{ readonly a: T }>", "+"],
    ["Partial<{ a: T }>", "="],
    ["Record<string, T>", "="],
    ["Readonly<Record<string, T>>", "+"],
    ["Pick<Source<T> & Sink<T>, 'get'>", "+"],
    ["Readonly<T>", "+"],
    ["T extends string ? 1 : 2", "="],
    ["`id-${T & string}`", "+"],
    ["NonNullable<T>", "+"],
    ["Map<string, T>", "="],
    ["Set<T>", "="],
    ["ReadonlyMap<T, T>", "+"],
    ["ReadonlySet<T>", "+"],
    ["Promise<T>", "+"],
    ["AsyncIterable<T>", "+"],
    ["Generator<1, 2, T>", "-"],
    ["WeakRef<T & object>", "+"],
    ["Ping<T>", "="],
    ["Nest<T>", "+"],
    ["Grow<T>", "="],
    ["Json<T>", "+"],
    ["Deep<{ a: T }>", "+"],
  ])("%s is %s", (type, sign) => {
    expect(inferred(`interface X<T> { readonly it: ${type} }`)).toBe(sign);
  });
});

test("a dependency's declarations are inferred too", () => {
  check({
    "node_modules/queue/index.d.ts": `export interface Queue<A> { push(it: A): void; pop(): A }`,
    "main.ts": `
      import type { Queue } from "queue";
      /** @variance + */
      export interface Jobs<T> { readonly queue: Queue<T> } // error: variance "Queue" "push"`,
  });
});

test("a private member counts only where it is reached on another object", () => {
  check(`
    /** @variance + */
    export class Cache<T> {
      private a?: T;
      #b?: T;
      private c?: T; // error: variance "another object"
      #d?: T; // error: variance
      private e?: T; // error: variance
      private f?: T; // error: variance
      private g?: (it: T) => void; // error: variance
      private h?: (it: T) => void; // error: variance
      private i?: T;
      static each(all: Cache<unknown>[], g: unknown, h: unknown): void { for ({ g } of all); ({ it: { h } } = { it: all[0]! }); }
      same(other: Cache<unknown>): boolean { return other.i === this.i; }
      read(): T | undefined { const self = this; const { a } = this; return (() => self.#b)() ?? a; }
      mix(other: Cache<unknown>): void { other.c = 1; other.#d = 1; }
      static clear(it: Cache<unknown>): void { it.e = 1; }
    }
    export const poke = (it: Cache<unknown>): unknown => (it["f"] = 1);`);
});

test("each message offers the fix that fits", () => {
  check(`
    interface Sink<A> { accept(value: A): void }
    interface Slot<A> { held: A }
    /** @variance + */
    export interface List<T> {
      head: T; // error: variance "make 'head' readonly"
      all(): T[]; // error: variance "readonly T[]"
      add(x: T): List<T>; // error: variance "add<B>(x: B): List<T | B>"
      nested(): Promise<Sink<T>>; // error: variance "Promise<Sink<T>>" "accept"
      readonly slot: Slot<T>; // error: variance "make 'held' readonly in 'Slot'"
      readonly odd: T extends string ? 1 : 2; // error: variance "cannot be proven"
    }
    /** @variance + */
    export interface Log<T> { write(line: T): void } // error: variance "change the sign"
    /** @variance - */
    export type Pair<T> = {
      readonly first: T; // error: variance "first"
    };`);
});

test("checkInOut holds native modifiers to the same rules", () => {
  const source = `export interface Box<out T> { get(): T; put(value: T): void }`;
  check(source);
  check(`${source} // error: variance "in out T"`, { checkInOut: true });
});

test("an inner type parameter may not hide an outer one", () => {
  check(`
    /** @variance = */
    export class Maker<T> {
      make<T>(seed: T): T { return seed; } // error: shadowed-type-parameter "Maker"
      static of<T>(seed: T): T { return seed; }
    }
    export class Plain<T> { make<T>(seed: T): T { return seed; } }`);
});

test("a subtype may widen what it takes, but not narrow it", () => {
  check(`
    export class Animal { legs = 4; }
    export class Dog extends Animal { bark = 1; }
    /** @variance = */
    export abstract class Pen<T> {
      abstract add(it: T): void;
      abstract pick<R extends T>(it: R): R;
      keeper: Animal = new Animal();
      readonly owner: Animal = new Animal();
    }
    export class Narrow extends Pen<Animal> {
      add(it: Dog): void {} // error: unsound-override "Dog" "Animal"
      pick<R extends Animal>(it: R): R { return it; }
      override keeper: Dog = new Dog(); // error: unsound-override "keeper"
      override readonly owner: Dog = new Dog();
    }
    export abstract class Wide extends Pen<Dog> { add(it: Animal): void {} }
    export abstract class Deeper extends Wide { override add(it: Dog & { fleas: 1 }): void {} } // error: unsound-override
    export abstract class Needy extends Pen<Dog> { add(this: Needy & { extra: 1 }, it: Dog): void {} } // error: unsound-override
    /** @variance - */ export interface Sink<T> { put(it: T): void }
    export class Mapped implements Readonly<Sink<Animal>> { put(it: Dog): void {} } // error: unsound-override
    /** @variance = */ export interface Index<T> { [key: string]: T }
    export interface Dogs extends Index<Animal> { [key: string]: Dog } // error: unsound-override
    export interface Strict extends Pen<Animal> { add(it: Dog): void } // error: unsound-override`);
});

test("a type predicate can be offered on a covariant type", () => {
  const result = check(`/** @variance + */
    export interface List<T> { find<S>(test: (it: T | S) => it is S): S | undefined }
    export const text = (all: List<string | number>): string | undefined => all.find((it): it is string => it === "");`);
  expect(result.assertionErrors()).toEqual([]);
});

test("a supertype that an augmentation adds is held like any other", () => {
  const files = {
    "node_modules/lib/package.json": JSON.stringify({ name: "lib" }),
    "node_modules/lib/index.d.ts": "export declare class Far { put(it: string): void }",
    "near.ts": `export class Near { put(it: string) { it.trim(); } } // error: unsound-override
      export class Wide { put(it: unknown) { void it; } }`,
    "both.ts": `class Base {} export class Both extends Base { put(it: string) { it.trim(); } } // error: unsound-override`,
    "main.ts": `import "./near.js"; import "./both.js"; import "lib";
      /** @variance - */ export interface Sink<T> { put(it: T): void }
      declare module "./near.js" { interface Near extends Sink<string | number> {} interface Wide extends Sink<1> {} }
      declare module "./both.js" { interface Both extends Sink<string | number> {} }
      declare module "lib" { interface Far extends Sink<string | number> {} } // error: unsound-override`,
  };
  check(files, { snapshot: false });
});

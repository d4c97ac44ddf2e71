// A right annotation changes nothing else, and the options that let a project take covary on by degrees.
import ts5 from "typescript-5";
import { describe, expect, test } from "vitest";
import { check, compile } from "../../support/check.js";

describe.each([
  ["6", undefined],
  ["5.9", ts5],
])("on TypeScript %s", (_, compiler) => {
  test("a class that only implements an annotated interface is still its subtype", () => {
    const program = (tag) => `/** ${tag} */ export interface Source<T> { get(): T }
      export class Constant<T> implements Source<T> { constructor(readonly it: T) {} get(): T { return this.it; } }
      declare const source: Source<number>;
      export const all = [new Constant(1), source];
      export const either = Math.random() > 0.5 ? new Constant(1) : source;
      export const narrowed = source instanceof Constant ? source : undefined;
      export const keys = null! as keyof Source<1> | keyof Constant<1>;`;
    const inferred = (tag) => {
      const { cx } = check(program(tag), { compiler });
      const exported = cx.checker.getExportsOfModule(cx.checker.getSymbolAtLocation([...cx.sources][0]));
      const values = exported.filter((it) => it.flags & cx.ts.SymbolFlags.Variable);
      return values.map((it) => cx.checker.typeToString(cx.checker.getTypeOfSymbol(it)));
    };
    expect(inferred("@variance +")).toEqual(inferred(""));
    expect(inferred("")[0]).toBe("Source<number>[]");
  });

  test("generated files have no errors of their own", () => {
    const { generated } = check(
      {
        "wrap.ts": `export interface Wrap<A> { readonly it: A } export class Token {}`,
        "main.ts": `import type { Token, Wrap } from "./wrap.js";
          /** @variance = */ export interface Cell<T> { put(it: T): void; apply<A, B>(this: Cell<(a: A) => T>, b: B, a: Cell<[A, T]>): void }
          /** @variance = = */ export type Cons<X, Y extends readonly unknown[]> = [X, ...Y];
          /** @variance + */ export interface Deep<T> { get<U>(): Wrap<{ readonly t: T; readonly u: U; readonly made: typeof Token }> }
          /** @variance + */ export type Nested<T> = Wrap<{ readonly t: T }>;
          /** @variance + */ export interface Table<T> { readonly [key: string]: T }
          export interface Wider extends Deep<1> { [key: string]: unknown }
          export abstract class Schema { optional(): Optional<this> { return new Optional(this); } }
          /** @variance = */ export class Optional<S extends Schema> extends Schema { constructor(public inner: S) { super(); } }`,
      },
      { compiler, compilerOptions: { noUnusedLocals: true, noUnusedParameters: true, declaration: true } },
    );
    expect(generated["main.covary.ts"]).toContain("export interface OptionalChecked");
  });
});

test("an alias in a namespace is not the import of the same name", () => {
  check(
    {
      "slot.ts": `export type Slot<A> = { readonly held: A };`,
      "main.ts": `import type { Slot } from "./slot.js";
        export declare namespace Inner { type Slot<A> = { held: A }; }
        /** @variance + */ export interface Box<T> {
          readonly outer: Slot<T>;
          readonly inner: Inner.Slot<T>; // error: variance "writable property 'held'"
        }`,
    },
    { snapshot: false },
  );
});

test("a sign against its modifier, and a misspelled tag, are bad annotations", () => {
  check(`
    /** @variance = */ export interface Source<out T> { get(): T } // error: bad-annotation "'out'"
    /** @varience + - */ export interface Fn<A, B> { call(b: B): A } // error: bad-annotation "@variance"
    /** @variant of the other */ export interface Prose<A> { get(): A }`);
});

describe("one cause is one error", () => {
  test("a writable property that several types hold", () => {
    check(`
      interface Slot<A> { held: A }
      /** @variance + */ export interface One<T> { readonly slot: Slot<T> } // error: variance "2 more places, in 'Two'"
      /** @variance + + */ export interface Two<A, B> { readonly a: Slot<A>; b(): Slot<B> }`);
  });

  test("a phantom under one symbol, in every type that declares it", () => {
    const { errors } = check(
      `export declare const phantom: unique symbol;
      export interface One<out T> { [phantom]?: T } // error: variance "1 more place"
      export interface Two<out T> { [phantom]?: T }`,
      { checkInOut: true, snapshot: false, typeErrors: "allowed" },
    );
    expect(errors).toHaveLength(1);
  });
});

describe("checkOverrides", () => {
  const PROGRAM = `class Animal { legs = 4; } class Dog extends Animal { bark(): void {} }
    export interface Vet { heal(it: Animal): void; patient: Animal; last: Animal; readonly first: Animal }
    export class Picky implements Vet {
      heal(it: Dog): void { it.bark(); } // error: unsound-override "demands more"
      patient = new Dog(); // error: unsound-override "make it readonly in 'Vet'"
      last = new Dog(); // error: unsound-override "Give it the same type."
      first = new Dog();
    }
    export interface Kind extends Vet { heal(it: unknown): void }
    export const note = (vet: Vet): unknown => (vet.last = new Animal());`;

  test("is off unless asked for", () => expect(compile(PROGRAM).errors).toEqual([]));
  test("holds every class and interface to the rule", () => void check(PROGRAM, { checkOverrides: true }));

  test("lets the standard library's types be extended as usual", () => {
    check(
      `export class Failure extends Error { override name = "Failure"; override toString(): string { return ""; } }
      export class Counts<K> extends Map<K, number> { override get(key: K): number { return super.get(key) ?? 0; } }
      export class Stack<T> extends Array<T> { override push(...items: T[]): number { return super.push(...items); } }
      export class Ones implements Iterable<1> { *[Symbol.iterator](): Iterator<1> { yield 1; } }`,
      { checkOverrides: true },
    );
  });
});

describe("exclude", () => {
  const FILES = {
    "api/client.ts": `/** @sealed */ export class Client { /** @sealed */ send(): void {} }`,
    "node_modules/sdk/package.json": `{ "name": "sdk", "types": "index.d.ts" }`,
    "node_modules/sdk/index.d.ts": `/** @sealed */ export declare class Sdk {}`,
    "main.ts": `import { Sdk } from "sdk"; import { Client } from "./api/client.js";
      export class Mine extends Client {}
      export class Theirs extends Sdk {}`,
  };
  const placesWith = (exclude) => compile(FILES, { exclude }).errors.map((it) => it.place);

  test.each([
    [[], ["main.ts:2", "main.ts:3"]],
    [["api/**"], ["main.ts:3"]],
    [["./api"], ["main.ts:3"]],
    [["**/client.ts", "node_modules/sdk"], []],
    [["client.ts"], ["main.ts:2", "main.ts:3"]],
  ])("%j", (exclude, places) => expect(placesWith(exclude)).toEqual(places));

  test("an error about a dependency's type does not advise editing it", () => {
    const { message } = compile(FILES).errors[1];
    expect(message).toContain(`add "node_modules/sdk" to covary's "exclude" option`);
    expect(message).not.toMatch(/move this type|@sealed project/i);
  });
});

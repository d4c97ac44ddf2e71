import { expect, test } from "vitest";
import { check, compile, run } from "../../support/check.js";

const ANIMALS = `export class Animal { legs = 4; } export class Dog extends Animal { bark(): void {} }`;

test("assignments follow the declared variance, through subtypes too", () => {
  check(`${ANIMALS}
    /** @variance + */ export interface Source<T> { get(): T }
    /** @variance - */ export interface Sink<T> { put(it: T): void }
    /** @variance = */ export class Cell<T> { constructor(public it: T) {} }
    /** @variance + */ export class Tag<T> { name = ""; }
    /** @variance - */ export class Empty<T> {}
    /** @variance - */ export class Dial<T> { set to(it: T) {} }
    export interface Channel<T> extends Source<T>, Sink<T> {}
    export class DogCell extends Cell<Dog> {}
    export function uses(channel: Channel<Dog>, vet: Sink<Animal>, tag: Tag<Animal>, empty: Empty<Dog>): void {
      const source: Source<Animal> = channel;
      const groomer: Sink<Dog> = vet;
      const literal: Sink<Dog> = { put: () => {} };
      // @ts-expect-error
      const sink: Sink<Animal> = channel;
      // @ts-expect-error
      const wide: Channel<Animal> = channel;
      // @ts-expect-error
      const cell: Cell<Animal> = new DogCell(new Dog());
      // @ts-expect-error
      const narrow: Tag<Dog> = tag;
      // @ts-expect-error
      const other: Empty<Animal> = empty;
      // @ts-expect-error
      const dial: Dial<Animal> = new Dial<Dog>();
    }`);
});

test("a contravariant setter can be narrowed", () => {
  check(`${ANIMALS}
    import { widenDial } from "./main.covary.js";
    /** @variance - */ export class Dial<T> { set to(it: T) {} }
    export const dial: Dial<Dog> = widenDial<Dog>(new Dial<Animal>());
    // @ts-expect-error
    widenDial<Animal>(new Dial<Dog>());`);
});

test("phantoms stay out of keyof, spreads and mapped types", () => {
  check(`
    /** @variance + */ export class Box<T> { constructor(readonly value: T) {} }
    const key: "value" = null! as keyof Box<1>;
    const whole: Required<Box<number>> = { value: 1 };
    const copy = { ...new Box(1) };
    const copied: "value" = null! as keyof typeof copy;`);
});

test("stock tsc names each member that breaks the annotation", () => {
  const { assertionErrors } = compile(
    `/** @variance + */ export interface Box<T> { put(it: T): void; field: T; get(): T }`,
  );
  expect(assertionErrors()).toEqual([expect.stringContaining("Box: put"), expect.stringContaining("Box: field")]);
});

test("widen passes an exempt member, and nothing more", () => {
  const { same } = run(`${ANIMALS}
    import { widenBag } from "./main.covary.js";
    /** @variance + */
    export class Bag<T> {
      constructor(readonly item: T) {}
      /** @uncheckedVariance */ readonly has = (it: T): boolean => it === this.item;
      private remember = (it: T): void => {};
    }
    const dogs = new Bag(new Dog());
    export const same = (widenBag<Animal>(dogs) as unknown) === dogs;
    // @ts-expect-error
    widenBag<Dog>(new Bag(new Animal()));
    // @ts-expect-error
    widenBag<string>(dogs);`);
  expect(same).toBe(true);
});

test("Out can only be read and In only written", () => {
  check(`${ANIMALS}
    import type { ShelfIn, ShelfOut } from "./main.covary.js";
    /** @variance = */
    export interface Shelf<T> { top: T; readonly all: T[]; put(it: T): void; take(): T; each(visit: (it: T) => void): void; size: number }
    export function uses(dogs: Shelf<Dog>, animals: Shelf<Animal>): void {
      const out: ShelfOut<Animal> = dogs;
      const into: ShelfIn<Dog> = animals;
      const read: readonly Animal[] = [out.top, out.take(), ...out.all];
      out.each((it) => it.legs);
      out.size = 1;
      into.put(new Dog());
      into.top = new Dog();
      // @ts-expect-error
      out.top = new Animal();
      // @ts-expect-error
      out.put(new Animal());
      // @ts-expect-error
      out.all.push(new Animal());
      // @ts-expect-error
      const dog: Dog = into.take();
      // @ts-expect-error
      const wrongOut: ShelfOut<Dog> = animals;
      // @ts-expect-error
      const wrongIn: ShelfIn<Animal> = dogs;
      // @ts-expect-error
      const back: Shelf<Animal> = out;
    }`);
});

test("namespaces, default exports, constraints, defaults and aliases", () => {
  check({
    "shapes.ts": `${ANIMALS}
      interface Secret { readonly id: number }
      /** @variance = */ export default class Pen<T extends Animal = Dog> { constructor(public it: T) {} }
      export namespace Zoo.Inner { /** @variance = */ export class Cage<T extends Secret> { it?: T; secret?: Secret } }
      /** @variance + */ export interface Sorted<T extends { readonly next: T | null }> { first(): T }
      /** @variance - + */ export type Fn<A, B> = (a: A) => B;
      /** @variance = */ class Renamed<T> { it?: T }
      export { Renamed as Slot };`,
    "main.ts": `
      import Pen, { Animal, Dog, Slot, Zoo } from "./shapes.js";
      import { widenFn, type PenOut } from "./shapes.covary.js";
      const pen: PenOut = new Pen(new Dog());
      const fn = widenFn<Dog, unknown>((it: Animal) => it.legs);
      // @ts-expect-error
      const wide: Pen<Animal> = new Pen<Dog>(new Dog());
      // @ts-expect-error
      const cage: Zoo.Inner.Cage<{ id: number }> = new Zoo.Inner.Cage<{ id: 1 }>();
      // @ts-expect-error
      const slot: Slot<Animal> = new Slot<Dog>();`,
  });
});

// For each rule, a program that stock `tsc` accepts and that crashes. With the annotation, covary refuses it.
import { expect, test } from "vitest";
import { compile, execute } from "../../support/check.js";

const ANIMALS = `export class Animal { legs = 4; } export class Dog extends Animal { bark(): void {} }`;
const WIDENED = `const dogs = new Box(new Dog()); const animals: Box<Animal> = dogs;`;
const box = (members) =>
  `/** SIGN */ export class Box<T> { constructor(private held: T) {} get(): T { return this.held; } ${members} }`;
const covariant = (members, attack, extra = "") => `${extra} ${box(members)} ${WIDENED} ${attack}`;
const BARK = "dogs.get().bark();";

test.each([
  ["a method's parameter", covariant("put(it: T) { this.held = it; }", `animals.put(new Animal()); ${BARK}`)],
  ["a rest parameter", covariant("put(...it: T[]) { this.held = it[0]!; }", `animals.put(new Animal()); ${BARK}`)],
  ["a setter", covariant("set it(it: T) { this.held = it; }", `animals.it = new Animal(); ${BARK}`)],
  ["a writable property", covariant("it?: T;", "animals.it = new Animal(); dogs.it?.bark();")],
  ["a constraint", covariant("put<R extends T>(it: R) { this.held = it; }", `animals.put(new Animal()); ${BARK}`)],
  ["an array", covariant("readonly all: T[] = [];", "animals.all.push(new Animal()); dogs.all[0]?.bark();")],
  ["a tuple", covariant("readonly one: [T?] = [];", "animals.one[0] = new Animal(); dogs.one[0]?.bark();")],
  ["a Map", covariant("readonly by = new Map<1, T>();", "animals.by.set(1, new Animal()); dogs.by.get(1)?.bark();")],
  [
    "an index signature",
    covariant("readonly by: { [key: string]: T } = {};", "animals.by['a'] = new Animal(); dogs.by['a']?.bark();"),
  ],
  [
    "a mapped type",
    covariant("readonly by: Partial<Record<'a', T>> = {};", "animals.by.a = new Animal(); dogs.by.a?.bark();"),
  ],
  [
    "a `this` type",
    covariant("copy(other: this) { this.held = other.get(); }", `animals.copy(new Box(new Animal())); ${BARK}`),
  ],
  [
    "a `this` parameter",
    covariant(
      "readonly tools = ((box: Box<T>) => ({ put(this: T) { box.held = this; } }))(this);",
      `animals.tools.put.call(new Animal()); ${BARK}`,
    ),
  ],
  [
    "a private member of another object",
    covariant("static swap(it: Box<Animal>) { it.held = new Animal(); }", `Box.swap(animals); ${BARK}`),
  ],
  [
    "a nested type",
    covariant(
      "sink(): Sink<T> { return { put: (it) => void (this.held = it) }; }",
      `animals.sink().put(new Animal()); ${BARK}`,
      "export interface Sink<A> { put(it: A): void }",
    ),
  ],
  [
    "a supertype",
    `export class Slot<A> { it?: A } /** SIGN */ export class Box<T> extends Slot<T> {}
     const dogs = new Box<Dog>(); const animals: Box<Animal> = dogs; animals.it = new Animal(); dogs.it?.bark();`,
  ],
  [
    "an override that narrows a parameter",
    `/** SIGN */ export abstract class Vet<T> { abstract heal(it: Animal): T | void }
     class Picky extends Vet<1> { heal(it: Dog) { it.bark(); } }
     const vet: Vet<1> = new Picky(); vet.heal(new Animal());`,
  ],
  [
    "an override that narrows a property",
    `/** SIGN */ export class Pen<T> { guest: Animal = new Animal(); }
     class Kennel extends Pen<1> { override guest = new Dog(); }
     const kennel = new Kennel(); const pen: Pen<1> = kennel; pen.guest = new Animal(); kennel.guest.bark();`,
  ],
])("%s", (rule, program) => {
  const plain = compile(`${ANIMALS} ${program}`);
  expect([...plain.errors, ...plain.typeErrors()]).toEqual([]);
  expect(() => execute(plain.cx)).toThrow(/bark is not a function/);

  const annotated = compile(`${ANIMALS} ${program.replace("SIGN", "@variance +")}`);
  const isOverride = rule.includes("override");
  expect(new Set(annotated.errors.map((it) => it.name))).toEqual(
    new Set([isOverride ? "unsound-override" : "variance"]),
  );
  expect(annotated.assertionErrors().length > 0).toBe(!isOverride);
});

test("a contravariant type's result", () => {
  const program = `${ANIMALS}
    /** @variance - */ export class Vet<T> { constructor(private last: T) {} heal(it: T) { this.last = it; } patient(): T { return this.last; } }`;
  expect(compile(program).errors.map((it) => it.name)).toEqual(["variance"]);
  const forced = compile(`${program} (new Vet(new Animal()) as Vet<Dog>).patient().bark();`);
  expect(() => execute(forced.cx)).toThrow(/bark is not a function/);
});

import { expect, test } from "vitest";
import { load, once } from "./programs.js";

const MODEL = `import { typeTag } from "covary";
  export class Shown { n = 1; } class Kept { n = 1; } export enum Level { Low, High }
  export interface Call { (a: 1): 1; (a: 2): 2 }
  export type Secret = Kept;
  export const tags = [typeTag<Shown>(), typeTag<Kept>(), typeTag<Level>(), typeTag<Call>()];`;

/** `<` is a proper subtype, `=` the same type, and `|` neither way. */
const RELATIONS = [
  ["Dog", "<", "Animal"],
  ["Dog", "|", "Cat"],
  ["readonly Dog[]", "<", "readonly Animal[]"],
  ["Dog[]", "|", "Animal[]"],
  ["Dog[]", "<", "readonly Animal[]"],
  ["Box<Dog>", "<", "Box<Animal>"],
  ["DogBox", "<", "Box<Animal>"],
  ["Cell<Dog>", "|", "Cell<Animal>"],
  ["Sink<Animal>", "<", "Sink<Dog>"],
  ["Map<string, Dog>", "<", "ReadonlyMap<string, Animal>"],
  ["Promise<Dog>", "<", "Promise<Animal>"],
  ["(a: Animal) => Dog", "<", "(a: Dog, b: 1) => Animal"],
  ["() => 1", "<", "() => void"],
  ["(a: unknown) => a is string", "|", "(a: unknown) => a is number"],
  ["{ a: 1; b: 2 }", "=", "{ b: 2 } & { a: 1 }"],
  ["{ a: Dog }", "|", "{ a: Animal }"],
  ["{ a: Dog }", "<", "{ readonly a?: Animal }"],
  ["readonly [1, 2?]", "|", "readonly [...1[], 2]"],
  ["readonly [1, ...1[]]", "<", "readonly [1, 1?, ...number[]]"],
  ['"1px"', "<", "`${number}px`"],
  ["true | false", "=", "boolean"],
  ["a.Level.Low", "<", "a.Level"],
  ["List", "=", "Unrolled"],
];

const loaded = once(() =>
  load(
    `import * as a from "./a/model.js"; import * as b from "./b/model.js";
    class Animal { name = ""; } class Dog extends Animal { dog = 1; } class Cat extends Animal { cat = 1; }
    class Box<T> { constructor(readonly value: T) {} } class DogBox extends Box<Dog> {}
    class Cell<T> { constructor(public value: T) {} } class Sink<T> { put(_: T): void {} }
    interface List { readonly next?: List } interface Unrolled { readonly next?: { readonly next?: Unrolled } }
    export const pairs = [${RELATIONS.map(([a, , b]) => `[typeTag<${a}>(), typeTag<${b}>()]`).join(", ")}];
    const around = <T>(_: TypeTag<T> = using()) => [typeTag<T[]>(), typeTag<Box<T | null>>(), typeTag<{ T: T }>(), typeTag<(a: T) => T>()];
    export const composed = [around<string | Dog>(), around<() => 1>()];
    export const direct = [typeTag<(string | Dog)[]>(), typeTag<Box<string | Dog | null>>(), typeTag<{ T: string | Dog }>(), typeTag<(a: string | Dog) => string | Dog>()];
    export const modules = [a.tags, b.tags, [typeTag<a.Shown>(), typeTag<a.Secret>(), typeTag<a.Level>(), typeTag<a.Call>()]];
    export const locals = [(() => { class Local {} return typeTag<Local>(); })(), (() => { class Local {} return typeTag<Local>(); })()];`,
    { "a/model.ts": MODEL, "b/model.ts": MODEL },
  ),
);

test.each(RELATIONS.map((it, at) => [...it, at]))("%s %s %s", (_, relation, __, at) => {
  const [a, b] = loaded().pairs[at];
  expect([a.isSubtypeOf(b), b.isSubtypeOf(a), a.equals(b)]).toEqual([
    relation !== "|",
    relation === "=",
    relation === "=",
  ]);
});

test("tags compose in generic code", () => {
  const { composed, direct } = loaded();
  expect(composed[0].map((it, at) => [it.name, it.equals(direct[at])])).toEqual(direct.map((it) => [it.name, true]));
  expect(composed[1].map((it) => it.name)).toEqual([
    "(() => 1)[]",
    "Box<(() => 1) | null>",
    "{ T: () => 1; }",
    "(a: () => 1) => () => 1",
  ]);
  expect(composed[1].some((it, at) => it.equals(direct[at]))).toBe(false);
});

test("a declaration is itself from every module, and no other of its name", () => {
  const {
    modules: [a, b, outside],
    locals,
  } = loaded();
  expect(a.map((it, at) => [it.equals(outside[at]), it.equals(b[at])])).toEqual(Array(4).fill([true, false]));
  expect(locals[0].equals(locals[1])).toBe(false);
});

// A given that takes an instance for its own type.
import { expect, test } from "vitest";
import { check, compile, emit, execute } from "../../support/check.js";
import { rewriting } from "../../support/rewritten.js";

function run(source) {
  const { cx } = check(source);
  return execute(cx, rewriting(cx));
}

const HEAD = `import { summon, type Eq, type Ord, type Show } from "covary";
  export interface Depth<T> { of(value: T): number }
  export class Folder { constructor(readonly inside: readonly Folder[]) {} }
  export interface Note { text: string; below: Note[] }
  export const folder = new Folder([new Folder([new Folder([])]), new Folder([])]);
  export const note: Note = { text: "a", below: [{ text: "b", below: [] }] };`;
const DEPTH = `/** @given */ export function depth(inner: Depth<Folder>): Depth<Folder> {
  return { of: (it) => 1 + Math.max(0, ...it.inside.map((child) => inner.of(child))) };
}`;

test("it is passed to itself, also while its module loads and inside another instance", () => {
  const { result } = run(`${HEAD}\n${DEPTH}
    /** @given */ export function all<A>(one: Depth<A>): Depth<A[]> { return { of: (it) => one.of(it[0]!) }; }
    export const result = [summon<Depth<Folder>>().of(folder), summon<Depth<Folder[]>>().of([folder])];`);
  expect(result).toEqual([3, 3]);
});

test("it comes before the standard instance of a type that holds itself", () => {
  const { result } = run(`${HEAD}
    /** @given */ function show(inner: Show<Note>): Show<Note> {
      return { show(it) { return it.text + it.below.map(inner.show).join(""); } };
    }
    export const result = summon<Show<Note[]>>().show([note]);`);
  expect(result).toBe("[ab]");
});

test("it may be generic, callable, about a sealed type, or one of two that need each other", () => {
  const { result } = run(`${HEAD}
    /** @sealed @variance + */ export abstract class Tree<T> {}
    export class Leaf<T> extends Tree<T> { constructor(readonly value: T) { super(); } }
    export class Fork<T> extends Tree<T> { constructor(readonly left: Tree<T>) { super(); } }
    /** @given */ function tree<T>(inner: Depth<Tree<T>>, one: Depth<T>): Depth<Tree<T>> {
      return { of: (it) => (it instanceof Fork ? 1 + inner.of(it.left) : one.of((it as Leaf<T>).value)) };
    }
    /** @given */ function steps(inner: Depth<number>): Depth<number> { return { of: (n) => (n ? 1 + inner.of(n - 1) : 0) }; }
    interface Even<T> { (value: T): boolean }
    interface Odd<T> { (value: T): boolean }
    /** @given */ function even(odd: Odd<number>): Even<number> { return (n) => n === 0 || odd(n - 1); }
    /** @given */ function odd(even: Even<number>): Odd<number> { return (n) => n !== 0 && even(n - 1); }
    export const result = [summon<Depth<Tree<number>>>().of(new Fork(new Leaf(5))), summon<Even<number>>()(4), summon<Odd<number>>()(4)];`);
  expect(result).toEqual([6, true, false]);
});

test.each([
  ["returns it", "return inner;"],
  ["reads it at once", "return { of: inner.of };"],
  ["reads it in a function that it calls at once", "return (() => ({ of: inner.of }))();"],
  ["hands it the same value", "return { of: (it) => 1 + inner.of(it) };"],
])("one that %s diverges", (_, body) => {
  const source = `${HEAD}
    /** @given */ function depth(inner: Depth<Folder>): Depth<Folder> { ${body} }
    summon<Depth<Folder>>(); // error: diverging-given "depth" "only inside its methods"`;
  check(source, { snapshot: false });
});

test("one that can only be meant to wrap another instance does not take that one's place", () => {
  const { result } = run(`${HEAD}
    declare function logged<A>(inner: Show<A>, it: A): string;
    /** @given */ function any<A>(inner: Show<A>): Show<A> { return { show: (it) => logged(inner, it) }; }
    /** @given */ function trimmed(inner: Show<string>): Show<string> { return { show: (it) => inner.show(it.trim()) }; }
    /** @given */ function order(eq: Eq<Note>): Ord<Note> & Eq<Note> {
      return { compare: (a, b) => (eq.equals(b, a) ? 0 : 1), equals: (a, b) => eq.equals({ ...a }, b) };
    }
    export const result = [summon<Show<Note>>().show(note.below[0]!), summon<Ord<Note>>().compare(note, note)];`);
  expect(result).toEqual(['{ text: "b", below: [] }', 0]);
});

test("a library records it, since its consumers cannot read the body", () => {
  const options = { compilerOptions: { declaration: true } };
  const built = emit(compile({ "depth.ts": `${HEAD}\n${DEPTH}` }, options).cx);
  const declarations = ["depth.d.ts", "depth.covary.d.ts"].map((it) => [`lib/${it}`, built.get(`/project/${it}`)]);
  const main = `import { summon } from "covary"; import type { Depth, Folder } from "./lib/depth.js";
    export const depth = summon<Depth<Folder>>();`;
  expect(check({ ...Object.fromEntries(declarations), "main.ts": main }).errors).toEqual([]);
});

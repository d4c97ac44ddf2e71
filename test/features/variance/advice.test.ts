// Each kind of advice is taken as it is written, and the result has to compile.
import { expect, test } from "vitest";
import { check, compile } from "../../support/check.js";

const messagesOf = (program, options) => compile(program, options).errors.map((it) => it.message);
const spelledIn = (message) => /as in '(.*?)'(?:, or|\.$)/.exec(message)[1];

test.each([
  ["has(it: T): boolean", "has<B>(it: B): boolean"],
  ["add(it: T): void", "add<B>(it: B): Bag<T | B, E>"],
  ["orElse(it: () => Bag<T, E>): Bag<T, E>", "orElse<B, WideE>(it: () => Bag<B, WideE>): Bag<T | B, E | WideE>"],
  ["withAll(it: readonly T[]): readonly T[]", "withAll<B>(it: readonly B[]): readonly (T | B)[]"],
  ["reduce(it: (a: T, b: T) => T): T", "reduce<B, WideE>(this: Bag<B, WideE>, it: (a: B, b: B) => B): B"],
  ["sum(it: Monoid<T>): T", "sum<B, WideE>(this: Bag<B, WideE>, it: Monoid<B>): B"],
  [
    "zip<U extends object>(it: T, other: U): readonly [T, U]",
    "zip<U extends object, B>(it: B, other: U): readonly [T | B, U]",
  ],
  ["map<B>(other: T, by: (it: T) => B): B", "map<B, WideT>(other: WideT, by: (it: T) => B): B"],
  ["either(it: T, error?: E): T | E", "either<B, WideE>(it: B, error?: WideE): T | B | E | WideE"],
  ["all(...items: T[]): boolean", "all<B>(...items: B[]): boolean"],
])("the widened form of %s", (member, widened) => {
  const holder = (it) => `import type { Monoid } from "covary";
    /** @variance + + */ export interface Bag<T, E> { readonly first: T; readonly error: E; ${it} }`;
  const suggested = new Set(messagesOf(holder(member)).map(spelledIn));
  expect([...suggested]).toEqual([widened]);
  check(holder(widened));
});

const plus = (members, extra = "") => `${extra} /** @variance + */ export class Box<T> { ${members} }`;
const sealed = (members) => plus(members).replace("@variance", "@sealed @variance");
const OR = "constructor(private held: T) {} or(other: T): T { return this.held ?? other; }";
const PUT = "constructor(private held: T) {} get(): T { return this.held; } put(it: T): void { this.held = it; }";
const BASE = "/** @sealed @variance + */ export abstract class Box<T> { abstract or(other: T): T; }";

test.each([
  ["make 'it' readonly", plus("it?: T;"), ["it?", "readonly it?"]],
  [
    "make 'held' readonly in 'Slot'",
    plus("readonly slot?: Slot<T>;", "export interface Slot<A> { held: A }"),
    ["{ held", "{ readonly held"],
  ],
  ["use 'readonly T[]'", plus("readonly all: T[] = [];"), ["T[]", "readonly T[]"]],
  ["use 'ReadonlyMap<string, T>'", plus("readonly by: Map<string, T> = new Map();"), ["Map<", "ReadonlyMap<"]],
  ["use 'readonly [T, 1]'", plus("readonly pair?: [T, 1];"), ["[T, 1]", "readonly [T, 1]"]],
  [
    "use 'Readonly<Arms<T>>' for 'arms'",
    plus("fold(arms: Arms<T>): void { void arms; }", "export interface Arms<A> { some: (it: A) => void }"),
    ["Arms<T>", "Readonly<Arms<T>>"],
  ],
  ["make the index signature readonly", plus("readonly by: { [key: string]: T } = {};"), ["{ [key", "{ readonly [key"]],
  ["remove the setter 'it'", plus("set it(_: T) {}"), ["set it(_: T) {}", ""]],
  ["make 'it' private", plus("it?: T; clear(): void { this.it = undefined; }"), ["it?", "private it?"]],
  [
    "reach 'it' only through 'this'",
    plus("private it?: T; clear(): void { new Box<unknown>().it = 1; }"),
    ["new Box<unknown>().it = 1", "this.it = undefined"],
  ],
  ["mark 'Box' @sealed, so", plus(OR), ["@variance", "@sealed @variance"]],
  [
    "mark it @uncheckedVariance",
    `/** @variance + */ export interface Box<T> { readonly put: (it: T) => void }`,
    ["readonly", "/** @uncheckedVariance */ readonly"],
  ],
  [`change the sign of 'T' to "=", after which 'Box<never>' no longer passes as 'Box<number>'`, plus(PUT), ["+", "="]],
  [`to "=" and its modifier to 'in out'`, plus(PUT).replace("<T>", "<out T>"), [/\+(.*)out/, "=$1in out"]],
  [`change the sign of 'T' to "-"`, plus("private last?: T; put(it: T): void { this.last = it; }"), ["+", "-"]],
  [
    "return a new object instead of changing 'held'",
    sealed(PUT),
    ["void { this.held = it; }", "Box<T> { return new Box(it); }"],
  ],
  [
    "hand out a copy of 'all'",
    sealed("private readonly all: T[] = []; list(): T[] { return this.all; }"),
    ["return this.all", "return [...this.all]"],
  ],
  [
    "as in 'or<B>(other: B): B'",
    `${BASE} export class None extends Box<never> { or(other: never): never { return other; } }`,
    ["or(other: never): never", "or<B>(other: B): B"],
  ],
  [
    "pass 'N' to 'Box' once, with no bound of its own",
    `${BASE} export class Count<N extends number> extends Box<N> { or(other: N): N { return other; } }`,
    [" extends number", ""],
  ],
  [
    "declare 'all' as a getter",
    `/** @sealed @variance + */ export abstract class Box<T> { abstract readonly all: T[]; }
     export class Empty<T> extends Box<T> { get all(): T[] { return []; } }`,
    ["readonly all:", "get all():"],
  ],
  [
    "make it readonly in 'Box<1>'",
    `${plus("done: boolean = false;")} export class Done extends Box<1> { override done = true as const; }`,
    ["done:", "readonly done:"],
  ],
])("%s", (advice, program, [from, to]) => {
  expect(messagesOf(program)).toEqual([expect.stringContaining(advice)]);
  expect(check(program.replace(from, to)).assertionErrors()).toEqual([]);
});

test("cases in other files take the tag for the project", () => {
  const files = (tag) => ({
    "box.ts": `/** ${tag} @variance + */ export abstract class Box<T> { abstract or(other: T): T; }`,
    "main.ts": `import { Box } from "./box.js"; export class Same<T> extends Box<T> { or(other: T): T { return other; } }`,
  });
  expect(messagesOf(files(""))).toEqual([expect.stringContaining("mark 'Box' @sealed project")]);
  check(files("@sealed project"));
});

test.each([
  ["readonly", plus("it?: T; clear(): void { this.it = undefined; }")],
  ["readonly", plus("it?: T; clear(): void { Object.assign(this, { it: undefined }); }")],
  ["readonly", plus("accessor it: T | undefined;")],
  ["readonly T[]", plus("readonly all: T[] = []; drop(): void { this.all.pop(); }")],
  ["@sealed", `${plus(OR)} export const Odd = class extends Box<1> {};`],
  ["@sealed", `${plus(OR)} export class Odd extends Box<1> { override or(other: 1): 1 { return other; } }`],
])("%s is not offered where it would not compile", (advice, program) => {
  const [message] = messagesOf(program);
  expect(message.slice(message.indexOf("To fix it")).replace("read-only", "")).not.toContain(advice);
});

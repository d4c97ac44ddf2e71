import ts5 from "typescript-5";
import { describe, expect, test } from "vitest";
import { build, load, once } from "./programs.js";

const DECLARATIONS = `
  enum Color { Red, Green } const enum Mode { On = "on", Off = "off" }
  class Hidden { n = 1; } class v {} class item {}
  export class Box<T> { constructor(readonly value: T) {} }
  export class Labelled<T> extends Box<T[]> { label = ""; }
  export class Kennel<T extends Hidden> { constructor(private readonly pet: T) {} get(): T { return this.pet; } }
  /** @sealed */ export abstract class Expr<T> { abstract run(): T; }
  export class Num extends Expr<number> { run() { return 1; } }
  export class Flag extends Expr<boolean> { run() { return true; } }
  export class Lit<T> extends Expr<T> { constructor(readonly value: T) { super(); } run() { return this.value; } }
  export class If<T> extends Expr<T> { constructor(readonly when: Expr<boolean>, readonly then: Expr<T>) { super(); } run(): T { return this.then.run(); } }
  export class Pair<A, B> extends Expr<readonly [A, B]> { constructor(readonly a: Expr<A>, readonly b: Expr<B>) { super(); } run() { return [this.a.run(), this.b.run()] as const; } }
  type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
  type Action = { kind: "a"; n: number } | { kind: "b" | "c"; s: string } | { kind?: undefined; z: 1 };
  type Deep<T> = { readonly [K in keyof T]?: T[K] extends object ? Deep<T[K]> : T[K] };
  type Nest = [number, Nest?];
  const bare = (it: object) => Object.assign(Object.create(null), it), key = Symbol();`;

/** A type, values that have it, and values that lack it. */
const FORMS = [
  ["string | 1 | -2n | true | null", `"", 1, -2n, true, null`, `2, 2n, false, undefined, new String("")`],
  ["Color | Mode", `0, 1, "on"`, `2, "Red", "On"`],
  ["never", ``, `undefined, {}`],
  ["{}", `0, "", []`, `null, undefined`],
  ["object", `{}, [], () => 1, bare({})`, `null, ""`],
  ["`${number}px`", `"1px", "-1.5px"`, `"px", "apx", "1px ", 1`],
  ["`${string}@${string}.${Lowercase<string>}`", `"a@b.c", "@."`, `"a@b", "a.b@c", "a@b.C"`],
  ["number[]", `[], [1]`, `[1, "1"], [, 1], { length: 0 }, new Array(3)`],
  ["(number | undefined)[]", `[, 1], new Array(2 ** 32 - 1)`, `Object.assign([], { 4e9: "a" })`],
  ["[string, number?]", `["a"], ["a", 1], ["a", undefined]`, `[], ["a", "b"], ["a", 1, 2]`],
  ["readonly [string, ...number[], boolean]", `["a", true], ["a", 1, 2, true]`, `["a"], ["a", 1], ["a", true, true]`],
  ["{ a: number; b?: string }", `{ a: 1 }, { a: 1, b: "", c: 0 }, bare({ a: 1 })`, `null, {}, { a: 1, b: null }`],
  ["{ a: unknown; b: 1 | undefined }", `{ a: undefined, b: undefined }`, `{ a: 1 }, { b: 1 }`],
  ["{ a?: number }", `{}, { a: 1 }`, `[], 1, "", null`],
  ["{ name: string }", `Hidden, { name: "" }`, `{}, ""`],
  ["{ length: number }", `"", [], { length: 1 }`, `1, {}`],
  ["{ length?: number }", `"", [], {}`, `1`],
  [
    "Record<string, number>",
    `{}, { a: 1 }, bare({ a: 1 })`,
    `[], new Map(), { a: "" }, JSON.parse('{"__proto__":""}'), Object.create(bare({ a: "" }))`,
  ],
  ["Record<string, any>", `{}, [], new Hidden()`, `null, ""`],
  ["Record<PropertyKey, number>", `{ [key]: 1, a: 1 }`, `{ [key]: "" }, { a: "" }`],
  ["ArrayLike<number>", `[1], new Uint8Array(2), { length: 1, 0: 1, a: "" }`, `["a"], "a", { length: 1, 0: "" }`],
  ["{ [key: `on${string}`]: number }", `{ onA: 1, other: "" }`, `{ onA: "" }`],
  ["{ __proto__: number }", `JSON.parse('{"__proto__":1}')`, `{}, bare({})`],
  ["{ constructor?: string; toString?: 1 }", `{}, { constructor: "" }`, `{ constructor: 1 }`],
  [
    String.raw`{ "a\"]; throw 1; //\n\u2028\u01c20": "\\\"*/\u01c21"; "__@x": 1 }`,
    String.raw`{ "a\"]; throw 1; //\n\u2028\u01c20": "\\\"*/\u01c21", "__@x": 1 }`,
    `{}`,
  ],
  [
    "Action | string[]",
    `{ kind: "a", n: 1 }, { kind: "c", s: "" }, { z: 1 }, [""]`,
    `{ kind: "a", s: "" }, { kind: "d" }, null, [1]`,
  ],
  ["{ a: 1 } & ({ b: 2 } | { c: 3 })", `{ a: 1, b: 2 }, { a: 1, c: 3 }`, `{ a: 1 }, { b: 2 }`],
  ["number[] & { note?: string }", `[1]`, `[""], Object.assign([1], { note: 1 })`],
  [`"a" | (string & {})`, `"a", "b"`, `1`],
  [
    "ReadonlyMap<string, Set<Date>>",
    `new Map([["a", new Set([new Date()])]])`,
    `{}, new Map([[1, new Set()]]), new Map([["a", new Set([1])]])`,
  ],
  [
    "Uint8Array | RegExp | Promise<unknown>",
    `new Uint8Array(), /a/, Promise.resolve()`,
    `[], new Int8Array(), { then: 1 }`,
  ],
  ["Hidden | v | Set<item>", `new Hidden(), new v(), new Set([new item()])`, `{ n: 1 }, new Set([1])`],
  ["Box<string[]>", `new Box([""]), new Labelled([""])`, `new Box([1]), { value: [""] }`],
  ["Labelled<string>", `new Labelled([""])`, `new Labelled([1]), new Box([""])`],
  ["Kennel<Hidden>", `new Kennel(new Hidden())`, `{}`],
  [
    "Expr<number>",
    `new Num(), new Lit(1), new If(new Flag(), new Num())`,
    `new Flag(), new Lit(""), new If(new Flag(), new Flag()), new Pair(new Num(), new Num())`,
  ],
  [
    "Expr<readonly [number, boolean]>",
    `new Pair(new Num(), new Flag()), new Lit([1, true])`,
    `new Pair(new Num(), new Num()), new Num()`,
  ],
  ["Expr<unknown>", `new Num(), new Pair(new Num(), new Num())`, `{}`],
  ["Json", `null, { a: [1, { b: "" }] }`, `undefined, { a: [new Date()] }, [[[1n]]]`],
  ["Nest", `[1], [1, [2, [3]]]`, `[1, [2, [""]]]`],
  ["Deep<{ a: { b: number } }>", `{}, { a: {} }, { a: { b: 1 } }`, `{ a: { b: "" } }`],
  [`Omit<Extract<Action, { kind: "a" }>, "kind"> | Awaited<Promise<"x">>`, `{ n: 1 }, "x"`, `{ s: "" }`],
];

const SOURCE = `${DECLARATIONS}
  export const forms: [(it: unknown) => boolean, TypeTest<any>, unknown[], unknown[]][] = [
    ${FORMS.map(([type, good, bad]) => `[(it) => is<${type}>(it), summon<TypeTest<${type}>>() as never, [${good}], [${bad}]]`).join(",\n")}];`;

describe.each([
  ["6", {}],
  ["5", { compiler: ts5 }],
])("on TypeScript %s", (_, options) => {
  const loaded = once(() => load(SOURCE, {}, options));
  test.each(FORMS.map(([type], at) => [type, at]))("%s", (_, at) => {
    const [direct, schema, good, bad] = loaded().forms[at];
    const expected = [...good.map(() => true), ...bad.map(() => false)];
    expect([...good, ...bad].map((it) => direct(it))).toEqual(expected);
    expect([...good, ...bad].map((it) => !schema["~standard"].validate(it).issues)).toEqual(expected);
  });
});

test("exact optional properties", () => {
  const source = `export const result = [{}, { a: 1 }, { a: undefined }].map((it) => [is<{ a?: 1 }>(it), is<{ a?: 1 | undefined }>(it)]);
    export const tuples = [[], [1], [undefined]].map((it) => [is<[1?]>(it), is<[(1 | undefined)?]>(it)]);`;
  const { result, tuples } = load(source, {}, { compilerOptions: { exactOptionalPropertyTypes: true } });
  for (const it of [result, tuples]) expect(it.join(" ")).toBe("true,true true,true false,true");
});

test("a test that could not be honest is refused, with the part", () => {
  build(
    `class Source<T> { get(): T { throw 0; } }
    abstract class Stream<T> { last?: T; abstract next(): T; }
    class Table<T> extends Map<string, T> { fallback?: T; }
    class Half<T> { shown?: T; protected kept?: T; }
    class Base<T> {} class Holder<T> extends Base<T> { held?: T; }
    /** @sealed */ export abstract class Expr<T> { abstract run(): T; }
    export class Num extends Expr<number> { run() { return 1; } }
    export class Many<T> extends Expr<T[]> { items: T[] = []; run() { return this.items; } }
    import { Library } from "./library.js";
    declare const x: unknown;
    is<Source<string>>(x); // error: unchecked-type "no public field"
    is<Stream<string>>(x); // error: unchecked-type "behind 'next'"
    is<Table<string>>(x); // error: unchecked-type "behind"
    is<Half<string>>(x); // error: unchecked-type "'kept'"
    is<Base<string>>(x); // error: unchecked-type "no public field"
    is<Library<string>>(x); // error: unchecked-type "may hold" "'kept'"
    is<{ a: { b: (() => void)[] } }>(x); // error: unchecked-type "at 'a.b'" "signature"
    is<{ id: string & { brand: 1 } }>(x); // error: unchecked-type "at 'id'" "brand" "TypeTest.of"
    is<WeakMap<object, string>>(x); // error: unchecked-type "WeakMap"
    is<Iterable<string>>(x); // error: unchecked-type "symbol"
    <T>(_: TypeTest<T> = using()) => is<Expr<T>>(x); // error: unchecked-type "erased"
    <T>() => is<{ a: T }>(x); // error: unchecked-type "TypeTest<T> = using()"
    <T>(_: TypeTest<T> = using()) => is<keyof T>(x); // error: unchecked-type "keyof T"
    <T>() => typeTag<T[]>(); // error: unchecked-type "TypeTag<T> = using()"
    () => { class Local {} return is<Local>(x); }; // error: no-given "Local"
    checkedCast(x); // error: unchecked-type "No type was inferred"
    export const loose: any = checkedCast(x); // error: unchecked-type "No type was inferred"
    typeTag(); // error: unchecked-type "No type was inferred"
    match(x).with(P.is(), () => 1).otherwise(() => 2); // error: unchecked-type "No type was inferred"
    export const inferred: number[] = checkedCast(x), asked = is<unknown>(x);`,
    { "library.d.ts": `export declare class Library<T> { shown?: T; private kept; }` },
  );
});

test("each type's test is emitted once for a module", () => {
  const text =
    build(`interface User extends Record<\`a\${1 | 2 | 3 | 4 | 5}\${1 | 2 | 3 | 4 | 5}\${1 | 2}\`, 0> { nickname: string }
    export const all = (x: unknown): unknown => [is<User>(x), is<User>(x), checkedCast<User>(x), is<User[]>(x), is<{ a: User | null }>(x),
      summon<TypeTest<User>>(), P.is<User>(), <T>(_: TypeTest<T> = using()) => is<[T, User]>(x)];`).text();
  // Once to answer, and once to say what failed.
  expect(text.match(/\.nickname/g)).toHaveLength(2);
  expect(text).not.toMatch(/\beval\b|new Function/);
});

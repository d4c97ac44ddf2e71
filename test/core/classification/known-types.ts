// The types that `is`, tags, patterns and the standard type classes all have to know, with sample values.

export const DECLARATIONS = `
  export interface Row { id: number }
  export interface List extends Array<number> {}
  export interface Frozen<T> extends ReadonlyArray<T> {}
  export interface Names extends Frozen<string> {}
  export type Couple = [number, string];
  export interface Entry extends Couple {}
  export interface Page extends Array<Row> { total: number }
  export interface NonEmpty<A> extends Array<A> { 0: A }
  export interface Tags extends Set<string> {}
  export interface Scores extends Map<string, number> { unit?: string }
  export interface Seen extends ReadonlySet<number> {}
  export interface Lookup<V> extends ReadonlyMap<string, V> {}
  export interface Nest<T> extends Array<T | Nest<T>> {}
  export type Json = string | number | boolean | null | JsonObject | JsonArray;
  export type JsonObject = { [Key in string]?: Json };
  export interface JsonArray extends Array<Json> {}
  export interface Branch extends Array<number> { parent?: Branch }
  export type Deep<T> = { readonly [Key in keyof T]: T[Key] extends Function ? T[Key] : Deep<T[Key]> };
  export interface Stamp extends Date { zone: string }
  declare const brand: unique symbol;
  export type Metres = number & { readonly unit?: "m" };
  export type Id = string & { readonly [brand]?: "Id" };
  export type Ids = string[] & { readonly [brand]?: "Ids" };
  export type Key = { key: string; readonly own?: unique symbol; readonly [brand]?: "Key" };
  export type Email = string & { readonly brand: "Email" };
  export enum Suit { Hearts, Spades, Clubs }
  export enum Can { None = 0, Read = 1 << 0, Write = 1 << 1, Run = 1 << 2 }
  export class Point { x = 0; }
  export class Failure extends RangeError {}
  export interface Handle { readonly id: number }
  export const Handle = class { constructor(readonly id: number) {} } as { prototype: Handle; new (id: number): Handle };
  export const plus = <A extends object, B>(base: A, extras: B): A & B => Object.assign(base, extras);
  export const bytes = (...items: number[]) => Uint8Array.from(items);`;

export interface Known {
  readonly type: string;
  /** Values that all differ, in ascending order. */
  readonly values: string;
  /** Values that are not of the type. */
  readonly others: string;
  /** How the last value prints. */
  readonly shown?: string;
  /** A pattern besides `P.is` that covers the type. */
  readonly pattern?: string;
  /** Another spelling, which has the same tag. */
  readonly same?: string;
  /** The deliberate exceptions: what it has no instance of, with words of the reason. */
  readonly lacks?: { readonly test?: string; readonly instances?: string; readonly order?: string };
}

const row = (type: string, values: string, others: string, shown: string, more: Partial<Known> = {}): Known => ({
  type,
  values,
  others,
  shown,
  ...more,
});
const instance = (type: string, values: string, others: string, shown: string, more: Partial<Known> = {}): Known =>
  row(type, values, others, shown, { pattern: `P.instanceOf(${type.replace(/<.*/, "")})`, ...more });
const opaque = (type: string, value: string, instances = "cannot be seen"): Known =>
  instance(type, value, "{}", "", { lacks: { instances } });
const ARRAY = { pattern: "P.array()" };

export const LANGUAGE: readonly Known[] = [
  row("number", "-1, 0, NaN", '"1"', "NaN", { pattern: "P.number" }),
  row("symbol", 'Symbol.for("a")', "1", "Symbol(a)", { pattern: "P.symbol", lacks: { order: "no order" } }),
  row("Row", "{ id: 1 }, { id: 2 }", "{}", "{ id: 2 }", { pattern: "{ id: P.number }", same: "{ id: number }" }),
  instance("Date", "new Date(0), new Date(NaN)", "0", "Date(NaN)"),
  instance("Handle", "new Handle(1), new Handle(2)", "{ id: 1 }", "{ id: 2 }"),
  opaque("Point", "new Point()", "@derive"),
  opaque("Failure", "new Failure()", "@derive"),
  opaque("TypeError", "new TypeError()"),
  opaque("Intl.Collator", "new Intl.Collator()"),
  opaque("WeakSet<any>", "new WeakSet()"),
  row("Intl.CollatorOptions", "{}", "{ numeric: 1 }", "", { lacks: { instances: "cannot be seen" } }),

  row("List", "[], [1], [1, 2]", '["a"], { length: 0 }', "[1, 2]", { ...ARRAY, same: "number[]" }),
  row("Names", '[], ["a"]', "[1]", '["a"]', { ...ARRAY, same: "readonly string[]" }),
  row("Entry", '[1, "b"], [2, "a"]', '[1], [1, "a", 2]', '[2, "a"]', {
    pattern: "[P.number, P.string]",
    same: "Couple",
  }),
  row(
    "Page",
    "plus([], { total: 1 }), plus([], { total: 2 }), plus([{ id: 1 }], { total: 0 })",
    '[], plus([], { total: "1" }), plus([1], { total: 1 }), { total: 1 }',
    "[{ id: 1 }] & { total: 0 }",
    { ...ARRAY, same: "Row[] & { total: number }" },
  ),
  row("number[] & { total: number }", "plus([1], { total: 1 }), plus([1], { total: 2 })", "[1]", "[1] & { total: 2 }", {
    pattern: "{ total: P.number }",
  }),
  row("NonEmpty<string | undefined>", '[undefined], ["a"], ["a", "b"]', "[], [1]", '["a", "b"]', ARRAY),
  row("Nest<number>", "[], [1], [[1, [2]]]", '[[["a"]]]', "[[1, [2]]]", ARRAY),
  row(
    "Branch",
    "[1], plus([1], { parent: plus([2], { parent: [3] }) })",
    'plus([], { parent: plus([], { parent: ["a"] }) })',
    "[1] & { parent: [2] & { parent: [3] } }",
  ),
  row("Json", "null, 1, { a: [1] }, [], [{ a: [null] }]", "[() => 1], { a: [new Date()] }", "[{ a: [null] }]"),
  row(
    "RegExpMatchArray",
    '"a".match(/a/)!, "ba".match(/a/)!',
    '[], plus(["a"], { index: "0" })',
    '["a"] & { index: 1, input: "ba" }',
    ARRAY,
  ),
  row(
    "TemplateStringsArray",
    'plus(["a"], { raw: ["a"] }), plus(["a"], { raw: ["b"] })',
    '["a"]',
    '["a"] & { raw: ["b"] }',
    ARRAY,
  ),
  row("Tags", 'new Set(), new Set(["a"])', "new Set([1]), []", 'Set("a")', {
    pattern: "P.set(P.string)",
    same: "Set<string>",
  }),
  row(
    "Scores",
    'new Map(), plus(new Map(), { unit: "m" }), new Map([["a", 1]])',
    "plus(new Map(), { unit: 1 }), new Map([[1, 1]])",
    'Map("a" => 1)',
    { pattern: "P.map(P.string, P.number)" },
  ),
  row("Seen", "new Set([1]), new Set([2])", 'new Set(["a"])', "Set(2)", { same: "ReadonlySet<number>" }),
  row("Lookup<boolean>", 'new Map([["a", true]])', 'new Map([["a", 1]])', 'Map("a" => true)', {
    same: "ReadonlyMap<string, boolean>",
  }),
  row("Readonly<Map<number, 1>>", "new Map(), new Map([[1, 1]])", "{}, new Map([[1, 2]])", "Map(1 => 1)", {
    pattern: "P.instanceOf(Map)",
    same: "Map<number, 1>",
  }),
  row("Deep<Date>", "new Date(0), new Date(1)", "{}", 'Date("1970-01-01T00:00:00.001Z")', { same: "Date" }),
  row("object & { on: 1 | 2 }", "{ on: 1 }, { on: 2 }", "{}, 1", "{ on: 2 }"),
  row(
    "{ id: number; [key: string]: number }",
    "{ id: 1 }, { id: 1, a: 1 }, { id: 2, a: 1 }",
    '{}, { id: 1, a: "a" }',
    "{ id: 2 } & { a: 1 }",
  ),
  row("[1] | [1, 2] | { a: 1 } | { b: 1 }", "[1, 2], [1], { a: 1 }, { b: 1 }", "[2], {}", "{ b: 1 }"),
  row(
    "Stamp",
    'plus(new Date(NaN), { zone: "a" }), plus(new Date(NaN), { zone: "b" })',
    'new Date(), { zone: "a" }',
    'Date(NaN) & { zone: "b" }',
    { pattern: "P.instanceOf(Date)" },
  ),
  row(
    "Page | Tags | string",
    'plus([], { total: 1 }), plus([], { total: 2 }), new Set(["a"])',
    "[], new Map()",
    'Set("a")',
  ),

  instance("Uint8Array", "bytes(), bytes(9, 1, 2).subarray(1), bytes(2)", "[1], Int8Array.of(1)", "Uint8Array(2)"),
  instance(
    "Int16Array<ArrayBuffer>",
    "Int16Array.of(-1), Int16Array.of(1)",
    "new Int16Array(new SharedArrayBuffer(2))",
    "Int16Array(1)",
  ),
  instance(
    "Float64Array",
    "Float64Array.of(-0), Float64Array.of(0.5), Float64Array.of(NaN, -0)",
    "Float32Array.of()",
    "Float64Array(NaN, -0)",
  ),
  instance(
    "BigInt64Array",
    "BigInt64Array.of(-1n), BigInt64Array.of(2n ** 60n)",
    "[1n]",
    "BigInt64Array(1152921504606846976n)",
  ),
  instance(
    "ArrayBuffer",
    "bytes().buffer, bytes(1, 2).buffer",
    "bytes(1), new SharedArrayBuffer(1)",
    "ArrayBuffer(1, 2)",
  ),
  row("ArrayBufferLike", "new SharedArrayBuffer(1), bytes(0).buffer", "bytes(1)", "ArrayBuffer(0)"),
  instance(
    "DataView",
    "new DataView(bytes(9, 1).buffer, 1), new DataView(bytes(0, 2, 3).buffer, 1, 1)",
    "bytes(1)",
    "DataView(2)",
  ),
  row("ArrayBufferView", "bytes(5, 0).subarray(1), Int8Array.of(-1)", "bytes(1).buffer", "ArrayBufferView(255)"),
  instance("RegExp", "/a/, /a/g, /b/i", '"/a/"', "/b/i"),
  instance("Number", "new Number(1), new Number(NaN)", "{}", "Number(NaN)"),
  instance("Intl.Locale", 'new Intl.Locale("de"), new Intl.Locale("en-gb")', '"de"', 'Intl.Locale("en-GB")'),

  row("Metres", "1, 2", '"1"', "2", { pattern: "P.number" }),
  row("Id", '"a", "b"', "1", '"b"', { pattern: "P.string" }),
  row("Ids", '[], ["a"]', "[1]", '["a"]', ARRAY),
  row("Key", '{ key: "a" }, { key: "b" }', "{}", '{ key: "b" }', { pattern: "{ key: P.string }" }),
  row("Email", '"a" as Email', "", '"a"', { pattern: "P.string", lacks: { test: "brand" } }),
  row("Suit", "Suit.Hearts, Suit.Clubs", "3, 0.5", "2", { pattern: "P.number" }),
  row("Can", "Can.None, Can.Read | Can.Write, Can.Run, Can.Read | Can.Run", "8, 0.5", "5", { pattern: "P.number" }),
  row(
    "Can | string | undefined",
    'undefined, "a", Can.Write, Can.Read | Can.Write, Can.Read | Can.Run',
    "8, null",
    "5",
  ),
];

export const WEB: readonly Known[] = [
  instance("URL", 'new URL("a:b"), new URL("a:b?x=1")', '"a:b", { href: "a:b" }', 'URL("a:b?x=1")'),
  instance(
    "URLSearchParams",
    'new URLSearchParams("a=1&b=2"), new URLSearchParams("b=2&a=1")',
    '"a=1"',
    'URLSearchParams("b=2&a=1")',
  ),
  instance("Headers", 'new Headers(), new Headers({ B: "2", a: "1" })', "new Map()", 'Headers("a" => "1", "b" => "2")'),
  row(
    "{ at: URL | RegExp | Uint8Array | null }",
    '{ at: null }, { at: new URL("a:b") }',
    "{ at: {} }",
    '{ at: URL("a:b") }',
  ),
  opaque("Blob", 'new File([], "a")'),
  opaque("File", 'new File([], "a")'),
  opaque("Request", 'new Request("a:b")'),
  opaque("Response", "new Response()"),
  opaque("FormData", "new FormData()"),
  opaque("AbortSignal", "AbortSignal.abort()"),
  opaque("ReadableStream", "new ReadableStream()"),
  row("File & { path: string }", 'plus(new File([], "a"), { path: "a" })', 'new File([], "a")', "", {
    pattern: "P.instanceOf(Blob)",
    lacks: { instances: "cannot be seen" },
  }),
];

export const NODE_IMPORTS = `import * as url from "node:url"; import type * as buffer from "node:buffer";`;

export const NODE: readonly Known[] = [
  instance("Buffer", 'Buffer.from("a"), Buffer.from("ab")', "bytes(1)", "Buffer(97, 98)"),
  instance("Buffer<ArrayBuffer>", "Buffer.alloc(1)", "Buffer.from(new SharedArrayBuffer(1))", "Buffer(0)"),
  row("url.URL", 'new url.URL("a:b"), new url.URL("a:c")', "{}", 'URL("a:c")', {
    pattern: "P.instanceOf(URL)",
    same: "URL",
  }),
  row("URL[]", '[new URL("a:b")]', "[{}]", '[URL("a:b")]', {
    pattern: "P.array(P.instanceOf(URL))",
    same: "url.URL[]",
  }),
  row("buffer.Blob", "new Blob([]) as never", "{}", "", { same: "Blob", lacks: { instances: "cannot be seen" } }),
  row('Response["headers"] | 1', "1, new Headers()", "{}", "Headers()", { same: "Headers | 1" }),
];

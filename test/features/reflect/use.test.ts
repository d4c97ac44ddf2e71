import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { expect, test } from "vitest";
import { build, load, once } from "./programs.js";

const loaded = once(() =>
  load(`export type Email = string & { readonly brand: "Email" };
  /** @given */ export const testEmail: TypeTest<Email> = TypeTest.of("an address", (it): it is Email => typeof it === "string" && it.includes("@"));
  export interface Even { readonly n: number }
  /** @given */ export const testEven: TypeTest<Even> = { least: 0, is(this: any, it: any) { return it?.n % 2 === this.least; } } as unknown as TypeTest<Even>;
  export type Metres = { size: number; unit: "m" };
  /** @given */ export const testMetres: TypeTest<Metres> = TypeTest.of("Metres", (it: any): it is Metres => it?.size > 0);
  export class Vault<T> { #held: T; constructor(held: T) { this.#held = held; } open(): T { return this.#held; } put(it: T) { this.#held = it; } }
  /** @given */ export function testVault<T>(inner: TypeTest<T> = using()): TypeTest<Vault<T>> {
    return TypeTest.of("Vault", (it): it is Vault<T> => it instanceof Vault && inner.is(it.open()));
  }
  interface User { name: string; mail?: Email | null; friends: Map<string, [Even, ...Email[]]> }
  interface Chain { next: Vault<Chain> | null }
  interface Tree<T> { value: T; kids: Tree<T>[] }
  interface Link { next?: Link; id: number }
  interface Wide { ${Array.from({ length: 300 }, (_, at) => `f${at}?: string;`).join(" ")} next: Wide | { other: 1 } | null }
  type Json = number | Json[] | { [key: string]: Json };
  type Twin = { l?: Twin; a: 1 } | { l?: Twin; b: 1 };
  interface Order { id: number; lines: ({ kind: "item"; tags: string[] } | { kind: "gift" })[]; "a b"?: Record<string, 1 | 2> }
  const page = <T>(x: unknown, w: TypeTest<T> = using()) => checkedCast<{ items: T[] }>(x);
  const pages = <T>(x: unknown, key: TypeTest<T> = using()) => page<Record<string, T>>(x);
  const tree = <T>(x: unknown, _: TypeTest<T> = using()) => checkedCast<Tree<T>>(x);
  export { CastError };
  export const order = summon<TypeTest<Order>>();
  export const casts = {
    User: (x: unknown) => checkedCast<User>(x), Even: (x: unknown) => checkedCast<Even>(x), Order: (x: unknown) => checkedCast<Order>(x),
    Chain: (x: unknown) => checkedCast<Chain>(x), Link: (x: unknown) => checkedCast<Link>(x), Wide: (x: unknown) => checkedCast<Wide>(x),
    Json: (x: unknown) => checkedCast<Json>(x), Twin: (x: unknown) => checkedCast<Twin>(x), Grid: (x: unknown) => checkedCast<number[][][][]>(x),
    Keyed: (x: unknown) => checkedCast<Record<Email, number>>(x), Length: (x: unknown) => checkedCast<Metres | { unit: "ft" }>(x),
    Text: (x: unknown) => checkedCast<\`\${string}a\${string}a\${string}a\${number}b\`>(x),
    pages: (x: unknown) => pages<Email>(x), tree: (x: unknown) => tree<Json>(x),
  };`),
);

/** `"passes"`, or the error. */
function cast(name, value) {
  try {
    return loaded().casts[name](value) === value && "passes";
  } catch (error) {
    if (error instanceof loaded().CastError) return error;
    throw error;
  }
}
const nest = (depth, wrap, inner) => Array.from({ length: depth }).reduce((it) => wrap(it), inner);
const user = (friend, mail) => ({ name: "", mail, friends: new Map([["a", friend]]) });

test("a given wins at any depth", () => {
  expect(cast("User", user([{ n: 2 }, "a@b"], "a@b"))).toBe("passes");
  expect(cast("User", user([{ n: 2 }], "a"))).toMatchObject({ path: ["mail"], expected: "an address", found: '"a"' });
  expect(cast("User", user([{ n: 1 }], null))).toMatchObject({ path: ["friends", 0, 0], expected: "Even" });
  expect([cast("Even", { n: 2 }), cast("Even", { n: 1 }).path]).toEqual(["passes", []]);
  expect([cast("Keyed", { "a@b": 1, other: "" }), cast("Keyed", { "a@b": "" }).path]).toEqual(["passes", ["a@b"]]);
  expect([cast("Length", { size: 1 }), cast("Length", { size: 0, unit: "m" }).name]).toEqual(["passes", "CastError"]);
});

test("tests compose in generic code", () => {
  expect(cast("pages", { items: [{ a: "a@b" }] })).toBe("passes");
  expect(cast("pages", { items: [{}, { a: "" }] })).toMatchObject({ path: ["items", 1, "a"], expected: "an address" });
  expect(cast("tree", { value: 1, kids: [{ value: [[""]], kids: [] }] }).path).toEqual(["kids", 0, "value", 0, 0]);
});

test.each([
  [null, "Expected Order, but found null, at value"],
  [{ lines: [] }, "Expected number, but found undefined, at value.id"],
  [{ id: 1, lines: [{ kind: "item", tags: ["", 7n] }] }, "Expected string, but found 7n, at value.lines[0].tags[1]"],
  [{ id: 1, lines: [{ kind: Symbol("s") }] }, 'Expected "item" | "gift", but found Symbol(s), at value.lines[0].kind'],
  [
    { id: 1, lines: [], "a b": { "\n": Object.create(null) } },
    'Expected 1 | 2, but found an object, at value["a b"]["\\n"]',
  ],
  [{ id: "x".repeat(1e5) }, `Expected number, but found "${"x".repeat(40)}…", at value.id`],
])("an error says what and where: %#", (value, message) => expect(cast("Order", value).message).toBe(message));

test("values are only read", () => {
  const writes = [];
  const note = (_, key) => writes.push(key) > 0;
  const watched = (it) => new Proxy(it, { set: note, defineProperty: note, deleteProperty: note });
  expect(
    cast(
      "Json",
      nest(200, (it) => watched({ a: watched([it]) }), 1),
    ),
  ).toBe("passes");
  expect(
    cast(
      "Json",
      nest(200, (it) => Object.freeze([it]), ""),
    ).path,
  ).toHaveLength(200);
  expect(writes).toEqual([]);
});

test("a cycle ends, with the right answer", () => {
  const [ring, both, vault] = [{ id: 1, next: { id: 2 } }, [], new (loaded().Vault)(null)];
  ring.next.next = ring;
  both.push(both, { both }, both);
  vault.put({ next: vault });
  expect([cast("Link", ring), cast("Json", both), cast("Chain", { next: vault })]).toEqual(Array(3).fill("passes"));
  both.push("");
  expect(cast("Json", both).found).toBe('""');
});

test("shared values and backtracking do not multiply the work", () => {
  expect(
    cast(
      "Json",
      nest(60, (it) => [it, it], 1),
    ),
  ).toBe("passes");
  expect(
    cast(
      "Grid",
      nest(4, (it) => Array(5000).fill(it), 1),
    ),
  ).toBe("passes");
  expect(cast("Json", Array(2e5).fill(Object.fromEntries(Array(2e5).fill(1).entries())))).toBe("passes");
  expect(
    cast(
      "Twin",
      nest(60, (l) => ({ l, b: 1 }), { b: 1 }),
    ),
  ).toBe("passes");
  expect(
    cast(
      "Twin",
      nest(60, (l) => ({ l, a: 1, b: 1 }), {}),
    ).name,
  ).toBe("CastError");
  expect(cast("Text", `${"a".repeat(1e6)}b`).name).toBe("CastError");
});

test.each([
  ["Link", (next) => ({ next, id: 1 }), undefined, 1000],
  ["Wide", (next) => ({ next }), null, 1000],
  ["Json", (it) => [it], 1, 1000],
  ["Json", (it) => ({ it }), 1, 1000],
  ["Chain", (it) => ({ next: it && new (loaded().Vault)(it) }), null, 500],
])("the limit of depth fits the stack: %s", (name, wrap, inner, most) => {
  expect(cast(name, nest(most, wrap, inner))).toBe("passes");
  for (const depth of [most + 1, 1e5])
    expect(cast(name, nest(depth, wrap, inner)).message).toMatch(/^Nested too deeply.*1000.{0,120}$/);
});

test("a caller that has used most of the stack gets a refusal", () => {
  const value = nest(1000, (it) => [it], 1);
  const room = (depth) => {
    try {
      return room(depth + 1);
    } catch {
      return depth;
    }
  };
  const below = (depth, work) => (depth > 0 ? [below(depth - 1, work)][0] : work());
  const answer = below(Math.floor(room(0) / 4), () => cast("Json", value));
  expect(answer === "passes" || answer.message.startsWith("Nested too deeply")).toBe(true);
});

test("Hono's validator takes a test as its schema", async () => {
  const app = new Hono().post("/", sValidator("json", loaded().order), (c) => c.json(c.req.valid("json").id));
  const post = (body) =>
    app.request("/", { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) });
  expect(await (await post({ id: 7, lines: [] })).json()).toBe(7);
  const refused = await post({ id: 7, lines: [{ kind: "item", tags: [1] }] });
  expect(refused.status).toBe(400);
  expect((await refused.json()).error).toEqual([
    { message: "Expected string, but found 1", path: ["lines", 0, "tags", 0] },
  ]);
});

test("P.is counts towards coverage, and can be fruitless", () => {
  build(`export class Box<T> { constructor(readonly value: T) {} }
    declare const x: string[] | { id: number } | Box<string> | Box<number>;
    match(x).with(P.is<string[]>(), () => 1).with(P.is<{ id: number }>(), () => 2).with(P.is<Box<string>>(), () => 3).with(P.is<Box<number>>(), () => 4).exhaustive();
    match(x).with(P.is<boolean>(), () => 1).otherwise(() => 2); // error: fruitless-pattern
    declare const y: { id: number };
    match(y).with(P.is<{ id: string }>(), () => 1).otherwise(() => 2); // error: fruitless-pattern
    match(y).with(P.is<{ id: 1 }>(), () => 1).with(P.is<{ id: number }>(), () => 1).exhaustive();`);
});

test("a match with P.is is rewritten", () => {
  const built = build(`const sort = <T>(x: unknown, test: TypeTest<T> = using()) => match(x)
      .with(P.is<T>(), () => "one").with({ a: P.is<T[]>() }, () => "field").with(P.array(P.is(test)), () => "each")
      .with(P.not(P.is<object>()), (test) => "primitive " + test).otherwise(() => "other");
    export const result = [1, { a: [1] }, [1, 2], "s", [""]].map((it) => sort<number>(it));`);
  expect(built.run().result).toEqual(["one", "field", "each", "primitive s", "other"]);
  expect(built.text()).not.toContain(".otherwise");
});

test("the environment is a record, and an instance of a class is none", () => {
  const { isEnv } = load("export const isEnv = (it: unknown) => is<Record<string, string | undefined>>(it);");
  expect([process.env, new (class Empty {})(), new Map()].map(isEnv)).toEqual([true, false, false]);
});

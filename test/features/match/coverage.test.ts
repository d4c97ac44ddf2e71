// What refinements, collections, symbols and predicates cover, and matches that are large.
import { expect, test } from "vitest";
import { check, run } from "../../support/check.js";

const covers = (body) =>
  check(`import { match, P } from "covary"; const ok = () => 0; ${body}`, { snapshot: false, typeErrors: "allowed" });
const range = (length) => Array.from({ length }, (_, at) => at);

test("a refinement covers only what it surely matches", () => {
  covers(`
    declare const text: string, id: \`user-\${string}\` | \`\${number}px\` | "none", size: number, small: 1 | 2 | 3, start: string;
    match(text).with(P.string.startsWith("a"), ok).exhaustive(); // error: non-exhaustive "A refinement covers only"
    match(size).with(P.number.gt(0), P.number.lte(0), ok).exhaustive(); // error: non-exhaustive
    match(id).with(P.string.startsWith("user"), P.string.endsWith("px"), P.string.length(4), ok).exhaustive();
    match(id).with(P.string.startsWith(start), ok).exhaustive(); // error: non-exhaustive
    match(id).with(P.string.regex(/./), ok).exhaustive(); // error: non-exhaustive
    match(small).with(P.number.lt(2), ok).with(P.number.between(2, 3), ok).exhaustive();
    match(small).with(P.number.gt(3), ok).otherwise(ok); // error: fruitless-pattern "passes .gt(3)"
    match(size).with(P.string.minLength(1), ok).otherwise(ok); // error: fruitless-pattern "never a string"
    match(text).with(P.string.startsWith("a"), ok).with("ab", ok).otherwise(ok); // error: unreachable-case
    match(text).with(P.string.minLength(2), ok).with(P.string.minLength(1), ok).otherwise(ok);`);
});

test("a set, a map or a record is covered where its contents are", () => {
  covers(`
    class Tags extends Set<string> {}
    interface Point { x: number }
    declare const some: Set<1> | Set<"a"> | Tags, table: Map<string, 1 | 2>, anything: unknown, point: Point;
    declare const counts: Record<string, number>, byId: Record<number, 1>, plain: { a: 1; b?: 2 }, list: 1[];
    match(some).with(P.set(1), ok).with(P.set(P.string), ok).exhaustive();
    match(some).with(P.set(1), ok).with(P.set("a"), ok).exhaustive(); // error: non-exhaustive "for: Tags."
    match(table).with(P.map(P.string, P.union(1, 2)), ok).exhaustive();
    match(table).with(P.map(P.string, 1), P.map(P.string, 2), ok).exhaustive(); // error: non-exhaustive "only if one of them"
    match(table).with(P.set(), ok).otherwise(ok); // error: fruitless-pattern "never a 'Set'"
    match(counts).with(P.record(P.number), ok).exhaustive();
    match(counts).with(P.record(P.number, P._), ok).exhaustive(); // error: non-exhaustive
    match(byId).with(P.record(P.number, 1), P.array(), ok).exhaustive(); // error: non-exhaustive
    match(plain).with(P.record(P.union("a", "b"), P.optional(P.number)), ok).exhaustive(); // error: non-exhaustive
    match(plain).with(P.record(P.union("a", "b"), P._), ok).with({ a: 1 }, ok).exhaustive();
    match(plain).with(P.record(P._, P._), ok).exhaustive();
    match({} as Record<\`x\${string}\`, number>).with(P.record(P.number), ok).exhaustive(); // error: non-exhaustive
    match(point).with(P.record(P.number), ok).exhaustive(); // error: non-exhaustive
    match(list).with(P.record(1), ok).otherwise(ok); // error: fruitless-pattern "array"
    match(anything).with(P.set(1), ok).with(P.map(1, 1), ok).with(P.record(1), ok).with(P.shape(P.any), ok).exhaustive();`);
});

test("a chain is followed through .narrow(), and a chained pattern is read", () => {
  covers(`
    declare const user: { name?: string | 1 };
    match(user).with({ name: P.string.optional() }, ok).narrow().with({ name: 1 }, ok).exhaustive();
    match<typeof user, number>(user).with({ name: P.string.optional().select() }, { name: 1 }, ok).exhaustive(); // error: non-exhaustive ".select().optional()"`);
});

test("a case with a field of type never needs an arm, which may look at that field", () => {
  covers(`
    type Result<A, E> = { tag: "Ok"; value: A } | { tag: "Error"; error: E };
    declare const Ok: <const A>(value: A) => { tag: "Ok"; value: A }, Failed: <const E>(error: E) => { tag: "Error"; error: E };
    declare const sure: Result<number, never>, nested: Result<Result<1, never>, never>, odd: { a?: never; b: 1 };
    match(sure).with(Ok(P.select()), ok).with(Failed(P._), ok).exhaustive();
    match(sure).with(Failed(P.union("a", { code: P.not(1) })), ok).with(Failed("b"), ok).with(Ok(P._), ok).exhaustive();
    match(nested).with(Ok(Ok(1)), ok).with(Ok(Failed(P.select())), ok).with(Failed(P._), ok).exhaustive();
    match(sure).with(Ok(P._), ok).exhaustive(); // error: non-exhaustive "Error"
    match(sure).with(Failed(P._), ok).exhaustive(); // error: non-exhaustive "Ok"
    match(sure).with({ tag: "Error" }, ok).with(Failed(P._), ok).otherwise(ok); // error: unreachable-case
    match(sure).with({ error: P._, tag: "Eror" }, ok).otherwise(ok); // error: fruitless-pattern "in 'tag'"
    match(odd).with({ a: 1 }, ok).otherwise(ok); // error: fruitless-pattern`);
});

test("patterns that are spread into an arm, or frozen", () => {
  const { all } = run(
    `import { match } from "covary";
    const AB = ["a", "b"] as const, GUARDED = ["a", () => false] as const, first = Object.freeze({ type: "a" });
    const ok = () => 0;
    const spread = (it: "a" | "b" | "c") => match(it).with(...AB, () => 1).with("c", () => 2).exhaustive();
    const frozen = (it: { type: "a" | "b" }) => match(it).with(first, () => 1).with({ type: "b" }, () => 2).exhaustive();
    export const all = [spread("b"), spread("c"), frozen({ type: "a" }), frozen({ type: "b" })];
    (it: "a" | "b" | "c") => match(it).with(...AB, ok).exhaustive(); // error: non-exhaustive
    (it: "a") => match(it).with(...GUARDED, ok).exhaustive(); // error: non-exhaustive
    (it: "a", some: "a"[]) => match(it).with(...some, ok).exhaustive(); // error: non-exhaustive`,
    { snapshot: false, typeErrors: "allowed" },
  );
  expect(all).toEqual([1, 2, 1, 2]);
});

test("a symbol is a key like any other", () => {
  covers(`
    const mark = Symbol(), other = Symbol();
    declare const marked: { [mark]: boolean }, items: Iterable<1> & object, table: { [key: symbol]: 1 };
    match(marked).with({ [mark]: true }, { [mark]: false }, ok).exhaustive();
    match(marked).with({ [mark]: true }, ok).exhaustive(); // error: non-exhaustive "{ [mark]: false }"
    match(marked).with({ [other]: true }, ok).otherwise(ok); // error: fruitless-pattern "no property '[other]'"
    match(marked as typeof marked | null).with(null, ok).exhaustive(); // error: non-exhaustive "{ [mark]: P._ }"
    match(items).with({ [Symbol.iterator]: P._ }, ok).exhaustive();
    match(table).with({ [mark]: P.optional(1) }, ok).exhaustive();`);
});

test("a predicate may test for more than the type declares", () => {
  covers(`
    interface Parcel { form: "crate" | "tube" }
    interface Crate extends Parcel { form: "crate"; slats: number }
    class Van { load = 0; }
    declare const parcel: Parcel, van: Van, boxed: { parcel: Parcel | null }, tube: { form: "tube" };
    declare const isCrate: (it: Parcel) => it is Crate, hasId: (it: unknown) => it is { id: string };
    match(parcel).when(isCrate, ok).otherwise(ok);
    match(parcel).when(isCrate, ok).with({ form: "tube" }, ok).exhaustive(); // error: non-exhaustive "crate"
    match(parcel).when(isCrate, ok).with(P.not(P.when(isCrate)), ok).exhaustive();
    match(van).when((it): it is never => it.load > 1, ok).otherwise(ok);
    match(van).when(hasId, ok).otherwise(ok);
    match(boxed).with({ parcel: P.when(hasId) }, ok).otherwise(ok);
    match(tube).when(isCrate, ok).otherwise(ok); // error: fruitless-pattern "never a 'Crate'"`);
});

test("an abstract class with no members may have any key", () => {
  covers(`
    abstract class Part {}
    declare const part: Part;
    match(part).with({ size: P.number }, ok).otherwise(ok);`);
});

test("a generic predicate covers what it narrows to", () => {
  covers(`
    type Result<A> = { ok: true; value: A } | { ok: false };
    declare const isSet: <T>(it: T | null | undefined) => it is T, isOk: <A>(it: Result<A>) => it is { ok: true; value: A };
    declare const isKnown: <T>(it: T) => it is NonNullable<T>;
    declare const name: string | null, user: { name: string | null }, result: Result<Date>, anything: unknown;
    const set = P.when(isSet);
    match(name).when(isSet, ok).with(null, ok).exhaustive();
    match(name).when(isKnown, ok).with(null, ok).exhaustive();
    match(name).with(P._, isSet, ok).with(null, ok).exhaustive();
    match(result).when(isOk, ok).with({ ok: false }, ok).exhaustive();
    match(name).when(isSet, ok).exhaustive(); // error: non-exhaustive "for: null."
    match(user).with({ name: P.when(isSet) }, { name: null }, ok).exhaustive();
    match(user).with({ name: P.when(isSet) }, ok).exhaustive(); // error: non-exhaustive
    match(name).with(set, ok).exhaustive(); // error: non-exhaustive
    match(anything).when(isSet, ok).with(null, ok).exhaustive(); // error: non-exhaustive`);
});

test("a member of an intersection whose tags conflict needs no arm", () => {
  covers(`
    type Pet = { tag: "cat"; lives: number } | { tag: "dog" };
    declare const cat: Pet & { tag: "cat" }, cats: { all: (Pet & { tag: "cat" })[] };
    match(cat).with({ tag: "cat" }, ok).exhaustive();
    match(cats).with({ all: P.array({ lives: P.number }) }, ok).exhaustive();
    match(cat).with({ tag: "dog" }, ok).otherwise(ok); // error: fruitless-pattern`);
});

test("arrays within arrays", () => {
  const arms = (count) =>
    range(count)
      .map((at) => `.with({ coaches: P.array({ seats: P.array({ fare: ${at} }), deck: P.not(1) }) }, ok)`)
      .join("");
  covers(`
    type Seat = ${range(9)
      .map((at) => `{ fare: ${at} }`)
      .join(" | ")};
    type Coach<Deck> = Deck extends unknown ? { deck: Deck; seats: Seat[] } : never;
    declare const train: { way: "up" | "down"; coaches: Coach<1 | 2 | 3 | 4 | 5 | 6>[] };
    match(train)${arms(8)}.with({ way: "up" }, ok).with({ way: "down" }, ok).exhaustive();
    match(train)${arms(4)}.with({ coaches: P.array({ deck: P.number }) }, ok).exhaustive();
    match(train)${arms(4)}.with({ way: "up" }, ok).exhaustive(); // error: non-exhaustive "down"
    match(train)${arms(4)}${arms(1)}.otherwise(ok); // error: unreachable-case`);
});

// The casts keep the library's types out of it, which have a test of their own.
test("twenty levels of nesting, and a union of 1,000 literals", () => {
  const nested = (wrap, inner) => range(20).reduce(wrap, inner);
  const [object, words] = [(it) => `{ a: ${it} }`, range(1000).map((at) => `"w${at}"`)];
  const { errors } = covers(`
    declare const deep: ${nested(object, "1 | 2")}, lists: 1${"[]".repeat(20)}, word: { is: ${words.join(" | ")} };
    match(deep).with(${nested(object, "P.union(1, 2)")} as never, ok).exhaustive();
    match(lists).with(${nested((it) => `P.array(${it})`, "1")} as never, ok).exhaustive();
    match(word).with({ is: P.union(${words}) } as never, ok).exhaustive();
    match(word).with({ is: P.union(${words.slice(1)}, "slip") } as never, ok).otherwise(ok); // error: fruitless-pattern "slip"`);
  expect(errors).toHaveLength(1);
});

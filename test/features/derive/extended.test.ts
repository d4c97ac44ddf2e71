import { expect, test } from "vitest";
import { check } from "../../support/check.js";
import { rewritten } from "./support.js";

const IMPORTS = `import { summon, typeTag, type Eq, type Hash, type Ord, type Show } from "covary";`;
const REFUSALS = `import { is, match, P, summon, typeTag, type Eq, type Monoid, type Ord, type Semigroup, type Show } from "covary";`;

test("Mapper, Foldable and Traversable keep and visit what a type adds to a collection", () => {
  const { results } = rewritten(`
    import { summon, type Applicative, type ArrayKind } from "covary";
    import { foldableHolder, mapperHolder, mapperPage, traversablePage } from "./main.covary.js";
    /** @derive Mapper Foldable Traversable */
    export interface Page<T> extends Array<T> { total: number; best?: T }
    export interface NonEmpty<T> extends ReadonlyArray<T> { 0: T }
    export interface Index<T> extends Map<string, T> { name: string }
    export interface Labels<T> extends Set<string> { owner: T }
    /** @derive Mapper Foldable */
    export interface Holder<T> { some: NonEmpty<T>; index: Index<T>; labels: Labels<T>; both: T[] & { last: T }; keyed: Record<symbol, T> }
    export const results = () => {
      const page: Page<number> = Object.assign([1, 2], { total: 9, best: 3 });
      const holder: Holder<number> = {
        some: [1],
        index: Object.assign(new Map([["a", 2]]), { name: "i" }),
        labels: Object.assign(new Set(["l"]), { owner: 3 }),
        both: Object.assign([4], { last: 5 }),
        keyed: { [Symbol.for("k")]: 6 },
      };
      return {
        page: mapperPage.map<number, string>(page, String),
        traversed: traversablePage.traverse<ArrayKind, number, number>(page, (it) => [-it], summon<Applicative<ArrayKind>>()),
        holder: mapperHolder.map<number, number>(holder, (it) => -it),
        items: foldableHolder.reduce<number, number[]>(holder, [], (all, it) => [...all, it]),
        owner: holder.labels.owner,
      };
    };`);
  const { page, traversed, holder, items, owner } = results();
  expect({ ...page }).toEqual({ 0: "1", 1: "2", total: 9, best: "3" });
  expect(traversed.map((it) => [Array.isArray(it), { ...it }])).toEqual([[true, { 0: -1, 1: -2, total: 9, best: -3 }]]);
  expect([holder.some, [...holder.index], holder.index.name]).toEqual([[-1], [["a", -2]], "i"]);
  expect([[...holder.labels], holder.labels.owner, owner]).toEqual([["l"], -3, 3]);
  expect([{ ...holder.both }, holder.keyed[Symbol.for("k")]]).toEqual([{ 0: -4, last: -5 }, -6]);
  expect(items).toEqual([1, 2, 3, 4, 5, 6]);
});

test("a monoid joins the collection and each added member", () => {
  const { joined, empty, some, metres } = rewritten(`
    import { summon, type Monoid, type Semigroup } from "covary";
    interface Page extends Array<string> { total: number }
    interface NonEmpty extends Array<number> { 0: number }
    const pages = summon<Monoid<Page>>();
    export const joined = pages.combine(Object.assign(["a"], { total: 1 }), Object.assign(["b"], { total: 2 }));
    export const empty = pages.empty;
    export const some = summon<Semigroup<NonEmpty>>().combine([1], [2]);
    export const metres = summon<Monoid<number & { unit?: "m" }>>().combine(1, 2);`);
  expect([{ ...joined }, { ...empty }, empty.length]).toEqual([{ 0: "a", 1: "b", total: 3 }, { total: 0 }, 0]);
  expect([some, metres]).toEqual([[1, 2], 3]);
});

test("what cannot be tested, compared or kept is refused", () => {
  check(`${REFUSALS}
    const real = Symbol();
    interface Fancy extends Array<number> { last(): number }
    interface NonEmpty extends Array<number> { 0: number }
    interface Two extends Array<number> { length: 2 }
    interface Page extends Array<number> { total: number }
    interface Marked { [real]?: number }
    is<Fancy>(1); // error: unchecked-type "at 'last'"
    summon<Eq<Fancy>>(); // error: no-given "is a function"
    summon<Monoid<NonEmpty>>(); // error: no-given "may not be empty"
    summon<Semigroup<Two>>(); // error: no-given "length"
    is<Marked>(1); // error: unchecked-type "symbol for its key"
    summon<Ord<Marked>>(); // error: no-given "symbol for its key"
    is<string & { length?: 1 }>(1); // error: unchecked-type "branded"
    export const tag = <T>() => typeTag<{ [real]: T }>(); // error: unchecked-type "at '[real]'"
    declare const page: Page;
    match(page).with([], () => 0).with({ total: 1 }, () => 1).with([P._, ...P.array()], () => 2).exhaustive();
    /** @derive Mapper */ // error: cannot-derive "cannot go through"
    export interface Odd<T> extends Array<unknown> { 0: T }`);
});

test("a first item that an interface requires counts in a match", () => {
  const { first, both } = rewritten(`
    import { match, P } from "covary";
    interface NonEmpty<A> extends Array<A> { 0: A }
    export const first = (it: NonEmpty<number>) => match(it).with([P.select(), ...P.array()], (head) => head).exhaustive();
    export const both = (it: NonEmpty<number> | string) => match(it).with(P.string, () => 0).with([P._], () => 1).with([P._, P._, ...P.array()], () => 2).exhaustive();`);
  expect([first([4, 5]), both([1]), both([1, 2])]).toEqual([4, 1, 2]);
});

test("no message advises @derive on a type that the user does not own", () => {
  const { errors } = check({
    "node_modules/money/index.d.ts": `export declare class Money<T = 1> { cents: number; it: T }`,
    "main.ts": `
      import { summon, type Eq } from "covary";
      import type { Money } from "money";
      summon<Eq<Money>>(); // error: no-given "outside this project" "Write a given"
      /** @derive Show */ // error: cannot-derive "Write a given"
      export interface Price { amount: Money }
      /** @derive Mapper */ // error: cannot-derive "by hand"
      export interface Purse<T> { amount: Money<T> }`,
  });
  expect(errors.filter((it) => it.message.includes("@derive"))).toEqual([]);
});

test("a combination of flags finds its member of a tagged union, and is no member of the enum to a tag", () => {
  const { results } = rewritten(`${IMPORTS}
    enum Can { Read = 1 << 0, Write = 1 << 1 }
    enum Suit { Hearts = 1, Spades = 2 }
    type Grant = { can: Can; who: string } | { can: "all"; why: number };
    const [a, b]: [Grant, Grant] = [{ can: Can.Read | Can.Write, who: "a" }, { can: Can.Read | Can.Write, who: "b" }];
    export const results = [
      summon<Show<Grant>>().show(a),
      summon<Eq<Grant>>().equals(a, b),
      summon<Ord<Grant>>().compare(a, b),
      summon<Hash<Grant>>().hash(a) === summon<Hash<Grant>>().hash(b),
      typeTag<Can>().isSubtypeOf(typeTag<1 | 2>()),
      typeTag<Suit>().isSubtypeOf(typeTag<1 | 2>()),
      typeTag<Can>().isSubtypeOf(typeTag<number>()),
      typeTag<Can>().isSubtypeOf(typeTag<Can | string>()),
    ];`);
  expect(results).toEqual(['{ can: 3, who: "a" }', false, -1, false, false, true, true, true]);
});

test("Temporal's values go by their text, and those with an order by time", () => {
  const { cx } = check(
    `import { is, summon, type Eq, type Ord, type Show } from "covary";
    is<Temporal.Instant>(1);
    summon<Show<Temporal.Duration | Temporal.PlainDate>>();
    summon<Eq<Temporal.PlainMonthDay>>();
    summon<Ord<Temporal.Duration>>(); // error: no-given "no one order"
    /** @derive Ord */
    export interface Meeting { at: Temporal.ZonedDateTime }`,
    { compilerOptions: { lib: ["esnext"] } },
  );
  expect(cx.program.getSourceFile("/project/main.covary.ts").text).toContain("Temporal.ZonedDateTime.compare(a, b) ||");
});

test("under Node's types a subclass of a platform class is one, and its state is hidden", () => {
  const { results } = rewritten(
    `import { match, P, typeTag } from "covary";
    export class Link extends URL {}
    const size = (it: File | Link | Buffer) => match(it).with(P.instanceOf(Blob), () => 1).with(P.instanceOf(URL), () => 2).with(P.instanceOf(Uint8Array), () => 3).exhaustive();
    export const results = [
      size(new Link("a:b")),
      typeTag<Link>().isSubtypeOf(typeTag<URL>()),
      typeTag<File>().isSubtypeOf(typeTag<Blob>()),
      typeTag<Blob>().isSubtypeOf(typeTag<File>()),
      typeTag<Buffer>().isSubtypeOf(typeTag<Uint8Array>()),
    ];`,
    { types: ["node"] },
  );
  expect(results).toEqual([2, true, true, false, true]);
  check(
    `/** @derive Eq */ // error: cannot-derive "extends 'Blob'"
    export class Upload extends Blob {}`,
    { compilerOptions: { types: ["node"] } },
  );
});

test("a primitive counts as its box in a union, and views of one memory go by the bytes that they cover", () => {
  const { results } = rewritten(`
    import { summon, type Eq, type Hash, type Show } from "covary";
    const memory = Uint8Array.of(1, 2, 1, 2).buffer;
    const [first, second] = [new DataView(memory, 0, 2), new DataView(memory, 2)];
    const [zero, minusZero] = [Float32Array.of(0, NaN), Float32Array.of(-0, -NaN)];
    export const results = [
      summon<Show<Number | Date | RegExp>>().show(1),
      summon<Eq<ArrayBufferView | ArrayBuffer>>().equals(first, second),
      summon<Hash<DataView>>().hash(first) === summon<Hash<DataView>>().hash(second),
      summon<Eq<Float32Array>>().equals(zero, minusZero),
      summon<Hash<Float32Array>>().hash(zero) === summon<Hash<Float32Array>>().hash(minusZero),
    ];`);
  expect(results).toEqual(["Number(1)", true, true, true, true]);
});

test("an annotated interface is still the collection that it extends", () => {
  const { result } = rewritten(`import { is, summon, type Eq } from "covary";
    /** @variance = @derive Eq */ export interface Sheet<T> extends Array<T> { total: number }
    const sheet = (total: number): Sheet<string> => Object.assign(["a"], { total });
    export const result = [is<Sheet<string>>(sheet(1)), is<Sheet<string>>(["a"]), summon<Eq<Sheet<string>>>().equals(sheet(1), sheet(2))];`);
  expect(result).toEqual([true, false, false]);
});

// Programs with many literals, fields or cases. Each exports `facts`: pairs of what it found and what has to be so.

const each = (count: number, text: (at: number) => string, separator = ", "): string =>
  Array.from({ length: count }, (_, at) => text(at)).join(separator);

/** A fact names its instances `show`, `eq`, `ord` and `hash`, and two ascending values `a` and `b`. */
const program = (declarations: string, type: string, a: string, b: string, facts: string): string => `
  import * as covary from "covary";
  import * as support from "covary/generated";
  import * as derived from "./main.covary.js";
  ${declarations}
  export const used = (): unknown[] => [derived, support];
  export function facts(): [unknown, unknown][] {
    const [show, eq] = [covary.summon<covary.Show<${type}>>(), covary.summon<covary.Eq<${type}>>()];
    const [ord, hash] = [covary.summon<covary.Ord<${type}>>(), covary.summon<covary.Hash<${type}>>()];
    const make = (): [${type}, ${type}] => [${a}, ${b}];
    const [[a, b], [twin]] = [make(), make()];
    return [
      [[eq.equals(a, twin), eq.equals(a, b), eq.equals(b, a)], [true, false, false]],
      [[ord.compare(a, twin), Math.sign(ord.compare(a, b)), Math.sign(ord.compare(b, a))], [0, -1, 1]],
      [hash.hash(a), hash.hash(twin)],
      ${facts}
    ];
  }`;

const STANDARD = "Show Eq Ord Hash";
const KINDS = "Mapper Foldable Traversable";

const COUNTED = `
  export interface Count<A> { of(a: A): number }
  export interface CountKind extends covary.Kind { readonly type: Count<this["A"]> }
  /** @given */
  export const countLeaf: Count<number | string | undefined> = { of: () => 1 };
  /** @given */
  export function countMirrored<A>(mirror: covary.Mirror<A, CountKind>): Count<A> {
    if (mirror.kind === "sum") return { of: (a) => mirror.ordinal(a) };
    const copy = (a: A): A => mirror.construct(mirror.fields.map((it) => it.get(a)));
    return { of: (a) => Object.keys(copy(a) as object).length };
  }`;

const kindFacts = (name: string, items: string): string => `
  [derived.foldable${name}.reduce<number, number[]>(derived.mapper${name}.map<number, number>(b, (it) => it + 1), [], (all, it) => [...all, it - 1]), ${items}],
  [derived.traversable${name}.traverse<covary.ArrayKind, number, number>(b, (it) => [it], covary.summon<covary.Applicative<covary.ArrayKind>>()), [b]],`;

const numbers = (count: number): string => `Array.from({ length: ${count} }, (_, at) => at)`;
const MIXED = "reduce(support.mix, 1)";

const literals = (text: (at: number) => string, facts: string) => (count: number) =>
  program(
    `/** @derive ${STANDARD} */ export type Code = ${each(count, text, " | ")};`,
    "Code",
    text(8),
    text(10),
    facts,
  );

export const WIDE: Record<string, (count: number) => string> = {
  strings: literals(
    (at) => `"c${at}"`,
    `[show.show(b), '"c10"'], [hash.hash(b), support.mix(10, support.hashText("c10"))]`,
  ),
  numbers: literals(String, `[show.show(b), "10"], [hash.hash(b), 10]`),
  mixed: literals((at) => (at % 2 ? String(at) : `"c${at}"`), `[show.show(7), "7"], [ord.compare(b, 1) < 0, true]`),
  enum: (count) =>
    program(
      `/** @derive ${STANDARD} */ export interface Holder { code: Code } export enum Code { ${each(count, (at) => `C${at} = ${at === 0 ? 0 : `"c${at}"`}`)} }`,
      "Code",
      "Code.C9",
      "Code.C10",
      `[show.show(b), '"c10"'], [hash.hash(Code.C0), support.mix(0, 0)]`,
    ),
  fields: (count) =>
    program(
      `${COUNTED} /** @derive ${STANDARD} Monoid ${KINDS} */ export interface Row<T> { ${each(count, (at) => `f${at}: T`)} }
      const row = (last: number) => Object.fromEntries(${numbers(count)}.map((at) => ["f" + at, at < ${count - 1} ? at : last])) as never;`,
      "Row<number>",
      "row(0)",
      `row(${count - 1})`,
      `[show.show(b), "{ " + ${numbers(count)}.map((at) => "f" + at + ": " + at).join(", ") + " }"],
      [hash.hash(b), ${numbers(count)}.${MIXED}],
      [((it) => it.combine(it.empty, b))(covary.summon<covary.Monoid<Row<number>>>()), b],
      [covary.summon<Count<Row<number>>>().of(b), ${count}],
      ${kindFacts("Row", numbers(count))}`,
    ),
  optional: (count) =>
    program(
      `${COUNTED} /** @derive ${STANDARD} Monoid ${KINDS} */ export interface Row<T> { ${each(count, (at) => `f${at}?: T[]`)} }
      /** @given */ export const countList: Count<number[] | undefined> = { of: () => 1 };`,
      "Row<number>",
      "{ f0: [1] }",
      `{ f0: [1], f${count - 1}: [2] }`,
      `[show.show(b), "{ f0: [1], f${count - 1}: [2] }"],
      [((it) => it.combine(it.empty, b))(derived.monoidRow<number>(covary.monoidNumber)), b],
      [covary.summon<Count<Row<number>>>().of(b), 2],
      ${kindFacts("Row", "[1, 2]")}`,
    ),
  class: (count) =>
    program(
      `${COUNTED} /** @derive ${STANDARD} Monoid ${KINDS} */
      export class Row<T> { constructor(${each(count, (at) => `readonly f${at}: T`)}) {} }
      const row = (items: number[]): Row<number> => Reflect.construct(Row, items);`,
      "Row<number>",
      `row(${numbers(count)}.fill(0, -1))`,
      `row(${numbers(count)})`,
      `[show.show(b).endsWith("f${count - 1}: ${count - 1})"), true],
      [((it) => it.combine(it.empty, b))(covary.summon<covary.Monoid<Row<number>>>()), b],
      [covary.summon<Count<Row<number>>>().of(b), ${count}],
      ${kindFacts("Row", numbers(count))}`,
    ),
  tuple: (count) =>
    program(
      `/** @derive ${STANDARD} Monoid ${KINDS} */ export type Row<T> = [${each(count, () => "T")}];`,
      "Row<number>",
      `${numbers(count)}.fill(0, -1) as never`,
      `${numbers(count)} as never`,
      `[show.show(b), "[" + ${numbers(count)}.join(", ") + "]"],
      [hash.hash(b), ${numbers(count)}.${MIXED}],
      [((it) => it.combine(it.empty, b))(covary.summon<covary.Monoid<Row<number>>>()), b],
      ${kindFacts("Row", numbers(count))}`,
    ),
  tagged: (count) =>
    program(
      `${COUNTED} /** @derive ${STANDARD} ${KINDS} */
      export type Event<T> = ${each(count, (at) => `{ kind: "e${at}"; v${at}: T }`, " | ")};`,
      "Event<number>",
      `{ kind: "e9", v9: 5 }`,
      `{ kind: "e10", v10: 4 }`,
      `[show.show(b), '{ kind: "e10", v10: 4 }'],
      [hash.hash(b), support.mix(10, [support.hashText("e10"), 4].${MIXED})],
      [eq.equals(b, { kind: "e10", v10: 5 }), false],
      [covary.summon<Count<Event<number>>>().of(b), 10],
      ${kindFacts("Event", "[4]")}`,
    ),
  sealed: (count) =>
    program(
      `${COUNTED} /** @sealed @derive ${STANDARD} ${KINDS} */ export abstract class Shape<T> { declare readonly item: T; }
      ${each(count, (at) => `export class C${at}<T> extends Shape<T> { constructor(override readonly item: T) { super(); } }`, "\n")}
      class Below extends C10<number> {}`,
      "Shape<number>",
      "new C9(5)",
      "new C10(4)",
      `[show.show(new Below(4)), "C10(item: 4)"],
      [hash.hash(b), support.mix(10, support.mix(1, 4))],
      [ord.compare(new C${count - 1}(1), new C${count - 1}(2)) < 0, true],
      [covary.summon<Count<Shape<number>>>().of(b), 10],
      ${kindFacts("Shape", "[4]")}`,
    ),
  assorted: (count) =>
    program(
      `/** @derive Show Eq Ord Hash */ export class Point { constructor(readonly x: number) {} }
      export type Any = number | string[] | Date | Point | { kind: ${each(count, (at) => `"k${at}"`, " | ")} } | { kind: 1 };`,
      "Any",
      "new Point(1)",
      `{ kind: "k${count - 1}" }`,
      `[[1, ["a"], new Date(NaN), a, { kind: "k5" }, { kind: 1 }].map((it) => show.show(it as Any)).join(), '1,["a"],Date(NaN),Point(x: 1),{ kind: "k5" },{ kind: 1 }']`,
    ),
};

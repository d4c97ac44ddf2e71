// Types as large as generators write them, and enums of flags.
import { expect, test } from "vitest";
import { check } from "../../support/check.js";
import { build, HEAD, load } from "./programs.js";

const each = (count, text, separator = "\n") => Array.from({ length: count }, (_, at) => text(at)).join(separator);
const ring = (count, last = "") =>
  each(
    count,
    (at) =>
      `interface M${at} { id: number; next?: M${(at + 1) % count}; others: M${(at * 7) % count}[]; ${at === count - 1 ? last : ""} }`,
  );

test("600 interfaces that all lead to each other", () => {
  const { passes, cast } = load(`${ring(600)}
    export const passes = (it: unknown) => is<M0>(it), cast = (it: unknown) => checkedCast<M0>(it);`);
  const chain = (id) => Array.from({ length: 700 }).reduce((next) => ({ id: 1, next, others: [] }), { id, others: [] });
  expect([passes(chain(1)), passes(chain("1"))]).toEqual([true, false]);
  expect(() => cast(chain("1"))).toThrow("Expected number");
});

test("the way to a part that cannot be tested is cut short", () => {
  const source = `${HEAD}${ring(300, "run(): void")}\nis<M0>(0); // error: unchecked-type "run"`;
  expect(check(source, { snapshot: false }).errors[0].message.length).toBeLessThan(400);
});

test("a union of 5,000 values, alone and among other members", () => {
  const made = build(`type Code = ${each(5000, (at) => (at % 2 ? `"c${at}"` : at), " | ")};
    export const alone = (it: unknown) => is<Code>(it), among = (it: unknown) => checkedCast<{ a: Code | 5n | true | string[] | null }>(it);`);
  const { alone, among } = made.run();
  expect(["c4999", 4998, -0, "c4998", 4999, NaN, null].map(alone)).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
    false,
  ]);
  for (const a of ["c1", 5n, true, ["x"], null]) expect(among({ a }).a).toBe(a);
  expect(() => among({ a: false })).toThrow(/^Expected .{1,201}, but found false, at value.a$/);
});

test("2,000 fields, and a union of 2,000 objects with a tag or without", () => {
  const { fields, tagged, plain } = load(`
    export const fields = (it: unknown) => is<{ ${each(2000, (at) => `f${at}?: number[]`)} }>(it);
    export const tagged = (it: unknown) => is<${each(2000, (at) => `{ kind: ${at}; v: string }`, " | ")}>(it);
    export const plain = (it: unknown) => is<${each(2000, (at) => `{ v${at}: string }`, " | ")}>(it);`);
  expect([{ f1999: [1] }, { f1999: ["1"] }].map(fields)).toEqual([true, false]);
  expect(
    [
      { kind: 1999, v: "" },
      { kind: 1999, v: 1 },
      { kind: 2000, v: "" },
    ].map(tagged),
  ).toEqual([true, false, false]);
  expect([{ v1999: "" }, { v1999: 1 }].map(plain)).toEqual([true, false]);
});

test("each item of a list inside a list is tested, at any length", () => {
  const { passes } = load(`export const passes = (it: unknown) => is<string[][]>(it);`);
  for (const length of [0, 1, 2, 3, 4, 40]) {
    const list = Array(length).fill("a");
    expect([list, ...list.map((_, at) => list.with(at, 1))].map((it) => passes([it]))).toEqual([
      true,
      ...list.map(() => false),
    ]);
  }
});

test("a type without end is refused", () => {
  check(
    `${HEAD}type Grow<T> = { value: T; more?: Grow<{ inner: T }> };
    is<Grow<number>>(0); // error: too-complex`,
    { snapshot: false },
  );
});

test("any combination of flags passes, and only the members of an ordinary enum do", () => {
  const tests = load(`enum Can { None = 0, Read = 1 << 0, Write = 1 << 1, Own = 1 << 4, Unknown = -2 }
    enum Top { Low = 1 << 0, High = 1 << 31 }
    enum Day { Mon = 1, Tue, Wed = 4 - 1, Sun = 8 }
    export const can = (it: unknown) => is<Can>(it), top = (it: unknown) => is<Top>(it), day = (it: unknown) => is<Day>(it);
    export const mixed = (it: unknown) => is<Can | string | undefined>(it), some = (it: unknown) => is<Can.Read | Can.Write>(it);
    export const tagged = (it: unknown) => is<{ kind: Can; a: 1 } | { kind: "other"; b: 1 }>(it);`);
  const passing = (name, values) => values.filter((it) => tests[name](it));
  expect(passing("can", [0, 3, 19, -2, 4, 0.5, -1, NaN, "1", 1n, 2 ** 32 + 1])).toEqual([0, 3, 19, -2]);
  expect(passing("top", [1 | (1 << 31), 2 ** 31 + 1, 2, -1])).toEqual([1 | (1 << 31), 2 ** 31 + 1]);
  expect(passing("day", [0, 3, 8, 9])).toEqual([3, 8]);
  expect(passing("mixed", [3, "", undefined, 4, null])).toEqual([3, "", undefined]);
  expect(passing("some", [0, 1, 2, 3])).toEqual([1, 2]);
  expect(
    passing("tagged", [
      { kind: 3, a: 1 },
      { kind: 4, a: 1 },
      { kind: "other", b: 1 },
    ]),
  ).toHaveLength(2);
});

test("flags are known by their name, and may have more than 32 bits", () => {
  const tests = load(`enum SaleFlags { Open = 4, Group = 128, Far = ${2 ** 44} }
    enum Size { Small = 16, Medium = 32, Large = 64 }
    enum FeatureFlags { Dark, Beta, Trial }
    export const sale = (it: unknown) => is<SaleFlags>(it), size = (it: unknown) => is<Size>(it);
    export const feature = (it: unknown) => is<FeatureFlags>(it);`);
  expect([132, 2 ** 44 + 4, 2 ** 43, 2 ** 44 + 0.5, 1, -4].filter(tests.sale)).toEqual([132, 2 ** 44 + 4]);
  expect([tests.size(48), tests.feature(3)]).toEqual([false, false]);
});

test("a member that a string fits is found in both forms of a tagged union's test", () => {
  const { quick, careful } = load(`type Sized = { k: "a" } | { k: "c" } | { k?: "b"; length: number };
    class Own {}
    /** @given */ const own: TypeTest<Own> = TypeTest.of("Own", (it): it is Own => it === 1);
    export const quick = is<Sized>("abc"), careful = is<[Sized, Own]>(["abc", 1]);`);
  expect([quick, careful]).toEqual([true, true]);
});

import { expect, test } from "vitest";
import { check, compile } from "../../support/check.js";

const HEAD = `import { match } from "covary";
  import { matchBounded, matchSame, matchShape } from "./main.covary.js";
  /** @sealed */ export abstract class Shape {}
  export class Circle extends Shape { radius = 1; }
  export class Square extends Shape {}
  /** @sealed */ export abstract class Same<A, B> {}
  export class Refl<A> extends Same<A, A> {}
  export class Apart<A, B> extends Same<A, B> {}
  /** @sealed */ export abstract class Bounded<A> {}
  export class Text<A extends string> extends Bounded<A> {}
  export class Other<A> extends Bounded<A> {}
`;
const typeErrorsOf = (line) => compile(HEAD + line).typeErrors();

test.each([
  ["(it: Shape) => matchShape(it, { Circle: (one) => one.radius })", "'Square' is missing"],
  ["(it: Shape) => matchShape(it, { Circle: (one) => one.radius, Sqare: () => 1 })", "'Sqare' does not exist"],
  ["(it: Same<1, 1>) => matchSame(it, { Apart: (one) => one })", "'Refl' is missing"],
  ["<A, B>(it: Same<A, B>) => matchSame(it, { Apart: () => 1 })", "TS2345"],
  ["(it: Bounded<'a'>) => matchBounded(it, { Other: () => 1 })", "'Text' is missing"],
  ["<A>(it: Bounded<A>) => matchBounded(it, { Other: () => 1 })", "TS2345"],
])("%s is refused: %s", (line, words) => {
  expect(typeErrorsOf(`export const f = ${line};`)).toEqual([expect.stringContaining(words)]);
});

test("a case that a repeated argument or a constraint rules out needs no arm", () => {
  const result = check(
    `${HEAD}
    export const a = (it: Same<number, string>): number => matchSame(it, { Apart: () => 1 });
    export const b = (it: Same<number, string>): number => match(it).with(Apart, () => 1).exhaustive();
    export const c = (it: Bounded<string | number>): number => matchBounded(it, { Other: () => 1 });
    export const d = (it: Bounded<string | number>): number => match(it).with(Other, () => 1).exhaustive();
    export const e = <A, B>(it: Same<A, B>): number => match(it).with(Refl, () => 0).with(Apart, () => 1).exhaustive();
    export const f = (it: Same<1, 2>) => match(it).with(Refl, () => 0).otherwise(() => 1); // error: fruitless-pattern`,
    { snapshot: false },
  );
  expect(result.errors).toHaveLength(1);
});

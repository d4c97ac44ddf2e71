import { describe, expect, test } from "vitest";
import { check, compile, run } from "../../support/check.js";

const ZOO = `
  /** @sealed */ export abstract class Shape {}
  export class Dot extends Shape { private constructor() { super(); } }
  export class Pin extends Shape {}
  /** @sealed */ export abstract class Round extends Shape {}
  export class Disc extends Round { size = 1; }
  export class Ring extends Round { size = 1; }
  /** @sealed @variance + */ export abstract class Option<T> {}
  /** @variance + */ export class Some<T> extends Option<T> { constructor(readonly value: T) { super(); } }
  export class None extends Option<never> {}
  /** @sealed @variance + */ export abstract class Expr<T> {}
  export class Num extends Expr<number> { value = 0; }
  export class Flag extends Expr<boolean> { value = true; }
  /** @variance + */ export class If<T> extends Expr<T> { constructor(readonly yes: Expr<T>) { super(); } }
  export enum Level { Low, Mid, High }`;
const HEAD = `import { match, P } from "covary";
  import { Disc, Dot, Expr, Flag, If, Level, None, Num, Option, Pin, Ring, Round, Shape, Some } from "./zoo.js";
  const ok = () => 0;`;

/** A line that ends in `tsc` is one that the types refuse as well. They must refuse no other. */
function matches(body, options = {}, head = HEAD) {
  const main = head + body;
  const result = check({ "zoo.ts": ZOO, "main.ts": main }, { typeErrors: "allowed", snapshot: false, ...options });
  const marked = main.split("\n").flatMap((it, at) => (it.endsWith(" tsc") ? [`main.ts:${at + 1}`] : []));
  const refused = result.typeErrors();
  expect(
    refused.map((it) => it.split(" ")[0]),
    refused.join("\n"),
  ).toEqual(marked);
  return result.errors.map((it) => it.message);
}

describe("classes", () => {
  test("look-alikes are distinct, and a parent covers its descendants", () => {
    matches(`
      declare const shape: Shape;
      match(shape).with(Dot, ok).with(Pin, ok).with(Round, ok).exhaustive();
      match(shape).with(Dot, Pin, ok).with(Disc, ok).exhaustive(); // error: non-exhaustive "for: Ring." tsc
      match(shape).with(Pin, Round, ok).exhaustive(); // error: non-exhaustive "for: Dot." tsc
      match(shape).with(Round, ok).with(Disc, ok).otherwise(ok); // error: unreachable-case "'Round'"
      match(shape).with(Date, ok).otherwise(ok); // error: fruitless-pattern "never a 'Date'"
      class Inch { size = 1; } class Foot { size = 1; } class Yard extends Foot {}
      declare const length: Inch | Foot;
      match(length).with(Inch, ok).with(Yard, ok).with(Foot, ok).exhaustive();
      match(length).with(Inch, ok).with(Yard, ok).exhaustive(); // error: non-exhaustive "for: Foot."`);
  });

  test("generic functions", () => {
    matches(`
      function f<T, S extends Shape>(option: Option<T>, shape: S, bare: T, other: T) {
        const value: T = match(option).with(Some, (it) => it.value).with(None, () => other).exhaustive();
        match(option).with(Some, ok).exhaustive(); // error: non-exhaustive "for: None." tsc
        match(shape).with(Disc, (it) => it.size).with(Ring, Dot, Pin, ok).exhaustive();
        match(shape).with(Round, Dot, ok).exhaustive(); // error: non-exhaustive "for: Pin."
        match(bare).with(P.nullish, ok).with(P.nonNullable, ok).exhaustive();
        match(bare).with(P.string, ok).exhaustive(); // error: non-exhaustive "P.number"
      }`);
  });

  test("generic functions on unions, keys and arrays", () => {
    matches(`
      function f<T extends { k: "a" } | { k: "b" }, K extends "x" | "y", A extends readonly 1[]>(t: T, k: K, a: A) {
        match(t.k).with("a", ok).with("b", ok).exhaustive();
        match(a).with([], ok).with([P._, ...P.array()], ok).exhaustive();
        match([t, k]).with([{ k: "a" }, P._], ok).with([{ k: "b" }, "x"], ok).with([P._, "y"], ok).exhaustive();
        match([t, k]).with([{ k: "a" }, P._], [P._, "y"], ok).exhaustive(); // error: non-exhaustive "[{ k:"
      }`);
  });

  test("built-in classes", () => {
    matches(`
      declare const table: Map<1, 1> | Set<1>, failure: Error | string, loose: Function | 1[], plain: { a: 1 };
      match(table).with(Map, ok).with(Set, ok).exhaustive();
      match(failure).with(TypeError, ok).with(P.string, ok).exhaustive(); // error: non-exhaustive "for: Error."
      match(failure).with(Object, ok).with(P.string, ok).exhaustive();
      match(loose).with(Function, ok).with(Array, ok).exhaustive();
      match(loose).with({}, ok).exhaustive(); // error: non-exhaustive
      match(plain).with(Object, ok).exhaustive(); // error: non-exhaustive`);
  });

  test("type arguments are recovered", () => {
    matches(`
      declare const option: Option<Option<boolean>>;
      match(option).with(Some, (it): string => it.value).otherwise(ok); // tsc
      match(option).with(None, P.instanceOf(Some, { value: None }), ok).with({ value: { value: true } }, ok)
        .exhaustive(); // error: non-exhaustive "P.instanceOf(Some, { value: P.instanceOf(Some, { value: false }) })"
      match(option).with(P.instanceOf(Some, { value: 1 }), ok).otherwise(ok); // error: fruitless-pattern "in 'value'"`);
  });

  test("GADTs", () => {
    matches(`
      function f<T, N extends number>(number: Expr<number>, open: Expr<T>, bounded: Expr<N>) {
        match(number).with(Num, If, ok).exhaustive();
        match(number).with(Flag, ok).otherwise(ok); // error: fruitless-pattern "rule out the case 'Flag'"
        match(number).with(Num, { yes: Num }, { yes: If }, ok).exhaustive();
        match(open).with(Num, Flag, If, ok).exhaustive();
        match(open).with(Num, If, ok).exhaustive(); // error: non-exhaustive "for: Flag."
        match(bounded).with(Num, If, ok).exhaustive();
        match(bounded).with(If, ok).exhaustive(); // error: non-exhaustive "for: Num."
        match(bounded).with(Flag, ok).otherwise(ok); // error: fruitless-pattern "rule out"
      }`);
  });
});

describe("data", () => {
  test.each(["", "readonly"])("%s arrays and tuples", (modifier) => {
    matches(`
      declare const list: ${modifier} boolean[], pair: ${modifier} [boolean, boolean?];
      declare const framed: ${modifier} [string, ...number[], boolean];
      match(list).with([], ok).with([P._], ok).with([P._, P._, ...P.array()], ok).exhaustive();
      match(list).with([], ok).with([P._, P._, ...P.array()], ok).exhaustive(); // error: non-exhaustive "for: [P._]."
      match(list).with(P.array(true), ok).with(P.array(false), ok).exhaustive(); // error: non-exhaustive "[true, false"
      match(list).with({ length: 0 }, ok).with([P._, ...P.array()], ok).exhaustive();
      match(pair).with([P._], ok).with([P._, P._], ok).exhaustive();
      match(pair).with([], ok).otherwise(ok); // error: fruitless-pattern "that many items"
      match(framed).with([...P.array(), true], ok).with([P.string, ...P.array(P.number), false], ok).exhaustive();
      match(framed).with([P._, P._], ok).exhaustive(); // error: non-exhaustive "[P._, P._, ...P.array(), P._]"`);
  });

  test("an optional property may be absent, or undefined", () => {
    const body = `
      declare const user: { age?: number };
      match(user).with({ age: P.optional(P.number) }, ok).exhaustive();
      match(user).with({ age: P._ }, ok).exhaustive(); // error: non-exhaustive "{ age: P.optional(undefined) }"
      match(user).with({ name: P._ }, ok).otherwise(ok); // error: fruitless-pattern "no property 'name'"
      match(user).with({ age: undefined }, ok).otherwise(ok);`;
    matches(body);
    matches(`${body} // error: fruitless-pattern "in 'age'"`, {
      compilerOptions: { exactOptionalPropertyTypes: true },
    });
  });

  test("enums, literals and unknown", () => {
    matches(`
      declare const level: Level, anything: unknown, size: number, big: 1n | -1n, id: \`id-\${string}\`;
      match(level).with(Level.Low, ok).with(Level.Mid, ok).with(Level.High, ok).exhaustive();
      match(level).with(Level.Low, Level.High, ok).exhaustive(); // error: non-exhaustive "for: Level.Mid." tsc
      match(level).with(0, 1, 2, ok).exhaustive();
      enum Word { Yes = "yes", No = "no" }
      declare const word: Word, text: string;
      match(word).with("yes", "no", ok).exhaustive();
      match(text).with(Word.Yes, ok).with("yes", ok).otherwise(ok); // error: unreachable-case
      match(size).with(0, ok).with(-0, ok).with(NaN, ok).with(P.number, ok).exhaustive();
      match(big).with(1n, ok).with(-1n, ok).exhaustive();
      match(id).with("id-1", ok).with("other", ok).otherwise(ok); // error: fruitless-pattern "other" tsc
      match(anything).with({ id: P.string }, ok).with([1], ok).with(Disc, ok).with(P._, ok).exhaustive();
      match(anything).with(P.string, ok).with(P.not(P.string), ok).exhaustive();
      match(anything).with(P.string, ok).with("a", ok).otherwise(ok); // error: unreachable-case
      match(anything).with({}, ok).exhaustive(); // error: non-exhaustive "P.string" "null"`);
  });

  test("recursive types", () => {
    matches(`
      type List = null | { head: boolean; tail: List };
      type Json = string | Json[] | { [key: string]: Json };
      type Tree = number | readonly [Tree, Tree];
      declare const list: List, json: Json, tree: Tree;
      match(tree).with(P.number, (it) => it + 1).with([[P.select(P.number), P._], P._], (it) => it + 1)
        .with([P.when((it) => it === 0), P._], ok).with([P._, P._], ok).exhaustive();
      match(json).with(P.array(P.select(P.string)), (it) => it.join()).with(P.not([]), ok).otherwise(ok);
      match(list).with(null, ok).with({ tail: null }, ok).with({ tail: { tail: P._ } }, ok).exhaustive();
      match(list).with(null, { tail: null }, { tail: { head: true } }, ok)
        .exhaustive(); // error: non-exhaustive "{ tail: { head: false } }"
      match(json).with(P.string, ok).with([[P.string]], ok).with({ a: { b: "c" } }, ok).with({}, ok).exhaustive();`);
  });

  test("P.not and P.intersection", () => {
    matches(`
      declare const point: { x: boolean; y: boolean };
      match(point).with(P.not({ x: true, y: true }), ok).with(P.intersection({ x: true }, { y: true }), ok).exhaustive();
      match(point).with(P.not({ x: true, y: true }), ok).exhaustive(); // error: non-exhaustive "{ x: true, y: true }"
      match(point).with(P.not({ x: P.boolean }), ok).otherwise(ok); // error: fruitless-pattern "excludes"
      match(point).with(P.intersection({ x: true }, { x: false }), ok).otherwise(ok); // error: fruitless-pattern`);
  });

  test("a fallback takes drifted data and keeps the check", () => {
    const { result } = run(`import { match } from "covary";
      const drifted = JSON.parse("3") as 1 | 2;
      export const result = match(drifted).with(1, 2, () => "known").exhaustive((it) => \`drifted to \${it}\`);`);
    expect(result).toBe("drifted to 3");
    matches(`match(1 as 1 | 2).with(1, ok).exhaustive(ok); // error: non-exhaustive "for: 2." tsc`);
  });
});

describe("what the checker can see", () => {
  test("guards, predicates and views", () => {
    matches(`
      declare const value: string | number, text: string, point: { x: number } | { y: string };
      const isText = (it: unknown): it is string => typeof it === "string";
      match(value).when(isText, ok).with(P.number, ok).exhaustive();
      match(value).with(P.when((it) => typeof it === "number"), ok).with(P._, isText, ok).exhaustive();
      match(value).when(isText, ok).with("a", ok).otherwise(ok); // error: unreachable-case
      match(point).when((it): it is { x: number } => "x" in it, ok).with({ y: P._ }, ok).exhaustive();
      match(value).with(P.number, (it) => it > 0, ok).with(P.string, ok)
        .exhaustive(); // error: non-exhaustive "for: P.number." "covers nothing"
      match(text).with(P.union("a", P.when((it) => it > "b")), ok)
        .exhaustive(); // error: non-exhaustive "covers nothing"
      match(text).with(P.not(P.when((it) => it > "b")), ok).exhaustive(); // error: non-exhaustive
      match(value).with(P.number, ok).with(1, () => true, ok).otherwise(ok); // error: unreachable-case
      match(text).with(P.view((it) => it.length, P.number), ok).exhaustive();
      match(text).with(P.view((it) => it.length, 0), ok).exhaustive(); // error: non-exhaustive "covers nothing"
      match(text).with(P.view((it) => it.length, "a"), ok).otherwise(ok); // error: fruitless-pattern "view"`);
  });

  test("predicates of the standard library, and generic ones", () => {
    matches(`
      declare const some: string | string[], maybe: Date | undefined, run: (() => void) | number;
      declare const pet: { bark(): void } | { purr(): void }, table: Record<string, number>;
      const isDog = (it: object): it is { bark(): void } => "bark" in it;
      const isSet = <T,>(it: T | undefined): it is T => it !== undefined;
      match(some).when(Array.isArray, ok).with(P.string, ok).exhaustive();
      match(pet).when(isDog, ok).with({ purr: P._ }, ok).exhaustive();
      match(pet).when(isDog, ok).exhaustive(); // error: non-exhaustive "for: { purr: P._ }." tsc
      match(run).when((it) => typeof it === "function", ok).with(P.number, ok).exhaustive();
      match(run).with(Function, ok).with(P.number, ok).exhaustive();
      match(maybe).with(Object, ok).with(undefined, ok).exhaustive();
      match(maybe).when(isSet, ok).with(undefined, ok).exhaustive();
      match(table).with({ a: P.optional(P.number) }, ok).exhaustive();
      match(table).with({ a: P.number }, ok).exhaustive(); // error: non-exhaustive "P.optional(undefined)"`);
  });

  test("constants and steps", () => {
    matches(`
      declare const shape: Shape, flag: boolean, other: boolean;
      const small = P.union(Dot, Pin);
      match(shape).with(small, ok).with(Round, ok).exhaustive();
      match(shape).with(small, ok).with(Pin, ok).otherwise(ok); // error: unreachable-case "'small'"
      match(flag).with(other, ok).with(true, ok).exhaustive(); // error: non-exhaustive "for: false."
      const begun = match([flag, other]).with([true, P._], ok);
      const further = begun.with([false, true], ok);
      further.with([P._, false], ok).exhaustive();
      further.exhaustive(); // error: non-exhaustive "for: [false, false]."
      further.run();
      begun.with([true, true], ok).otherwise(ok); // error: unreachable-case "[true, P._]"`);
  });

  test("an arm that several endings share is reported once", () => {
    matches(`
      const begun = match(true as boolean).with(true, ok).with(true, ok); // error: unreachable-case
      begun.otherwise(ok);
      begun.run();`);
  });
});

describe("messages", () => {
  test("witnesses use the names in scope", () => {
    const body = `
      declare const pair: [import("./zoo.js").Option<1>, import("./zoo.js").Level, boolean];
      match(pair).with([{ value: 1 }, P._, P._], () => 0).with([P._, 0, P._], [P._, 1, P._], () => 0)
        .exhaustive(); // error: non-exhaustive`;
    const missing = (head, name = "P") => matches(body.replaceAll("P.", `${name}.`), {}, head)[0];
    const aliases = `import { match, P as Q } from "covary"; import { None as Nil, Level as L } from "./zoo.js";`;
    expect(missing(aliases, "Q")).toContain("[Nil, L.High, Q._]");
    const spaces = `import * as c from "covary"; import * as zoo from "./zoo.js"; const { match } = c;`;
    expect(missing(spaces, "c.P")).toContain("[zoo.None, zoo.Level.High, c.P._]");
    const types = `import { match, P } from "covary"; import type { None } from "./zoo.js";`;
    expect(missing(types)).toContain("(import None, Level from zoo.ts)");
  });

  test("every finding of a match is reported", () => {
    expect(
      matches(`
      match([true, 1] as [boolean, 1 | 2])
        .with([true, 1], ok)
        .with([true, 2], ok)
        .with([true, P._], ok) // error: unreachable-case
        .with([false, 3], ok) // error: fruitless-pattern tsc
        .exhaustive(); // error: non-exhaustive`),
    ).toMatchInlineSnapshot(`
      [
        "This arm can never run: all that it matches is taken by the earlier arms '[true, 1]' (line 5) and '[true, 2]' (line 6). Remove it, or move it up.",
        "The pattern '[false, 3]' can match no value of '[boolean, 1 | 2]': in item 1, 3 is not a '1 | 2'. Correct the pattern, or remove the arm.",
        "This match on '[boolean, 1 | 2]' has no arm for: [false, 1]; [false, 2]. Add those patterns, or end with .otherwise().",
      ]
    `);
  });

  test("a match that is too complex is refused, and the next is still checked", () => {
    // Nine pigeons in eight holes: complete, but only an exponential search shows it.
    const range = (length) => Array.from({ length }, (_, at) => at);
    const arms = range(8).flatMap((hole) =>
      range(9).flatMap((a) => range(a).map((b) => `{ p${a}h${hole}: true, p${b}h${hole}: true }`)),
    );
    arms.push(...range(9).map((it) => `{ ${range(8).map((hole) => `p${it}h${hole}: false`)} }`));
    const { errors } = compile(`import { match, P } from "covary";
      declare const seats: { ${range(9).flatMap((it) => range(8).map((hole) => `p${it}h${hole}: boolean`))} };
      const taken = P.union(${arms});
      match(seats).with(taken, () => 0).exhaustive();
      match(true as boolean).with(true, () => 0).exhaustive();`);
    expect(errors.map((it) => it.name)).toEqual(["too-complex", "non-exhaustive"]);
  }, 30_000);
});

// Patterns that are not written out, and are known by their types.
import { expect, test } from "vitest";
import { check, run } from "../../support/check.js";

const LIBRARY = `
  import type { P } from "covary";
  export type Option<A> = { readonly tag: "Some"; readonly value: A } | { readonly tag: "None" };
  export declare class Options {
    static P: { Some: <const A>(value: A) => { readonly tag: "Some"; readonly value: A }; None: { readonly tag: "None" } };
  }
  export interface SomeP<A> { readonly tag: "Some"; readonly value: A }
  export declare function someOf<const A>(parts: { value: A }): SomeP<A>;
  export declare const anySome: { readonly tag: "Some"; readonly value: typeof P._ };
  export declare const eitherTag: { readonly tag: "Some" | "None" };
  export declare const either: { readonly tag: "Some" } | { readonly tag: "None" };
  export declare const loose: { readonly tag: "None"; readonly why?: string };
  export declare const table: { readonly tag: "None"; readonly [key: string]: string };
  export interface Absence { readonly tag: "None" }
  export declare const absence: Absence;
  export declare const wide: P.Pattern<Option<boolean>>;
  export declare const flags: readonly true[];`;

const typed = (body, options = {}) =>
  check(
    {
      "library.d.ts": LIBRARY,
      "main.ts": `import { match, P } from "covary";
        import * as lib from "./library.js";
        import { Options, type Option } from "./library.js";
        const ok = () => 0;
        declare const option: Option<boolean>;
        const { Some, None } = Options.P;
        ${body}`,
    },
    { snapshot: false, typeErrors: "allowed", ...options },
  );

test("a library's values and builders cover what their types say", () => {
  const { typeErrors } = typed(`
    declare const nested: Option<Option<"a" | "b">>;
    match(option).with(Options.P.Some(P.select()), ok).with(Options.P.None, ok).exhaustive();
    match(option).with(Some(true), Some(false), None, ok).exhaustive();
    match(option).with(lib.anySome, ok).with({ ...None }, ok).exhaustive();
    match(option).with(lib.someOf({ value: P.boolean }), ok).with(None, ok).exhaustive();
    match([option, option]).with([None, P._], [P._, None], [Some(P._), Some(P._)], ok).exhaustive();
    match(nested).with(Some(Some("a")), Some(None), None, ok).exhaustive(); // error: non-exhaustive "value: "
    match(option).with(Some(P._), ok).with(Some(true), ok).otherwise(ok); // error: unreachable-case
    match(nested).with(Some(Some(P.union("a", "c"))), ok).otherwise(ok); // error: fruitless-pattern "This part"`);
  expect(typeErrors().filter((it) => !it.startsWith("main.ts:16"))).toEqual([]);
});

test("a type that several patterns have covers nothing", () => {
  typed(`
    const some = Some(P._);
    declare const flag: boolean, anything: any, list: true[];
    match(option).with(lib.eitherTag, ok).exhaustive(); // error: non-exhaustive
    match(option).with(lib.either, ok).exhaustive(); // error: non-exhaustive
    match(option).with(some, lib.loose, ok).exhaustive(); // error: non-exhaustive "more than that type shows"
    match(option).with(some, lib.table, ok).exhaustive(); // error: non-exhaustive
    match(option).with(some, lib.absence, ok).exhaustive(); // error: non-exhaustive
    match(option).with(lib.wide, ok).exhaustive(); // error: non-exhaustive
    match(option).with(None, Some(flag), ok).exhaustive(); // error: non-exhaustive
    match(option).with(None, Some(anything), ok).exhaustive(); // error: non-exhaustive
    match(option).with(None, P.not(Some(flag)), Some(false), ok).exhaustive(); // error: non-exhaustive
    match(list).with(lib.flags, ok).exhaustive(); // error: non-exhaustive`);
});

test("a parameter or a variable may hold more keys than its type shows", () => {
  typed(`
    function f(given: typeof None, box: { none: typeof None }, text: typeof P.string, nested: Option<Option<1>>) {
      let held = None;
      const copy = given, { none } = box;
      match(option).with(Some(P._), given, ok).exhaustive(); // error: non-exhaustive
      match(option).with(Some(P._), held, ok).exhaustive(); // error: non-exhaustive
      match(option).with(Some(P._), copy, none, box.none, ok).exhaustive(); // error: non-exhaustive
      match(nested).with(None, Some(Some(1)), Some(given), ok).exhaustive(); // error: non-exhaustive
      match(nested).with(None, Some(Some(1)), lib.someOf({ value: given }), ok).exhaustive(); // error: non-exhaustive
      for (const each of [given]) match(option).with(Some(P._), each, ok).exhaustive(); // error: non-exhaustive
      match(option).with(None, ok).with(given, ok).otherwise(ok); // error: unreachable-case
      match(String(1)).with(text, ok).exhaustive();
    }`);
});

test("a class counts where it is named, since its type also holds its subclasses", () => {
  typed(`
    class Cat { lives = 9; } class Dog { tricks = 0; }
    const kinds = { cat: Cat, Dog };
    declare const pet: Cat | Dog, maybe: Option<Cat>, anyCat: typeof Cat;
    match(pet).with(kinds.cat, kinds.Dog, ok).exhaustive();
    match(maybe).with(Some(Cat), None, ok).exhaustive();
    const only = <C extends new () => object>(kind: C) => P.instanceOf(kind);
    match(pet).with(only(Cat), Dog, ok).exhaustive();
    const f = (kind: typeof Cat) => match(pet).with(only(kind), Dog, ok).exhaustive(); // error: non-exhaustive
    match(pet).with(anyCat, Dog, ok).exhaustive(); // error: non-exhaustive "for: Cat."
    match(maybe).with(Some(anyCat), None, ok).exhaustive(); // error: non-exhaustive`);
});

test("covary's matchers are read from their specs", () => {
  typed(`
    const make = () => ({
      text: P.string.startsWith("a").optional(),
      rest: [P.number, ...P.array(P.string).select()] as const,
      sized: P.view((it: string) => it.length, P.number),
      others: P.not(P.union(1, P.set(P.any), P.instanceOf(Date))),
    });
    const made = make();
    declare const named: { name?: "ab" | "ac" }, row: [number, ...string[]], some: 1 | 2 | Set<1> | Date;
    match(named).with({ name: made.text }, ok).exhaustive();
    match(row).with(made.rest, ok).exhaustive();
    match(String(1)).with(made.sized, ok).exhaustive();
    match(some).with(made.others, 1, Set, Date, ok).exhaustive();
    match(some).with(made.others, 1, Set, ok).exhaustive(); // error: non-exhaustive "for: Date."`);
});

test("a pattern of which nothing is known may allow an absent key", () => {
  typed(`
    declare const anything: any, user: { age?: number };
    match(user).with({ age: P._ }, ok).with({ age: anything }, ok).otherwise(ok);
    match(user).with({ age: P._ }, P.not({ age: anything }), ok).exhaustive(); // error: non-exhaustive`);
});

test("ts-pattern's own patterns", () => {
  const { all } = run(
    `import { match } from "covary";
    import { P } from "ts-pattern";
    type Input = { id?: string } | ["a" | "b", ...number[]] | Set<1> | Map<string, Date> | null;
    const kind = (it: Input) =>
      match(it)
        .with(P.nullish, P.set(1), P.map(P.string, P.instanceOf(Date)), () => "other")
        .with([P.union("a", P.not("a")), ...P.array(P.number).select()], (rest) => rest.join())
        .with({ id: P.string.optional() }, () => "object")
        .exhaustive();
    export const all = [kind(null), kind(["a", 1, 2]), kind({})];
    export const long = (it: string) => match(it).with(P.string.minLength(2), () => 1).exhaustive(); // error: non-exhaustive
    export const tested = (it: 1 | 2) => match(it).with(P.when((n) => n === 3 - 2), () => 1).with(1, () => 2).otherwise(() => 3);
    export const wrong = (it: 1 | 2) => match(it).with(P.string, () => 1).otherwise(() => 2); // error: fruitless-pattern`,
    { snapshot: false, typeErrors: "allowed" },
  );
  expect(all).toEqual(["other", "1,2", "object"]);
});

test("what follows the matcher protocol is asked, whatever else it is", () => {
  typed(`
    interface OnlyBox extends P.unstable_Fn { output: Extract<this["input"], Box<unknown>> }
    class Box<T> {
      #seen = 0;
      constructor(readonly item: T) {}
      static [P.matcher](): P.unstable_Matcher<OnlyBox> { return { match: (it) => ({ matched: it instanceof Box }) }; }
      [P.matcher](): P.unstable_Matcher<Box<T>> { return { match: (it) => ({ matched: it instanceof Box }) }; }
    }
    class Even { static [P.matcher]() { return { match: (it: unknown) => ({ matched: Number(it) % 2 === 0 }) }; } }
    const odd = { [P.matcher]: () => ({ match: (it: unknown) => ({ matched: Number(it) % 2 === 1 }) }) };
    const big = Object.assign(() => 0, odd);
    declare const box: Box<string> | null, size: number;
    match(box).with(Box, null, ok).exhaustive();
    match(box).with(Box, ok).exhaustive(); // error: non-exhaustive "for: null."
    match(box).with(new Box<string>(""), null, ok).exhaustive();
    match(size).with(Even, ok).with(odd, ok).with(big, ok).otherwise(ok);
    match(size).with(Even, ok).exhaustive(); // error: non-exhaustive`);
});

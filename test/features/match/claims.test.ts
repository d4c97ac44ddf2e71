// Where a predicate or one of ts-pattern's guards claims more than it tests.
import { describe, expect, test } from "vitest";
import { check, run } from "../../support/check.js";

const OPTIONS = { snapshot: false, typeErrors: "allowed" };
const HEAD = `import { isMatching, match, P } from "covary"; import { P as T } from "ts-pattern";
  const ok = () => 0;
  declare const text: string, error: Error, anything: unknown, letter: "a" | "b", size: { n: number };`;
const claims = (body, files = {}) => check({ ...files, "main.ts": `${HEAD}\n${body}` }, OPTIONS);

describe("ts-pattern's guards", () => {
  test("are read as they are written", () => {
    claims(`
      declare const either: TypeError | RangeError, kind: typeof Error, named: { name?: string }, row: [string?, ...1[]];
      declare const isSet: <A>(it: A) => it is NonNullable<A>, pair: [string | undefined, ...1[]];
      match(text).with(T.string.startsWith(text), ok).exhaustive(); // error: non-exhaustive
      match(text).with(T.string.endsWith(text).optional(), ok).exhaustive(); // error: non-exhaustive
      match(text).with(T.shape(T.string.regex(/a/)), ok).exhaustive(); // error: non-exhaustive
      match(text).with(T.shape(T.when((it) => it === text)).select(), ok).exhaustive(); // error: non-exhaustive
      match(size).with(T.shape({ n: T.number.positive() }), ok).exhaustive(); // error: non-exhaustive
      match(letter).with(T.shape(letter), ok).exhaustive(); // error: non-exhaustive
      match(error).with(T.instanceOf(TypeError), ok).exhaustive(); // error: non-exhaustive
      match(error).with(T.instanceOf(kind), ok).exhaustive(); // error: non-exhaustive
      match(anything).with(T.when(isSet), ok).exhaustive(); // error: non-exhaustive
      match(error).with(T.union(Error, 1), ok).exhaustive(); // error: non-exhaustive
      match(text).with(T.string.startsWith(text), ok).with("a", ok).otherwise(ok);
      match(either).with(T.instanceOf(TypeError), ok).with(T.instanceOf(RangeError), ok).exhaustive();
      match(error).with(T.instanceOf(Error).optional(), ok).exhaustive();
      match(anything).with(T.instanceOf(String), ok).with(T.any, ok).exhaustive();
      match(size).with(T.shape({ n: T.number }).select(), ok).exhaustive();
      match(letter).with(T.string.startsWith("a"), T.shape("b"), ok).exhaustive();
      match(named).with({ name: T.string.select("name").optional() }, ok).exhaustive();
      match(pair).with([T.string.optional(), ...T.array(1).select()], ok).exhaustive();`);
  });

  test("cover by their types only what no other call could have given them", () => {
    claims(
      `import { Cat, make } from "./made.js";
      const made = make();
      declare const cat: Cat, id: \`a\${string}\`, count: number | undefined, flag: boolean;
      match(text).with(made.starts, made.ends, made.shaped, made.chained, made.tested, ok).exhaustive(); // error: non-exhaustive
      match(size).with(made.positive, made.maybePositive, made.either, ok).exhaustive(); // error: non-exhaustive
      match(size).with({ n: made.whole }, ok).exhaustive(); // error: non-exhaustive
      match(letter).with(made.letter, made.first, ok).exhaustive(); // error: non-exhaustive
      match(id).with(made.both, ok).exhaustive(); // error: non-exhaustive
      match(error).with(made.typeError, ok).exhaustive(); // error: non-exhaustive
      match(error).with(made.typeError, ok).with(RangeError, ok).otherwise(ok);
      match(text).with(made.text, ok).exhaustive();
      match(id).with(made.id, ok).exhaustive();
      match(cat).with(made.cat, ok).exhaustive();
      match(count).with(made.count, ok).exhaustive();
      match(flag).with(made.flag, ok).exhaustive();
      match(size).with(made.sized, ok).exhaustive();
      match(size).with(made.listed, ok).exhaustive();
      match(anything).with(made.all, ok).exhaustive();
      match(anything).with(made.selected, ok).exhaustive();`,
      {
        "made.ts": `import { P as T } from "ts-pattern";
          export class Cat { lives = 9; }
          declare const text: string, letter: "a" | "b", isSized: (it: unknown) => it is { n: number };
          export const make = () => ({
            starts: T.string.startsWith(text), ends: T.string.endsWith(text), shaped: T.shape(T.string.regex(/a/)),
            chained: T.string.startsWith(text).select(), tested: T.shape(T.when((it) => it === text)),
            positive: T.shape({ n: T.number.positive() }), maybePositive: T.shape({ n: T.number.positive() }).optional(),
            either: T.shape({ n: T.number.positive() }).or(null), whole: T.shape(T.number.int()),
            letter: T.shape(letter), first: T.string.startsWith(letter), both: T.string.startsWith("a").endsWith(text),
            typeError: T.instanceOf(TypeError), text: T.string, id: T.string.startsWith("a"), cat: T.instanceOf(Cat).select(),
            count: T.number.optional(), flag: T.boolean, sized: T.when(isSized), listed: T.union(T.when(isSized), 1),
            all: T._, selected: T.select(),
          });`,
      },
    );
  });

  test("are left to the library by the rewrite", () => {
    const { all } = run(
      `import { match } from "covary"; import { P as T } from "ts-pattern";
      const sum = (it: unknown) => match(it).with([T.string, ...T.array(T.number.select())], (rest) => rest).otherwise(() => 0);
      export const all = [sum(["a", 1, 2]), sum(["a", "b"])];`,
      OPTIONS,
    );
    expect(all).toEqual([[1, 2], 0]);
  });
});

test("a predicate for a subtype does not cover a parent that happens to fit it", () => {
  claims(`
    interface Errno extends Error { code?: string }
    interface Marked extends Error {}
    interface Sized { n: number }
    class Refused extends Error { status = 403; }
    class Missing extends Error { code = "ENOENT"; }
    declare const isErrno: (it: unknown) => it is Errno, isMarked: (it: unknown) => it is Marked | null;
    declare const isSized: (it: unknown) => it is Sized, errno: Errno | null, missing: Missing;
    match(error).when(isErrno, ok).exhaustive(); // error: non-exhaustive
    match(error).with(P.when(isMarked), ok).exhaustive(); // error: non-exhaustive
    match(anything).when(isErrno, ok).when(isMarked, ok).with(Refused, ok).with(P.instanceOf(Error), ok).otherwise(ok);
    match(error).with(P.not(P.when(isErrno)), ok).otherwise(ok);
    match(errno).when(isErrno, ok).with(null, ok).exhaustive();
    match(missing).when(isErrno, ok).exhaustive();
    match(size).when(isSized, ok).exhaustive();
    match(error).with(P.is<Marked>(undefined as never), ok).exhaustive();`);
});

test("a predicate that is made from a class tests for that class", () => {
  claims(`
    declare function isA<K>(kind: new (...all: any[]) => K): (it: unknown) => it is K;
    const isAn = <K,>(kind: new (...all: any[]) => K) => (it: unknown): it is K => it instanceof kind;
    const isRange = isAn(RangeError);
    match(anything).when(isA(TypeError), ok).when(isRange, ok).when(isA(Error), ok).otherwise(ok);
    match(error).when(isA(TypeError), ok).exhaustive(); // error: non-exhaustive
    match(error).when(isA(Error), ok).exhaustive();`);
});

test("a predicate that is inferred from the members of an enum says nothing of their combinations", () => {
  claims(`
    enum Can { Read = 1 << 0, Write = 1 << 1 }
    declare const can: Can | string;
    const isOne = (it: Can | string) => it === Can.Read || it === Can.Write;
    match(can).when((it) => it === Can.Read || it === Can.Write, ok).with(P.string, ok).exhaustive(); // error: non-exhaustive "bit flags"
    match(can).when((it) => isOne(it), ok).with(P.string, ok).exhaustive(); // error: non-exhaustive "bit flags"
    match(can).when(isOne, ok).with(P.string, ok).with(P.number, ok).exhaustive();
    match(can).when((it) => typeof it === "number", ok).with(P.string, ok).exhaustive();`);
});

test("a generic predicate covers, but leaves later arms their turn", () => {
  claims(`
    const truthy = <X,>(it: X): it is NonNullable<X> => !!it;
    declare const name: string | null, user: { name: string | null };
    match(name).when(truthy, ok).with("", ok).with(null, ok).exhaustive();
    match(name).when(truthy, ok).with("", null, ok).exhaustive();
    match(user).with({ name: P.when(truthy) }, ok).with({ name: "" }, ok).otherwise(ok);
    match(name).when(truthy, ok).with(null, ok).exhaustive();
    match(name).when(truthy, ok).with(null, ok).with(null, ok).exhaustive(); // error: unreachable-case`);
});

test("a library's test that cannot take the value", () => {
  claims(
    `import { even, filled, rules } from "./library.js";
    declare const name: string | null, count: number | null;
    const held = even;
    match(name).with(even, ok).otherwise(ok); // error: fruitless-pattern "'even' takes a 'number'"
    match({ count }).with({ count: held }, ok).otherwise(ok); // error: fruitless-pattern "null"
    match(count).with(null, ok).with(even, ok).otherwise(ok);
    match(count).with(P.number.and(even), filled, rules.count, ok).otherwise(ok);`,
    {
      "library.d.ts": `import type { P } from "covary";
        type Test<Input> = ReturnType<typeof P.when<Input, (it: Input) => boolean>>;
        export declare const even: Test<number>, filled: Test<unknown>, rules: { count: Test<number> };`,
    },
  );
});

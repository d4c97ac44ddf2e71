// What stock `tsc` says of patterns, on each compiler that has an API.
import ts6 from "typescript";
import ts5 from "typescript-5";
import { beforeAll, describe, expect, test } from "vitest";
import { compile } from "../support/check.js";

const HEAD = `import { isMatching, match, P, Pattern } from "covary";
  type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;
  declare const is: <Expected>() => <Found>(value: Found, ...wrong: Same<Found, Expected> extends true ? [] : [Found]) => void;
  type Phase = "red" | "amber" | "green";
  declare const phase: Phase, anything: unknown, light: { phase: Phase; next?: { phase: Phase } };`;

const nested = (depth, open, inner, close) => `${open.repeat(depth)}${inner}${close.repeat(depth)}`;
const thousand = Array.from({ length: 1000 }, (_, at) => `"k${at}"`);

const ACCEPTED = {
  "a member whose tags were all taken is gone": `
    type Pay = { via: "visa" | "amex" | "cash"; pan: string } | { via: "bank"; iban: string };
    declare const pay: Pay;
    match(pay).with({ via: "visa" }, () => 1).with({ via: "amex" }, () => 1).otherwise((it) => is<Pay>()(it));
    match(pay).with({ via: "visa" }, { via: "cash" }, () => 1).with({ via: "amex" }, () => 1).otherwise((it) => it.iban);
    match(pay).with({ via: P.union("visa", "cash") }, () => 1).with({ via: "amex", pan: P.select() }, () => 1).otherwise((it) => it.iban);
    match(pay).with({ via: "visa" }, { via: "cash" }, () => 1).with({ via: "amex", pan: "1" }, () => 1).otherwise((it) => is<Pay>()(it));
    match(pay).with({ via: "visa" }, { via: "cash" }, () => 1).with({ via: "amex" }, () => true, () => 1).otherwise((it) => is<Pay>()(it));`,
  "two generic classes of one shape stay apart": `
    class Miss<T> { constructor(readonly it: T) {} }
    class Hit<T> { constructor(readonly it: T) {} }
    abstract class Base { private id = 0; }
    class No<T> extends Base { declare it: T; }
    class Yes<T> extends Base { declare it: T; }
    declare const one: Miss<number> | Hit<string>, other: No<number> | Yes<string>;
    match(one).with(Miss, (it) => is<number>()(it.it)).with(Hit, (it) => is<string>()(it.it)).exhaustive();
    match(one).with(P.instanceOf(Hit), (it) => is<string>()(it.it)).otherwise((it) => is<number>()(it.it));
    match(other).with(No, (it) => is<number>()(it.it)).otherwise((it) => is<string>()(it.it));`,
  "a subtype that adds only optional properties": `
    class Failure extends Error { status?: number; }
    declare const error: Error, isFailure: (it: unknown) => it is Failure;
    match(error).with(Failure, (it) => it.status).otherwise((it) => it.message);
    match(error).when(isFailure, (it) => it.status).otherwise((it) => it.message);`,
  "a generic predicate": `
    declare const isDefined: <T>(it: T | undefined) => it is T, name: string | undefined;
    declare const isOk: <T>(it: unknown) => it is { ok: true; value: T }, reply: { ok: true; value: 1 } | { ok: false };
    match(name).when(isDefined, (it) => is<string>()(it)).otherwise((it) => is<undefined>()(it));
    match(name).with(P.when(isDefined), (it) => is<string>()(it)).otherwise((it) => is<undefined>()(it));
    match(name).with(P._, isDefined, (it) => is<string>()(it)).otherwise((it) => is<undefined>()(it));
    match({ name }).with({ name: P.when(isDefined) }, (it) => is<string>()(it.name));
    match(reply).when(isOk, (it) => is<1>()(it.value)).otherwise((it) => is<false>()(it.ok));
    const apart = P.when(isDefined);
    match(name).with(apart, () => 1).otherwise((it) => { const left: typeof it = undefined; });`,
  "a predicate that says what it covers": `
    declare const either: string | number;
    const long = P.when<unknown, string, never>((it): it is string => typeof it === "string" && it.length > 9);
    match(either).with(long, (it) => is<string>()(it)).otherwise((it) => is<string | number>()(it));`,
  "a map is no set": `
    declare const either: Set<1> | Map<string, 1>;
    match(either).with(P.set(), (it) => is<Set<1>>()(it)).with(P.map(), (it) => is<Map<string, 1>>()(it)).exhaustive();`,
  "isMatching probes for a key that the type lacks": `
    declare const error: Error, reply: { body: { id: number } };
    if (isMatching({ code: P.string }, error)) is<string>()(error.code + error.message);
    else is<Error>()(error);
    if (isMatching({ body: { tag: P.string } }, reply)) reply.body.tag.repeat(reply.body.id);
    else reply.body.id;`,
  "results are reduced, but lose no class and no literal's own key": `
    class Inch { size = 1; }
    class Foot { size = 1; }
    const length = match(phase).with("red", () => new Inch()).otherwise(() => new Foot());
    match(length).with(Inch, () => 1).otherwise((it) => is<Foot>()(it));
    const reply = match(phase).with("red", () => ({ id: 1 })).otherwise(() => ({ id: 2, note: "" }));
    if ("note" in reply) is<string>()(reply.note);
    const expected: { state: "busy" } = match(phase).otherwise(() => ({ state: "busy" }));
    const generic = <T,>(it: T): T | T[] => match(phase).with("red", () => it).otherwise(() => [it]);`,
  "results that are generic functions can be called": `
    declare const sum: <A extends number | null = number>(it: A, scale?: number) => A, max: <A>(it: A) => A;
    declare const min: <A extends number | null>(it: A) => A;
    match(phase).with("red", () => sum).with("amber", () => max).otherwise(() => min)(1).toFixed();
    const either = match(phase).with("red", () => (it: string) => it).otherwise(() => (it: number) => it);
    // @ts-expect-error neither function stands for the other
    either(1);`,
  "the output type can be given": `
    is<"a" | "b">()(match<Phase, "a" | "b">(phase).with("red", () => "a").otherwise(() => "b"));
    const generic = <T,>(it: T): T => match<Phase, T>(phase).with("red", () => it).otherwise(() => it);`,
  "a part of a pattern whose type is a parameter says nothing": `
    const byKey = <K extends Phase>(key: K) => [
      match(phase).with(key, (it) => is<Phase>()(it)).otherwise((it) => is<Phase>()(it)),
      match([phase, 1 as number]).with([key, P.select()], (it) => is<number>()(it)).otherwise((it) => it.length),
    ];`,
  "a member of a numeric enum is not every number": `
    enum Http { Ok = 200 }
    declare const code: number | string, reply: { status: number; text: string }, http: Http | null;
    match(code).with(Http.Ok, () => 1).otherwise((it) => is<number | string>()(it));
    match(code).with(P.union(Http.Ok, 1), () => 1).otherwise((it) => is<number | string>()(it));
    match(code).with(P.not(Http.Ok), (it) => is<number | string>()(it));
    match(reply).with({ status: Http.Ok }, () => 1).otherwise((it) => it.text);
    match(http).with(Http.Ok, () => 1).otherwise((it) => is<null>()(it));
    match(http).with(P.number, () => 1).otherwise((it) => is<null>()(it));
    match(code).with(P.number, () => 1).otherwise((it) => is<string>()(it));`,
  "a predicate for a type parameter": `
    const first = <T,>(it: unknown, test: (it: unknown) => it is T): T | null => match(it).when(test, (known) => known).otherwise(() => null);
    const second = <T,>(it: unknown, test: (it: unknown) => it is T): T | null => match(it).with(P._, test, (known) => known).otherwise(() => null);
    const third = <T,>(it: unknown, test: (it: unknown) => it is T): T | null => match(it).with(P.when(test), (known) => known).otherwise(() => null);
    type Event = { type: "a"; a: 1 } | { type: "b"; b: 1 };
    const on = <K extends Event["type"]>(event: Event, type: K, handle: (it: Extract<Event, { type: K }>) => number) =>
      match(event).when((it): it is Extract<Event, { type: K }> => it.type === type, handle).otherwise(() => 0);`,
  "a predicate that is written in place, with a handler that is not": `
    declare const either: string | number, shout: (it: string) => string, round: (it: number) => number;
    is<string>()(match(either).when((it) => typeof it === "string", shout).run());
    is<number>()(match(either).with(P._, (it): it is number => it === 1, round).run());
    match(either).when((it) => it !== 1, (it) => is<string | number>()(it)).when((it) => it !== 1, (it: unknown) => 1);
    // @ts-expect-error the predicate is for the other type
    match(either).when((it) => typeof it === "string", round);
    // @ts-expect-error this guard narrows nothing
    match(either).when((it) => Boolean(it), round);`,
  "a function gets its parameter in each of several patterns": `
    declare const pair: { a: string } | { b: number };
    match(pair).with({ a: P.when((it) => is<string>()(it)) }, { b: P.when((it) => is<number>()(it)) }, () => 1);
    match(pair).with({ b: 1 }, P.when((it) => is<typeof pair>()(it)), () => 1);
    match(pair).with({ b: 1 }, { b: 2 }, { b: 3 }, { a: P.when((it) => is<string>()(it)) }, () => 1);
    match(pair).returnType<{ state: "busy" }>().with({ b: 1 }, { b: 2 }, () => ({ state: "busy" }));`,
  "a case with a field of type never": `
    declare const result: { tag: "ok"; value: 1 } | { tag: "error"; error: never };
    match(result).with({ tag: "ok" }, () => 1).with({ tag: "error", error: P._ }, () => 0).exhaustive();`,
  "an object may have more keys than a record pattern allows": `
    declare const named: { name: string } | null;
    match(named).with(P.record(P.string), () => 1).otherwise((it) => is<typeof named>()(it));`,
  "narrowing past the empty array": `
    declare const words: string[];
    match(words).with([], () => "").narrow().otherwise((it) => is<[string, ...string[]]>()(it));`,
  "a chain can be built in a loop": `
    let given = match<string, number>(""), fixed = match("" as string).returnType<number>();
    for (const word of ["a"]) [given, fixed] = [given.with(word, () => 1), fixed.with(word, () => 1)];`,
  "a variable takes the same match with one more arm": `
    let chain = match({ id: 1 as number }).with({ id: 1 }, () => 1);
    chain = chain.with({ id: 2 }, () => 2);`,
  "a tuple that is written in place is not read-only": `
    match([phase, 1 as number]).with(["red", P._], (it): [Phase, number] => it);`,
  "P.infer, P.narrow and P.Pattern": `
    const post = { title: P.string, stars: P.number.optional(), tags: [P.string, ...P.array(P.number)] } as const;
    declare const inferred: P.infer<typeof post>, narrowed: Pattern.narrow<typeof light, { phase: "red" }>;
    is<{ title: string; stars?: number; tags: [string, ...number[]] }>()(inferred);
    is<"red">()(narrowed.phase);
    type Tree = { value: number; children: Tree[] } | null;
    declare const tree: Tree, wide: P.Pattern<Tree>;
    const written: P.Pattern<Tree> = { value: P.when((it) => it > 0), children: [null] };
    match(tree).with(wide, (it) => is<Tree>()(it)).otherwise((it) => is<Tree>()(it));
    match([tree, phase]).with([wide, P.select()], (it) => is<Phase>()(it));
    const parse = <const Shape extends P.Pattern>(shape: Shape, it: unknown): P.infer<Shape> | undefined =>
      isMatching(shape, it) ? it : undefined;
    is<string | undefined>()(parse({ id: P.string }, 1)?.id);
    const test = <T,>(pattern: P.Pattern<T>, it: T): boolean => match(it).with(pattern, () => true).otherwise(() => false);`,
  "a literal that may equal the value is not misspelled": `
    enum Color { Red = "red" }
    enum Can { Read = 1 << 0, Write = 1 << 1 }
    declare const color: Color, can: Can, id: string & { brand: 1 }, text: string, wide: {};
    match(color).with("red", () => 1);
    match("red" as Phase).with(Color.Red, () => 1);
    match(can).with(3, () => 1);
    match(id).with("a", () => 1).with(null, () => 1);
    match(phase).with(text, () => 1).with("red", () => 1).with("red", () => 1);
    match(wide).with("a", () => 1).with({ id: 1 }, () => 1);
    const shared = P.union("red", "blue");
    match(phase).with(shared, () => 1);
    const generic = <K extends string, T>(key: K, it: T) => [match(phase).with(key, () => 1), match(it).with("a", () => 1), match({ it }).with({ it: 1 }, () => 1)];`,
  "a pattern of ts-pattern's own": `
    import { P as Peer } from "ts-pattern";
    const id = Peer.string.startsWith("id_");
    const user = { id: id.select("id"), age: Peer.number.optional(), tags: Peer.array(Peer.union("a", "b")) };
    declare const either: string | number;
    match(anything).with(id, (it) => is<\`id_\${string}\`>()(it));
    match(anything).with(user, ({ id }, it) => is<[string, number | undefined, ("a" | "b")[]]>()([id as string, it.age, it.tags] as [string, typeof it.age, typeof it.tags]));
    match(either).with(Peer.string, (it) => is<string>()(it)).with(Peer.number, (it) => is<number>()(it)).exhaustive();
    match(either).with(Peer.number.gt(1), () => 1).otherwise((it) => is<string | number>()(it));
    match(["a"] as string[]).with(Peer.array(Peer.string), (it) => it.length).otherwise(() => 0);
    match(either).with(Peer.string.startsWith(phase as string), () => 1).otherwise((it) => is<string | number>()(it));
    match({ either }).with(Peer.shape({ either: Peer.string.minLength(1).or(Peer.number) }), () => 1).otherwise((it) => it.either);
    match([either]).with([Peer.select()], (it) => is<string | number>()(it));
    match(anything).with([1, ...Peer.array(Peer.string).select()], (it) => is<string[]>()(it));`,
  "a matcher of the user's own": `
    class Some<T> {
      constructor(readonly value: T) {}
      static [P.matcher](): P.unstable_Matcher<OnlySome> { return { match: (it) => ({ matched: it instanceof Some }) }; }
    }
    interface OnlySome extends P.unstable_Fn { output: Extract<this["input"], Some<unknown>> }
    declare const option: Some<1> | null, date: P.unstable_Matchable<Date>;
    const plain = { [P.matcher]: () => ({ match: (it: unknown) => ({ matched: it === "red" }) }) };
    match(option).with(Some, (it) => is<1>()(it.value)).otherwise((it) => is<null>()(it));
    match(anything).with({ at: date }, (it) => is<Date>()(it.at));
    match(phase).with(plain, (it) => is<Phase>()(it)).otherwise((it) => is<Phase>()(it));`,
  "twenty levels of objects, tuples and arrays": `
    declare const objects: ${nested(20, "{ a: ", "1 | 2", " }")}, tuples: ${nested(20, "[", "1 | 2", "]")}, arrays: ${nested(20, "", "(1 | 2)", "[]")};
    match(objects).with(${nested(20, "{ a: ", "1", " }")}, (it) => is<1>()(it${".a".repeat(20)})).with(${nested(20, "{ a: ", "P.select()", " }")}, (it) => is<1 | 2>()(it)).exhaustive();
    match(tuples).with(${nested(20, "[", "P.select(1)", "]")}, (it) => is<1>()(it)).otherwise(() => 1);
    match(arrays).with(${nested(20, "P.array(", "1", ")")}, () => 1).otherwise(() => 1);
    match(anything).with(${nested(20, "{ a: ", "P.select(P.string)", " }")}, (it) => is<string>()(it));
    if (isMatching(${nested(20, "{ a: ", "2", " }")}, objects)) is<2>()(objects${".a".repeat(20)});
    type List = { next: List } | null;
    declare const list: List;
    match(list).with(${nested(20, "{ next: ", "null", " }")}, () => 1).with({ next: null }, () => 1).otherwise(() => 1);`,
  "a union of a thousand literals": `
    declare const key: ${thousand.join(" | ")} | null;
    match(key).with(P.union(${thousand}), (it) => it.length).otherwise((it) => is<null>()(it));
    match({ key }).with({ key: P.union(${thousand}, P.nullish) }, () => 1).exhaustive();`,
};

const REFUSED = [
  [`match(phase).with("ambre", () => 1)`, `'"ambre"' is not assignable to parameter of type 'Phase'`],
  [`match(phase).with("red", "ambre", () => 1)`, `'"ambre"' is not assignable to parameter of type 'Phase'`],
  [`match(phase).with("red", "green", "amber", "ambre", () => 1)`, `'"ambre"' is not assignable`],
  [`match(phase).with("ambre", () => true, () => 1)`, `'"ambre"' is not assignable`],
  [`match(phase).with(P.union("red", "ambre"), () => 1)`, `NotAValueOf<Phase, "ambre">`],
  [`match(light).with({ phase: P.select(), next: { phase: "gren" } }, () => 1)`, `Did you mean '"green"'?`],
  [`match(light).with({ next: P.optional({ phase: "gren" }) }, () => 1)`, `NotAValueOf<Phase, "gren">`],
  [`match([phase, 1 as number]).with(["red", "1"], () => 1)`, `not assignable to type 'number'`],
  [`isMatching({ phase: "gren" }, light)`, `Did you mean '"green"'?`],
  [`match<Phase, number>(phase).with("red", () => "")`, `not assignable to type 'number'`],
  [`P.number.startsWith("a")`, "'startsWith' does not exist"],
];

describe.each([ts5, ts6].map((it) => [it.version, it]))("TypeScript %s", (_, compiler) => {
  // One program, with a module for each body.
  const bodies = [...Object.values(ACCEPTED), ...REFUSED.map(([line]) => line)];
  let errors;
  beforeAll(() => {
    errors = compile(Object.fromEntries(bodies.map((it, at) => [`m${at}.ts`, `${HEAD}\n${it}`])), {
      compiler,
    }).typeErrors();
  });
  const errorsIn = (body) => errors.filter((it) => it.startsWith(`m${bodies.indexOf(body)}.ts:`));

  test.each(Object.entries(ACCEPTED))("%s", (_, body) => expect(errorsIn(body)).toEqual([]));

  test.each(REFUSED)("refuses %s", (line, words) => expect(errorsIn(line)).toEqual([expect.stringContaining(words)]));
});

test("without strictNullChecks, an optional property is still one", () => {
  const source = `${HEAD}
    declare const nested: { user?: { id: string } }, reply: { kind: "a"; error?: Error } | { kind: "b" };
    match(nested).with({ user: { id: P.select() } }, (id) => id.length);
    match(nested).with({ user: P.select(P.nonNullable) }, (user) => user.id);
    match(reply).with({ kind: "a", error: P.nonNullable }, () => "").with({ kind: "a" }, (it) => it.kind);`;
  expect(compile(source, { compilerOptions: { strict: false } }).typeErrors()).toEqual([]);
});

test("a result keeps the name of a library's union", () => {
  const files = {
    "option.ts": `interface Some<A> { value: A; map<B>(fn: (it: A) => B): Option<B> }
      interface None<A> { map<B>(fn: (it: A) => B): Option<B>; orElse(it: A): A[] | undefined; empty: true }
      export type Option<A> = Some<A> | None<A>;
      export declare const none: Option<1>, some: Option<number>;`,
    "main.ts": `import { match } from "covary"; import { none, some } from "./option.js";
      export const first = match(1 as number).with(1, () => none).otherwise(() => some);
      export const second = match(1 as number).with(1, () => none).with(2, () => some).with(3, () => none).run();`,
  };
  expect(compile(files, { compilerOptions: { declaration: true } }).typeErrors()).toEqual([]);
});

// Arguments that have an effect or can change, and patterns that only the library can test.
import { describeModules } from "../../support/rewritten.js";

const BUILDERS = `import { P } from "covary";
  const hidden = "a";
  export class Box { constructor(readonly held: unknown) {} }
  export const calls: unknown[] = [];
  export const Option = { P: { Some: <const T>(value: T) => (calls.push("Some"), { tag: "Some", value } as const), None: { tag: "None" } } };
  export const tagged = { tag: hidden } as const, boxed = P.instanceOf(Box, { held: P.select() }), even = P.when((it) => it === 2);`;
const NOTE = `const note = <const T>(name: string, it: T): T => (log.push(name), it);`;

const compiled = {
  "a pattern with an effect": [
    `export const result = [match(one).with(1, () => 1).with(log.push(0), () => 2).run(), log];`,
    [1, [0]],
  ],
  "a handler with an effect": [
    `export const result = [match(one).with(P._, () => 1).otherwise((log.push(0), () => 2)), log];`,
    [1, [0]],
  ],
  "each argument has its turn, whichever arm runs": [
    `${NOTE} const f = (it: number) => match(note("value", it))
      .with(note("a", 0), note("b", () => note("first", 0)))
      .with(P.when(note("c", (n: number) => note("test", n === 1))), () => { return note("second", 1); })
      .with(2, note("d", () => note("guard", true)), () => note("third", 2))
      .when(note("e", () => false), () => 3)
      .otherwise(note("f", () => note("last", 4)));
    export const result = [0, 1, 2, 3].map((it) => [f(it), log.splice(0).join(" ")]);`,
    [
      [0, "value a b first c d e f"],
      [1, "value a b c test second d e f"],
      [2, "value a b c test d guard third e f"],
      [4, "value a b c test d e f last"],
    ],
  ],
  "a handler that throws ends the chain": [
    `try { match(one).with(1, () => { throw 0; }).with(log.push(0), () => 2).run(); } catch {} export const result = log;`,
    [],
  ],
  "a handler's result can be anything": [
    `let n = 5; export const result = [false, undefined].map((it) => [match(one).with(1, () => it).with(n, () => 2).otherwise(() => 3)]);`,
    [[false], [undefined]],
  ],
  "a variable that a guard changes": [
    `let n = 1, m = 0; export const result = [match(one).with(P.intersection(P.when(() => ++n), n), () => n).run(),
      match(one).when(() => m++, () => 0).with(m, () => "changed").run()];`,
    [2, "changed"],
  ],
  "an argument that changes the value": [
    `const it = { a: 1, b: 0 }; export const result = match(it).with({ a: 2 }, () => 1).with({ a: 2, b: (it.a = 2) * 0 }, () => 2).run();`,
    2,
  ],
  "properties, methods and await": [
    `class A { limit = 2; name() { return this; }
      async f(it: number[]) { return [match(it).with([], () => 0).with(P.array(this.limit), this.name).with([await 1], () => 1).run()]; } }
    export const result = Promise.all([[], [2, 2], [1]].map((it) => new A().f(it)));`,
    [[0], [undefined], [1]],
  ],
  "a match inside a handler, and inside an argument": [
    `const f = (it: number): unknown => match(it).with(0, (a) => match(a).with(log.length, () => "empty").otherwise(() => a))
      .with(match(it).with(1, (b) => b).otherwise(() => log.push(0) - 9), (c) => [c, f(0)]).otherwise(() => "none");
    export const result = [f(0), f(1), f(2)];`,
    ["empty", [1, 0], "none"],
  ],
  "a fallback that is left out at run time": [
    `const f = (fallback?: () => string) => { try { return match(one as 0).with(0, () => "").exhaustive(fallback!); } catch (error: any) { return error.name; } };
    export const result = [f(), f(() => "given")];`,
    ["MatchError", "given"],
  ],
  "another file's pattern with a constant of its own": [
    `import { tagged } from "./builders.js"; export const result = match({ tag: "a" }).with(tagged, () => 1).run();`,
    1,
  ],
};

const tested = {
  "builders and their selections": [
    `import { calls, Option } from "./builders.js";
    const f = (a: unknown, b: unknown) => match([a, b]).with([0, P._], () => "zero").with([Option.P.None, P.select()], (it) => it)
      .with([Option.P.Some(P.select("x")), P.select("y")], ({ x, y }: any) => x + y).otherwise((it) => it);
    export const result = [f(0, 0), f({ tag: "None" }, "b"), f({ tag: "Some", value: 1 }, 2), f(1, 2), calls.length];`,
    ["zero", "b", 3, [1, 2], 4],
  ],
  "a constant that is changed": [
    `const p = { a: 1 }, q = [1]; p.a = 2; Object.assign(q, [3]);
    export const result = [match({ a: 2 }).with(p, (it, whole) => it === whole).run(), match([3]).with(q, () => 1).run()];`,
    [true, 1],
  ],
  "a constant whose class is shadowed": [
    `const p = [Circle] as const; export const result = ((Circle) => match([circle]).with(p, () => Circle).run())(1);`,
    1,
  ],
  "another file's patterns": [
    `import { Box, boxed, even } from "./builders.js";
    export const result = [new Box(5), 2, 3].map((it) => match<unknown>(it).with(boxed, (held) => held).with(even, () => "even").otherwise(() => 0));`,
    [5, "even", 0],
  ],
  "a constant whose type is not its value": [
    `const kind = String(one) as "a", p = { kind } as const;
    export const result = ((kind) => match<unknown>({ kind: "1" }).with(p, () => kind).run())(7);`,
    7,
  ],
  "ts-pattern's patterns": [
    `import { P as Other } from "ts-pattern";
    const f = (it: unknown) => match(it).with([0, ...Other.array(Other.select())], (rest) => rest)
      .with({ a: Other.string.optional().select(), b: Other.optional(1) }, (a) => a).otherwise(() => "none");
    export const result = [f([0, 1, 2]), f({ a: "a" }), f({ a: 1 })];`,
    [[1, 2], "a", "none"],
  ],
  "a class and an object that are matchers": [
    `const key = Symbol.for("@ts-pattern/matcher"), protocol = () => ({ match: (it: unknown) => ({ matched: Array.isArray(it) }) });
    class List { static [key] = protocol; } class Child extends List {}
    class Inline { static [Symbol.for("@ts-pattern/matcher")]() { return protocol(); } }
    export const result = [match<unknown>([]).with(Child, () => 1).run(), match<unknown>([]).with(Inline, () => 2).run(),
      match<unknown>([]).with({ [key]: protocol }, () => 3).run()];`,
    [1, 2, 3],
  ],
  "a second argument that may be a guard": [
    `const f = (second: any) => match(one).with(1, second, () => "fits").otherwise(() => "not");
    export const result = [f(() => false), f(2), f(Circle)];`,
    ["not", "fits", "fits"],
  ],
  "a spread runs its iterator in any case": [
    `const once: Iterable<number> = new Set([1]).values();
    export const result = [match<unknown>(0).with(0, () => 0).with([...once], () => 1).run(), [...once]];`,
    [0, []],
  ],
  "a shadowed globalThis": [
    `export const result = ((Array, globalThis) => match([[1]]).with([[1]], () => Array + globalThis).run())(1, 2);`,
    3,
  ],
};

describeModules({ compiled, tested }, { "builders.ts": BUILDERS });

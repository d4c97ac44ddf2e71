import { SourceMap } from "node:module";
import { describe, expect, test } from "vitest";
import { compile, emitAsText, execute } from "../../support/check.js";
import { describeModules, HEAD, LIBRARY_CALL, project, replay, rewriting, textOf } from "../../support/rewritten.js";

const REWRITTEN = {
  "the value is evaluated once, and in order": [
    `const next = (it: number) => (log.push(it), it);
    match(next(1)).with(2, () => 0).with(3, () => 0).otherwise((it) => it);
    match([next(2), next(3)]).with([0, P._], () => 0).otherwise(() => 0);
    match({ b: next(4), a: next(5), one }).with({ a: 5, one: 1 }, (it) => log.push(it)).run();
    matchShape((next(6), square), { Circle: () => 0, Square: () => 0 });
    export const result = log;`,
    [1, 2, 3, 4, 5, { b: 4, a: 5, one: 1 }, 6],
  ],
  "this, arguments and new.target": [
    `function f(this: any, _: number) { return match(one).with(1, () => [this.a, arguments[0], new.target]).run(); }
    function g(this: any, _: number) { return [matchShape(circle, { _: () => this.a + arguments[0] })]; }
    export const result = [f.call({ a: 1 }, 2), g.call({ a: 1 }, 2), match(1).otherwise(function (this: any) { return this; })];`,
    [[1, 2, undefined], [3], undefined],
  ],
  await: [
    `const f = async (it: number) => [match([it, await it]).with([1, 1], () => "one").otherwise(([a, b]) => a + b)];
    const g = async () => matchShape(await circle, { Circle: async (it) => await it.radius, _: () => 0 });
    export const result = Promise.all([f(1), f(2), g()]);`,
    [["one"], [4], 2],
  ],
  yield: [
    `function* f(): Generator<number, void, number> { yield match([yield 1, yield 2]).otherwise(([a, b]) => a - b); }
    const [a, b] = [f(), f()];
    export const result = [a.next(), b.next(), a.next(9), b.next(5), a.next(1), b.next(1)].map((it) => it.value);`,
    [1, 1, 2, 2, 8, 4],
  ],
  "shadowed names": [
    `function f(Array: 0, Object: 0, undefined: number, Circle: 0, value1: string) {
      return [match<unknown>([2]).with([undefined], () => value1).run(), match<unknown>({}).with({ a: P.optional(1) }, () => 1).run(),
        matchShape(circle, { Circle: (it) => it.radius + Circle, Square: () => 0 }), match(one).otherwise((one) => match(2).otherwise((one) => one) + one)];
    }
    export const result = f(0, 0, 2, 0, "own");`,
    ["own", 1, 2, 3],
  ],
  "closures keep their own parameter": [
    `const all: (() => unknown)[] = [];
    for (const n of [1, 2]) all.push(match(n).otherwise((it) => () => it), match([n]).otherwise(([it]) => () => ({ it })));
    export const result = all.map((it) => it());`,
    [1, { it: 1 }, 2, { it: 2 }],
  ],
  "var, labels and assignment in handlers": [
    `function f() { var x = 1; log.push(() => x); a: for (;;) return match(one).otherwise(() => { var x = 2; a: for (;;) break a; return x; }); }
    function g() { if (one) return match(one).otherwise(() => { log.length; }); return "fell through"; }
    export const result = [f(), (log[0] as any)(), g(), match(one).otherwise((it, whole?: any) => [++it, whole, one])];`,
    [2, 1, undefined, [2, undefined, 1]],
  ],
  "nested matches and recursion": [
    `const sum = (all: number[]): number => 0 + match(all).with([P.select("a"), ...P.array(P.select("b"))], ({ a, b }) => sum(b) + a).otherwise(() => 0);
    const f = (it: Shape) => matchShape(it, { Circle: (c) => match(c).with({ radius: 2 }, () => c.radius).run(), _: () => 0 });
    export const result = [sum([1, 2, 3]), f(circle), f(square)];`,
    [6, 2, 0],
  ],
  "defaults, fields, static blocks and constructors": [
    `class Base { constructor(readonly given: unknown) {} get base() { return 1; } }
    class A extends Base {
      static count = match(one).otherwise((it) => it + 1);
      static { this.count += match(one).otherwise((it) => it); }
      field = match(one).otherwise((it) => super.base + it + this.base);
      constructor(readonly own = matchShape(circle, { _: () => 5 })) { super(match(own).otherwise((it) => it + 1)); }
    }
    export const result = [A.count, { ...new A() }];`,
    [3, { field: 3, own: 5, given: 6 }],
  ],
  "namespaces and enums": [
    `enum Level { Low, High } const enum Side { Left = "left" }
    namespace N { export class A {} export const limit = 1; export const a = match<unknown>(new A()).with(A, () => limit).run(); }
    namespace N { export const b = match<unknown>([new A(), 1]).with([A, limit], () => a + 1).run(); }
    const f = (it: unknown) => match(it).with({ a: Level.Low }, () => "low").with(Side.Left, () => "left").otherwise(() => "other");
    export const result = [N.a, N.b, f({ a: 0 }), f({ a: -0 }), f({}), f("left")];`,
    [1, 2, "low", "other", "other", "left"],
  ],
  "shorthand properties": [
    `export const two = 2;
    export const result = [match(one).otherwise((it) => ({ it })), match<unknown>({ Circle: circle, two }).with({ Circle, two }, () => 1).run(),
      match(one).otherwise((a) => match({ a }).with({ a }, () => "same").run()), match(one).otherwise((b) => ({ b } = { b: 5 }, b))];`,
    [{ it: 1 }, 1, "same", 5],
  ],
  "patterns in constants": [
    `const zero = -0, pattern = { a: zero, b: [Circle] } as const;
    export const result = [0, -0].map((a) => match<unknown>({ a, b: [circle] }).with(pattern, () => true).otherwise(() => false));`,
    [false, true],
  ],
  "a comment above a handler's body": [
    `const f = () => match(one).otherwise(() =>
      // why
      one + 1);
    const g = () =>
      // why
      one + match(one).otherwise(() => 2);
    export const result = [f(), g()];`,
    [2, 3],
  ],
  "guards that change the value, and getters": [
    `const f = (it: { a: number }) => match(it).with({ a: 1 }, (it) => (it.a = 2) < 0, () => 0).with({ a: 1 }, () => 1).otherwise(() => 2);
    const counter = { n: 0, get next() { return ++this.n; } };
    export const result = [f({ a: 1 }), match(counter).with({ next: 2 }, () => "first").with({ next: 2 }, () => "second").run()];`,
    [2, "second"],
  ],
  "a function keeps its name, and is no object": [
    `class Any { static [Symbol.hasInstance]() { return true; } a = 1; }
    export const result = [match(() => 1).otherwise((it) => it.name), match<unknown>(null).with(P.instanceOf(Any, { a: 1 }), () => 1).otherwise(() => 0),
      match<unknown>(Object.assign(() => 1, { a: 1 })).with({ a: 1 }, () => 1).otherwise(() => 0)];`,
    ["", 0, 0],
  ],
  "a primitive is no object": [
    `export const result = match<unknown>("a").with({ length: 1 }, () => 1).with({ 0: "a" }, () => 2).with({ a: P.optional(1) }, () => 3).otherwise(() => 0);`,
    0,
  ],
  "thrown errors": [
    `const caught = (f: () => unknown) => { try { return f(); } catch (error: any) { return [error.name, error.value]; } };
    export const result = [caught(() => match([one, 2]).with([0, 0], () => 0).run()), caught(() => matchShape(null as never, { Circle: () => 0, Square: () => 0 })),
      caught(() => match(one).when(() => { throw new RangeError(); }, () => 0).run()),
      caught(() => { try { return match(one).otherwise(() => { throw new TypeError(); }); } finally { log.push(1); } }), log];`,
    [["MatchError", [1, 2]], ["MatchError", null], ["RangeError", undefined], ["TypeError", undefined], [1]],
  ],
};

const KEPT = {
  "a match built in steps": [
    `const start = match(one).with(0, () => 0); export const result = start.otherwise(() => 1);`,
    1,
  ],
  "spread arguments": [`export const result = match(one).with(...([1, () => 2] as const)).run();`, 2],
  "handlers that are methods": [
    `export const result = matchShape(circle, { Circle() { return Object.keys(this); }, _: () => [] });`,
    ["Circle", "_"],
  ],
};

describeModules({ compiled: REWRITTEN, kept: KEPT });

describe("sealed types", () => {
  const same = (code, expected) => {
    const cx = project(code);
    expect(textOf(cx)).not.toMatch(LIBRARY_CALL);
    for (const it of [undefined, rewriting(cx)]) expect(execute(cx, it).result).toEqual(expected);
  };

  test("nested and concrete hierarchies", () =>
    same(
      `import { matchPet } from "./main.covary.js";
      /** @sealed */ export class Pet {}
      /** @sealed */ export class Dog extends Pet {}
      export class Pug extends Dog {}
      export class Husky extends Dog {}
      export class Cat extends Pet {}
      export const result = [new Pet(), new Dog(), new Pug(), new Husky(), new Cat()].map((it: Pet, Pug) =>
        matchPet(it, { Pet: () => "pet", Dog: () => "dog", Pug: () => "pug" }) + matchPet(it, { Dog: () => 1, Husky: () => 2, _: () => 0 }));`,
      ["pet0", "dog1", "pug1", "dog2", "pet0"],
    ));

  test("evidence", () =>
    same(
      `import { matchExpr } from "./main.covary.js";
      /** @sealed */ export abstract class Expr<A> {}
      export class Length extends Expr<number> { text = "abc"; }
      const value = <A>(it: Expr<A>): A => matchExpr(it, { Length: (c, a) => a.from(c.text.length) });
      export const result = value(new Length());`,
      3,
    ));

  test("unions, and values that have drifted", () =>
    same(
      `import { matchEvent } from "./main.covary.js";
      /** @sealed */ export type Event = { type: "key"; key: string } | { type: 0 } | { type: "constructor" };
      export const result = [{ type: "key", key: "k" }, { type: 0 }, { type: "constructor" }, null, 1].map((it) =>
        matchEvent(it as Event, { key: ({ key }) => key, 0: () => "zero", _: () => "other" }));`,
      ["k", "zero", "other", "other", "other"],
    ));

  test("a hierarchy in a namespace of several blocks", () => {
    const code = `export namespace N { /** @sealed */ export abstract class Tree {} export class Leaf extends Tree {} }
      export namespace N { export const size = (it: Tree) => NAME(it, { Leaf: () => 1 }); }
      export const result = N.size(new N.Leaf());`;
    const [name] = /match\w*Tree/.exec(compile(code).generated["main.covary.ts"]);
    same(`import { ${name} } from "./main.covary.js"; ${code.replace("NAME", name)}`, 1);
  });
});

describe("the output", () => {
  test("is plain conditionals, which read each part once", () => {
    const text = textOf(
      project(`${HEAD}
      export function f(it: unknown, b: number) {
        const first = match({ it, b }).with({ it: P.instanceOf(Circle, { radius: P.select() }), b: 1 }, (r) => r).otherwise(() => 0);
        return match(it).with({ type: "a", all: P.array(P.number) }, () => first).with({ type: "b" }, () => 2)
          .with(P._, () => 3).otherwise(() => "unreachable");
      }`),
    );
    expect(text).not.toMatch(/=>|unreachable|\bb:/);
    expect([/\.type\b/g, /"function"|"object"/g].map((it) => text.match(it).length)).toEqual([1, 1]);
  });

  test("of a union of two thousand literals can be compiled again", () => {
    const many = Array.from({ length: 2000 }, (_, at) => at).join();
    const cx = project(`${HEAD}
      export const result = [1999, 2000].map((it) => match<unknown>(it).with(P.union(${many}) as any, () => 1).otherwise(() => 0));`);
    expect(textOf(cx)).not.toMatch(LIBRARY_CALL);
    expect(execute(replay(emitAsText(cx))).result).toEqual([1, 0]);
  });

  test("keeps a shebang, leading comments and directives first", () => {
    const text = textOf(
      project(`#!/usr/bin/env node\n/*! licence */\n"use client";\n${HEAD}match(one).with(1, () => 1).run();
      export function f() { "use cache"; log.push(match(one).run()); return match(one).otherwise(() => { "use server"; }); }`),
    );
    expect(text).toMatch(/^#!\/usr\/bin\/env node\n("use strict";\n)?\/\*! licence \*\/\n"use client";/);
    expect(text).toMatch(/function f\(\) {\s*"use cache";[^]*=> {\s*"use server";/);
  });

  test("as an ES module, imports what it needs", () => {
    const main = `import { matchShape } from "./shapes.covary.js"; import type { Shape } from "./shapes.js";
      export const f = (it: Shape) => matchShape(it, { Circle: () => 1, Square: () => 2 });`;
    const text = textOf(project(main, {}, { "package.json": '{ "type": "module" }' }));
    expect(text).toMatch(/import \* as (\S+) from "\.\/shapes\.js";[^]*instanceof \1\.Circle/);
    expect(text).toMatch(/import \* as (\S+) from "covary\/generated";[^]*\1\.noMatch\(/);
  });

  test.each([false, true])("has no marker decorators, with experimentalDecorators %s", (experimentalDecorators) => {
    const cx = project(
      `import { sealed as closed, variance, uncheckedVariance } from "covary";
      export const result: unknown[] = [];
      const sealed = (type: any, _?: unknown) => void result.push(type.name);
      @closed @variance("+") export abstract class A<T> { @uncheckedVariance put(_: T) {} static self = () => A; }
      @sealed @variance("+") export class B<T> extends A<T> {}
      result.push(A.self().name);`,
      { compilerOptions: { experimentalDecorators } },
    );
    expect(textOf(cx)).not.toContain("covary_1.");
    expect(execute(cx, rewriting(cx)).result).toEqual(["B", "A"]);
  });

  test("maps back to the user's lines", () => {
    const lines = [
      "export const f = (it: unknown) =>",
      "  match(log.concat(it))",
      "    .with([Square], (all) => all.every(Boolean), () =>",
      "      log.reverse())",
      "    .otherwise(() => 1 + matchShape(circle, {",
      "      _: () => log.unshift(1) }));",
    ];
    const source = (HEAD + lines.join("\n")).split("\n");
    const cx = project(source.join("\n"), { compilerOptions: { sourceMap: true } });
    const [output, map] = [textOf(cx).split("\n"), new SourceMap(JSON.parse(textOf(cx, "main.js.map")))];
    for (const word of ["concat", "every", "reverse", "unshift"]) {
      const line = output.findIndex((it) => it.includes(word));
      const { originalLine, originalColumn } = map.findEntry(line, output[line].indexOf(word));
      expect(source[originalLine].slice(originalColumn)).toMatch(new RegExp(`^${word}`));
    }
  });
});

import { createRequire } from "node:module";
import { transformSync } from "esbuild";
import fc from "fast-check";
import { expect, test } from "vitest";
import { check, compile, emit } from "../../support/check.js";
import { expectLawful, few, number, rewritten, STRICTEST, string } from "./support.js";

test("hierarchies, unions and recursive types are lawful", () => {
  const { g, Node, Leaf, Pair, Wide, numbers } = rewritten(`
    import { eqNumber, hashNumber, ordNumber, showNumber } from "covary";
    export * as g from "./main.covary.js";
    export const numbers = { eq: eqNumber, ord: ordNumber, hash: hashNumber, show: showNumber };
    /** @sealed @derive Eq Ord Hash Show */ export class Node { constructor(readonly a: number) {} }
    export class Leaf extends Node { constructor(a: number, readonly b: string) { super(a); } }
    /** @sealed */ export abstract class Inner extends Node {}
    export class Pair extends Inner { constructor(readonly x: Node, readonly y?: Leaf) { super(0); } }
    export class Wide extends Inner { constructor(readonly all: readonly Node[]) { super(1); } }
    /** @derive Eq Ord Hash Show */ export type Expr<T> = Sum<T> | { op: "lit"; value: T };
    export interface Sum<T> { op: "sum"; terms: Expr<T>[] }
    /** @derive Eq Ord Hash Show */ export type Step = { go: "on"; next: Wider } | Stop;
    /** @derive Eq Ord Hash Show */ export type Wider = Stop | { go: "back"; next?: Step };
    export interface Stop { go: "stop"; why: string }`);
  const { node, expr, step } = fc.letrec((tie) => {
    const small = (...all) => fc.oneof({ maxDepth: 2, depthIdentifier: "all" }, ...all);
    const leaf = fc.tuple(number, string).map((it) => new Leaf(...it));
    const stop = fc.record({ go: fc.constant("stop"), why: string });
    return {
      node: small(
        leaf,
        number.map((it) => new Node(it)),
        fc.tuple(tie("node"), fc.option(leaf, { nil: undefined })).map((it) => new Pair(...it)),
        few(tie("node")).map((it) => new Wide(it)),
      ),
      expr: small(
        fc.record({ op: fc.constant("lit"), value: number }),
        fc.record({ op: fc.constant("sum"), terms: few(tie("expr")) }),
      ),
      step: small(
        stop,
        fc.record({
          go: fc.constant("on"),
          next: fc.oneof(stop, fc.record({ go: fc.constant("back"), next: tie("step") })),
        }),
      ),
    };
  });
  const instances = (name, make = (it) => it) =>
    Object.fromEntries(Object.keys(numbers).map((it) => [it, make(g[it + name], numbers[it])]));
  expectLawful(instances("Node"), node);
  expectLawful(
    instances("Expr", (make, item) => make(item)),
    expr,
  );
  expectLawful(instances("Step"), step);
  const sorted = [new Wide([]), new Leaf(1, "a"), new Pair(new Node(2)), new Node(9)].sort(g.ordNode.compare);
  expect(sorted.map(g.showNode.show)).toEqual([
    "Node(a: 9)",
    'Leaf(a: 1, b: "a")',
    "Pair(a: 0, x: Node(a: 2))",
    "Wide(a: 1, all: [])",
  ]);
});

test("each field gets the instance of its own type", () => {
  const { results } = rewritten(`
    import { eqNumber, type Eq } from "covary";
    import { eqBox, eqId, eqNest, eqTeam, monoidTally, ordRank, ordSizes } from "./main.covary.js";
    export type Email = string & { readonly brand: "email" };
    /** @given */ export const a: Eq<Email> = { equals: (x, y) => x.toLowerCase() === y.toLowerCase() };
    /** @derive Eq */ export interface Named { name: string }
    /** @derive Eq */ export interface Label { name: string }
    export interface Person { name: string; age: number }
    /** @derive Eq */ export interface Team { lead: Person; label: Label; mail: Email }
    /** @derive Eq */ export class Id<Of> { constructor(readonly n: number) {} of(it: Of): Of { return it; } }
    /** @derive Eq */ export interface Box<Named> { it: Named; held: Holder }
    export interface Holder { named: Named }
    /** @derive Eq */ export interface Nest<T> { it: T; next?: Nest<T[]> }
    /** @derive Ord */ export type Rank = "low" | "high";
    /** @derive Ord */ export type Sizes = Record<"low" | "high", number>;
    /** @derive Monoid */ export class Tally { readonly all: string[]; readonly sign: number = -1; constructor(readonly n: number, ...all: string[]) { this.all = all; } }
    const team = (age: number, mail: string): Team => ({ lead: { name: "", age }, label: { name: "" }, mail: mail as Email });
    const box = (name: string) => ({ it: 1, held: { named: { name } } });
    export const results = () => [
      eqTeam.equals(team(1, "a"), team(1, "A")), eqTeam.equals(team(1, "a"), team(2, "a")),
      eqId().equals(new Id(1), new Id(1)), eqBox(eqNumber).equals(box("a"), box("a")),
      eqNest(eqNumber).equals({ it: 1, next: { it: [1] } }, { it: 1, next: { it: [2] } }),
      ordRank.compare("low", "high"), ordSizes.compare({ low: 1, high: 2 }, { low: 2, high: 1 }),
      monoidTally.combine(new Tally(1, "a"), monoidTally.combine(monoidTally.empty, new Tally(2, "b"))),
    ];`);
  expect(results()).toEqual([true, false, true, true, false, -1, 1, { n: 3, all: ["a", "b"], sign: -1 }]);
});

test("types that refer to each other across files, under the strictest options", () => {
  const sources = {
    "package.json": `{ "type": "module" }`,
    "a.ts": `import type { B } from "./b.js";
      /** @derive Eq Ord Hash Show Mapper Foldable Traversable */ export class A<T> { readonly b: B<T> | null; constructor(b: B<T> | null) { this.b = b; } }
      /** @derive Eq Ord Hash Show Monoid */ export interface Unit {}
      /** @derive Monoid */ export interface Tagged { a: "a"; b: "b" }`,
    "b.ts": `import type { A } from "./a.js";
      /** @derive Eq Ord Hash Show Mapper Foldable Traversable */ export type B<T> = { f: "a"; all: A<T>[] } | { f: "b"; it: T };
      /** @derive Eq Show Mapper Foldable */ export interface Ghost<_T> { f: number }`,
  };
  const options = {
    compilerOptions: {
      ...STRICTEST,
      declaration: true,
      isolatedDeclarations: true,
      verbatimModuleSyntax: true,
      erasableSyntaxOnly: true,
    },
  };
  const { generated } = check(sources, options);
  expect(compile({ ...sources, ...generated }, options).changes).toEqual({});
});

const SIZE = `
  import type { Kind, Mirror } from "covary";
  export interface Text<A> { of(a: A): string }
  export const Text = { name: "Text" } as const;
  export interface TextKind extends Kind { readonly type: Text<this["A"]> }
  /** @given */ export const textNumber: Text<number | string | undefined> = { of: String };
  /** @given */ export function textAny<A>(mirror: Mirror<A, TextKind>): Text<A> {
    return { of: (a) => mirror.kind === "sum"
      ? mirror.cases[mirror.ordinal(a)]!.name + ":" + mirror.cases[mirror.ordinal(a)]!.instance.of(a)
      : "(" + mirror.fields.map((it) => it.instance.of(it.get(a))).join() + ")" };
  }`;

test("a user's type class, by tag and by decorator", () => {
  const { results } = rewritten({
    "text.ts": SIZE,
    "main.ts": `
      import { derive, sealed, summon, variance, type Mirror } from "covary";
      import { textList, textTree } from "./main.covary.js";
      import { Text, textNumber, type TextKind } from "./text.js";
      @sealed @variance("+") @derive(Text) export abstract class Tree<T> {}
      export class Leaf extends Tree<never> {}
      export class Fork<T> extends Tree<T> { constructor(readonly it: T, readonly next: Tree<T>) { super(); } }
      /** @derive Text */ export type List = { is: "nil" } | { is: "cons"; tail: List };
      const mirror = summon<Mirror<{ values: number; a?: string }, TextKind>>();
      export const results = [
        textTree<number>(textNumber).of(new Fork(1, new Leaf())),
        textList.of({ is: "cons", tail: { is: "nil" } }),
        summon<Text<{ list: List }>>().of({ list: { is: "nil" } }),
        mirror.kind === "product" && mirror.construct([1, undefined]),
      ];`,
  });
  expect(results).toStrictEqual(["Fork:(1,Leaf:())", "cons:(cons,nil:(nil))", "(nil:(nil))", { values: 1 }]);
});

test("a generated module only declares: it reads no source while it loads, and what is unused can be shaken out", () => {
  const { cx, generated } = check({
    "text.ts": SIZE,
    "main.ts": `import type { Text } from "./text.js";
      /** @derive Eq Ord Hash Show Monoid Text */ export class Point { constructor(readonly x: number) {} }
      /** @derive Eq Mapper Foldable Traversable */ export class Box<T> { constructor(readonly at: Point, readonly it: T) {} }`,
  });
  const untouchable = new Proxy(
    { __esModule: true },
    { get: (_, key) => key === "__esModule" || expect.fail(String(key)) },
  );
  const load = (name) => (name.startsWith(".") ? untouchable : createRequire(import.meta.url)(name));
  new Function("exports", "require", emit(cx).get("/project/main.covary.js"))({}, load);
  const unexported = generated["main.covary.ts"].replace(/^export (?=const|function)/gm, "");
  const { code } = transformSync(unexported, { loader: "ts", format: "esm", treeShaking: true });
  expect(code.replace(/^import .*\n/gm, "")).toBe("");
});

test("what cannot be derived is named", () => {
  check({
    "text.ts": SIZE,
    "main.ts": `import type { Text } from "./text.js";
    export class Plain { n = 1; }
    /** @derive Eq */ export interface Deep { inner: { run: () => void } } // error: cannot-derive "inner.run" "() => void" "no Eq"
    /** @derive Ord */ export interface Holds { plain: Plain } // error: cannot-derive "plain" "@derive(Ord) to 'Plain'"
    /** @sealed @derive Show */ export abstract class Job {} // error: cannot-derive "Late.at"
    export class Late extends Job { constructor(readonly at: Promise<1>) { super(); } }
    /** @derive Hash */ export type Blur<A> = A | { b: 1 }; // error: cannot-derive "told apart"
    /** @derive Monoid */ export interface Flag { on: boolean } // error: cannot-derive "'on'"
    /** @derive Text */ export interface Timed { at: Date } // error: cannot-derive "'at'" "no Text"
    /** @derive Text */ export class Hidden { private n = 1; } // error: cannot-derive "'n'" "not public"
    /** @derive Monoid */ export class Doubled { constructor(public n: number) { this["n"] = n * 2; } } // error: cannot-derive "'n'"
    /** @derive Monoid */ export class Swapped { constructor(public a: string, public b: string) { [this.a, this.b] = [b, a]; } } // error: cannot-derive "'a'"
    export class Many { readonly all: string[]; constructor(...all: string[]) { this.all = all; } }
    /** @derive Monoid */ export class One extends Many { constructor(only: string) { super(only); } } // error: cannot-derive "'all'"`,
  });
});

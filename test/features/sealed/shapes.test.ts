// Sealed types as people write them: unions of classes and literals, hidden cases, and one case to a file.
import { describe, expect, test } from "vitest";
import { rewriteTransformer } from "../../../transformer/pipeline/rewrites.js";
import { check, compile, execute, run } from "../../support/check.js";

const transformersOf = (cx) => ({ before: [rewriteTransformer(cx)] });

/** What `main.ts` exports, which has to be the same with and without the rewrite. */
function runBothWays(fixture) {
  const { cx } = check(fixture);
  const [plain, rewritten] = [execute(cx), execute(cx, transformersOf(cx))];
  expect(rewritten.results).toEqual(plain.results);
  return plain.results;
}

describe("unions", () => {
  test("of classes", () => {
    const results = runBothWays(`import { matchResult } from "./main.covary.js";
      export class Ok<T> { constructor(readonly value: T) {} }
      export class Err<E> { constructor(readonly error: E) {} }
      /** @sealed */ export type Result<T, E> = Ok<T> | Err<E>;
      const show = (it: Result<number, string>) => matchResult(it, { Ok: (ok) => ok.value.toFixed(1), Err: (err) => err.error });
      // @ts-expect-error Err is missing
      export const partial = (it: Result<1, 2>) => matchResult(it, { Ok: () => 1 });
      export const results = [show(new Ok(1)), show(new Err("no"))];`);
    expect(results).toEqual(["1.0", "no"]);
  });

  test("of literals", () => {
    const results = runBothWays(`import { matchLevel } from "./main.covary.js";
      /** @sealed */ export type Level = "low" | 2 | true | null;
      const levels: Level[] = ["low", 2, true, null];
      export const results = levels.map((it) => matchLevel(it, { low: (low) => low.length, 2: (two) => two * 2, null: () => 0, _: () => -1 }));`);
    expect(results).toEqual([3, 4, -1, 0]);
  });

  test("of literals, classes and tagged objects at once", () => {
    const results = runBothWays(`import { matchMixed } from "./main.covary.js";
      export class Failure { reason = "late"; }
      /** @sealed */ export type Mixed = undefined | Failure | Date | { kind: "text"; text: string } | { kind: "size"; size: number };
      const all: Mixed[] = [undefined, new Failure(), new Date(5), { kind: "text", text: "a" }, { kind: "size", size: 1 }];
      export const results = all.map((it) =>
        matchMixed(it, { undefined: () => 0, Failure: (one) => one.reason, Date: (one) => one.getTime(), text: (one) => one.text, size: (one) => one.size }));`);
    expect(results).toEqual([0, "late", 5, "a", 1]);
  });

  test("that cannot be told apart are refused, and so is a literal for a class", () => {
    check(`
      export class Ok<T> { constructor(readonly value: T) {} }
      export class Err { error = ""; }
      export class Fine<T> extends Ok<string> { extra?: T; }
      /** @sealed */ export type Text = string | Err; // error: bad-annotation "'string'"
      /** @sealed */ export type Twice = 1 | "1"; // error: bad-annotation "both spelled 1"
      /** @sealed */ export type Within<T> = Ok<T> | Fine<T>; // error: bad-annotation "other type arguments"
      /** @sealed */ export type Result = Ok<number> | Err;
      export const fake: Result = { value: 1 }; // error: sealed "only has the shape of 'Ok'"`);
  });
});

test("a class that adds no member is not met by any value that fits", () => {
  check(
    `export class Loading {}
    export class Denied extends Error {}
    export class Gone extends Error {}
    /** @sealed */ export type State = Loading | "idle";
    /** @sealed */ export type Failure = Denied | Gone;
    declare function show(state: State): void;
    declare function report(failure: Failure): void;
    show("idle");
    show("idel"); // error: sealed "'Loading'"
    export function caught(error: Error, known: Failure): void {
      report(error); // error: sealed "'Denied'"
      if (error instanceof Gone) report(error);
      report(known);
    }
    /** @sealed */ export abstract class Shape {}
    class Dot extends Shape {}
    class Line extends Shape {}
    export const dot: Shape = new Line();
    const wrong: Dot = new Line(); // error: sealed "'Dot'"`,
    { snapshot: false },
  );
});

test("a case whose bound names another of its parameters can be matched", () => {
  const { keys } = run(`import { matchQuery } from "./main.covary.js";
    /** @sealed @variance + */ export abstract class Query<T> { abstract rows(): readonly T[]; }
    export class SortBy<T, K extends keyof T> extends Query<T> {
      constructor(readonly all: readonly T[], readonly key: K) { super(); }
      rows(): readonly T[] { return this.all; }
    }
    const query: Query<object> = new SortBy([{ id: 7 }], "id");
    export const keys = matchQuery(query, { SortBy: (it): unknown[] => it.all.map((row) => row[it.key]) });`);
  expect(keys).toEqual([7]);
});

test("an interface may refine a sealed class that has private state, but no class can come in through it", () => {
  check(
    {
      "maybe.ts": `/** @sealed */ export class Maybe { private held = 1; get value(): number | undefined { return this.held; } }
        /** @sealed */ export class Plain { value = 1; }`,
      "main.ts": `import type { Maybe, Plain } from "./maybe.js";
        export interface Just extends Maybe { readonly value: number }
        // @ts-expect-error it lacks the private state
        export class Fake implements Just { value = 1; }
        export interface Loose extends Plain {} // error: sealed`,
    },
    { snapshot: false },
  );
});

describe("cases that are not exported", () => {
  const TOKENS = `import { match, P } from "covary";
    /** @sealed */ export interface Token { readonly text: string }
    export class Word implements Token { text = "word"; }
    class Space implements Token { text = " "; }
    export const tokens: Token[] = [new Word(), new Space()];
    export const inside = (it: Token) => match(it).with(P.instanceOf(Word), () => 1).with(P.instanceOf(Space), () => 2).exhaustive();`;

  test("need the default arm outside their file", () => {
    const results = runBothWays({
      "tokens.ts": TOKENS,
      "main.ts": `import { matchToken } from "./tokens.covary.js";
        import { inside, tokens, type Token } from "./tokens.js";
        // @ts-expect-error there is a case that has no key
        export const partial = (it: Token) => matchToken(it, { Word: () => 1 });
        export const results = tokens.flatMap((it) => [inside(it), matchToken(it, { Word: () => "word", _: () => "other" })]);`,
    });
    expect(results).toEqual([1, "word", 2, "other"]);
  });

  test("are missed by a match outside it, and no literal passes for one", () => {
    check({
      "tokens.ts": TOKENS,
      "main.ts": `import { match, P } from "covary";
        import { Word, type Token } from "./tokens.js";
        export const count = (it: Token) => match(it).with(P.instanceOf(Word), () => 1).exhaustive(); // error: non-exhaustive "not exported"
        export const fake: Token = { text: "" }; // error: sealed "only has the shape"`,
    });
  });

  test("of a class are found by `is`", () => {
    const { cx } = check({
      "pay.ts": `/** @sealed */ export abstract class Pay { amount = 1; }
        export class Cash extends Pay {}
        class Gift extends Pay {}
        export const gift: Pay = new Gift();
        /** @sealed */ export abstract class Key<T> { declare readonly type?: T; }
        export class Name extends Key<string> {}
        class Count extends Key<number> {}
        export const count: unknown = new Count();`,
      "main.ts": `import { is } from "covary"; import { Cash, count, gift, Name, type Key, type Pay } from "./pay.js";
        export const results = [gift, new Cash(), { amount: 1 }].map((it) => is<Pay>(it));
        export const keys = [count, new Name()].map((it) => is<Key<number>>(it));`,
    });
    expect(execute(cx, transformersOf(cx))).toMatchObject({ results: [true, true, false], keys: [true, false] });
  });
});

describe("@sealed project", () => {
  const TREE = {
    "tree.ts": `import { sealed, variance } from "covary";
      /** @derive Show Eq */ @sealed("project") @variance("+")
      export abstract class Tree<T> { abstract firstOr(other: T): T; }`,
    "leaf.ts": `import { Tree } from "./tree.js";
      export class Leaf extends Tree<never> { firstOr<U>(other: U): U { return other; } }`,
    "cases/branch.ts": `import { Tree } from "../tree.js";
      export class Branch<T> extends Tree<T> {
        constructor(readonly value: T, readonly rest: Tree<T>) { super(); }
        firstOr(): T { return this.value; }
      }`,
  };
  const IMPORTS = `import { is, match, P, summon, type Eq, type Show } from "covary";
    import { Branch } from "./cases/branch.js"; import { Leaf } from "./leaf.js";
    import { matchTree } from "./tree.covary.js"; import type { Tree } from "./tree.js";`;

  test("matching, `is` and `@derive` know the cases of every file", () => {
    const { cx } = check({
      ...TREE,
      "main.ts": `${IMPORTS}
        const tree: Tree<number> = new Branch<number>(1, new Leaf());
        // @ts-expect-error Branch is missing
        export const partial = () => matchTree(tree, { Leaf: () => 0 });
        export const results = [
          matchTree(tree, { Leaf: () => 0, Branch: (it) => it.value + 1 }),
          match(tree).with(P.instanceOf(Leaf), () => "leaf").with(P.instanceOf(Branch), () => "branch").exhaustive(),
          is<Tree<number>>(tree), is<Tree<string>>(tree),
          summon<Show<Tree<number>>>().show(tree), summon<Eq<Tree<number>>>().equals(tree, new Leaf()),
        ];`,
    });
    expect(execute(cx, transformersOf(cx)).results).toEqual([
      2,
      "branch",
      true,
      false,
      "Branch(value: 1, rest: Leaf)",
      false,
    ]);
  });

  test("a case in a file that nobody imports still counts, and is held to the proofs", () => {
    check({
      ...TREE,
      "late.ts": `import { Tree } from "./tree.js";
        export class Late extends Tree<number> { firstOr(other: number): number { return other + 1; } } // error: unsound-override`,
      "main.ts": `${IMPORTS}
        export const name = (tree: Tree<number>) => match(tree).with(P.instanceOf(Leaf), () => 0).with(P.instanceOf(Branch), () => 1).exhaustive(); // error: non-exhaustive "Late"`,
    });
  });

  test("cases of one name go by their files", () => {
    const { result } = run({
      "shape.ts": `/** @sealed project */ export abstract class Shape {}`,
      "a.ts": `import { Shape } from "./shape.js"; export class Dot extends Shape {}`,
      "b.ts": `import { Shape } from "./shape.js"; export class Dot extends Shape {}`,
      "main.ts": `import { Dot } from "./b.js"; import { matchShape } from "./shape.covary.js";
        export const result = matchShape(new Dot(), { "a.Dot": () => "a", "b.Dot": () => "b" });`,
    });
    expect(result).toBe("b");
  });

  describe("the order of loading", () => {
    const files = (base, marker = "") => ({
      "shape.ts": `${base}`,
      "dot.ts": `import { Shape } from "./shape.js";\nexport class Dot extends Shape {} ${marker}`,
      "main.ts": `import { Shape } from "./shape.js"; import { Dot } from "./dot.js"; export const result = new Dot() instanceof Shape;`,
    });
    const shape = (member) => `/** @sealed project */ export abstract class Shape { ${member} }`;

    test.each([
      ["imports a case", `import { Dot } from "./dot.js"; ${shape("static dot(): Shape { return new Dot(); }")}`],
      ["re-exports a case", `export { Dot } from "./dot.js"; ${shape("")}`],
      [
        "imports its generated file",
        `import { matchShape } from "./shape.covary.js"; ${shape("size(): number { return matchShape(this, { Dot: () => 0 }); }")}`,
      ],
      [
        "tests for its cases",
        `import { is } from "covary"; ${shape("static is(it: unknown): boolean { return is<Dot>(it); }")} import type { Dot } from "./dot.js";`,
      ],
    ])("a base that %s is refused, and would crash", (_, base) => {
      const { cx } = check(files(base, `// error: sealed "'Shape' is not defined yet"`));
      expect(() => execute(cx, transformersOf(cx))).toThrow(/Class extends value undefined/);
    });

    const USES = `import { is, summon, type Show } from "covary"; import { matchShape } from "./shape.covary.js"; import { Shape } from "./shape.js";`;
    test.each([
      [
        "makes another, whose file tests for it",
        "same(it: unknown): boolean { return is<Shape>(it); }",
        "",
        "export const dot = new Dot();",
        "dot",
      ],
      [
        "extends another, whose file matches on it",
        "size(): number { return matchShape(this, { _: () => 1 }); }",
        "",
        "export class Big extends Dot {}",
        "dot",
      ],
      [
        "matches while it loads",
        "",
        "const size = () => matchShape({} as Shape, { Dot: () => 1, Line: () => 2, _: () => 3 }); size();",
        "export const make = () => new Dot();",
        "line",
      ],
      ["summons while it loads", "", "summon<Show<Shape>>().show(new Dot());", "", "shape.covary"],
    ])("a case that %s is refused, and would crash", (_, member, afterDot, afterLine, first) => {
      const { cx, errors } = compile({
        "shape.ts": `/** @sealed project @derive Show */ export abstract class Shape {}`,
        "dot.ts": `${USES} export class Dot extends Shape { ${member} } ${afterDot}`,
        "line.ts": `${USES} import { Dot } from "./dot.js"; export class Line extends Shape {} ${afterLine}`,
        "main.ts": `import "./${first}.js";`,
      });
      expect(errors.map((it) => it.name)).toEqual(["sealed"]);
      expect(() => execute(cx, transformersOf(cx))).toThrow(TypeError);
    });

    test("cases may match on each other, and make each other, once they have loaded", () => {
      const { result } = run({
        "shape.ts": `/** @sealed project */ export abstract class Shape {}`,
        "dot.ts": `${USES} export class Dot extends Shape { size(it: Shape): number { return matchShape(it, { Dot: () => 0, Line: () => 1 }); } }
          export const origin = new Dot();`,
        "line.ts": `${USES} import { Dot } from "./dot.js"; export class Line extends Shape { start = new Dot(); }`,
        "main.ts": `import { origin } from "./dot.js"; import { Line } from "./line.js"; export const result = origin.size(new Line());`,
      });
      expect(result).toBe(1);
    });

    test("a base may name its cases as types", () => {
      expect(
        run(files(`import { Dot } from "./dot.js"; ${shape("isDot(): this is Dot { return true; }")}`)).result,
      ).toBe(true);
    });

    test("a barrel that sets the order is accepted", () => {
      const { result } = run({
        "index.ts": `export * from "./shape.js"; export * from "./dot.js";`,
        "shape.ts": `import { Dot } from "./index.js"; ${shape("static dot(): Shape { return new Dot(); }")}`,
        "dot.ts": `import { Shape } from "./index.js"; export class Dot extends Shape {}`,
        "main.ts": `import { Dot, Shape } from "./index.js"; export const result = Shape.dot() instanceof Dot;`,
      });
      expect(result).toBe(true);
    });
  });
});

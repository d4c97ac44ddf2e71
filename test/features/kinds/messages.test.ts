// The mistakes that users make with kinds, sealed types and variance, and what each compiler and covary then print.
import ts6 from "typescript";
import ts5 from "typescript-5";
import { expect, test } from "vitest";
import { withoutPhantoms } from "../../../transformer/core/diagnostics/plain-messages.js";
import { compile } from "../../support/check.js";
import { expectNoInternalName } from "../../support/internal-names.js";

const HEAD = `
  import { match, P, summon, is, isMatching, type Apply, type Exists, type Kind, type Mapper, type Show } from "covary";
  import * as g from "./main.covary.js";
  /** @variance = */ export class Cell<T> { constructor(private it: T) {} }
  /** @sealed */ export interface Message { id: number }
  export class Ping implements Message { id = 1 }
  /** @sealed */ export abstract class Expr<T> { abstract run(): T }
  export class Num extends Expr<number> { run() { return 1; } }
  export class Pair<U> extends Expr<boolean> { constructor(public put: (it: U) => void, public held: U) { super(); } run() { return true; } }
  /** @derive Mapper */ export type Tree<A> = { is: "leaf" } | { is: "node"; value: A };
  declare const expr: Expr<boolean>, cell: Cell<1>, tree: Tree<number>;`;

test.each([ts5, ts6].map((it) => [it.version, it]))(
  "tsc %s names nothing internal in a mistake with kinds",
  (_, compiler) => {
    const mistakes = [
      `const a: Apply<F, string> = numbers;`,
      `const b: Apply<F, unknown> = numbers;`,
      `const c: Apply<G, number> = numbers;`,
      `const d: number[] = numbers;`,
      `const e: Apply<F, number> = [1];`,
      `const f: Apply<F, Apply<G, 1>> = null! as Apply<F, Apply<G, 2>>;`,
      `mapper.map(numbers, (text: string) => text);`,
      `numbers.length;`,
      `lift(tree, (text: string) => text);`,
    ];
    const errors = compile(
      `${HEAD}
    declare function lift<F extends Kind, A, B>(fa: Apply<F, A>, f: (a: A) => B): Apply<F, B>;
    export function wrong<F extends Kind, G extends Kind>(numbers: Apply<F, number>, mapper: Mapper<F>) { ${mistakes.join("\n")} }`,
      { compiler },
    ).typeErrors();
    expect(errors).toHaveLength(mistakes.length);
    errors.forEach(expectNoInternalName);
  },
);

test("a host takes the phantoms out of tsc's errors", () => {
  const { cx } = compile(`${HEAD}\nconst a: Cell<number> = cell;\nconst b: Message = { id: 1 };
    match(expr).with(P.instanceOf(Pair), (it): string => it).otherwise(() => "");`);
  const errors = cx.program.getSemanticDiagnostics(cx.program.getSourceFile("/project/main.ts")).map(withoutPhantoms);
  expect(errors.map((it) => cx.ts.flattenDiagnosticMessageText(it.messageText, "\n"))).toEqual([
    "Type 'Cell<1>' is not assignable to type 'Cell<number>'.\n  Type 'number' is not assignable to type '1'.",
    `Type '{ id: number; }' is missing the following properties from type 'Message': "~is Message in main"`,
    "Type 'PairOut<unknown> & Expr<boolean>' is not assignable to type 'string'.",
  ]);
});

test("covary's own messages name nothing internal", () => {
  const { errors } = compile(`${HEAD}
    /** @variance = + */ export class Free<F extends Kind, A> { constructor(readonly fa: Apply<F, A>) {} }
    /** @variance + */ export class Hidden<F extends Kind> { constructor(readonly it: Exists<F>) {} }
    interface Tag<A> { of(it: A): string }
    match(expr).with(P.instanceOf(Pair), (it) => summon<Tag<typeof it>>()).otherwise(() => 0);
    match(expr).with(P.instanceOf(Pair), (it) => match(it).with("a", () => 1).exhaustive()).otherwise(() => 0);
    match(expr).with(P.instanceOf(Pair), (it) => is<typeof it>(1)).otherwise(() => 0);
    match(tree).with(P.when((it): it is Tree<1> => !!it), (it) => summon<Tag<typeof it>>()).otherwise(() => 0);
    match("a" as string).with(P.string.minLength(1), (it) => summon<Tag<typeof it>>()).otherwise(() => 0);
    g.matchExpr(expr, { _: (it) => summon<Tag<typeof it>>() });
    declare const text: string | number;
    if (isMatching(P.string.minLength(1), text)) summon<Tag<typeof text>>();
    summon<Tag<typeof g>>();`);
  expect(errors.map((it) => it.message).join("\n")).toMatchSnapshot();
});

test("the guard refuses an internal name", () => {
  for (const it of ["Invariant<A>", "Kinded<F, A>", "Same$Out<1>", "__@iterator@8", `import("/a").B`, `"~covary"`])
    expect(() => expectNoInternalName(`Type '${it}'`)).toThrow("internal name");
});

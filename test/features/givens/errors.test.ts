import { test } from "vitest";
import { check } from "../../support/check.js";

const HEAD = `import { summon, using, type Equal, type Kind, type Mapper, type Apply } from "covary";
  export interface Tag<A> { tag(a: A): string }
  declare function named<A>(): Tag<A>;
  /** @given */ const tagNumber: Tag<number> = named();
  /** @given */ function tagAll<A>(_: Tag<A>): Tag<readonly A[]> { return named(); }
  const tag = <A>(a: A, it: Tag<A> = using()): string => it.tag(a);
  const one = (a: number, it: Tag<number> = using()): string => it.tag(a);
  type Plain = (a: number) => string; declare const plain: Plain, flag: boolean;\n`;
const refuses = (code, options = {}) => check(HEAD + code, { snapshot: false, ...options });

test("searches that fail", () => {
  refuses(`/** @given */ const yes: Tag<boolean> = named(); /** @given */ const bit: Tag<boolean> = named();
    tag([[flag]]); // error: ambiguous-given "yes" "bit" "Tag<boolean[][]>"
    tag([[new Date()]]); // error: no-given "Tag<Date>"
    summon(); // error: no-given
    summon<Equal<1, number>>(); // error: no-given "same type"
    interface Marker<A> {}
    summon<Marker<number>>(); // error: no-given
    tag("early"); // error: no-given "Declare it earlier"
    /** @given */ const late: Tag<string> = named();
    interface Grow<A> { grow: (a: A) => A }
    /** @given */ declare function grow<A>(_: Grow<[A]>): Grow<A>;
    summon<Grow<1>>(); // error: diverging-given "grow"
    interface Loop<A> { loop: (a: A) => A }
    /** @given */ declare function loop<A>(_: Loop<A>): Loop<A>;
    summon<Loop<1>>(); // error: diverging-given "loop"
    const hidden = <A>(a: A, it: Tag<A> = using(), _ = (it: 0) => tag(a)) => a; // error: no-given "hides it"
    const sizes = <F extends Kind>(it: Apply<F, string>, _: Mapper<F> = using()) => it;
    sizes(new Set(["a"])); // error: no-given "write the call's type arguments"`);
});

test("every escape is refused", () => {
  const escapes = [
    "const a: Plain = one;",
    "const b: Plain = tag<number>;",
    "const c: Plain = one!;",
    "const d: Plain = one satisfies unknown;",
    "const e: Plain = (flag ? one : undefined) || plain;",
    "const f = flag ? optional : last;",
    "const g = [optional, last];",
    "function h() { if (flag) return optional; return last; }",
    "const merged = flag ? { optional } : { optional: last };",
    "list.map((f: Plain) => f(1));",
    "let each: Plain; for (each of list);",
    "(<T extends Api>(it: T) => it.one(1))({ one });",
    "const i: Record<string, Plain> = holder;",
    "const j: { one: Plain } = holder;",
    "const k: Plain[] = [...list];",
    "const l: () => Plain = make;",
    "const m: (a: number, it: Tag<number> | undefined) => string = one;",
    "const n: Function = one;",
    "const o: Plain = over;",
    "const p: new () => unknown = Base;",
    "const q: { one: Plain } = new Base();",
    "const { r = one }: { r?: Plain } = {};",
    "const s: Plain = (a, it: Tag<number> = using()) => it.tag(a);",
    "const t: { one: Plain } = { ...holder };",
    "const u: { one: Plain } = Object.freeze(holder);",
    "class Sub extends Base implements Api {}",
    "class Own implements Api { one(a: number, it: Tag<number> = using()) { return it.tag(a); } }",
    "bounded(one);",
    "bounded((a: number, it: Tag<number> = using()) => it.tag(a));",
    "spread(one, 1);",
    "one.call(undefined, 1);",
    "one(1, flag ? tagNumber : undefined);",
    "one(...([1] as [number, Tag<number>?]));",
    "Promise.resolve(1).then(one);",
    "template`a`;",
    "class Decorated { @decorator method() {} }",
  ];
  refuses(`const optional = (a: number, it?: Tag<number>) => "", last = (a: number, it: Tag<number> = using()) => "";
    const holder = { one }, list = [one], make = () => one;
    interface Api { one(a: number): string }
    class Base { constructor(_: Tag<number> = using()) {} one(a: number, it: Tag<number> = using()) { return it.tag(a); } }
    function over(a: number): string; function over(a: number, it: Tag<number> = using()) { return it.tag(a); }
    const template = (_: TemplateStringsArray, it: Tag<number> = using()) => it;
    const decorator = (_: unknown, __: unknown, ___: Tag<number> = using()) => {};
    declare function bounded<F extends Plain>(f: F): void;
    declare function spread<A extends unknown[]>(f: (...a: A) => string, ...a: A): void;
    ${escapes.map((it) => `${it} // error: unfilled-using`).join("\n")}`);
});

test("harmless references are accepted", () => {
  refuses(`const a = one, b: typeof one = one, c = { one }, d = [one, one], e = flag ? one : undefined;
    const f: (a: number, it: Tag<number>) => string = one, g: unknown = one, h = [one, plain] as const;
    const same = <T>(it: T): T => it;
    class Base { one(a: number, it: Tag<number> = using()) { return it.tag(a); } } class Sub extends Base {}
    const base: Base = new Sub(), bases: readonly Base[] = [base, new Sub()];
    same(one)(1); c.one(1); e?.(1); h[0](1); one.name; typeof one; one === a; [1].map((it) => one(it)); new Map([[1, one]]).get(1)?.(1);
    export { one }; export default tag;`);
});

test("a published overload has to show the parameter", () => {
  refuses(
    `export function over(a: number): string;
    export function over(a: number, it: Tag<number> = using()): string { return it.tag(a); } // error: unfilled-using "optional parameter"`,
    { compilerOptions: { declaration: true } },
  );
});

test("malformed annotations", () => {
  refuses(`/** @given */ const untyped = named<1>(); // error: bad-annotation "declared type"
    /** @given */ let changing: Tag<2> = named(); // error: bad-annotation
    /** @given */ function inferred() { return named<3>(); } // error: bad-annotation
    /** @given */ class Instance {} // error: bad-annotation
    const stray: Tag<number> = using(); // error: bad-annotation "summon()"`);
});

test("a method that JavaScript calls by itself cannot take using()", () => {
  const source = `import { using, type Show } from "covary";
    export class Money {
      toString(show: Show<number> = using()) { return show.show(1); } // error: unfilled-using "'toString'"
      *[Symbol.iterator](show: Show<number> = using()) { yield show.show(1); } // error: unfilled-using "by itself"
      toJSON = (show: Show<number> = using()) => show.show(1); // error: unfilled-using "'toJSON'"
      toText(show: Show<number> = using()) { return show.show(1); }
    }`;
  check(source, { snapshot: false });
});

test("mistakes in a tag say what to write", () => {
  const source = `/** @derive(Eq, Show) */ export interface A {} // error: bad-annotation "without parentheses"
    /** @given */ export const loose = { show: () => "" }; // error: bad-annotation "'loose' has none"`;
  check(source, { snapshot: false });
});

test("a function is followed through 'this' and a type parameter", () => {
  const source = `import { using, type Show } from "covary";
    const run = (it: { print(): string }) => it.print();
    export class Holder {
      print(show: Show<number> = using()) { return show.show(1); }
      self(): this { return this; }
      plain(): Holder { return this; }
      go() { return run(this); } // error: unfilled-using "this.print"
    }
    export const keep = <H extends Holder>(it: H): H[] => [it];
    export const via = <H extends Holder>(it: H) => run(it); // error: unfilled-using "it.print"`;
  check(source, { snapshot: false });
});

test("evidence compares the parameters of methods strictly", () => {
  const source = `import { summon, type Equal, type Subtype } from "covary";
    interface Narrow { take(it: "a"): void }
    interface Wide { take(it: string): void }
    summon<Subtype<Wide, Narrow>>();
    summon<Subtype<Narrow, Wide>>(); // error: no-given "not known to be a subtype"
    summon<Equal<Wide, Narrow>>(); // error: no-given "the same type"`;
  check(source, { snapshot: false });
});

test("a type that was only inferred is named as the cause", () => {
  const source = `import { using, type Semigroup } from "covary";
    const plus = <T>(a: T, b: T, it: Semigroup<T> = using()): T => it.combine(a, b);
    plus(1, 2); // error: no-given "with 'number' in its place"`;
  check(source, { snapshot: false });
});

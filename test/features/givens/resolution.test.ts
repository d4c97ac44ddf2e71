// Programs that are checked, rewritten and run.
import ts5 from "typescript-5";
import { describe, expect, test } from "vitest";
import { rewriteTransformer } from "../../../transformer/pipeline/rewrites.js";
import { check, emit, emitAsText, execute } from "../../support/check.js";

const rewriting = (cx) => ({ before: [rewriteTransformer(cx)] });
const TAG = `import { using } from "covary";
  export interface Tag<A> { tag(a: A): string }
  export const named = <A>(name: string): Tag<A> => ({ tag: () => name });
  export const tag = <A>(a: A, it: Tag<A> = using()): string => it.tag(a);`;
const HEAD = `import { convert, match, pack, summon, unpack, using, P } from "covary";
  import type { Apply, Conversion, Equal, Exists, Kind, Mapper, Monoid, Show, Subtype } from "covary";
  import { named, tag, type Tag } from "./tag.js";\n`;
const NUMBER = `/** @given */ const tagNumber: Tag<number> = named("n");\n`;
const ALL = `/** @given */ function tagAll<A>(one: Tag<A>): Tag<readonly A[]> { return { tag: (all) => "[" + all.map((it) => one.tag(it)) + "]" }; }\n`;
const MODULES = {
  "tag.ts": TAG,
  "id.ts": `import { named, type Tag } from "./tag.js"; import type { Show } from "covary";
    export class Id { id = 1; }
    /** @given */ export const tagId: Tag<Id> = named("companion");
    /** @given */ export const showId: Show<Id> = { show: () => "own" };`,
  "other.ts": `import { named, type Tag } from "./tag.js"; import type { Id } from "./id.js";
    /** @given */ export const otherId: Tag<Id> = named("imported");
    export namespace Deep { /** @given */ export const tagDate: Tag<Date> = named("deep"); }
    /** @given */ export default function tagSet<A>(_: Tag<A>): Tag<Set<A>> { return named("default"); }`,
};

const PROGRAMS = {
  "a companion comes before a standard instance": [
    `import { Id } from "./id.js"; export const result = [tag(new Id()), summon<Show<Id[]>>().show([new Id()])];`,
    ["companion", "[own]"],
  ],
  "an import by name comes before a companion, and a local before both": [
    `import { Id } from "./id.js"; import { otherId as renamed } from "./other.js";
    const f = (_: Tag<Id> = using()) => { const first = tag(new Id()); { /** @given */ const it: Tag<Id> = named("block"); return [first, tag(new Id())]; } };
    export const result = [tag(new Id()), f(named("parameter"))];`,
    ["imported", ["parameter", "block"]],
  ],
  "a bare import brings namespaces and the default export": [
    `import "./other.js"; export const result = [tag(new Date()), tag(new Set([new Date()]))];`,
    ["deep", "default"],
  ],
  "exact, nearest and concrete": [
    `class A { a = 1; } class B extends A { b = 1; } class C extends B { c = 1; } ${ALL}
    /** @given */ const a: Tag<A> = named("a"); /** @given */ const b: Tag<B> = named("b");
    /** @given */ const bs: Tag<readonly B[]> = named("bs");
    export const result = [tag(new A()), tag(new C()), tag([new B()]), tag([new A()])];`,
    ["a", "b", "bs", "[a]"],
  ],
  "another type class of the same shape is no answer": [
    `interface Loud<A> { show(a: A): string } /** @given */ const loud: Loud<number> = { show: () => "LOUD" };
    export const result = summon<Show<number>>().show(1);`,
    "1",
  ],
  "a recursive knot": [
    `${ALL} interface Tree { kids: Tree[] }
    /** @given */ function tagTree(kids: Tag<Tree[]>): Tag<Tree> { return { tag: (it) => "t" + kids.tag(it.kids) }; }
    export const result = tag<Tree>({ kids: [{ kids: [] }] });`,
    "t[t[]]",
  ],
  "every kind of function": [
    `${NUMBER} class Base<A> { text: string; constructor(a: A, it: Tag<A> = using()) { this.text = it.tag(a); }
      method(a: A, _skipped?: 1, it: Tag<A> = using()) { return it.tag(a); } static of<A>(a: A, it: Tag<A> = using()) { return it.tag(a); } }
    class Sub extends Base<number> { constructor() { super(1); } override method(a: number) { return super.method(a); } }
    class Heir extends Base<number> {}
    function over(a: number, it?: Tag<number>): string; function over(a: number[]): string;
    function over(a: unknown, it: Tag<number> = using()) { return it.tag(1); }
    interface Api { run<A>(a: A, it?: Tag<A>): string }
    const api: Api | undefined = { run<A>(a: A, it: Tag<A> = using()) { return it.tag(a); } };
    const first = (it: Tag<number> = using(), n: number) => it.tag(n), alias = tag;
    export const result = [new Base(1).text, new Sub().text, new Heir(1).text, new Sub().method(1), new Heir(1).method(1), Base.of(1),
      over(1), over([1]), api?.run(1), first(undefined, 1), first(void 0, 1), alias(1), (tag<number>)(1)].join("");`,
    "n".repeat(13),
  ],
  "spread tuples, and choices between functions": [
    `${NUMBER} const one = (a: number, it: Tag<number> = using()) => it.tag(a), plain = (_: number) => "plain", pair = [1, named<number>("own")] as const;
    const choose = (flag: boolean) => (flag ? one : plain), either = (f: typeof one | typeof plain) => f(1);
    export const result = [one(...([1] as [number])), one(...pair), choose(true)(1), [one, plain].map((f) => f(1)), either(one)];`,
    ["n", "own", "n", ["n", "plain"], "n"],
  ],
  "extensions in optional chains": [
    `/** @extension */ export function add(self: number, other: number): number { return self + other; }
    let calls = 0; const f = (it?: { n: number }) => [it?.n.add(++calls).add(1), it?.n?.add(it.n.add(1))?.toFixed()];
    export const result = [f(), f({ n: 1 })];`,
    [
      [undefined, undefined],
      [3, "3"],
    ],
  ],
  "givens that are methods' own, local functions, and parameters that are destructured": [
    `function f<A>(a: A, it: Tag<A> = using()) {
      /** @given */ function pair<B>(b: Tag<B>): Tag<[A, B]> { return { tag: ([x, y]) => tag(x) + b.tag(y) }; }
      return tag<[A, [A, A]]>([a, [a, a]]); }
    const g = <A>(a: A, { show }: Show<A> = using()) => show(a);
    class Box<A> { constructor(readonly a: A, private readonly it: Tag<A> = using(), readonly text = tag(a)) {} }
    ${NUMBER} async function* later() { yield tag(await Promise.resolve(1)); }
    export const result = [f(1), g([1]), new Box(1).text, typeof later().next];`,
    ["nnn", "[1]", "n", "function"],
  ],
  "constraints, unions and aliases": [
    `${NUMBER} type Write<A> = (a: A) => string; interface Named { name: string }
    /** @given */ function tagNamed<A extends Named>(): Tag<A> { return { tag: (it) => it.name }; }
    /** @given */ function orNull<A>(one: Tag<A>): Tag<A | null> { return { tag: (it) => (it === null ? "null" : one.tag(it)) }; }
    /** @given */ function record<A>(one: Tag<A>): Tag<Record<string, A>> { return { tag: (it) => Object.values(it).map(one.tag).join() }; }
    /** @given */ function write<A>(one: Tag<A>): Write<A> { return one.tag; }
    export const result = [tag({ name: "a", age: 1 }), tag<number | null>(null), tag<Record<string, number | null>>({ a: 1 }), summon<Write<1>>()(1)];`,
    ["a", "null", "n", "n"],
  ],
  "a number is no enum, and no brand": [
    `${NUMBER} enum Level { Low, High } type Id = number & { brand: "id" };
    /** @given */ const level: Tag<Level> = named("level"); /** @given */ const id: Tag<Id> = named("id");
    export const result = [tag(Level.Low), tag(1), tag<1>(1), tag(1 as Id)];`,
    ["level", "n", "n", "id"],
  ],
  "shadowed givens": [
    `${NUMBER} const f = (tagNumber: 0) => tag<number>(tagNumber);
    const g = <A>(a: A, it: Tag<A> = using()) => [0].map((it) => tag(a) + it);
    function h() { /** @given */ const own: Tag<string> = named("own"); { const own = "x"; return tag<string>(own); } }
    function i<A>(a: A, it: Tag<A> = using(), later = tag(a)) { return later; }
    export const result = [f(0), g(1), h(), i(1)];`,
    ["n", ["n0"], "own", "n"],
  ],
  "a given in terms of the one that it hides": [
    `/** @given */ const same: Show<number> = summon(); export const result = summon<Show<number[]>>().show([1]);`,
    "[1]",
  ],
  "a given inside a namespace": [
    `namespace N { ${NUMBER} ${ALL} export const a = tag([1]); }
    export namespace M { /** @given */ export const it: Tag<number> = named("m"); export const a = () => tag(1); }
    export namespace M { export const b = tag(1); }
    export const result = [N.a, M.a(), M.b];`,
    ["[n]", "m", "m"],
  ],
  "a closed instance is built once, and an open one for each given": [
    `${NUMBER} let built = 0; /** @given */ function tagSet<A>(one: Tag<A>): Tag<Set<A>> { built++; return { tag: (it) => one.tag([...it][0]!) }; }
    const closed = () => tag(new Set([1])), open = (_: Tag<string> = using()) => tag(new Set(["a"]));
    export const result = [built, closed(), closed(), tag(new Set([2])), built, open(named("x")), open(named("y"))];`,
    [0, "n", "n", "n", 1, "x", "y"],
  ],
  "fp-ts": [
    `import type { Eq } from "fp-ts/Eq"; import type { Ord } from "fp-ts/Ord";
    import * as N from "fp-ts/number"; import * as A from "fp-ts/ReadonlyArray"; import * as O from "fp-ts/Option";
    /** @given */ const ordNumber: Ord<number> = N.Ord;
    /** @given */ function ordAll<T>(one: Ord<T>): Ord<readonly T[]> { return A.getOrd(one); }
    /** @given */ function eqOption<T>(one: Eq<T>): Eq<O.Option<T>> { return O.getEq(one); }
    export const result = [summon<Eq<O.Option<number[]>>>().equals(O.some([1]), O.some([1])), summon<Ord<number[][]>>().compare([[1]], [[2]])];`,
    [true, -1],
  ],
  extensions: [
    `${NUMBER} export class Rod { size = 2; } export interface Named { name: string }
    /** @extension */ export function doubled(self: Rod): number { return self.size * 2; }
    /** @extension */ export function greet(self: Named, end = "!"): string { return self.name + end; }
    /** @extension */ export function second<A>(self: readonly A[]): A | undefined { return self[1]; }
    /** @extension */ export function total<A>(self: readonly A[], m: Monoid<A> = using()): A { return self.reduce(m.combine, m.empty); }
    /** @extension */ export function tagged<A>(self: A, it: Tag<A> = using()): string { return it.tag(self); }
    /** @extension */ export function plus(self: number, ...others: number[]): number { return self + others.total(); }
    export const result = [new Rod().doubled().plus(1, ...[2]).plus(), ({ name: "a" }).greet(), [1, 2].second(), ["a", "b"].total(), [1].length.tagged()];`,
    [7, "a!", 2, "ab", "n"],
  ],
  "conversions, evidence and existentials": [
    `/** @given */ const toText: Conversion<number, string> = { convert: String };
    /** @given */ function each<A, B>(one: Conversion<A, B>): Conversion<readonly A[], B[]> { return { convert: (all) => all.map((it) => one.convert(it)) }; }
    const texts: string[] = convert([1, 2]);
    const size = <A>(a: A, is: Subtype<A, string> = using()) => is.to(a).length, both = <A>(a: A, _: Equal<A, string> = using()) => size(a);
    interface PairKind extends Kind { readonly type: readonly [this["A"], (a: this["A"]) => string] }
    const packed: Exists<PairKind> = pack<PairKind, number>([1, String]);
    export const result = [texts, both<string>("ab"), unpack(packed, ([a, f]) => f(a))];`,
    [["1", "2"], 2, "1"],
  ],
  "kinds with several and with constrained parameters": [
    `import type { KeyedKind, PairKind } from "./SELF.covary.js";
    /** @variance + + */ export class Pair<L, R> { constructor(readonly left: L, readonly right: R) {} }
    /** @variance + */ export class Keyed<K extends string> { constructor(readonly key: K) {} }
    /** @given */ function mapperPair<L>(): Mapper<PairKind<L>> { return { map: <A, B>(it: Pair<L, A>, f: (a: A) => B) => new Pair(it.left, f(it.right)) }; }
    const sizes = <F extends Kind>(it: Apply<F, string>, m: Mapper<F> = using()): Apply<F, number> => m.map(it, (a: string) => a.length);
    const pair: Pair<boolean, number> = sizes(new Pair(true, "abc")), keyed: Apply<KeyedKind, "k"> = new Keyed("k");
    export const result = [pair.right, keyed.key];`,
    [3, "k"],
  ],
  "inside a rewritten match": [
    `${NUMBER} ${ALL} /** @extension */ export function twice(self: string): string { return self + self; }
    const f = <A>(a: A, n: unknown, it: Tag<A> = using()) => match(n).with(P.number, (it) => tag([a]) + tag(it)).otherwise(() => tag(a).twice());
    const g = (n: number) => match(tag(n)).with("n", () => { /** @given */ const it: Tag<number> = named("arm"); return tag([n]); }).otherwise(() => "");
    const h = (n: number) => match(named<number>("bound")).otherwise((it) => tag(match(n).otherwise((it) => it)).twice());
    export const result = [f(1, 1), f(1, ""), g(1), h(1), match(1).otherwise(() => "a").twice()];`,
    ["[n]n", "nn", "[arm]", "nn", "aa"],
  ],
};

describe.each([
  ["6", {}],
  ["5.9", { compiler: ts5 }],
])("on %s", (_, options) => {
  const cases = Object.entries(PROGRAMS).map(([name, [code, expected]], at) => ({
    name,
    code,
    expected,
    file: `case${at}`,
  }));
  const sources = cases.map((it) => [`${it.file}.ts`, HEAD + it.code.replace("SELF", it.file)]);
  let outputs;
  test("the programs are accepted", () => {
    const { cx } = check({ ...MODULES, ...Object.fromEntries(sources) }, { ...options, typeErrors: "allowed" });
    outputs = [emit(cx, rewriting(cx)), emitAsText(cx)];
    const errors = [...cx.sources].flatMap((it) => cx.program.getSemanticDiagnostics(it));
    expect(errors.map((it) => it.file.fileName + cx.ts.flattenDiagnosticMessageText(it.messageText, "\n"))).toEqual([]);
  });
  test.each(cases)("$name", ({ file, expected }) => {
    for (const files of outputs) {
      const replay = { program: { emit: (_file, write) => files.forEach((text, name) => write(name, text)) } };
      expect(execute(replay, undefined, `${file}.js`).result).toEqual(expected);
    }
  });
});

test("a cycle of imports works from either end", () => {
  const { cx } = check({
    "tag.ts": TAG,
    "a.ts": `import { named, tag, type Tag } from "./tag.js"; import { describe } from "./b.js";
      export class A { a = 1; } /** @given */ export const tagA: Tag<A> = named("a"); export const result = () => describe(new A());`,
    "b.ts": `import { tag, type Tag } from "./tag.js"; import type { A } from "./a.js"; ${ALL}
      export function describe(a: A) { return tag([a]); } export const result = () => describe({ a: 1 });`,
  });
  for (const entry of ["a.js", "b.js"]) expect(execute(cx, rewriting(cx), entry).result()).toBe("[a]");
});

test("an ES module imports the givens that it does not name", () => {
  const main = `import { tag } from "./tag.js"; import type { Id } from "./id.js"; export const f = (it: Id) => tag(it);`;
  const { cx } = check({ ...MODULES, "main.ts": main, "package.json": `{ "type": "module" }` });
  expect(emit(cx, rewriting(cx)).get("/project/main.js")).toMatch(
    /import \* as (\S+) from "\.\/id\.js";[^]*tag\(it, \1\.tagId\)/,
  );
});

test("a library works through its declaration files, without their comments", () => {
  const library = check(
    {
      "index.ts": `export * from "./lib.js"; export * from "./lib.covary.js"; export { default as anonymous } from "./lib.js";`,
      "lib.ts": `${TAG} /** @derive Show */ export class Id { constructor(readonly id: number) {} }
        /** @given */ export const tagId: Tag<Id> = named("id"); ${ALL.replace("function", "export function")}
        /** @extension */ export function label<A>(self: readonly A[], it: Tag<A> = using()): string { return tag(self); }
        export class Holder<A> { constructor(readonly a: A, readonly it: Tag<A> = using()) {}
          get(it: Tag<A> = using()) { return it.tag(this.a); } static get(plain?: string) { return plain ?? "plain"; } }
        function hidden(it: Tag<Id> = using()) { return it.tag(new Id(1)); }
        export const alias = tag, api = { tag, hidden }, first = (it: Tag<Id> = using(), id: Id) => it.tag(id);
        export function make(_a?: 1, _b?: 2) { return <A>(a: A, it: Tag<A> = using()) => it.tag(a); }
        export default <A>(a: A, it: Tag<A> = using()) => it.tag(a);`,
    },
    { compilerOptions: { declaration: true, removeComments: true } },
  ).cx;
  const built = [...emit(library, rewriting(library))].map(([name, text]) => [
    name.replace("/project/", "node_modules/lib/"),
    text,
  ]);
  const { cx } = check({
    ...Object.fromEntries(built),
    "main.ts": `import { summon, type Show } from "covary"; import { alias, anonymous, api, first, Holder, Id, make, tag } from "lib";
      const id = new Id(1);
      export const result = [tag([id]), [id].label(), summon<Show<Id>>().show(id), new Holder(id).get(), Holder.get(),
        alias(id), api.tag(id), api.hidden(), first(undefined, id), make()(id), anonymous(id)].join();`,
  });
  const main = emit(cx, rewriting(cx)).get("/project/main.js").replaceAll('"lib"', '"./node_modules/lib/index.js"');
  const files = [...built, ["main.js", main]];
  const replay = {
    program: { emit: (_file, write) => files.forEach(([name, text]) => write(`/project/${name}`, text)) },
  };
  expect(execute(replay).result).toBe("[id],[id],Id(id: 1),id,plain,id,id,id,id,id,id");
});

test("generated files compile under the strictest options", () => {
  const strict = [
    "declaration",
    "isolatedDeclarations",
    "verbatimModuleSyntax",
    "erasableSyntaxOnly",
    "noUnusedLocals",
    "noUnusedParameters",
    "exactOptionalPropertyTypes",
  ];
  check(
    {
      "package.json": `{ "type": "module" }`,
      "main.ts": `import { using, type Show } from "covary"; export interface Id { id: number }
        /** @given */ export const showId: Show<Id> = { show: () => "" };
        /** @extension */ export function shown<T>(self: T[], it: Show<T> = using()): string[] { return self.map(it.show); }
        /** @extension */ export function next(self: Id | string): unknown { return self; }`,
    },
    { compilerOptions: Object.fromEntries(strict.map((it) => [it, true])) },
  );
});

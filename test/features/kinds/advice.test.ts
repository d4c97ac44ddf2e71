import ts6 from "typescript";
import ts5 from "typescript-5";
import { expect, test } from "vitest";
import { quickFixFor } from "../../../transformer/hosts/editor/quick-fixes.js";
import { findingsIn } from "../../../transformer/pipeline/analyze.js";
import { check, compile, execute } from "../../support/check.js";
import { rewriting } from "../../support/rewritten.js";
import { LIFT } from "./programs.js";

const FILES = {
  "lift.ts": `${LIFT}
    import type { Monad, Traversable, Applicative } from "covary";
    export const pure = <F extends Kind, A>(a: A, monad: Monad<F> = using()): Apply<F, A> => monad.of(a);
    export const bind = <F extends Kind, A, B>(fa: Apply<F, A>, f: (a: A) => Apply<F, B>, monad: Monad<F> = using()) => monad.flatMap(fa, f);
    export const each = <F extends Kind, G extends Kind, A, B>(
      fa: Apply<F, A>, f: (a: A) => Apply<G, B>, all: Traversable<F> = using(), effect: Applicative<G> = using(),
    ): Apply<G, Apply<F, B>> => all.traverse<G, A, B>(fa, f, effect);
    export class Lifted<F extends Kind, A extends string | number> {
      readonly texts: Apply<F, string>;
      constructor(fa: Apply<F, A>, mapper: Mapper<F> = using()) { this.texts = mapper.map<A, string>(fa, String); }
    }`,
  "sets.ts": `
    import type { Kind, Mapper, Monad } from "covary";
    export interface SetKind extends Kind { readonly type: ReadonlySet<this["A"]> }
    export interface MapKind<K> extends Kind { readonly type: ReadonlyMap<K, this["A"]> }
    /** @given */ export const monadSet: Monad<SetKind> = {
      of: (a) => new Set([a]),
      map: (fa, f) => new Set([...fa].map(f)),
      map2: (fa, fb, f) => new Set([...fa].flatMap((a) => [...fb].map((b) => f(a, b)))),
      flatMap: (fa, f) => new Set([...fa].flatMap((a) => [...f(a)])),
    };
    /** @given */ export function mapperMap<K>(): Mapper<MapKind<K>> {
      return { map: (fa, f) => new Map([...fa].map(([key, it]) => [key, f(it)])) };
    }`,
  "or.ts": `
    export interface Why { readonly code: number }
    /** @sealed @derive Mapper */ export type Or<E, A> = { tag: "no"; why: E } | { tag: "yes"; value: A };
    export const one = (): Or<Why, number> => ({ tag: "yes", value: 1 });
    export interface None { readonly has: "none" }
    export interface One<A> { readonly has: "one"; readonly one: A }
    export interface Many<A> { readonly has: "many"; readonly many: A[] }
    /** @derive Mapper */ export type Maybe<A> = None | One<A>;
    /** @derive Mapper */ export type Several<A> = Maybe<A> | Many<A>;`,
};
const HEAD = `import { bind, each, lift, Lifted, pure } from "./lift.js"; // stays\nimport { one, type Maybe, type None } from "./or.js";\n`;

function messagesOf(main, files = {}) {
  return compile({ ...FILES, ...files, "main.ts": HEAD + main }).errors.map((it) => it.message);
}

/** The text after the quick fix of each finding, of which one import may serve several. */
function fixed(main, compiler = ts6) {
  const { cx } = compile({ ...FILES, "main.ts": main }, { compiler });
  const findings = findingsIn(cx, cx.program.getSourceFile("/project/main.ts"));
  const sets = findings.flatMap((it) => it.fix?.sets ?? []);
  const { changes } = quickFixFor(compiler, { ...findings[0], fix: { is: "add-type-arguments", sets } });
  return changes[0].textChanges
    .toSorted((a, b) => b.span.start - a.span.start)
    .reduce((text, { span, newText }) => text.slice(0, span.start) + newText + text.slice(span.start), main);
}

/** `«…»` is what has to be added. */
const MARKED = `${HEAD.trimEnd()}«
import type { MaybeKind, OrKind } from "./or.covary.js";
import type { Why } from "./or.js";
import type { MapKind, SetKind as SetKind2 } from "./sets.js";
import type { ArrayKind } from "covary";»
type SetKind = "taken";
const set = new Set([1, 2]);
const texts = lift«<SetKind2, number, string>»(set, (n) => n.toFixed(1));
export const chained = lift«<SetKind2, string, number>»(texts, (text) => text.length);
export const nested = bind«<SetKind2, number, number>»(set, (a) => lift«<SetKind2, number, number>»(set, (b) => a * b));
export const keyed = lift«<MapKind<string>, number, { n: number }>»(new Map([["a", 1]]), (n) => ({ n }));
export const or = lift«<OrKind<Why>, number, string>»(one(), (n) => n.toFixed(1));
export const shared = ((it: Maybe<number>) => lift«<MaybeKind, number, number>»(it, (n) => -n))({ has: "one", one: 1 });
export const made = new Lifted«<SetKind2, number>»(set).texts;
export const expected: ReadonlySet<number> = pure«<SetKind2, number>»(3);
export const both = each«<ArrayKind, SetKind2, number, number>»([1], (n) => new Set([n, -n]));
export function generic<T>(all: Set<T>, by: { lift: typeof lift } | undefined) {
  class Local { constructor(readonly it: T) {} }
  return by?.lift«<SetKind2, T, Local>»(all, (it) => new Local(it)) && 1;
}`;

test.each([ts5, ts6].map((it) => [it.version, it]))("on %s, the type arguments compile and run", (_, compiler) => {
  const after = fixed(MARKED.replace(/«[^»]*»/g, ""), compiler);
  expect(after).toBe(MARKED.replace(/[«»]/g, ""));
  const { cx } = check({ ...FILES, "main.ts": after }, { compiler });
  expect(execute(cx, rewriting(cx))).toMatchObject({
    chained: new Set([3]),
    nested: new Set([1, 2, 4]),
    keyed: new Map([["a", { n: 1 }]]),
    or: { value: "1.0" },
    shared: { one: -1 },
    made: new Set(["1", "2"]),
    expected: new Set([3]),
    both: new Set([[1], [-1]]),
  });
});

test("the message holds the text to paste, by the names in scope", () => {
  expect(messagesOf(`lift(one(), (n) => n.toFixed(1));`)).toEqual([
    `This call's kind cannot be inferred. Write 'lift<OrKind<Why>, number, string>' with 'import type { OrKind } from "./or.covary.js";' and 'import type { Why } from "./or.js";' ('covary fix' does that).`,
  ]);
  expect(
    messagesOf(`import type * as g from "./or.covary.js"; import type { Why as Reason } from "./or.js";
      lift(one(), (n) => n.noSuchMember + "");`),
  ).toEqual([expect.stringContaining("Write 'lift<g.OrKind<Reason>, number, string>' (")]);
});

test("where several kinds fit, none is chosen", () => {
  const [shared, free, none] = messagesOf(`declare const none: None;
    lift(none, String);
    pure(1);
    lift(new Date(), String);`);
  expect(shared).toMatch(/several fit\. Write 'lift<MaybeKind, .*, or 'lift<SeveralKind, /);
  expect(free).toMatch(/several fit\. Write 'pure<SetKind, number>' .*, or 'pure<ArrayKind, number>'/);
  expect(none).toContain("none that is declared fits");
});

test("a given in reach names a kind that nothing else does", () => {
  expect(
    messagesOf(`import { using, type Kind, type Mapper, type Monad } from "covary";
      export const f = <G extends Kind>(_: Monad<G> = using()) => void pure("a");
      interface TwiceKind<F extends Kind> extends Kind { readonly type: () => import("covary").Apply<F, this["A"]> }
      /** @given */ const twice: Mapper<TwiceKind<import("./sets.js").SetKind>> = null as never;
      export const g = (it: () => Set<number>) => lift(it, (n) => -n);`),
  ).toEqual([
    expect.stringContaining("Write 'pure<G, string>', or"),
    expect.stringContaining("Write 'lift<TwiceKind<SetKind>, number, number>'"),
  ]);
});

test("a kind that was inferred and has no instance is no matter of inference", () => {
  expect(messagesOf(`/** @derive Eq */ export interface Box<A> { it: A }\nlift({} as Box<1>, String);`)).toEqual([
    expect.stringContaining("No given of type 'Mapper<BoxKind>'"),
  ]);
});

test("a union is not taken for a library's that has the same members", () => {
  const { generated, cx } = compile(
    {
      "index.ts": `export * from "./index.covary.js";
        export interface None { readonly has: "none" }
        export interface One<A> { readonly has: "one"; readonly one: A }
        /** @derive Mapper */ export type Maybe<A> = None | One<A>;`,
    },
    { compilerOptions: { declaration: true } },
  );
  expect(generated["index.covary.ts"]).toContain("Kinded.Member");
  const library = {};
  cx.program.emit(undefined, (name, text) => (library[name.replace("/project", "node_modules/maybe")] = text));
  const main = `import type { Maybe, None, One } from "maybe";
    /** @derive Mapper */ export type Same<A> = None | One<A>;
    /** @derive Mapper */ export type More<A> = None | One<A> | { readonly has: "late" };
    export const all = (a: Maybe<1>, b: Same<1>, c: More<1>) => [lift(a, String), lift(b, String), lift(c, String)];`;
  const { errors } = compile({ ...library, "lift.ts": LIFT, "main.ts": `import { lift } from "./lift.js";\n${main}` });
  expect(errors.map((it) => /Write '(.*?)'/.exec(it.message)?.[1] ?? it.message)).toEqual([
    "lift<SameKind, 1, string>",
    "lift<MoreKind, 1, string>",
  ]);
});

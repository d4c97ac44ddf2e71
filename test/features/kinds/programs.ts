// Programs that every version of `tsc` has to accept.
export const LIFT = `
  import { using, type Apply, type Kind, type Mapper } from "covary";
  export function lift<F extends Kind, A, B>(fa: Apply<F, A>, f: (a: A) => B, mapper: Mapper<F> = using()): Apply<F, B> {
    return mapper.map(fa, f);
  }`;

const SAME = `
  type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
  declare function some<T>(): T;
  declare function exactly<Wanted>(): <T>(it: T, ...wrong: Same<T, Wanted> extends true ? [] : [never]) => void;`;

export const INFERRED = `
  import type { Apply, ArrayKind, Kind, Mapper, PromiseKind } from "covary";
  import type * as g from "./main.covary.js";
  ${SAME}
  declare function told<F extends Kind, A, B>(fa: Apply<F, A>, f: (a: A) => B): [F, B];

  export interface No<E> { readonly tag: "no"; readonly why: E }
  export interface Yes<A> { readonly tag: "yes"; readonly value: A }
  /** @sealed */ export type Or<E, A> = No<E> | Yes<A>;
  exactly<[g.OrKind<string>, number]>()(told(some<Or<string, number>>(), (n) => n));
  exactly<[g.OrKind<never>, number]>()(told(some<Yes<number>>(), (n) => n));
  export const within = <E, A>(it: Or<E, A>): [g.OrKind<E>, A] => told(it, (a) => a);

  export class Failed<E> { readonly ok = false; constructor(public why: E, public mend: (why: E) => void) {} }
  export class Passed<A> { readonly ok = true; constructor(readonly value: A) {} }
  /** @sealed */ export type Result<E extends Error, A> = Passed<A> | Failed<E>;
  exactly<[g.ResultKind<RangeError>, number]>()(told(some<Result<RangeError, number>>(), (n) => n));

  export interface Late<E> { readonly state: "late"; readonly why: E }
  /** @sealed */ export type Mixed<E, A> = Late<E> | { readonly state: "done"; readonly all: A[] };
  exactly<[g.MixedKind<string>, number]>()(told(some<Mixed<string, number>>(), (n) => n));

  /** @sealed */ export type Tree<A> = { is: "leaf" } | { is: "node"; value: A; below: Tree<A>[] };
  /** @derive Eq */ export type Rose<A extends string | number> = { is: "bud" } | { is: "node"; value: A[] };
  exactly<[g.TreeKind, number]>()(told(some<Tree<number>>(), (n) => n));
  exactly<[g.RoseKind, number]>()(told(some<Rose<number>>(), (n) => n));
  /** @derive Eq */ export type Pair<A> = { left: A; right: A };
  exactly<[g.PairKind, number]>()(told(some<Pair<number>>(), (n) => n));
  /** @derive Eq */ export type Checked<A> = { valid: true; got: A } | { valid: false } | null;
  /** @variance + */ export type Lazy<A> = () => A;
  exactly<[g.CheckedKind, number]>()(told(some<Checked<number>>(), (n) => n));

  /** @variance + */ export interface Box<A> { readonly value: A }
  /** @derive Eq */ export interface Twin<A> { readonly value: A }
  /** @derive Eq */ export interface Keyed<K, A> { key: K; value: A }
  /** @derive Eq */ export interface Labeled<A> extends Box<A> { readonly label: string }
  /** @variance = */ export interface List<A> extends Array<A> { readonly name: string }
  exactly<[g.BoxKind, number]>()(told(some<Box<number>>(), (n) => n));
  exactly<[g.TwinKind, number]>()(told(some<Twin<number>>(), (n) => n));
  exactly<[g.KeyedKind<string>, number]>()(told(some<Keyed<string, number>>(), (n) => n));
  exactly<[g.BoxKind, number]>()(told(some<Labeled<number>>(), (n) => n));
  exactly<[g.ListKind, number]>()(told(some<List<number>>(), (n) => n));

  /** @sealed */ export interface Shape<T> { readonly it: T }
  export class Dot implements Shape<number> { readonly it = 1 }
  /** @variance + */ export class Own<A> implements Box<A> { constructor(readonly value: A) {} }
  exactly<[g.ShapeKind, string]>()(told(some<Shape<string>>(), (n) => n));
  exactly<[g.ShapeKind, number]>()(told(new Dot(), (n) => n));
  exactly<[g.OwnKind, number]>()(told(some<Own<number>>(), (n) => n));

  export interface None { readonly has: "none" }
  export interface One<A> { readonly has: "one"; readonly one: A }
  export interface Many<A> { readonly has: "many"; readonly many: A[] }
  /** @sealed */ export type Maybe<A> = None | One<A>;
  /** @sealed */ export type Several<A> = None | Many<A>;
  exactly<[g.MaybeKind, number]>()(told(some<Maybe<number>>(), (n) => n));
  exactly<[g.SeveralKind, number]>()(told(some<Several<number>>(), (n) => n));
  exactly<[Kind, unknown]>()(told(some<None>(), (n) => n));

  exactly<[ArrayKind, number]>()(told([1, 2], (n) => n));
  exactly<[ArrayKind, Tree<1>]>()(told(some<readonly Tree<1>[]>(), (n) => n));
  exactly<[ArrayKind, 1 | "a"]>()(told(some<[1, "a"]>(), (n) => n));
  exactly<[PromiseKind, number[]]>()(told(some<Promise<number[]>>(), (n) => n));
  exactly<[Kind, unknown]>()(told(some<Set<number>>(), (n) => n));

  // An instance or a type argument that the caller passes has the last word.
  interface RowsKind extends Kind { readonly type: this["A"][][] }
  interface MyBoxKind extends Kind { readonly type: Box<this["A"]> & { mine?: true } }
  declare function by<F extends Kind, A, B>(fa: Apply<F, A>, f: (a: A) => B, mapper: Mapper<F>): [F, B];
  exactly<[RowsKind, number]>()(by([[1]], (n: number) => n, some<Mapper<RowsKind>>()));
  exactly<[MyBoxKind, number]>()(by(some<Box<number>>(), (n) => n, some<Mapper<MyBoxKind>>()));
  exactly<[RowsKind, number]>()(told<RowsKind, number, number>([[1]], (n) => n));`;

export const UNCHANGED = `
  import type { Apply, ArrayKind, Kind } from "covary";
  ${SAME}
  export interface No<E> { readonly tag: "no"; readonly why: E }
  export interface Yes<A> { readonly tag: "yes"; readonly value: A }
  /** @sealed @derive Mapper */ export type Or<E, A> = No<E> | Yes<A>;
  /** @derive Mapper */ export interface Box<A> { readonly value: A }
  /** @derive Mapper */ export type Tree<A> = { is: "leaf" } | { is: "node"; value: A };

  export const literals: [Or<string, number>, Box<number>] = [{ tag: "yes", value: 1 }, { value: 1 }];
  exactly<"tag" | "value">()(some<keyof Yes<1>>());
  exactly<{ value: 1 }>()({ ...some<Box<1>>() });
  exactly<{ readonly value?: 1 }>()(some<Partial<Box<1>>>());
  exactly<No<1> | Yes<2>>()(some<Or<1, 2>>());
  exactly<{ is: "leaf" } | { is: "node"; value: 1 }>()(some<Tree<1>>());
  export const spread = { ...some<Yes<number>>(), extra: 1 };
  export const { tag, ...rest } = some<Yes<number>>();

  export class Mine implements Box<number> { value = 1; own = 2 }
  export interface Both<A> extends Box<A>, Yes<A> {}
  declare function either<T>(a: T, b: T): T;
  exactly<Box<number>>()(either(new Mine(), some<Box<number>>()));
  export const crossed: Box<number> = some<Yes<number>>();

  exactly<keyof Function>()(some<keyof CallableFunction>());
  export const callable: CallableFunction = some<Function>();
  export const Stack = class extends Array<number> {};
  export const Later = class extends Promise<number> {};

  export function generic<F extends Kind, G extends F, H extends ArrayKind>(a: Apply<G, 1>, b: Apply<F, any>, c: Apply<H, 1>) {
    type Mine<A> = Apply<F, A>;
    const all: [Apply<F, 1>, Mine<1>, readonly 1[]] = [a, b, c];
    return all.length;
  }`;

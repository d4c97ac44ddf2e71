// The standard type classes. One that can be derived is also a value, for `@derive` to name.
import type { Derivable } from "../../types/annotations.js";
import type { Apply, Kind } from "../../types/kind.js";

/**
 * Prints a value for people to read.
 *
 * @example
 * showPoint.show(new Point(1, "a")); // Point(x: 1, y: "a")
 * @covaryStandard
 */
export interface Show<A> {
  show(a: A): string;
}
export const Show: Derivable<"Show"> = { name: "Show" };

/**
 * Equality by contents. In the standard instances `NaN` equals itself, and `0` equals `-0`.
 *
 * @example
 * eqPoint.equals(new Point(1, "a"), new Point(1, "a")); // true
 * @covaryStandard
 */
export interface Eq<A> {
  equals(a: A, b: A): boolean;
}
export const Eq: Derivable<"Eq"> = { name: "Eq" };

/**
 * A total order: negative if `a` comes first, zero if the two are equal.
 *
 * @example
 * points.toSorted(ordPoint.compare);
 * @covaryStandard
 */
export interface Ord<A> {
  compare(a: A, b: A): number;
}
export const Ord: Derivable<"Ord"> = { name: "Ord" };

/**
 * A 32-bit hash that is the same for equal values. It may change between releases, so do not store it.
 *
 * @example
 * const bucket = hashPoint.hash(point) & 255;
 * @covaryStandard
 */
export interface Hash<A> {
  hash(a: A): number;
}
export const Hash: Derivable<"Hash"> = { name: "Hash" };

/**
 * An associative way to join two values.
 *
 * @example
 * const longest: Semigroup<string> = { combine: (a, b) => (b.length > a.length ? b : a) };
 * @covaryStandard
 */
export interface Semigroup<A> {
  combine(a: A, b: A): A;
}
export const Semigroup: Derivable<"Semigroup"> = { name: "Semigroup" };

/**
 * A `Semigroup` with a value that changes nothing.
 *
 * @example
 * points.reduce(monoidPoint.combine, monoidPoint.empty);
 * @covaryStandard
 */
export interface Monoid<A> extends Semigroup<A> {
  readonly empty: A;
}
export const Monoid: Derivable<"Monoid"> = { name: "Monoid" };

/**
 * A container whose contents can be transformed while its shape stays.
 *
 * @example
 * mapperBox.map(new Box("abc"), (text: string) => text.length);
 * @covaryStandard
 */
export interface Mapper<F extends Kind> {
  map<A, B>(fa: Apply<F, A>, f: (a: A) => B): Apply<F, B>;
}
export const Mapper: Derivable<"Mapper"> = { name: "Mapper" };

/**
 * A consumer that can be made to take another type.
 *
 * @example
 * contramapperCheck.contramap(isEven, (text: string) => text.length);
 * @covaryStandard
 */
export interface Contramapper<F extends Kind> {
  contramap<A, B>(fa: Apply<F, A>, f: (b: B) => A): Apply<F, B>;
}
export const Contramapper: Derivable<"Contramapper"> = { name: "Contramapper" };

/**
 * A container whose contents can be visited in order.
 *
 * @example
 * foldableTree.reduce(tree, 0, (total, n: number) => total + n);
 * @covaryStandard
 */
export interface Foldable<F extends Kind> {
  reduce<A, B>(fa: Apply<F, A>, initial: B, f: (total: B, a: A) => B): B;
}
export const Foldable: Derivable<"Foldable"> = { name: "Foldable" };

/**
 * A container that can be mapped with an effect, in order.
 *
 * @example
 * traversableTree.traverse<PromiseKind, string, User>(names, load, summon<Applicative<PromiseKind>>());
 * @covaryStandard
 */
export interface Traversable<F extends Kind> {
  traverse<G extends Kind, A, B>(
    fa: Apply<F, A>,
    f: (a: A) => Apply<G, B>,
    applicative: Applicative<G>,
  ): Apply<G, Apply<F, B>>;
}
export const Traversable: Derivable<"Traversable"> = { name: "Traversable" };

/**
 * An effect whose independent results can be joined.
 *
 * @example
 * summon<Applicative<ArrayKind>>().map2([1, 2], [10], (a: number, b: number) => a + b); // [11, 12]
 * @covaryStandard
 */
export interface Applicative<F extends Kind> extends Mapper<F> {
  of<A>(a: A): Apply<F, A>;
  map2<A, B, C>(fa: Apply<F, A>, fb: Apply<F, B>, f: (a: A, b: B) => C): Apply<F, C>;
}

/**
 * An effect whose next step can depend on a result.
 *
 * @example
 * summon<Monad<ArrayKind>>().flatMap<number, number>([1, 2], (n) => [n, n]); // [1, 1, 2, 2]
 * @covaryStandard
 */
export interface Monad<F extends Kind> extends Applicative<F> {
  flatMap<A, B>(fa: Apply<F, A>, f: (a: A) => Apply<F, B>): Apply<F, B>;
}

/**
 * How `convert` turns an `A` into a `B`.
 *
 * @example
 * const toYards: Conversion<Meters, Yards> = { convert: (it) => new Yards(it.meters * 1.094) };
 * @covaryStandard
 */
export interface Conversion<A, B> {
  convert(a: A): B;
}

/**
 * Evidence that every `A` is a `B`.
 *
 * @example
 * sum(evidence: Subtype<A, number> = using()) { return this.items.map(evidence.to).reduce(add); }
 * @covaryStandard
 */
export interface Subtype<A, B> {
  to(a: A): B;
}

/**
 * Evidence that `A` and `B` are the same type.
 *
 * @example
 * const same = summon<Equal<string | number, number | string>>();
 * @covaryStandard
 */
export interface Equal<A, B> extends Subtype<A, B> {
  from(b: B): A;
}

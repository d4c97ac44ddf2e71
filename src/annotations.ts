import type { Marked, MarkerDecorator, VarianceSign } from "../types/annotations.js";

const ignore: MarkerDecorator = () => {};
const marker = (): MarkerDecorator => ignore;

/**
 * Declares one sign for each type parameter of a class: `+` covariant, `-` contravariant, `=` invariant.
 *
 * @example
 * \@variance("+") export class Box<T> { constructor(readonly value: T) {} }
 */
export const variance: ((...signs: VarianceSign[]) => MarkerDecorator & Marked<"stored">) & Marked<"variance"> = marker;

/**
 * Exempts one member from the variance check. Its soundness is then up to you.
 *
 * @example
 * \@uncheckedVariance has(item: T): boolean { return item === this.value; }
 */
export const uncheckedVariance: MarkerDecorator & Marked<"uncheckedVariance"> = ignore;

/**
 * Closes a class to subtypes outside its file, or a member to overriding.
 *
 * @example
 * \@sealed export abstract class Shape {}
 */
export const sealed: MarkerDecorator & Marked<"sealed"> = ignore;

/**
 * Generates instances of type classes for a class.
 *
 * @example
 * \@derive(Mapper) export class Box<T> { constructor(readonly value: T) {} }
 */
export const derive: ((...typeClasses: object[]) => MarkerDecorator & Marked<"stored">) & Marked<"derive"> = marker;

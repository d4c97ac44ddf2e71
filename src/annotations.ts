import type { Marked, MarkerDecorator, SealedDecorator, VarianceSign } from "../types/annotations.js";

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
 * Closes a class to subtypes outside its file, or a member to overriding. `@sealed("project")` lets the cases stand in
 * any file of the project.
 *
 * @example
 * \@sealed export abstract class Shape {}
 */
export const sealed = ((target: unknown) => (target === "project" ? ignore : undefined)) as SealedDecorator;

/**
 * Generates instances of type classes for a class.
 *
 * @example
 * \@derive(Mapper) export class Box<T> { constructor(readonly value: T) {} }
 */
export const derive: ((...typeClasses: object[]) => MarkerDecorator & Marked<"stored">) & Marked<"derive"> = marker;

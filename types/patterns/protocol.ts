import type { Slot } from "../verdict.js";

/** How a pattern answers under ts-pattern's matcher protocol. */
export interface Protocol {
  match(value: unknown): { matched: boolean; selections?: Record<string, unknown> };
  getSelectionKeys?(): string[];
  matcherType?: string | undefined;
}

/**
 * A function from types to types: a subtype computes `output` from `this["input"]`.
 *
 * @example
 * interface OnlySome extends P.unstable_Fn { output: Extract<this["input"], Some<unknown>> }
 */
export interface TypeFunction {
  input: unknown;
  output: unknown;
}

/**
 * What a method under `P.matcher` returns. `Matched` is the type that it matches, or a `P.unstable_Fn` that gives it.
 *
 * @example
 * class None { static [P.matcher](): P.unstable_Matcher<None> { return { match: (it) => ({ matched: it instanceof None }) }; } }
 */
export interface CustomProtocol<Matched, Input = unknown, Inner = never> extends Protocol {
  readonly "~matches"?: Slot<[Matched, Input, Inner]>;
}

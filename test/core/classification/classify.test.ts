import ts6 from "typescript";
import ts5 from "typescript-5";
import { describe, expect, test } from "vitest";
import { classify } from "../../../transformer/core/classification/classify.js";
import { compile } from "../../support/check.js";

const DECLARATIONS = `
  export enum Suit { Hearts, Spades }
  export enum Size { Computed = "abc".length, Fixed = 2 }
  export declare const key: unique symbol;
  export class Point { x = 0; }
  /** @sealed */ export class Final { x = 0; }
  /** @sealed */ export interface Shape { readonly sides: number }
  export class Circle implements Shape { readonly sides = 0; }
  export class Square implements Shape { readonly sides = 4; }
  export interface Handle { readonly id: number }
  export declare const Handle: { prototype: Handle; new (): Handle };
  export interface List extends Array<number> {}
  export namespace Own { export interface Date { day: number } export class Set<T> { it?: T } }`;

/** A type, and its category with its `typeof` and the classes that tell its values. */
const CATEGORIES = [
  ["any", "any"],
  ["unknown", "unknown"],
  ["never", "never"],
  ["object", "non-primitive"],
  ["null", "empty"],
  ["void", "empty"],
  ['"a"', "literal string"],
  ["-1n", "literal bigint"],
  ["Suit.Hearts", "literal number"],
  ["Size.Computed", "computed number"],
  ["typeof key", "computed symbol"],
  ["symbol", "primitive symbol"],
  ["`id-${number}`", "template string"],
  ["Uppercase<string>", "template string"],
  ["boolean", "union boolean"],
  ["Suit", "union number"],
  ["string | number", "union"],
  ["string | undefined", "union"],
  ["string & { brand: 1 }", "intersection string"],
  ["{ a: 1 } & { b: 2 }", "intersection"],
  ["T", "generic"],
  ["keyof T", "generic"],
  ["Partial<T>", "generic-mapped"],
  ["readonly T[]", "array"],
  ["[1, ...string[]]", "tuple"],
  ["ReadonlySet<1>", "set Set"],
  ["Map<1, 2>", "map Map"],
  ["ReadonlyMap<1, 2>", "map Map"],
  ["Promise<1>", "promise Promise"],
  ["Date", "date Date"],
  ["Uint8Array", "platform Uint8Array"],
  ["Handle", "platform Handle"],
  ["Point", "class Point"],
  ["Final", "class Final"],
  ["Shape", "hierarchy Circle Square"],
  ["Own.Date", "object"],
  ["Own.Set<1>", "class Set"],
  ["() => void", "function"],
  ["typeof Point", "function"],
  ["Record<string, 1>", "record"],
  ['Record<"a" | "b", 1>', "object"],
  ["{ [key: string]: 1; a: 1 }", "object"],
  ["Iterable<1>", "object"],
  ["List", "extended"],
];

describe.each([
  ["6", ts6],
  ["5.9", ts5],
])("on %s", (_, compiler) => {
  test("each type has its category", () => {
    const parameters = CATEGORIES.map(([type], at) => `p${at}: ${type}`).join(", ");
    const { cx } = compile(`${DECLARATIONS}\nexport declare function all<T>(${parameters}): void;`, { compiler });
    const found = [...cx.sources][0].statements.at(-1).parameters.map((it, at) => {
      const { is, primitive = [], classes = [] } = classify(cx, cx.checker.getTypeFromTypeNode(it.type));
      return [CATEGORIES[at][0], [is, primitive, ...classes.map((one) => one.name)].flat().join(" ")];
    });
    expect(found).toEqual(CATEGORIES);
  });
});

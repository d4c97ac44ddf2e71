export const SOUND = `
import { sealed, variance } from "covary";
import { matchShape } from "./main.covary.js";
@sealed export abstract class Shape {}
export class Circle extends Shape {}
export class Square extends Shape {}
@variance("+") export class Box<T> { constructor(readonly value: T) {} }
console.log(matchShape(new Box<Shape>(new Square()).value, { Circle: () => "round", Square: () => "square" }));
`;

export const UNSOUND = `/** @variance + */
export interface Pen<T> {
  put(animal: T): void;
}
`;

export const UNSOUND_ERROR = /^src\/pen\.ts\(3,3\): error TS77002: .*'put'.*\[covary\/variance\]$/m;

/** `main.ts` is never edited, yet what it prints and whether it compiles depend on the other files. */
export const APP = {
  "src/user.ts": `export interface User { id: number }`,
  "src/light.ts": `export interface Light { readonly on: true }`,
  "src/point.ts": `import { derive, Show } from "covary";
@derive(Show) export class Point { constructor(readonly x: number) {} }`,
  "src/main.ts": `import { is, match, P, summon, type Show } from "covary";
import type { Light } from "./light.js";
import { Point } from "./point.js";
import type { User } from "./user.js";
const state = (light: Light) => match([light]).with([{ on: true }], () => "on").exhaustive();
console.log(summon<Show<Point[]>>().show([new Point(1)]), is<User>({ id: 1 }), only([state({ on: true })]));
export function fail(): never {
  throw new Error("line 8");
}
// Rewritten code still names P here, so its import has to stay.
function only(list: string[]): unknown {
  const listOf = <const T>(item: T) => [item] as const;
  return match(list).with(listOf(P.select()), (it) => it).run();
}`,
};
export const PRINTED = "[Point(x: 1)] true on\n";

export const NEW_OUTPUT = { "src/user.ts": `export interface User { id: string }` };
export const NEW_PRINTED = "[Point(x: 1)] false on\n";

export const NEW_ERROR = { "src/light.ts": `export interface Light { readonly on: boolean }` };
export const NON_EXHAUSTIVE = /main\.ts\(5,\d+\): error TS77006: .*\[\{ on: false \}\]/;

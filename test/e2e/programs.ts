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

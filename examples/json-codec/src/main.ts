import { summon, using, type Eq, type Show } from "covary";
import type { Codec } from "./codec.js";

declare const console: { log(...values: unknown[]): void };

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** @sealed @derive Codec Eq Show */
export abstract class Figure {}

export class Circle extends Figure {
  constructor(
    readonly center: Point,
    readonly radius: number,
  ) {
    super();
  }
}

export class Group extends Figure {
  constructor(
    readonly name: string,
    readonly parts: readonly Figure[],
  ) {
    super();
  }
}

const write = <A>(value: A, codec: Codec<A> = using()): string => JSON.stringify(codec.encode(value));
const read = <A>(text: string, codec: Codec<A> = using()): A => codec.decode(JSON.parse(text), "$");

const logo = new Group("logo", [new Circle({ x: 1, y: 2 }, 3), new Group("spare", [])]);
const text = write<Figure>(logo);
const copy = read<Figure>(text);
console.log(text);
console.log(summon<Show<Figure>>().show(copy));
console.log("the same:", summon<Eq<Figure>>().equals(logo, copy));

// With no @derive, the instance is built where it is needed.
console.log(write<readonly Point[]>([{ x: 0, y: 0 }]));

try {
  read<Figure>(text.replace('"y":2', '"y":"2"'));
} catch (error) {
  console.log(String(error));
}

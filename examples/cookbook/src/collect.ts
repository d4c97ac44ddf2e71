// A `TypeTest` carries the type argument to run time, where it tests each item in depth.
import { using, type TypeTest } from "covary";

export function collect<T>(items: readonly unknown[], test: TypeTest<T> = using()): T[] {
  return items.filter((item) => test.is(item));
}

interface Point {
  readonly x: number;
  readonly y: number;
}

export function run(): void {
  const mixed = [1, "two", ["three"], [4], { x: 5, y: 6 }, { x: 7, y: "eight" }, 9];
  console.log(`numbers: ${JSON.stringify(collect<number>(mixed))}`);
  console.log(`lists of strings: ${JSON.stringify(collect<string[]>(mixed))}`);
  console.log(`points: ${JSON.stringify(collect<Point>(mixed))}`);
}

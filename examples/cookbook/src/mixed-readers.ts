// `Exists<ReaderKind>` is Java's `Reader<?>`: each reader has a type of its own, which the list does not reveal.
import { pack, unpack, type Exists } from "covary";
import type { ReaderKind } from "./mixed-readers.covary.js";

/** @variance = */
export interface Reader<A> {
  read(text: string): A;
  describe(value: A): string;
}

const count: Reader<number> = { read: Number, describe: (value) => `the number ${value.toFixed(1)}` };
const digits: Reader<string[]> = { read: (text) => [...text], describe: (all) => `the digits ${all.join(" and ")}` };

export const readers: readonly Exists<ReaderKind>[] = [pack(count), pack(digits)];

export function run(): void {
  for (const packed of readers) {
    console.log(unpack(packed, <A>(reader: Reader<A>) => reader.describe(reader.read("42"))));
  }
}

import { unpack } from "covary";
import { readers, type Reader } from "../src/mixed-readers.js";

// What one reader reads, another cannot describe.
unpack(readers[0], <A>(first: Reader<A>) =>
  unpack(readers[1], <B>(second: Reader<B>) => second.describe(first.read("42"))), // error: TS2345
);

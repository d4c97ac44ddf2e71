import type { Codec } from "../src/codec.js";

/** @derive Codec */ // error: cannot-derive
export interface Timer {
  readonly name: string;
  readonly started: Date;
}

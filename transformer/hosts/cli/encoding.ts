// Writes a source back in the encoding that it was saved in.
import fs from "node:fs";

type Encoding = (text: string) => Buffer;

const MARK = "\uFEFF";
const ENCODINGS: readonly Encoding[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(MARK + text),
  (text) => Buffer.from(MARK + text, "utf16le"),
  (text) => Buffer.from(MARK + text, "utf16le").swap16(),
];

/** `undefined` if the compiler's reading of the file has lost bytes, as it does with Latin-1, or the file has changed. */
export function encodingOf(fileName: string, text: string): Encoding | undefined {
  const stored = fs.readFileSync(fileName);
  return ENCODINGS.find((it) => it(text).equals(stored));
}

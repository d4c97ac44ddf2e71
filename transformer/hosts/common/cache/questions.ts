// Everything that an analysis can ask of the disk. Each answer is a string, so that it can be stored and compared.
import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { createRequire } from "node:module";
import { digestOf } from "./digest.js";
import { entriesOf, realNameOf, statsOf, walk, type Tree } from "./tree.js";

/** No name of a file holds it. */
const SEPARATOR = "\0";

export const joined = (items: readonly string[]): string => items.join(SEPARATOR);
export const itemsOf = (answer: string): string[] => (answer === "" ? [] : answer.split(SEPARATOR));

/** A listing holds only what can matter, so that a build's output or an editor's backup changes none. */
export const QUESTIONS = {
  kind: (name: string): string => {
    const stats = statsOf(name);
    return stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : "";
  },
  real: (name: string): string => {
    const real = realNameOf(name);
    return real === name ? "" : real;
  },
  folders: (folder: string): string => joined(entriesOf(folder).folders),
  /** The names in a folder that covary could have generated. */
  generated: (folder: string): string => joined(entriesOf(folder).files.filter((it) => /\.covary\.[cm]?ts$/i.test(it))),
  tree: (tree: string): string => joined(walk(JSON.parse(tree) as Tree).files),
  /** The file that Node loads for a specifier, from another file. */
  module: (request: string): string => {
    const [specifier = "", from = ""] = itemsOf(request);
    try {
      return createRequire(from).resolve(specifier);
    } catch {
      return "";
    }
  },
};

export type Question = keyof typeof QUESTIONS;

export interface Content {
  /** Empty if the file cannot be read. */
  readonly digest: string;
  readonly text: () => string | undefined;
}

/** As the compiler reads a file: in UTF-8 or UTF-16, without its byte-order mark. */
export function contentOf(name: string): Content {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(name);
  } catch {
    return { digest: "", text: () => undefined };
  }
  const mark = bytes.toString("hex", 0, 3);
  if (mark === "efbbbf") bytes = bytes.subarray(3);
  if (isUtf8(bytes)) return { digest: digestOf(bytes), text: () => bytes.toString() };
  const units = bytes.subarray(2, bytes.length - (bytes.length % 2));
  if (mark.startsWith("feff")) units.swap16();
  const text = /^(feff|fffe)/.test(mark) ? units.toString("utf16le") : bytes.toString();
  return { digest: digestOf(text), text: () => text };
}

/** The coarsest clock of a file system ticks every two seconds. */
const TICK_MS = 2500;

/**
 * While this stays the same, so does the file's text: no program can set the time of a change back. It is empty for a
 * file so fresh that another write could still fall in the same tick.
 */
export function stampOf(name: string): string {
  const now = Date.now();
  const stats = statsOf(name);
  if (!stats || Math.max(stats.ctimeMs, stats.mtimeMs) > now - TICK_MS) return "";
  return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

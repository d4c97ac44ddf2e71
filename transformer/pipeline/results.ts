// What is kept from one program to the next: each result with what it read.
import { EVERYTHING } from "../core/compiler/reads.js";
import type { StoredClosures } from "./closures.js";

/** A question, with the digest of its answer. */
export type Seen = readonly [name: string, key: string, digest: string];

export interface Entry {
  readonly seen: Seen;
  readonly reads: readonly Seen[];
  /** The last program in which it was known to hold. */
  readonly version: string;
  /** A result's value. A fact is only ever compared. */
  readonly stored?: unknown;
}

/** Plain data, so that it can be stored and keeps no program alive. Every number is a place in one of its lists. */
export interface Results {
  readonly settings: string;
  readonly closures: StoredClosures;
  readonly texts: readonly string[];
  /** Three texts for each question. */
  readonly seen: readonly number[];
  readonly entries: readonly (readonly [seen: number, version: number, reads: readonly number[], stored?: unknown])[];
}

export function packed(all: readonly Entry[]): Pick<Results, "texts" | "seen" | "entries"> {
  const [texts, places, seen] = [new Map<string, number>(), new Map<Seen, number>(), new Array<number>()];
  const textAt = (text: string): number => texts.get(text) ?? texts.set(text, texts.size).size - 1;
  const seenAt = (it: Seen): number =>
    places.get(it) ?? (seen.push(...it.map(textAt)), places.set(it, places.size).size - 1);
  const entries = all.map((entry): Results["entries"][number] => {
    const head = [seenAt(entry.seen), textAt(entry.version), entry.reads.map(seenAt)] as const;
    return entry.stored === undefined ? head : [...head, entry.stored];
  });
  return { texts: [...texts.keys()], seen, entries };
}

export function unpacked({ texts, seen, entries }: Results): Entry[] {
  const textAt = (at: number | undefined): string => texts[at ?? -1] ?? "";
  const questions = Array.from({ length: seen.length / 3 }, (_, at): Seen => [
    textAt(seen[3 * at]),
    textAt(seen[3 * at + 1]),
    textAt(seen[3 * at + 2]),
  ]);
  const seenAt = (at: number): Seen => questions[at] ?? [EVERYTHING.name, "", ""];
  return entries.map(([own, version, reads, stored]) => ({
    seen: seenAt(own),
    version: textAt(version),
    reads: reads.map(seenAt),
    stored,
  }));
}

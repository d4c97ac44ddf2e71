// The results of an earlier analysis, which spare the next one the files that an edit has not touched.
import type { Results } from "../../../pipeline/results.js";
import type { Store } from "./store.js";

/** Results check themselves against any program. Each compiler has its own, or two hosts would undo each other's. */
export type SeedKey = readonly [configName: string, compiler: string];

export function readSeed(store: Store, key: SeedKey): Results | undefined {
  const [line] = store.read("results", key) ?? [];
  return line && (JSON.parse(line.toString()) as Results);
}

export function writeSeed(store: Store, key: SeedKey, results: () => Results): void {
  store.write("results", key, () => [JSON.stringify(results())]);
}

/** For each file that an analysis never looked into: the digest of its text, and where its imports end. */
export type Heads = Readonly<Record<string, readonly [digest: string, end: number] | undefined>>;

export function readHeads(store: Store, key: SeedKey): Heads {
  const [line] = store.read("heads", key) ?? [];
  return line ? (JSON.parse(line.toString()) as Heads) : {};
}

export function writeHeads(store: Store, key: SeedKey, heads: Heads): void {
  store.write("heads", key, () => [JSON.stringify(heads)]);
}

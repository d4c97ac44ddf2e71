// Builds again whenever something that the last build read has changed.
import path from "node:path";
import { UsageError } from "../../../pipeline/options.js";
import { entriesOf, realNameOf, statsOf, walk, type Tree } from "../../common/cache/tree.js";
import { FolderWatchers, RETRY_MS, SETTLE_MS } from "../../common/folder-watchers.js";
import { ask, changesSince, noReads, SOURCE_NAME, type Reads } from "./reads.js";

interface Watched {
  readonly configName: string;
  /** Builds, reports, and gives what it has read. */
  readonly build: () => Promise<readonly Reads[]>;
  readonly report: (fault: unknown) => void;
}

/** It runs until it is stopped. */
export async function watchBuilds({ configName, build, report }: Watched): Promise<never> {
  let wake = (): void => {};
  let isWoken = false;
  const watchers = new FolderWatchers(() => ((isWoken = true), wake()));

  let reads: readonly Reads[] = [];
  let lastRefusal: string | undefined;
  for (;;) {
    const started = Date.now();
    let watched: readonly Reads[];
    try {
      watched = reads = await build();
      lastRefusal = undefined;
    } catch (error) {
      const refusal = error instanceof UsageError ? error.message : undefined;
      if (refusal === undefined || refusal !== lastRefusal) report(error);
      lastRefusal = refusal;
      watched = [surroundingsOf(configName, reads, started)];
    }
    watchers.watch(watched.flatMap(foldersOf));
    if (lastRefusal !== undefined) await pause(RETRY_MS);
    while (lastRefusal === undefined && watched.every((it) => changesSince(it).length === 0)) {
      if (!isWoken) await new Promise<void>((resolve) => (wake = resolve));
      await pause(SETTLE_MS);
      isWoken = false;
      watchers.renew();
    }
  }
}

/** A fault leaves no record of what was read. This takes what was read before, and the sources around the config. */
function surroundingsOf(configName: string, earlier: readonly Reads[], started: number): Reads {
  const reads = noReads();
  const files = new Set(earlier.flatMap((it) => [...it.text.keys()]));
  const folders = new Set([path.dirname(configName), ...earlier.flatMap((it) => [...it.entries.keys()])]);
  for (const folder of folders) {
    ask(reads, "entries", folder);
    const entries = entriesOf(folder);
    for (const it of entries.files) if (SOURCE_NAME.test(it)) files.add(path.join(folder, it));
    // By their real names, since a link may lead back up.
    for (const it of entries.folders)
      if (it !== "node_modules" && !it.startsWith(".")) folders.add(realNameOf(path.join(folder, it)));
  }
  for (const it of files) {
    // An edit during the build counts as a change.
    const changedAt = statsOf(it)?.ctimeMs ?? 0;
    if (changedAt > started && changedAt <= Date.now()) reads.text.set(it, "edited");
    else ask(reads, "text", it);
  }
  return reads;
}

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Those in `node_modules` are too many, and an install changes `package.json` or the lock file beside it. */
function foldersOf({ text, isFile, isFolder, entries, tree }: Reads): string[] {
  const missing = [...isFile, ...isFolder].flatMap(([name, answer]) => (answer === "" ? name : []));
  const selected = [...tree.keys()].flatMap((it) => walk(JSON.parse(it) as Tree).folders);
  const folders = [...[...text.keys(), ...missing].map((it) => path.dirname(it)), ...entries.keys(), ...selected];
  return folders.filter((it) => !it.includes("/node_modules"));
}

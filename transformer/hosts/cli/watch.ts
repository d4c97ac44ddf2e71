// `covary generate --watch`.
import fs from "node:fs";
import path from "node:path";
import { UsageError } from "../../pipeline/options.js";
import { findConfig } from "../common/config.js";
import { Session } from "../common/session.js";
import type { Flags } from "./flags.js";
import { finish, reportFault } from "./report.js";

/** An editor's save is often several events. */
const SETTLE_MS = 30;
const IDLE_MS = 1500;

/** It runs until it is stopped. */
export function watch(flags: Flags): Promise<never> {
  const session = new Session(findConfig(flags.project), {
    sharing: "files",
    cache: flags.cache,
    rewrites: "unneeded",
  });
  const watchers = new Map<string, fs.FSWatcher>();
  let timer: NodeJS.Timeout | undefined;
  let [isFirst, hasFailed] = [true, false];
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(run, SETTLE_MS);
  };

  /** Each has its own watcher, since a recursive one would also take in `node_modules`. */
  function watchFolders(): void {
    const wanted = new Set([...session.folders(), ...session.inputs().map((it) => path.dirname(it))]);
    for (const [folder, watcher] of watchers) {
      if (wanted.has(folder) && fs.existsSync(folder)) continue;
      watcher.close();
      watchers.delete(folder);
    }
    const added = [...wanted].filter((it) => !watchers.has(it) && fs.existsSync(it));
    for (const folder of added) watchers.set(folder, fs.watch(folder, schedule).on("error", schedule));
    // Something may have changed in a folder before its watcher was there.
    if (added.length > 0) schedule();
  }

  function run(): void {
    try {
      if (session.update() || hasFailed) finish(session.errors(), flags, "watching for changes");
      hasFailed = false;
    } catch (error) {
      if (isFirst && error instanceof UsageError) throw error;
      hasFailed = true;
      reportFault(error, flags);
    }
    try {
      // After a fault too, so that the edit which mends it is seen.
      watchFolders();
    } catch (error) {
      if (watchers.size === 0 && isFirst) throw error;
      reportFault(error, flags);
    }
    isFirst = false;
  }

  run();
  // A start from the cache has loaded nothing that the first edit could build on.
  setTimeout(() => session.prepare(), IDLE_MS).unref();
  return new Promise(() => {});
}

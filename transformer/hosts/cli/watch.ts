// `covary generate --watch`.
import path from "node:path";
import { UsageError } from "../../pipeline/options.js";
import { findConfig } from "../common/config.js";
import { Session } from "../common/session.js";
import type { Flags } from "./flags.js";
import { FolderWatchers, RETRY_MS, SETTLE_MS } from "../common/folder-watchers.js";
import { finish, reportFault } from "./report.js";

const IDLE_MS = 1500;

/** It runs until it is stopped. */
export function watch(flags: Flags): Promise<never> {
  const session = new Session(findConfig(flags.project), {
    sharing: "files",
    cache: flags.cache,
    rewrites: "unneeded",
  });
  let timer: NodeJS.Timeout | undefined;
  let [isFirst, hasFailed] = [true, false];
  let lastRefusal: string | undefined;
  const runAfter = (ms: number): void => {
    clearTimeout(timer);
    timer = setTimeout(run, ms);
  };
  const schedule = (): void => runAfter(SETTLE_MS);
  const watchers = new FolderWatchers(schedule);

  function run(): void {
    try {
      // First, so that no edit falls between the update and a new watcher.
      watchers.renew();
      if (session.update() || hasFailed) finish(session.errors(), flags, "watching for changes");
      [hasFailed, lastRefusal] = [false, undefined];
    } catch (error) {
      if (isFirst && error instanceof UsageError) throw error;
      const refusal = error instanceof UsageError ? error.message : undefined;
      if (refusal === undefined || refusal !== lastRefusal) reportFault(error, flags);
      [hasFailed, lastRefusal] = [true, refusal];
      if (refusal !== undefined) runAfter(RETRY_MS);
    }
    try {
      // After a fault too, so that the edit which mends it is seen.
      const hasNew = watchers.watch([...session.folders(), ...session.inputs().map((it) => path.dirname(it))]);
      // Something may have changed in a folder before its watcher was there.
      if (hasNew) schedule();
    } catch (error) {
      if (isFirst) throw error;
      // With no watcher left, the process ends.
      process.exitCode = reportFault(error, flags);
    }
    isFirst = false;
  }

  run();
  // A start from the cache has loaded nothing that the first edit could build on.
  setTimeout(() => session.prepare(), IDLE_MS).unref();
  return new Promise(() => {});
}

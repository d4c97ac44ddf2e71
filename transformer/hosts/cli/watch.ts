// `covary generate --watch`.
import path from "node:path";
import { UsageError } from "../../pipeline/options.js";
import { findConfig } from "../common/config.js";
import { Session } from "../common/session.js";
import type { Flags } from "./flags.js";
import { FolderWatchers, SETTLE_MS } from "./folder-watchers.js";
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
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(run, SETTLE_MS);
  };
  const watchers = new FolderWatchers(schedule);

  function run(): void {
    try {
      // First, so that no edit falls between the update and a new watcher.
      watchers.renew();
      if (session.update() || hasFailed) finish(session.errors(), flags, "watching for changes");
      hasFailed = false;
    } catch (error) {
      if (isFirst && error instanceof UsageError) throw error;
      hasFailed = true;
      reportFault(error, flags);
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

// `covary generate --watch`.
import fs from "node:fs";
import path from "node:path";
import { UsageError } from "../../pipeline/options.js";
import { findConfig, loadConfigs } from "../common/config.js";
import { Session } from "../common/session.js";
import type { Flags } from "./flags.js";
import { finish, reportFault } from "./report.js";

/** An editor's save is often several events. */
const SETTLE_MS = 30;

/** It runs until it is stopped. */
export function watch(flags: Flags): Promise<never> {
  const session = new Session(findConfig(flags.project));
  const watchers = new Map<string, fs.FSWatcher>();
  let timer: NodeJS.Timeout | undefined;
  let [isFirst, hasFailed] = [true, false];
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(run, SETTLE_MS);
  };

  function watchFolders(): void {
    const searched = loadConfigs(session.configName).flatMap((it) => Object.keys(it.parsed.wildcardDirectories ?? {}));
    const wanted = new Set([...searched.flatMap(foldersUnder), ...session.inputs().map((it) => path.dirname(it))]);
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
      // First, so that the edit which mends a fault is seen.
      if (isFirst) watchFolders();
      if (session.update() || hasFailed) finish(session.errors(), flags, "watching for changes");
      hasFailed = false;
      watchFolders();
    } catch (error) {
      if (isFirst && (watchers.size === 0 || error instanceof UsageError)) {
        clearTimeout(timer);
        for (const it of watchers.values()) it.close();
        throw error;
      }
      hasFailed = true;
      reportFault(error, flags);
    }
    isFirst = false;
  }

  run();
  return new Promise(() => {});
}

/** Each folder has its own watcher, since a recursive one would also take in `node_modules`. */
function foldersUnder(folder: string): string[] {
  const entries = fs.existsSync(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : [];
  const inner = entries.filter((it) => it.isDirectory() && it.name !== "node_modules" && !it.name.startsWith("."));
  return [folder, ...inner.flatMap((it) => foldersUnder(path.posix.join(folder, it.name)))];
}

// Each folder has its own watcher, since a recursive one would also take in `node_modules`.
import fs from "node:fs";
import { UsageError } from "../../pipeline/options.js";

/** An editor's save is often several events. */
export const SETTLE_MS = 30;
/** A config that cannot be read names no files to watch. */
export const RETRY_MS = 500;

export class FolderWatchers {
  private watchers = new Map<string, fs.FSWatcher>();

  /** `persistent` is whether they keep the process alive. */
  constructor(
    private readonly onEvent: () => void,
    private readonly persistent = true,
  ) {}

  /** It returns whether any of them is new. */
  watch(folders: Iterable<string>): boolean {
    const earlier = this.watchers;
    this.watchers = new Map();
    try {
      // A folder that was removed and made again needs a new watcher, and nothing tells it from the old one.
      for (const it of new Set(folders)) this.open(it);
    } catch (error) {
      // Or they would keep alive a process that has failed.
      for (const it of this.watchers.values()) it.close();
      throw error;
    } finally {
      for (const it of earlier.values()) it.close();
    }
    return [...this.watchers.keys()].some((it) => !earlier.has(it));
  }

  renew(): void {
    this.watch([...this.watchers.keys()]);
  }

  private open(folder: string): void {
    try {
      this.watchers.set(
        folder,
        fs.watch(folder, { persistent: this.persistent }, this.onEvent).on("error", this.onEvent),
      );
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      // The watcher of the folder above sees it come.
      if (["ENOENT", "ENOTDIR", "EACCES", "EPERM"].includes(code)) return;
      throw new UsageError(
        `Cannot watch ${folder} (${code}). The system's limit on watchers or open files may be too low.`,
      );
    }
  }
}

// What is kept of one project from build to build: in the cache, and by a watcher also in memory.
import fs from "node:fs";
import path from "node:path";
import v8 from "node:v8";
import { NO_LOCK, tryLock, waitFor } from "../../common/cache/lock.js";
import { Store } from "../../common/cache/store.js";
import { applyChanges } from "../../common/disk.js";
import { LiveProject } from "../../common/outcome.js";
import type { Emitted, Pass } from "./jobs.js";

export interface State {
  /** The file of the compiler's API. */
  readonly compiler: string;
  readonly pass: Pass;
  /** By source, with the version of the rewrite. */
  readonly emitted: ReadonlyMap<string, Emitted & { readonly version: string }>;
  readonly shared: ReadonlyMap<string, string>;
}

/** The outputs that builds have written, each with the digests that it may have if nobody has changed it. */
export type Ledger = ReadonlyMap<string, readonly string[]>;

const MOST_WAITS = 10;

export class Memory {
  readonly project: LiveProject;
  private readonly store: Store | undefined;
  private state: State | undefined;
  private ledger: Ledger = new Map();

  constructor(
    readonly configName: string,
    cache: boolean | undefined,
  ) {
    this.store = Store.of(configName, cache);
    this.project = new LiveProject(configName, { sharing: "files", isBuilt: true, writes: true, cache });
  }

  readState(): State | undefined {
    const [line] = (this.state ? undefined : this.store?.read("build", [this.configName])) ?? [];
    try {
      return line ? (this.state = v8.deserialize(Buffer.from(line.toString("latin1"), "base64")) as State) : this.state;
    } catch {
      // A later version of Node has written it.
      return undefined;
    }
  }

  writeState(state: State): void {
    this.state = state;
    this.store?.write("build", [this.configName], () => [v8.serialize(state).toString("base64")]);
  }

  /** Unlike all else in the cache, it has to outlast an upgrade of covary. */
  readLedger(): Ledger {
    try {
      const stored = JSON.parse(fs.readFileSync(this.ledgerName(), "utf8")) as [string, string[]][];
      return new Map(stored.filter(([name, digests]) => path.isAbsolute(name) && Array.isArray(digests)));
    } catch {
      return this.ledger;
    }
  }

  writeLedger(ledger: Ledger): void {
    this.ledger = ledger;
    try {
      if (this.store) applyChanges(new Map([[this.ledgerName(), JSON.stringify([...ledger])]]));
    } catch {
      // The cache cannot be written.
    }
  }

  /** Two builds that wrote at once could each lose what the other has put in the ledger. */
  alone<Result>(work: () => Result): Result {
    const name = this.store?.nameOf("lock", [this.configName, "outputs"]);
    let lock = name === undefined ? NO_LOCK : tryLock(name);
    for (let waits = 0; name !== undefined && !lock && waits < MOST_WAITS; waits++) {
      waitFor(name, () => {});
      lock = tryLock(name);
    }
    try {
      return work();
    } finally {
      lock?.release();
    }
  }

  private ledgerName(): string {
    return this.store?.nameOf("written", [this.configName]) ?? "";
  }
}

// Keeps a dev server, which Vitest also is, in step with the project.
import path from "node:path";
import { plainText } from "../common/problem.js";
import type { Bundling } from "./bundling.js";
import { fileOf, SOURCE_OR_COMPONENT } from "./module-ids.js";
import { ErrorReports, type ModuleError } from "./vite-errors.js";
import { HotUpdates, type HotServer } from "./vite-updates.js";

/** How long a server has to be left alone before it tells of other errors, and loads the compiler for edits to come. */
const IDLE_MS = 1500;

/** A change in either has the file served anew, whether or not its text has changed. */
interface State {
  readonly errors: string;
  readonly rewrite: string;
}

export interface Watcher {
  add(files: string[]): unknown;
  emit(event: "change", file: string): unknown;
  on(event: "add" | "change" | "unlink", listener: (file: string) => void): unknown;
}

export interface Server extends HotServer {
  readonly config: {
    readonly server: { readonly watch?: unknown };
    readonly logger: { error(message: string): void };
  };
  readonly moduleGraph: HotServer["moduleGraph"] & { onFileChange(file: string): void };
  readonly watcher: Watcher;
}

export class Serving {
  private readonly reports = new ErrorReports();
  /** What each file was last served with. */
  private readonly served = new Map<string, State>();
  private readonly watched = new Set<string>();
  /** The changes that we have told the watcher of. They come back, but are no news. */
  private readonly announced = new Set<string>();
  readonly updates: HotUpdates;
  private watcher: Watcher;
  private idle: NodeJS.Timeout | undefined;

  constructor(
    private readonly bundling: Bundling,
    private readonly server: Server,
    private readonly isForTests: boolean,
  ) {
    this.updates = new HotUpdates(server);
    this.watcher = server.watcher;
    // One run of Vitest watches nothing.
    if (server.config.server.watch !== null) this.waitForIdle();
  }

  /** The server of one of Vitest's projects has no watcher of its own, and so hears of no change. */
  follow(watcher: Watcher): void {
    if (watcher === this.watcher) return;
    this.watcher = watcher;
    watcher.add([...this.watched]);
    for (const event of ["add", "change", "unlink"] as const)
      watcher.on(event, (file) => this.onChange(file.split(path.sep).join("/"), event === "unlink"));
    this.waitForIdle();
  }

  private waitForIdle(): void {
    clearTimeout(this.idle);
    this.idle = setTimeout(() => {
      // No event comes for a folder that the watcher ignores, such as that of SvelteKit's types.
      this.catchUp();
      this.tellOfOthers();
      this.bundling.prepare();
    }, IDLE_MS).unref();
  }

  stateOf(id: string): State {
    const { bundling } = this;
    return {
      errors: bundling.stopped ?? bundling.problemsOf(id).map(plainText).join("\n"),
      rewrite: bundling.fingerprintOf(id),
    };
  }

  start(): void {
    this.catchUp();
    this.idle?.refresh();
  }

  onChange(id: string, isDeleted: boolean): void {
    const isInput = SOURCE_OR_COMPONENT.test(id) || id.endsWith(".json") || this.watched.has(path.resolve(id));
    // The watcher may let go of a file that is gone.
    if (isDeleted) this.watched.delete(path.resolve(id));
    if (this.announced.delete(id) || !isInput) return;
    this.catchUp(id, !isDeleted);
    this.idle?.refresh();
  }

  /** Catches up with a module that is about to be served, and gives what fails it. */
  errorOf(code: string, id: string): ModuleError | undefined {
    const { bundling } = this;
    this.idle?.refresh();
    if (bundling.isBehind(code, id)) {
      bundling.admit(id);
      this.spread(fileOf(id));
    }
    if (!bundling.owns(id) && (bundling.stopped === undefined || id.includes("/node_modules/"))) return undefined;
    this.served.set(fileOf(id), this.stateOf(id));
    if (bundling.stopped !== undefined) return { message: bundling.stopped, stack: "" };
    const problems = bundling.problemsOf(id);
    return problems.length > 0 ? this.reports.failure(problems) : undefined;
  }

  end(): void {
    clearTimeout(this.idle);
    this.idle = undefined;
    this.tellOfOthers();
  }

  private tellOfOthers(): void {
    for (const it of this.reports.untold()) this.server.config.logger.error(it);
  }

  private catchUp(known?: string, isEdit?: boolean): void {
    this.bundling.start();
    this.spread(known, isEdit);
  }

  /** `known` is a file of whose change the server already knows. */
  private spread(known?: string, isEdit = false): void {
    const { bundling, server } = this;
    this.reports.update(bundling.problems());
    // The watcher reads each file's state again, even of one that it has.
    const added = bundling.inputs().filter((it) => !this.watched.has(it));
    for (const it of added) this.watched.add(it);
    if (added.length > 0) this.watcher.add(added);
    const isFailing = (): boolean => [...this.served.values()].some((it) => it.errors !== "");
    const wasFailing = isFailing();
    for (const [file, before] of this.served) {
      const now = this.stateOf(file);
      if (now.errors === before.errors && now.rewrite === before.rewrite) continue;
      this.served.set(file, now);
      server.moduleGraph.onFileChange(file);
      if (this.isForTests) {
        if (file !== known) this.announce(file);
        // A framework's plugin may take an edit for none, such as that of a comment.
      } else if (file !== known || (isEdit && now.errors !== before.errors)) this.updates.add(file);
    }
    if (wasFailing && !isFailing() && !this.isForTests) this.updates.closeOverlay();
  }

  /** Vitest runs the tests of a file again when the watcher says that it has changed. */
  private announce(file: string): void {
    this.announced.add(file);
    this.watcher.emit("change", file);
  }
}

// Keeps a dev server, which Vitest also is, in step with the project.
import path from "node:path";
import { plainText } from "../common/problem.js";
import type { Bundling } from "./bundling.js";
import { fileOf, SOURCE_OR_COMPONENT } from "./module-ids.js";
import { ErrorReports, type ModuleError } from "./vite-errors.js";

/** How long a server has to be left alone before it tells of other errors, and loads the compiler for edits to come. */
const IDLE_MS = 1500;

export interface Server {
  readonly config: {
    readonly server: { readonly watch?: unknown };
    readonly logger: { error(message: string): void };
  };
  readonly moduleGraph: { onFileChange(file: string): void };
  readonly watcher: { add(files: string[]): unknown; emit(event: "change", file: string): unknown };
}

export class Serving {
  private readonly reports = new ErrorReports();
  /** What each file was last served with. */
  private readonly served = new Map<string, string>();
  private readonly watched = new Set<string>();
  /** The changes that we have told the watcher of. They come back, but are no news. */
  private readonly announced = new Set<string>();
  /** The files that have to be served anew, and that no hot update has yet been sent for. */
  readonly outdated = new Set<string>();
  private idle: NodeJS.Timeout | undefined;

  constructor(
    private readonly bundling: Bundling,
    private readonly server: Server,
  ) {
    // One run of Vitest watches nothing.
    if (server.config.server.watch === null) return;
    this.idle = setTimeout(() => {
      this.tellOfOthers();
      bundling.prepare();
    }, IDLE_MS).unref();
  }

  /** Changes when the file has to be served anew, whether or not its text has changed. */
  stateOf(id: string): string {
    const { bundling } = this;
    return bundling.stopped ?? [...bundling.problemsOf(id).map(plainText), bundling.fingerprintOf(id)].join("\n");
  }

  start(): void {
    this.bundling.start();
    this.spread();
  }

  onChange(id: string, isDeleted: boolean): void {
    const isInput = SOURCE_OR_COMPONENT.test(id) || id.endsWith(".json") || this.watched.has(path.resolve(id));
    // The watcher may let go of a file that is gone.
    if (isDeleted) this.watched.delete(path.resolve(id));
    if (this.announced.delete(id) || !isInput) return;
    this.bundling.start();
    this.spread(id);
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

  /** `known` is a file of whose change the server already knows. */
  private spread(known?: string): void {
    const { bundling, server } = this;
    this.idle?.refresh();
    this.reports.update(bundling.problems());
    // The watcher reads each file's state again, even of one that it has.
    const added = bundling.inputs().filter((it) => !this.watched.has(it));
    for (const it of added) this.watched.add(it);
    if (added.length > 0) server.watcher.add(added);
    for (const [file, state] of this.served) {
      if (state === this.stateOf(file)) continue;
      this.served.delete(file);
      this.outdated.add(file);
      server.moduleGraph.onFileChange(file);
      if (file === known) continue;
      this.announced.add(file);
      server.watcher.emit("change", file);
    }
  }
}

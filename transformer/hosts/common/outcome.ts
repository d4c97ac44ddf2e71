// The outcome of a project, from memory or the cache if its inputs are as they were, and else from an analysis.
// Nothing that this module imports loads the compiler, or covary's own checks.
import { keepCodeIn } from "./cache/code.js";
import { Inputs, type Fact, type StoredFact } from "./cache/inputs.js";
import { later } from "./cache/later.js";
import { findOrMake } from "./cache/lock.js";
import { Store } from "./cache/store.js";
import type * as Analysis from "./outcome-analysis.js";
import type { Outcome, Request } from "./outcome-data.js";
import { findEntry, writeEntry, type Entry, type Subject } from "./outcome-entry.js";
import { relativeName } from "./problem.js";
import { metered, type Meter } from "./progress.js";

export { digestOf } from "./cache/digest.js";
export type { Outcome, Request, Rewrite } from "./outcome-data.js";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- On demand, and yet synchronously.
const analysis = (): typeof Analysis => require("./outcome-analysis.js") as typeof Analysis;

/** Each set of adopted files has an entry of its own, and a host that adopts them one by one goes through many. */
const MAX_STORED_ADOPTIONS = 16;

const waiting = (meter: Meter, configName: string) => (): void =>
  meter(() => `covary: waiting for another process to check ${relativeName(configName)}…`);

/** The configs of the project and of all that it refers to, those that others depend on first. */
export function projectsOf(configName: string, { cache }: Pick<Request, "cache"> = {}): readonly string[] {
  return new ProjectList(configName, cache).update();
}

export function outcomeOf(configName: string, request: Request = {}): Outcome {
  return new LiveProject(configName, request).update();
}

export class ProjectList {
  /** Of the last attempt, even if it failed. */
  inputs = new Inputs();
  private names: readonly string[] | undefined;
  private readonly store: Store | undefined;

  constructor(
    private readonly configName: string,
    cache?: boolean,
  ) {
    this.store = Store.of(configName, cache);
    keepCodeIn(this.store);
  }

  update(): readonly string[] {
    const { store, configName } = this;
    if (this.names && !this.inputs.isSpoiled && this.inputs.hold()) return this.names;
    this.names = undefined;
    if (!store) return (this.names = this.list());
    return (this.names = metered((meter) =>
      findOrMake(store.nameOf("lock", [configName, "projects"]), {
        find: () => this.find(store),
        make: () => this.list(),
        whileWaiting: waiting(meter, configName),
      }),
    ));
  }

  private find(store: Store): readonly string[] | undefined {
    const [facts, names] = store.read("projects", [this.configName]) ?? [];
    if (!facts || !names) return undefined;
    this.inputs = Inputs.from(JSON.parse(facts.toString()) as StoredFact[]);
    return this.inputs.hold() ? (JSON.parse(names.toString()) as string[]) : undefined;
  }

  private list(): readonly string[] {
    const inputs = (this.inputs = new Inputs());
    const names = analysis().listProjects(this.configName, inputs);
    if (!inputs.isSpoiled)
      this.store?.write("projects", [this.configName], () => [inputs.stored(), names].map((it) => JSON.stringify(it)));
    return names;
  }
}

/** One project, for a host that asks more than once. */
export class LiveProject {
  /** Of the last attempt, even if it failed. */
  inputs = new Inputs();
  /** The last that there was. */
  outcome: Outcome | undefined;
  private isCurrent = false;
  private adopted: readonly string[] = [];
  private adoptions = 0;
  private analyser: Analysis.Analyser | undefined;
  private readonly store: Store | undefined;

  constructor(
    private readonly configName: string,
    private readonly request: Request,
  ) {
    this.store = Store.of(configName, request.cache);
    keepCodeIn(this.store);
  }

  /** Catches up with the disk. The outcome stays the same object while nothing changes. */
  update(adopted: readonly string[] = []): Outcome {
    const outdated = this.isCurrent && !this.inputs.isSpoiled ? this.inputs.dropOutdated() : undefined;
    if (this.outcome && outdated?.length === 0 && adopted.join() === this.adopted.join()) return this.outcome;
    // Other processes of the same test run adopt the same files.
    const isOnlyAdoption = outdated?.length === 0;
    [this.isCurrent, this.adopted] = [false, adopted];
    const subject = { configName: this.configName, adopted };
    if (isOnlyAdoption) this.adoptions++;
    const store = this.adoptions > MAX_STORED_ADOPTIONS ? undefined : this.store;
    const entry = metered((meter) => {
      if (store && (!this.analyser || isOnlyAdoption)) return this.findOrAnalyse(store, subject, meter);
      // With a program in memory, an edit is done sooner than another process could be waited for.
      const done = this.analyse(subject, meter, outdated);
      if (store) later(JSON.stringify([subject, this.request]), this.saver(store, subject, done));
      return done;
    });
    [this.inputs, this.outcome, this.isCurrent] = [entry.inputs, entry.outcome, true];
    return entry.outcome;
  }

  /** Loads the program of an outcome that came from the cache, ahead of the first edit. */
  prepare(): void {
    if (this.analyser || !this.isCurrent) return;
    const analyser = new (analysis().Analyser)(this.request, this.store);
    try {
      analyser.prepare({ subject: { configName: this.configName, adopted: this.adopted }, inputs: this.inputs });
      this.analyser = analyser;
    } catch {
      // Something has changed, and the next update reports it.
    }
  }

  private findOrAnalyse(store: Store, subject: Subject, meter: Meter): Entry {
    return findOrMake(store.nameOf("lock", [this.configName]), {
      find: () => {
        const entry = findEntry(store, subject, this.request);
        // Its program is not that of the entry.
        if (entry) this.analyser = undefined;
        return entry;
      },
      make: (touch) => {
        const entry = this.analyse(subject, (describe) => (touch(), meter(describe)));
        this.saver(store, subject, entry)();
        return entry;
      },
      whileWaiting: waiting(meter, this.configName),
    });
  }

  private analyse(subject: Subject, meter: Meter, outdated?: readonly Fact[]): Entry {
    const analyser = this.analyser ?? new (analysis().Analyser)(this.request, this.store);
    const inputs = (this.inputs = new Inputs(outdated && this.inputs));
    this.analyser = undefined;
    try {
      const outcome = analyser.run({ subject, inputs, outdated, meter });
      this.analyser = analyser;
      return { inputs, outcome };
    } finally {
      inputs.close();
    }
  }

  private saver(store: Store, subject: Subject, { inputs, outcome }: Entry): () => void {
    // As they are now: the next update drops those that no longer hold.
    const facts = inputs.isSpoiled || inputs.isUnsettled ? undefined : inputs.stored();
    const saveResults = this.analyser?.saver(subject, inputs);
    return () => {
      if (facts) writeEntry(store, subject, this.request, facts, outcome);
      saveResults?.();
      store.prune();
    };
  }
}

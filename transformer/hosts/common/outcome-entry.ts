// An outcome in the cache: one line of JSON each for its inputs, its verdict and its outputs.
import type { SharedModule, Sharing } from "../../core/edits/shared-module.js";
import { Inputs, type StoredFact } from "./cache/inputs.js";
import type { Store } from "./cache/store.js";
import { NO_OUTPUTS, type Outcome, type Outputs, type Request, type Verdict } from "./outcome-data.js";

export interface Entry {
  readonly inputs: Inputs;
  readonly outcome: Outcome;
}

/** A config, and the files that a host has added to it. */
export interface Subject {
  readonly configName: string;
  readonly adopted: readonly string[];
}

type Texts = readonly (readonly [name: string, text: string | null | undefined])[];

interface StoredVerdict extends Omit<Verdict, "sources" | "generated" | "changes"> {
  readonly sources: readonly string[];
  readonly generated: Texts;
  readonly changes: readonly string[];
}

/** Many files name the same shared module, so it is stored once. */
interface StoredOutputs {
  readonly modules: readonly SharedModule[];
  readonly rewrites: readonly (readonly [name: string, code: string, map: string, modules: readonly number[]])[];
  readonly scripts: readonly (readonly [string, string])[];
}

const SHARINGS = ["files", "virtual", undefined] as const;

/** The names of virtual modules depend on the working directory. */
function keyOf({ configName, adopted }: Subject, sharing: Sharing | undefined, isBuilt: boolean): unknown[] {
  return [configName, adopted, sharing, isBuilt, sharing === "virtual" && process.cwd()];
}

const parsed = <Value>(line: Buffer): Value => JSON.parse(line.toString()) as Value;

/** An entry that answers the request, and whose inputs are all as they were. */
export function findEntry(store: Store, subject: Subject, request: Request): Entry | undefined {
  const needsOutputs = (request.rewrites ?? "needed") === "needed";
  // Sharing changes no error, and only a project with references can be read in two ways.
  for (const sharing of needsOutputs ? [request.sharing] : SHARINGS) {
    for (const isBuilt of request.isBuilt ? [true, false] : [false]) {
      const key = keyOf(subject, sharing, isBuilt);
      const [facts, head, ...rest] = store.read("outcome", key) ?? [];
      if (!facts || !head || (needsOutputs && rest.length === 0)) continue;
      const verdict = parsed<StoredVerdict>(head);
      if (request.isBuilt && !isBuilt && verdict.references.length > 0) continue;
      if (request.writes && verdict.changes.length > 0) continue;
      const inputs = Inputs.from(parsed<StoredFact[]>(facts));
      if (!inputs.hold()) continue;
      if (inputs.hasNewStamps) store.write("outcome", key, () => [JSON.stringify(inputs.stored()), head, ...rest]);
      const outputs = needsOutputs && rest[0] ? outputsFrom(parsed(rest[0])) : NO_OUTPUTS;
      return { inputs, outcome: { ...verdictFrom(verdict, inputs), ...outputs } };
    }
  }
  return undefined;
}

export function writeEntry(
  store: Store,
  subject: Subject,
  request: Request,
  facts: readonly StoredFact[],
  outcome: Outcome,
): void {
  const { configName, references, linked, errors, unrewritten, importers, excluded, stale, unlisted } = outcome;
  const verdict: StoredVerdict = {
    ...{ configName, references, linked, errors, unrewritten, importers, excluded, stale, unlisted },
    sources: [...outcome.sources.keys()],
    generated: [...outcome.generated].filter(([, text]) => !request.writes || text !== undefined),
    // The inputs already say that they have been written.
    changes: request.writes ? [] : [...outcome.changes.keys()],
  };
  const key = keyOf(subject, request.sharing, !!request.isBuilt && references.length > 0);
  const outputs = request.rewrites === "unneeded" ? [] : [storedOutputs(outcome)];
  store.write("outcome", key, () => [facts, verdict, ...outputs].map((it) => JSON.stringify(it)));
}

function verdictFrom(stored: StoredVerdict, inputs: Inputs): Verdict {
  const generated = new Map(stored.generated.map(([name, text]) => [name, text ?? undefined]));
  return {
    ...stored,
    sources: new Map(stored.sources.map((it) => [it, inputs.digestOf(it) ?? ""])),
    generated,
    changes: new Map(stored.changes.map((it) => [it, generated.get(it)])),
  };
}

function storedOutputs({ rewrites, scripts }: Outputs): StoredOutputs {
  const [modules, places] = [new Array<SharedModule>(), new Map<string, number>()];
  const placeOf = (module: SharedModule): number => {
    const id = `${module.beside} ${module.name} ${module.version}`;
    if (!places.has(id)) places.set(id, modules.push(module) - 1);
    return places.get(id) ?? 0;
  };
  return {
    rewrites: [...rewrites].map(([name, it]) => [name, it.code, it.map, it.shared.map(placeOf)]),
    modules,
    scripts: [...scripts],
  };
}

function outputsFrom({ modules, rewrites, scripts }: StoredOutputs): Outputs {
  const shared = (places: readonly number[]): SharedModule[] => places.flatMap((it) => modules[it] ?? []);
  return {
    rewrites: new Map(rewrites.map(([name, code, map, places]) => [name, { code, map, shared: shared(places) }])),
    scripts: new Map(scripts),
  };
}

// What the command and its drivers of the native compiler say to each other. All of it is plain data.
import type { Outcome } from "../../common/outcome.js";
import type { Problem } from "../../common/problem.js";
import type { Reads } from "./reads.js";

/** The settings that the command itself acts on. */
export interface Settings {
  readonly emits: "all" | "declarations" | "nothing";
  readonly noEmitOnError: boolean;
  readonly hasReferences: boolean;
  /** Where the output goes. There are none if it goes beside the sources. */
  readonly outputFolders: readonly string[];
  /** The state of the user's own incremental `tsc`. */
  readonly tsBuildInfoFile: string | undefined;
}

/** One project, checked and emitted from the user's text. */
export interface Pass {
  readonly settings: Settings;
  /** The generated files that were added to those of the config. */
  readonly unlisted: readonly string[];
  readonly reads: Reads;
  readonly problems: readonly Problem[];
  readonly outputs: ReadonlyMap<string, string>;
  /** The compiler's own incremental state. */
  readonly buildInfo: string;
}

/** A project that has been built in this run, and that the next may refer to. */
export interface Upstream {
  readonly configName: string;
  readonly unlisted: readonly string[];
  readonly buildInfo: string;
  readonly problems: readonly Problem[];
  readonly outputs: readonly string[];
}

export interface PassRequest {
  readonly upstream: readonly Upstream[];
  readonly unlisted: readonly string[];
  /** The pass before, with the files that have been edited or deleted since. */
  readonly earlier?: { buildInfo: string; changed: readonly string[]; outputs: readonly string[] } | undefined;
}

/** Its `outputs` are only those that were emitted. */
export interface PassResult extends Omit<Pass, "settings"> {
  /** The earlier outputs that still stand. */
  readonly kept: readonly string[];
  /** The folders that were listed to find the configs' files. */
  readonly searched: readonly string[];
}

export type EmitInput = Pick<Outcome, "rewrites" | "unlisted">;

export interface Emitted {
  /** The JavaScript of one rewritten source, and its map. */
  readonly outputs: ReadonlyMap<string, string>;
  /** The output names of the shared modules that it needs. */
  readonly shared: readonly string[];
}

export interface EmitResult {
  /** By source. */
  readonly emitted: ReadonlyMap<string, Emitted>;
  readonly shared: ReadonlyMap<string, string>;
  /** Syntax errors in the rewritten text. */
  readonly unreadable: readonly Problem[];
}

/** In the first two, `undefined` says that the native compiler cannot build the project. */
export interface Jobs {
  settings(): Promise<Settings | undefined>;
  pass(request: PassRequest): Promise<PassResult | undefined>;
  /** Reads the project with these texts in place of their sources. A second call parses only what has changed. */
  open(input: EmitInput): Promise<void>;
  emit(sources: readonly string[]): Promise<EmitResult>;
}

export interface Call {
  readonly job: keyof Jobs;
  readonly input: unknown;
}

export type Reply = { readonly result: unknown } | { readonly failure: string };

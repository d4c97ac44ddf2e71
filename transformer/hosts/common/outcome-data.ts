// What covary makes of one project, as plain data.
import type { SharedModule, Sharing } from "../../core/edits/shared-module.js";
import type { Problem } from "./problem.js";

export interface Request {
  readonly sharing?: Sharing | undefined;
  /** Reads referenced projects through their declaration files, which have to be there. */
  readonly isBuilt?: boolean;
  /** `false` neither reads nor writes the cache. */
  readonly cache?: boolean | undefined;
  /** Whether to write the generated files. Left to the caller, that would make the next run a miss. */
  readonly writes?: boolean;
  /** Without them, what any host has stored will do. `ahead` works them out in an analysis, for a build to come. */
  readonly rewrites?: "needed" | "ahead" | "unneeded";
}

export interface Rewrite {
  /** Still in TypeScript. */
  readonly code: string;
  /** Its source map, as JSON. */
  readonly map: string;
  readonly shared: readonly SharedModule[];
}

/** Files without run-time code, each with the sources that import it. */
export type Importers = readonly (readonly [file: string, importers: readonly string[]])[];

export interface Verdict {
  readonly configName: string;
  /** The configs that it refers to directly. */
  readonly references: readonly string[];
  /** The configs of other projects whose sources it imports. */
  readonly linked: readonly string[];
  /** Each source, with the digest of the text that was analysed. */
  readonly sources: ReadonlyMap<string, string>;
  /** Syntax errors and covary's own. */
  readonly errors: readonly Problem[];
  /** The calls in components that are errors too, under a bundler that cannot rewrite them. */
  readonly unrewritten: readonly Problem[];
  readonly importers: Importers;
  /** Generated files that the tsconfig leaves out, so that a plain `tsc` would not see them. */
  readonly excluded: readonly Problem[];
  /** Generated files that are still out of date, or do not reach the package's consumers. */
  readonly stale: readonly Problem[];
  /** Generated files that the tsconfig does not select, which a build has to add. */
  readonly unlisted: readonly string[];
  /** Every generated file that should exist or should go. */
  readonly generated: ReadonlyMap<string, string | undefined>;
  /** Those of them that differed from the disk. */
  readonly changes: ReadonlyMap<string, string | undefined>;
}

export interface Outputs {
  /** Only of the sources that do not stay as they are. */
  readonly rewrites: ReadonlyMap<string, Rewrite>;
  /** The JavaScript of each virtual module, by its name. */
  readonly scripts: ReadonlyMap<string, string>;
}

export interface Outcome extends Verdict, Outputs {}

export const NO_OUTPUTS: Outputs = { rewrites: new Map(), scripts: new Map() };

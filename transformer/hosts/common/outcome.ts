// What covary makes of one project, as plain data.
import { createHash } from "node:crypto";
import type { SharedModule, Sharing } from "../../core/edits/shared-module.js";
import { analyze } from "../../pipeline/analyze.js";
import { outputOf } from "../../pipeline/output.js";
import { compiler } from "./bundled-compiler.js";
import { loadConfig, loadConfigs } from "./config.js";
import { applyChanges } from "./disk.js";
import { problemOf, type Problem } from "./problem.js";
import { loadProject } from "./project.js";
import { errorsOf } from "./session.js";

export interface Request {
  readonly sharing?: Sharing | undefined;
  /** Reads referenced projects through their declaration files, which have to be there. */
  readonly isBuilt?: boolean;
  /** `false` neither reads nor writes the cache. */
  readonly cache?: boolean | undefined;
  /** Whether to write the generated files. Left to the caller, that would make the next run a miss. */
  readonly writes?: boolean;
}

export interface Rewrite {
  /** Still in TypeScript. */
  readonly code: string;
  /** Its source map, as JSON. */
  readonly map: string;
  readonly shared: readonly SharedModule[];
}

export interface Outcome {
  readonly configName: string;
  /** The configs that it refers to directly. */
  readonly references: readonly string[];
  /** Each source, with the digest of the text that was analysed. */
  readonly sources: ReadonlyMap<string, string>;
  /** Syntax errors and covary's own. */
  readonly errors: readonly Problem[];
  /** Every generated file that should exist or should go. */
  readonly generated: ReadonlyMap<string, string | undefined>;
  /** Those of them that differed from the disk. */
  readonly changes: ReadonlyMap<string, string | undefined>;
  /** Only of the sources that do not stay as they are. */
  readonly rewrites: ReadonlyMap<string, Rewrite>;
}

/** Of a text without its byte-order mark. */
export const digestOf = (text: string): string => createHash("sha256").update(text).digest("base64url").slice(0, 22);

/** The configs of the project and of all that it refers to, those that others depend on first. */
export function projectsOf(configName: string, request: Pick<Request, "cache"> = {}): readonly string[] {
  void request;
  return loadConfigs(configName).map((it) => it.fileName);
}

export function outcomeOf(configName: string, { sharing, isBuilt, writes }: Request = {}): Outcome {
  const config = loadConfig(configName);
  const { workspace, program } = loadProject(config, { isBuilt });
  const analysis = analyze({ ...workspace, sharing }, program);
  if (writes) applyChanges(analysis.changes);
  const sources = [...analysis.cx.sources];
  return {
    configName,
    references: (config.parsed.projectReferences ?? []).map((it) => compiler.resolveProjectReferencePath(it)),
    sources: new Map(sources.map((it) => [it.fileName, digestOf(it.text)])),
    errors: errorsOf(analysis).map(problemOf),
    generated: analysis.files,
    changes: analysis.changes,
    rewrites: new Map(
      sources.flatMap((it) => {
        const output = outputOf(analysis, it);
        return output ? [[it.fileName, output]] : [];
      }),
    ),
  };
}

// All that a loader or a test runner needs: the errors and the rewrite of one file, synchronously, in any process.
import fs from "node:fs";
import path from "node:path";
import { UsageError } from "../../pipeline/options.js";
import { findConfig } from "./config.js";
import type { Rewrite } from "./outcome-data.js";
import type { Problem } from "./problem.js";
import { isTextOf, Session } from "./session.js";

export interface FileRequest {
  /** A `tsconfig.json`, or its folder. By default, the nearest one above the file. */
  readonly project?: string;
  readonly cache?: boolean;
  /** For a process that ends after one run: it looks at the disk again only if this file's text is new to it. */
  readonly isOneRun?: boolean;
  /** If no project lists the file: the others to adopt with it, in one analysis. */
  readonly companionsOf?: (fileName: string, configName: string) => readonly string[];
}

export interface FileOutcome {
  /** Those that fail this file. */
  readonly errors: readonly Problem[];
  /** Those of the whole project, which fail a build. */
  readonly all: readonly Problem[];
  /** `undefined` if the file stays as it is. It needs no shared module. */
  readonly rewrite: Rewrite | undefined;
  readonly session: Session;
}

const sessions = new Map<string, Session>();

/** `text` is the file as the host has read it. This writes the generated files, and throws what `faultLine` words. */
export function fileOutcomeOf(fileName: string, text: string, request: FileRequest = {}): FileOutcome {
  const name = fs.realpathSync(fileName);
  const configName = fs.realpathSync(findConfig(request.project, path.dirname(name)));
  const key = JSON.stringify([configName, request.cache]);
  const session = sessions.get(key) ?? new Session(configName, { cache: request.cache });
  // One that throws is not kept, or its last outcome would answer for a project that is now at fault.
  sessions.delete(key);
  if (!request.isOneRun || !isTextOf(session.find(name), text)) session.update();
  if (!session.find(name)) session.adopt(name, request.companionsOf?.(name, configName));
  sessions.set(key, session);
  const source = session.find(name);
  if (source?.rewrite && !isTextOf(source, text))
    throw new UsageError(`covary has to see ${name} as it is on disk, but it was changed first. Let covary run first.`);
  return { errors: session.errorsOf(name), all: session.errors(), rewrite: source?.rewrite, session };
}

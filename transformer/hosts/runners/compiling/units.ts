// A TypeScript file that is about to run, with what its project says of it.
import fs from "node:fs";
import path from "node:path";
import { isGeneratedName, sourceNamesOf } from "../../../core/model/generated-files.js";
import { UsageError } from "../../../pipeline/options.js";
import { contentOf } from "../../common/cache/questions.js";
import { realNameOf } from "../../common/cache/tree.js";
import { findConfig } from "../../common/config.js";
import { fileOutcomeOf, type FileOutcome } from "../../common/file-outcome.js";
import type { Outcome, Rewrite } from "../../common/outcome.js";
import { plainText, relativeName } from "../../common/problem.js";
import type { Session } from "../../common/session.js";
import { companionsOf } from "./companions.js";
import { settingsOf, type Settings } from "./settings.js";

export interface Project {
  readonly session: Session;
  readonly outcome: Outcome;
  readonly settings: Settings;
}

export interface Unit {
  readonly name: string;
  readonly text: string;
  readonly rewrite?: Rewrite | undefined;
  /** As `tsc` prints them. The file may run only if this is empty. */
  readonly errors: string;
  /** A dependency's file has none. */
  readonly project?: Project;
}

export interface UnitRequest {
  /** A config to take in place of the one in its folder. */
  readonly project?: string | undefined;
  /** Whether other files may have changed since the last request. */
  readonly looksAgain?: boolean;
}

export const isTypeScript = (name: string): boolean => /(?<!\.d)\.[cm]?tsx?$/.test(name);
export const isDependency = (name: string): boolean => /[\\/]node_modules[\\/]/.test(name);

const IMPORTS_COVARY = /\b(from|import|require)\s*\(?\s*["']covary["']/;

const settings = new WeakMap<Outcome, Settings>();
/** The sessions that have looked at the disk since a request last said to look again. */
let current = new Set<string>();

export function unitOf(fileName: string, request: UnitRequest = {}): Unit {
  const name = realNameOf(fileName);
  if (request.looksAgain) current = new Set();
  if (isDependency(name)) return dependencyOf(name);
  // A generated file is read only once its source's project has written it.
  const source = isGeneratedName(name) ? sourceNamesOf(name).find((it) => fs.existsSync(it)) : undefined;
  const [subject, subjectText] = [source ?? name, textOf(source ?? name)];
  const { errors, rewrite, session } = outcomeFor(subject, subjectText, request);
  const project = projectOf(session, subject);
  if (source !== undefined) return { name, text: textOf(name), errors: "", project };
  return { name, text: subjectText, rewrite, errors: errors.map(plainText).join("\n"), project };
}

function textOf(name: string): string {
  const text = contentOf(name).text();
  if (text === undefined) throw new UsageError(`Cannot read ${relativeName(name)}.`);
  return text;
}

function dependencyOf(name: string): Unit {
  const text = textOf(name);
  if (isGeneratedName(name) || !IMPORTS_COVARY.test(text)) return { name, text, errors: "" };
  const errors = `error: ${relativeName(name)} uses covary, which cannot rewrite a file in node_modules. Import that package's built JavaScript, or link it as a workspace.`;
  return { name, text, errors };
}

function outcomeFor(name: string, text: string, request: UnitRequest): FileOutcome {
  const project = configFor(name, request.project);
  const outcome = fileOutcomeOf(name, text, { project, isOneRun: current.has(project), companionsOf });
  current.add(project);
  return outcome;
}

function configFor(name: string, chosen: string | undefined): string {
  const nearest = configAbove(path.dirname(name));
  const named = chosen ? findConfig(chosen) : undefined;
  // A package below the chosen config, or beside it, keeps its own.
  const isWithin = (config: string): boolean => name.startsWith(path.resolve(config, "..") + path.sep);
  const isBelow = (config: string): boolean => !!nearest && path.dirname(nearest).length > path.dirname(config).length;
  if (named && isWithin(named) && !isBelow(named)) return named;
  const found = nearest ?? named ?? configAbove(process.cwd());
  if (found) return found;
  throw new UsageError(`No tsconfig.json in the folder of ${relativeName(name)} or above it. Create one: {} will do.`);
}

function configAbove(folder: string): string | undefined {
  try {
    return findConfig(undefined, folder);
  } catch {
    return undefined;
  }
}

function projectOf(session: Session, name: string): Project {
  const known = session.find(name)?.name ?? name;
  const outcome = session.outcomes.find((it) => it.sources.has(known));
  if (!outcome)
    throw new UsageError(
      `covary cannot read ${relativeName(name)} as part of ${relativeName(session.configName)}. Add it to that config's include.`,
    );
  const found = settings.get(outcome) ?? settingsOf(outcome.configName);
  settings.set(outcome, found);
  return { session, outcome, settings: found };
}

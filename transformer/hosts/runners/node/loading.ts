// What the hooks of both module systems do with a file.
import path from "node:path";
import { findConfig } from "../../common/config.js";
import { manifestAbove } from "../compiling/packages.js";
import { refusal, refusing } from "../compiling/refusal.js";
import { locate, NO_LOOKUP } from "../compiling/resolution.js";
import { scriptOf } from "../compiling/scripts.js";
import { settingsOf, type Lookup } from "../compiling/settings.js";
import { withInlineMap, type Script, type Target } from "../compiling/transpile.js";
import { isDependency, isTypeScript, unitOf, type Unit } from "../compiling/units.js";
import { noteInputs } from "./watching.js";

const lookups = new Map<string, Lookup>();
const opened = new Set<string>();
let isWorking = false;

/** covary's own questions to Node's resolver have to get the answers that any other host gets. */
function working<Result>(work: () => Result): Result {
  const before = isWorking;
  isWorking = true;
  try {
    return refusing(work);
  } finally {
    isWorking = before;
  }
}

/** For a file that is about to run. One that runs again, as under Mocha's `--watch`, may follow an edit to any other. */
export function openToRun(name: string): Unit {
  const looksAgain = opened.has(name);
  if (looksAgain) opened.clear();
  opened.add(name);
  return open(name, looksAgain);
}

export function open(name: string, looksAgain = false): Unit {
  const { COVARY_PROJECT, TSX_TSCONFIG_PATH, TS_NODE_PROJECT } = process.env;
  const unit = working(() =>
    unitOf(name, { project: COVARY_PROJECT ?? TSX_TSCONFIG_PATH ?? TS_NODE_PROJECT, looksAgain }),
  );
  lookups.set(name, unit.project?.settings.lookup ?? NO_LOOKUP);
  if (unit.project) noteInputs(unit.project);
  return unit;
}

export function refuseErrors(unit: Unit): void {
  if (unit.errors) throw refusal(unit.errors);
}

export function targetOf(name: string): Target {
  const extension = path.extname(name);
  if (extension === ".cts") return "commonjs";
  return extension === ".mts" || manifestAbove(name)?.fields.type === "module" ? "module" : "either";
}

export function compiled(unit: Unit, target: Target): Script {
  refuseErrors(unit);
  return working(() => scriptOf(unit, target));
}

export const sourceOf = ({ code, map }: Script): string => withInlineMap(code, map);

/** Whether what another hook hands on is still the file as it was written. */
export function isUntouched(unit: Unit, source: string): boolean {
  // Node reads a file in UTF-16 as if it were in UTF-8.
  return source.replace(/^\uFEFF/, "") === unit.text || source.startsWith("\uFFFD\uFFFD");
}

export interface Resolution {
  /** The file to ask Node for in place of the specifier. */
  readonly instead?: string | undefined;
  /** The one to ask for if Node finds nothing. */
  readonly otherwise: () => string | undefined;
}

/** An import in TypeScript means what it does to the compiler. One in JavaScript means that only if it has to. */
export function resolutionOf(specifier: string, importer: string, conditions: readonly string[]): Resolution {
  if (isWorking) return { otherwise: () => undefined };
  if (!isTypeScript(importer))
    return {
      otherwise: () =>
        isDependency(importer) && !path.isAbsolute(specifier)
          ? undefined
          : locate(specifier, importer, lookupAbove(importer), conditions),
    };
  const found = locate(specifier, importer, lookups.get(importer) ?? lookupFor(importer), conditions);
  // Node knows more of a built package than we do.
  const isPackage = found !== undefined && isDependency(found) && !isTypeScript(found);
  return isPackage ? { otherwise: () => found } : { instead: found, otherwise: () => undefined };
}

/** For an importer that another thread has loaded. It may also be no file, as with the name that a REPL gives. */
function lookupFor(importer: string): Lookup {
  try {
    return open(importer).project?.settings.lookup ?? NO_LOOKUP;
  } catch {
    return NO_LOOKUP;
  }
}

/** JavaScript in a project may use its aliases. A config that is missing or broken leaves Node's error to stand. */
function lookupAbove(importer: string): Lookup {
  try {
    if (!lookups.has(importer) && !isDependency(importer))
      lookups.set(importer, working(() => settingsOf(findConfig(undefined, path.dirname(importer)))).lookup);
    return lookups.get(importer) ?? NO_LOOKUP;
  } catch {
    return NO_LOOKUP;
  }
}

// What a watcher keeps from one program to the next. Most edits stay inside a function's body, and then only the
// edited file has to be done again.
import type ts from "typescript";
import type { Context } from "../core/compiler/context.js";
import { visibleText } from "./visible-text.js";

/** The result for a file in which nothing was found. One with findings is always done again, as they hold places. */
export interface Result {
  readonly generated: string | undefined;
  /** What it could share with other files. Where that changes in one, the rewrite of any other such file may. */
  readonly shares: string;
  /** Of its rewrite. A host fills it in when it first needs it. */
  fingerprint?: string;
}

/** Plain text only, so that it keeps no program alive. */
export interface Results {
  readonly settings: string;
  readonly texts: readonly string[];
  readonly byName: Readonly<Record<string, Result | undefined>>;
}

export function resultsOf(cx: Context, byName: Results["byName"]): Results {
  return { settings: settingsOf(cx), texts: cx.program.getSourceFiles().map((it) => it.text), byName };
}

function settingsOf({ program, options, sources }: Context): string {
  const files = program.getSourceFiles().map((it) => [it.fileName, it.impliedNodeFormat, sources.has(it)]);
  return JSON.stringify([{ ...program.getCompilerOptions(), configFile: undefined }, options, files]);
}

/** The earlier results that still hold. */
export function stillValid(cx: Context, earlier: Results | undefined): ReadonlyMap<ts.SourceFile, Result> {
  const valid = new Map<ts.SourceFile, Result>();
  if (!earlier || earlier.settings !== settingsOf(cx)) return valid;
  const files = cx.program.getSourceFiles().map((file, at) => ({ file, before: earlier.texts[at] ?? "" }));
  const edited = files.filter(({ file, before }) => file.text !== before);
  const isLocal = ({ file, before }: (typeof files)[number]): boolean =>
    visibleText(cx, file.fileName, before) === visibleText(cx, file.fileName, file.text);
  // With no edit to explain it, the host has seen some other change, such as where an import leads.
  if (edited.length === 0 || !edited.every(isLocal)) return valid;
  for (const { file, before } of files) {
    const result = file.text === before ? earlier.byName[file.fileName] : undefined;
    if (result) valid.set(file, result);
  }
  return valid;
}

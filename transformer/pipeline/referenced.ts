// A file of another project has its annotations only with its generated file, which nothing may import. So that file
// joins the program, but without its extension methods: those change every type, and are for importers to ask for.
import type ts from "typescript";
import type { Context } from "../core/compiler/context.js";
import {
  generatedNameOf,
  hasHeader,
  isGenerated,
  sourceNamesOf,
  withoutExtensions,
} from "../core/model/generated-files.js";
import { isUnbounded, referencesOf, runsAsSource } from "../core/model/other-projects.js";
import { linksIn } from "../core/model/sight.js";
import type { Workspace } from "./workspace.js";

export interface StandIn {
  readonly text: string;
  /** Whether something has come to import it, so that it is as on disk. */
  readonly isWhole: boolean;
}

export type StandIns = ReadonlyMap<string, StandIn>;

/** By name, with those that the program has already. `undefined` if they are all as they should be. */
export function furtherStandIns(workspace: Workspace, cx: Context, known: StandIns): StandIns | undefined {
  const names = generatedNamesOfOthers(cx).filter((it) => known.has(it) || !cx.program.getSourceFile(it));
  if (names.length === 0) return undefined;
  const imported = known.size > 0 ? importedWithout(cx, known) : new Set<string>();
  const changed = names.flatMap((name): [string, StandIn][] => {
    const isWhole = imported.has(name);
    const text = known.get(name)?.isWhole === isWhole ? undefined : workspace.read(name);
    if (text === undefined || !(hasHeader(text) || name.includes(".covary.d."))) return [];
    return [[name, { isWhole, text: isWhole ? text : unimported(cx, name, text) }]];
  });
  return changed.length > 0 ? new Map([...known, ...changed]) : undefined;
}

/** An instance that no import can reach is not offered, so that one which the type's fields give still serves. */
function unimported(cx: Context, name: string, text: string): string {
  const isReachable = sourceNamesOf(name).some((it) => runsAsSource(cx, it));
  return withoutExtensions(isReachable ? text : text.replace(/^\s*"derived .*$/gm, ""));
}

function generatedNamesOfOthers({ program, sources }: Context): string[] {
  const references = referencesOf(program);
  if (references.length === 0 && !isUnbounded(program)) return [];
  const referenced = new Set(references.flatMap((it) => it.commandLine.fileNames));
  return program.getSourceFiles().flatMap((file) => {
    const { fileName } = file;
    if (sources.has(file) || isGenerated(file) || fileName.includes("/node_modules/")) return [];
    if (!/\.[cm]?tsx?$/.test(fileName) || program.isSourceFileDefaultLibrary(file)) return [];
    if (file.isDeclarationFile) return references.length > 0 ? [fileName.replace(/\.d\.[cm]?ts$/, ".covary$&")] : [];
    // Any other would become a file for `tsc` to emit.
    return referenced.has(fileName) || isUnbounded(program) ? [generatedNameOf(fileName)] : [];
  });
}

/** The names of the files that the program would have without the stand-ins. */
function importedWithout(cx: Context, standIns: StandIns): ReadonlySet<string> {
  const roots = cx.program.getRootFileNames().filter((it) => !standIns.has(it));
  const reached = new Set<ts.SourceFile>(roots.flatMap((it) => cx.program.getSourceFile(it) ?? []));
  for (const file of reached) for (const it of linksIn(cx, file).imported) reached.add(it);
  return new Set([...reached].map((it) => it.fileName));
}

// Generates until the program that holds the generated files would generate the same files again.
import path from "node:path";
import type ts from "typescript";
import type { Context } from "../core/compiler/context.js";
import type { SearchContext } from "../core/contract/search-rule.js";
import { baseName, placeOf, startOf, type Finding } from "../core/diagnostics/finding.js";
import { inFile } from "../core/diagnostics/internal-error.js";
import {
  generatedNameOf,
  hasHeader,
  isGenerated,
  isGeneratedName,
  isSameText,
  sourceNamesOf,
} from "../core/model/generated-files.js";
import { specifiersIn } from "../core/model/loads.js";
import { notInstalled } from "../core/model/messages.js";
import { generateModule, type GeneratedModule } from "./generated-module.js";
import { stillValid, type Result, type Results } from "./results.js";
import { contextOf, type Overlay, type Workspace } from "./workspace.js";

/** An inferred member type can depend on a generated file, whose own types can depend on another. */
const MAX_ROUNDS = 8;

interface Generation {
  /** The program with every generated file up to date. */
  readonly cx: SearchContext;
  /** Every generated file that should exist or should go. */
  readonly files: Overlay;
  readonly findings: readonly Finding[];
  readonly modules: ReadonlyMap<ts.SourceFile, GeneratedModule>;
  /** The sources that need not be looked at again. */
  readonly kept: ReadonlyMap<ts.SourceFile, Result>;
}

export function generateAll(workspace: Workspace, initial: ts.Program, earlier?: Results): Generation {
  const overlay = new Map<string, string | undefined>();
  let cx = contextOf(workspace, initial);
  for (let round = 1; ; round++) {
    const generation = generateOnce(workspace, cx, stillValid(cx, earlier));
    const { files, findings } = generation;
    const outdated = [...files].filter(([name, text]) => !isSameText(cx.program.getSourceFile(name)?.text, text));
    for (const [name, text] of outdated) overlay.set(name, text);
    if (outdated.length === 0 || round === MAX_ROUNDS) {
      const unsettled = [...cx.sources].filter((it) =>
        outdated.some(([name]) => name === generatedNameOf(it.fileName)),
      );
      return {
        ...generation,
        files: new Map([...overlay, ...files]),
        findings: [...findings, ...unsettled.map(neverSettles)],
      };
    }
    cx = contextOf(workspace, workspace.rebuild(cx.program, overlay));
  }
}

function generateOnce(workspace: Workspace, cx: SearchContext, kept: Generation["kept"]): Generation {
  const files = new Map(orphansOf(workspace, cx).map((name): [string, string | undefined] => [name, undefined]));
  const findings: Finding[] = [];
  const modules = new Map<ts.SourceFile, GeneratedModule>();
  const siblings = new Set(generatedBeside(workspace, [...cx.sources]));
  for (const file of cx.sources) {
    // What is generated from a file that cannot be read in full would be wrong, so the last good one stays.
    if (file.isDeclarationFile || cx.program.getSyntacticDiagnostics(file).length > 0) continue;
    const known = kept.get(file);
    const unresolved = known ? undefined : missingPackage(cx, file);
    let module: GeneratedModule;
    if (known) module = { text: known.generated, findings: [] };
    else if (unresolved) module = { text: undefined, findings: [unresolved] };
    else module = inFile(file, () => generateModule(cx, file));
    modules.set(file, module);
    findings.push(...module.findings);
    const name = generatedNameOf(file.fileName);
    const stored = siblings.has(name) ? workspace.read(name) : undefined;
    const isForeign = stored !== undefined && !hasHeader(stored);
    if (module.text === undefined) {
      if (stored !== undefined && !isForeign && !unresolved && !files.has(name)) files.set(name, undefined);
    } else if (isForeign || files.get(name) !== undefined) findings.push(nameIsTaken(file, name));
    else files.set(name, module.text);
  }
  return { cx, files, findings, modules, kept };
}

function generatedBeside(workspace: Workspace, files: readonly ts.SourceFile[]): string[] {
  return [...new Set(files.map((it) => path.posix.dirname(it.fileName)))].flatMap((folder) => {
    const names = workspace.list(folder).filter((it) => isGeneratedName(it) && !it.includes(".covary.d."));
    return names.map((it) => path.posix.join(folder, it));
  });
}

/** Generated files whose source is gone. One whose source merely belongs to another project is not ours to remove. */
function orphansOf(workspace: Workspace, cx: Context): string[] {
  const generated = cx.program
    .getSourceFiles()
    .filter((it) => isGenerated(it) && !it.isDeclarationFile && !cx.program.isSourceFileFromExternalLibrary(it));
  const hasSource = (name: string): boolean =>
    sourceNamesOf(name).some((it) => cx.program.getSourceFile(it) ?? workspace.read(it) !== undefined);
  return generatedBeside(workspace, [...cx.sources, ...generated]).filter(
    (name) => !hasSource(name) && hasHeader(workspace.read(name) ?? ""),
  );
}

function missingPackage(cx: Context, file: ts.SourceFile): Finding | undefined {
  const specifier = specifiersIn(cx, file).find((it) => it.text === "covary");
  if (!specifier || cx.checker.getSymbolAtLocation(specifier)) return undefined;
  return { name: "bad-annotation", at: placeOf(specifier), message: notInstalled() };
}

function nameIsTaken(file: ts.SourceFile, name: string): Finding {
  const message = `This file needs ${baseName(name)}, but that name is taken by a file that covary did not write for it. Rename that file, then run 'covary generate'.`;
  return { name: "stale-generated", at: startOf(file), message };
}

function neverSettles(file: ts.SourceFile): Finding {
  const message = `The code generated for this file still changes after ${MAX_ROUNDS} rounds, because inferred types here depend on it. Write out the types of the members that use generated code.`;
  return { name: "too-complex", at: startOf(file), message };
}

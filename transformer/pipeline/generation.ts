// Generates until the program that holds the generated files would generate the same files again.
import path from "node:path";
import type ts from "typescript";
import type { Context } from "../core/compiler/context.js";
import { fileResult, type Storage } from "../core/compiler/facts.js";
import type { SearchContext } from "../core/contract/search-rule.js";
import { baseName, placeOf, startOf, type Finding } from "../core/diagnostics/finding.js";
import { inFile } from "../core/diagnostics/internal-error.js";
import { namePlace } from "../core/model/annotations.js";
import { isComponentName } from "../core/model/component-files.js";
import type { Declared } from "../core/model/declared.js";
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
import { targetsIn } from "../core/printing/targets.js";
import { generateModule, type GeneratedModule } from "./generated-module.js";
import { Keeper } from "./keeper.js";
import { furtherStandIns, type StandIns } from "./referenced.js";
import type { Results } from "./results.js";
import { FINDINGS, placed, type StoredFinding } from "./stored-findings.js";
import { contextOf, type Overlay, type Workspace } from "./workspace.js";

/** An inferred member type can depend on a generated file, whose own types can depend on another. */
const MAX_ROUNDS = 8;

interface Generation {
  /** The program with every generated file up to date. */
  readonly cx: SearchContext;
  /** Every generated file that should exist or should go. */
  readonly files: Overlay;
  readonly findings: readonly Finding[];
  readonly keeper: Keeper;
  readonly standIns: readonly string[];
}

export function generateAll(workspace: Workspace, initial: ts.Program, earlier?: Results): Generation {
  const overlay = new Map<string, string | undefined>();
  let standIns: StandIns = new Map();
  const rebuilt = ({ program }: Context): SearchContext => {
    const texts = [...standIns].map(([name, it]) => [name, it.text] as const);
    return contextOf(workspace, workspace.rebuild(program, new Map([...texts, ...overlay])));
  };
  const withStandIns = (given: SearchContext): SearchContext => {
    const further = furtherStandIns(workspace, given, standIns);
    if (!further) return given;
    standIns = further;
    return withStandIns(rebuilt(given));
  };
  let cx = withStandIns(contextOf(workspace, initial));
  for (let round = 1; ; round++) {
    const keeper = new Keeper(cx, earlier);
    const { files, findings } = generateOnce(workspace, cx);
    const outdated = [...files].filter(([name, text]) => !isSameText(cx.program.getSourceFile(name)?.text, text));
    for (const [name, text] of outdated) overlay.set(name, text);
    if (outdated.length === 0 || round === MAX_ROUNDS) {
      const unsettled = [...cx.sources].filter((it) =>
        outdated.some(([name]) => name === generatedNameOf(it.fileName)),
      );
      return {
        cx,
        keeper,
        standIns: [...standIns].flatMap(([name, it]) => (it.isWhole ? [] : name)),
        files: new Map([...overlay, ...files]),
        findings: [...findings, ...unsettled.map(neverSettles)],
      };
    }
    cx = withStandIns(rebuilt(cx));
  }
}

interface Generated extends GeneratedModule {
  /** Without the package, nothing can be said of what the file needs. */
  readonly isUnknown?: boolean;
}

const GENERATED: Storage<Generated, Omit<Generated, "findings"> & { findings: readonly StoredFinding[] }> = {
  store: (it) => ({ ...it, findings: FINDINGS.store(it.findings) }),
  restore: (cx, it) => ({ ...it, findings: FINDINGS.restore(cx, it.findings) }),
};

const generatedFor = fileResult(
  "generated",
  (cx: SearchContext, file): Generated => {
    const unresolved = missingPackage(cx, file);
    if (unresolved) return { text: undefined, findings: [unresolved], isUnknown: true };
    if (isComponentName(file.fileName))
      return { text: undefined, findings: placed(inFile(file, () => targetsIn(cx, file)).map(needsGeneratedFile)) };
    const module = inFile(file, () => generateModule(cx, file));
    return { ...module, findings: placed(module.findings) };
  },
  GENERATED,
);

function generateOnce(workspace: Workspace, cx: SearchContext): Pick<Generation, "files" | "findings"> {
  const files = new Map(orphansOf(workspace, cx).map((name): [string, string | undefined] => [name, undefined]));
  const findings: Finding[] = [];
  // On a disk that ignores case, `Shape.covary.ts` is the file that `shape.ts` would write.
  const siblings = new Set(generatedBeside(workspace, [...cx.sources]).map((it) => it.toLowerCase()));
  for (const [at, file] of [...cx.sources].entries()) {
    workspace.onFile?.("generating for", at, cx.sources.size);
    // What is generated from a file that cannot be read in full would be wrong, so the last good one stays.
    if (file.isDeclarationFile || cx.program.getSyntacticDiagnostics(file).length > 0) continue;
    const module = generatedFor(cx, file);
    findings.push(...module.findings);
    if (isComponentName(file.fileName)) continue;
    const name = generatedNameOf(file.fileName);
    const stored = siblings.has(name.toLowerCase()) ? workspace.read(name) : undefined;
    const isForeign = stored !== undefined && !hasHeader(stored);
    if (module.text === undefined) {
      if (stored !== undefined && !isForeign && !module.isUnknown && !files.has(name)) files.set(name, undefined);
    } else if (isForeign || files.get(name) !== undefined) findings.push(nameIsTaken(file, name));
    else files.set(name, module.text);
  }
  return { files, findings };
}

function generatedBeside(workspace: Workspace, files: readonly ts.SourceFile[]): string[] {
  return [...new Set(files.map((it) => path.posix.dirname(it.fileName)))].flatMap((folder) => {
    const names = workspace.list(folder).filter((it) => /\.covary\.[cm]?ts$/i.test(it));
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
    (name) => isGeneratedName(name) && !hasSource(name) && hasHeader(workspace.read(name) ?? ""),
  );
}

function missingPackage(cx: Context, file: ts.SourceFile): Finding | undefined {
  if (!file.text.includes("covary")) return undefined;
  const specifier = specifiersIn(cx, file).find((it) => it.text === "covary");
  if (!specifier || cx.checker.getSymbolAtLocation(specifier)) return undefined;
  return { name: "bad-annotation", at: placeOf(specifier), message: notInstalled() };
}

function nameIsTaken(file: ts.SourceFile, name: string): Finding {
  const message = `This file needs ${baseName(name)}, but that name is taken by a file that covary did not write for it. Rename that file, then run 'covary generate'.`;
  return { name: "stale-generated", at: startOf(file), message };
}

function needsGeneratedFile(target: Declared): Finding {
  const message = `'${target.name}' needs generated code, and a component gets no generated file. Move it to a .ts file, and import it here.`;
  return { name: "bad-annotation", at: namePlace(target), message };
}

function neverSettles(file: ts.SourceFile): Finding {
  const message = `The code generated for this file still changes after ${MAX_ROUNDS} rounds, because inferred types here depend on it. Write out the types of the members that use generated code.`;
  return { name: "too-complex", at: startOf(file), message };
}

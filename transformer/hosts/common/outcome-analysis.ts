// Works an outcome out with the compiler, when the cache has none. Only then is this module loaded.
import type ts from "typescript";
import { remember } from "../../core/compiler/context.js";
import { headOf } from "../../core/compiler/lazy-binding.js";
import { parseErrorsOf } from "../../core/compiler/parser-internals.js";
import { toDiagnostic, type Finding } from "../../core/diagnostics/finding.js";
import { counted } from "../../core/diagnostics/wording.js";
import { isGeneratedName, isSameText } from "../../core/model/generated-files.js";
import { analyze, reportable, type Analysis } from "../../pipeline/analyze.js";
import { excludedFindings, unpublishedFindings } from "../../pipeline/inclusion.js";
import { pluginEntry } from "../../pipeline/options.js";
import { outputOf } from "../../pipeline/output.js";
import { ownershipOf } from "../../pipeline/ownership.js";
import type { Results } from "../../pipeline/results.js";
import { javaScriptOf } from "../../pipeline/shared-output.js";
import { staleFindings } from "../../pipeline/staleness.js";
import { compiler } from "./bundled-compiler.js";
import type { Fact, Inputs } from "./cache/inputs.js";
import { itemsOf } from "./cache/questions.js";
import { readHeads, readSeed, writeHeads, writeSeed, type Heads, type SeedKey } from "./cache/seeds.js";
import type { Store } from "./cache/store.js";
import { unrewrittenErrorsOf, withComponents } from "./components/errors.js";
import { inOwnText } from "./components/restore.js";
import { loadConfig, loadConfigs, type Config } from "./config.js";
import { writeGenerated } from "./disk.js";
import { standInOf } from "./drift/newer-syntax.js";
import { importersOf } from "./error-reach.js";
import { NO_OUTPUTS, type Outcome, type Outputs, type Request, type Rewrite } from "./outcome-data.js";
import type { Subject } from "./outcome-entry.js";
import { problemOf, relativeName, type Problem } from "./problem.js";
import { fileMeter, type Meter } from "./progress.js";
import { errorsOf, loadProject, type LoadedProject, type ParsedFiles } from "./project.js";
import { recording, recordOwnPackages } from "./recording.js";

/** The configs that have files, those that others depend on first. */
export function listProjects(configName: string, inputs: Inputs): string[] {
  recordOwnPackages(inputs);
  const configs = recording(inputs, () => loadConfigs(configName));
  // A listing matters here only in that it is not empty, which one file shows. So adding a file changes nothing.
  const witnesses = configs.flatMap(
    (it) => [...it.parsed.fileNames, ...it.components].find((name) => !isGeneratedName(name)) ?? [],
  );
  for (const fact of inputs.all().filter((it) => it.kind === "tree")) {
    const witness = itemsOf(fact.answer).find((it) => witnesses.includes(it) && !it.endsWith(".json"));
    if (witness !== undefined && inputs.ask("kind", witness) === "file") inputs.drop(fact);
  }
  return configs.map((it) => it.fileName);
}

export interface Attempt {
  readonly subject: Subject;
  readonly inputs: Inputs;
  /** What has changed since this analyser's last attempt, if that is known. */
  readonly outdated?: readonly Fact[] | undefined;
  readonly meter?: Meter;
}

const seedKeyOf = ({ configName }: Subject): SeedKey => [configName, `bundled ${compiler.version}`];

/** Only of files that the parser reads as they are. */
function headsOf(digests: ReadonlyMap<ts.SourceFile, string | undefined>): Heads {
  const heads = [...digests].flatMap(([file, digest]) => {
    const end = digest && parseErrorsOf(file).length === 0 && !standInOf(file) ? headOf(compiler, file) : undefined;
    return digest && end !== undefined ? [[file.fileName, [digest, end]] as const] : [];
  });
  return Object.fromEntries(heads);
}

/** Afterwards it lets go of the work, and so of a checker. */
function once<Value>(work: () => Value): () => Value {
  let state: { readonly work: () => Value } | { readonly value: Value } = { work };
  return () => ("value" in state ? state : (state = { value: state.work() })).value;
}

/** Analyses one project again and again, and keeps what the next time can use. One that has thrown is of no more use. */
export class Analyser {
  private readonly configs = new Map<string, Config>();
  private program: ts.Program | undefined;
  private files: ParsedFiles | undefined;
  /** Put together on demand, which a single run without a cache never makes. */
  private results: (() => Results) | undefined;
  private scripts = new Map<string, string>();

  constructor(
    private readonly request: Request,
    private readonly store: Store | undefined,
  ) {}

  /** Does what the first edit would otherwise have to wait for. */
  prepare(attempt: Attempt): void {
    recording(attempt.inputs, () => this.load(attempt).program.getTypeChecker());
  }

  run(attempt: Attempt): Outcome {
    const { subject, inputs, meter } = attempt;
    const name = relativeName(subject.configName);
    let read = 0;
    const onRead = (): void => {
      read++;
      meter?.(() => `covary: reading ${name}, ${counted(read, "file")} so far…`);
    };
    const onFile = fileMeter(meter, subject.configName);
    recordOwnPackages(inputs);
    const loaded = recording(inputs, () => this.load(attempt), onRead);
    return recording(inputs, () => this.analyse(attempt, { ...loaded, workspace: { ...loaded.workspace, onFile } }));
  }

  /** Stores the results of the last run, for any process that finds the outcome out of date. */
  saver(subject: Subject, inputs: Inputs): () => void {
    const { store, results, program } = this;
    const digests = new Map(program?.getSourceFiles().map((it) => [it, inputs.digestOf(it.fileName)]));
    return () => {
      if (!store || !results) return;
      writeSeed(store, seedKeyOf(subject), results);
      writeHeads(store, seedKeyOf(subject), headsOf(digests));
    };
  }

  private configOf(name: string): Config {
    return remember(this.configs, name, () => loadConfig(name));
  }

  private load({ subject, inputs, outdated }: Attempt): LoadedProject {
    const earlier = this.results?.() ?? (this.store && readSeed(this.store, seedKeyOf(subject)));
    this.results = earlier && (() => earlier);
    const old = this.program;
    // Then each config and each import means what it did. A package.json can be a file of the program too.
    const isEdit = ({ kind, subject: name }: Fact): boolean =>
      kind === "text" && !name.endsWith(".json") && !!old?.getSourceFile(name) && inputs.read(name) !== undefined;
    const isResolved = old !== undefined && outdated !== undefined && outdated.every(isEdit);
    if (isResolved) inputs.keepKnown();
    else for (const it of [this.configs, this.scripts]) it.clear();
    const config = this.configOf(subject.configName);
    const listed = new Set(config.parsed.fileNames);
    const added = subject.adopted.filter(
      (it) => !listed.has(it) && !config.components.includes(it) && compiler.sys.fileExists(it),
    );
    const heads = this.store && !this.files ? readHeads(this.store, seedKeyOf(subject)) : {};
    const loaded = loadProject(
      { ...config, parsed: { ...config.parsed, fileNames: [...listed, ...added] } },
      {
        isBuilt: this.request.isBuilt,
        readsComponents: true,
        earlier: this.files,
        resolved: isResolved ? old : undefined,
        configOf: (it) => this.configOf(it),
        headEndOf: (it) => (heads[it]?.[0] === inputs.digestOf(it) ? heads[it]?.[1] : undefined),
      },
    );
    [this.program, this.files] = [loaded.program, loaded.files];
    return loaded;
  }

  private analyse({ subject: { configName }, inputs }: Attempt, { workspace, program }: LoadedProject): Outcome {
    const { sharing, writes, rewrites } = this.request;
    const analysis = analyze({ ...workspace, sharing }, program, this.results?.());
    const { cx, files, changes } = analysis;
    const isCurrent = writes || changes.size === 0;
    [this.program, this.results] = [isCurrent ? cx.program : program, once(analysis.results)];
    if (writes) this.write(analysis, inputs);
    const outputs = rewrites === "unneeded" ? NO_OUTPUTS : this.outputsOf(analysis, workspace.onFile);
    const problems = (findings: readonly Finding[]): Problem[] =>
      reportable(cx, findings).map((it) => problemOf(toDiagnostic(compiler, it)));
    const { parsed } = this.configOf(configName);
    const listed = new Set(parsed.fileNames);
    // The ts-patch plugin adds generated files to the program itself.
    const mayBeExcluded = isCurrent && files.size > 0 && !pluginEntry(parsed.options);
    const errors = withComponents(cx, errorsOf(analysis));
    const stale = isCurrent ? [] : staleFindings(workspace, analysis);
    const unlisted = [...files].flatMap(([name, text]) => (text === undefined || listed.has(name) ? [] : name));
    return {
      configName,
      references: (parsed.projectReferences ?? []).map((it) => compiler.resolveProjectReferencePath(it)),
      linked: ownershipOf(workspace, cx.program).linked,
      sources: new Map([...cx.sources].map((it) => [it.fileName, inputs.digestOf(it.fileName) ?? ""])),
      errors: errors.map(problemOf),
      unrewritten: unrewrittenErrorsOf(cx).map(problemOf),
      importers: importersOf(
        cx,
        errors.map((it) => it.file && cx.program.getSourceFile(it.file.fileName)),
      ),
      excluded: mayBeExcluded ? problems(excludedFindings(analysis, parsed.fileNames)) : [],
      stale: problems([...stale, ...unpublishedFindings(workspace, analysis, configName)]),
      unlisted: [...unlisted, ...analysis.standIns.filter((it) => it.includes(".covary.d."))].sort(),
      generated: files,
      changes,
      ...outputs,
    };
  }

  /** The analysis has already seen these files as they will be, so its outcome holds for the disk with them. */
  private write(analysis: Analysis, inputs: Inputs): void {
    const { cx, files, changes } = analysis;
    const comesOrGoes = [...changes].some(([name, text]) => text === undefined || inputs.read(name) === undefined);
    writeGenerated(analysis);
    inputs.amend(changes);
    if (comesOrGoes) this.configs.clear();
    const isSettled = [...files].every(([name, text]) => isSameText(cx.program.getSourceFile(name)?.text, text));
    if (changes.size > 0 && !isSettled) inputs.isUnsettled = true;
  }

  private outputsOf(analysis: Analysis, onFile: LoadedProject["workspace"]["onFile"]): Outputs {
    const [rewrites, scripts] = [new Map<string, Rewrite>(), new Map<string, string>()];
    for (const [at, file] of [...analysis.cx.sources].entries()) {
      onFile?.("rewriting", at, analysis.cx.sources.size);
      const output = inOwnText(file, outputOf(analysis, file));
      if (output) rewrites.set(file.fileName, output);
      for (const it of this.request.sharing === "virtual" ? (output?.shared ?? []) : [])
        remember(scripts, it.name, () => this.scripts.get(it.name) ?? javaScriptOf(analysis.cx, it, true));
    }
    this.scripts = new Map(scripts);
    return { rewrites, scripts };
  }
}

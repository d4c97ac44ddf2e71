// Projects that stay loaded, for the watcher and the bundlers. Only what has changed on disk is parsed again.
import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { toDiagnostic } from "../../core/diagnostics/finding.js";
import type { Sharing } from "../../core/edits/shared-module.js";
import { isGeneratedName } from "../../core/model/generated-files.js";
import { analyze, type Analysis } from "../../pipeline/analyze.js";
import { compiler } from "./bundled-compiler.js";
import { loadConfigs, type Config } from "./config.js";
import { applyChanges } from "./disk.js";
import { loadProject } from "./project.js";

interface Loaded {
  readonly settings: string;
  readonly roots: string;
  /** What the disk said of each file when it was read. */
  readonly stamps: ReadonlyMap<string, string>;
  readonly analysis: Analysis;
}

function stampOf(fileName: string): string {
  const stats = fs.statSync(fileName, { throwIfNoEntry: false });
  return stats ? `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}` : "";
}

function manifestOf(configName: string): string[] {
  return [compiler.findConfigFile(path.dirname(configName), (it) => fs.existsSync(it), "package.json") ?? []].flat();
}

export function errorsOf({ cx, findings }: Analysis): ts.Diagnostic[] {
  return [
    ...[...cx.sources].flatMap((it) => cx.program.getSyntacticDiagnostics(it)),
    ...findings.map((it) => toDiagnostic(compiler, it)),
  ];
}

export class Session {
  private projects = new Map<string, Loaded>();

  private readonly adopted = new Set<string>();

  /** The files that the projects list. They are known even if the analysis fails. */
  private listed: ReadonlySet<string> = new Set();

  constructor(
    readonly configName: string,
    private readonly sharing?: Sharing,
  ) {}

  get analyses(): Analysis[] {
    return [...this.projects.values()].map((it) => it.analysis);
  }

  /** Catches up with the disk and writes the generated files. It returns whether anything had changed. */
  update(): boolean {
    const before = this.projects;
    const configs = loadConfigs(this.configName);
    const listed = (this.listed = new Set(configs.flatMap((it) => it.parsed.fileNames)));
    configs[0]?.parsed.fileNames.push(...[...this.adopted].filter((it) => !listed.has(it) && fs.existsSync(it)));
    this.projects = new Map(configs.map((it) => [it.fileName, refreshed(it, before.get(it.fileName), this.sharing)]));
    return this.projects.size !== before.size || [...this.projects].some(([name, it]) => it !== before.get(name));
  }

  /** Drops what is loaded, since an analysis that a fault has interrupted cannot be asked again. */
  forget(): void {
    this.projects = new Map();
  }

  /** Adds a file that no project lists to the first one. */
  adopt(fileName: string): void {
    this.adopted.add(fileName.split(path.sep).join("/"));
    this.update();
  }

  /** The project that owns a file. Bundlers name files by their real paths. */
  find(fileName: string): { analysis: Analysis; file: ts.SourceFile } | undefined {
    for (const analysis of this.analyses) {
      const file = analysis.cx.program.getSourceFile(path.resolve(fileName));
      if (file && analysis.cx.sources.has(file)) return { analysis, file };
    }
    return undefined;
  }

  errors(): ts.Diagnostic[] {
    return [...compiler.sortAndDeduplicateDiagnostics(this.analyses.flatMap(errorsOf))];
  }

  /** Every file whose change could matter, those that hold only types too. Ours are left out, or writing would loop. */
  inputs(): string[] {
    const isOurs = (name: string): boolean => !name.includes("/node_modules/") && !isGeneratedName(name);
    return [
      ...new Set(
        [
          this.configName,
          ...this.listed,
          ...[...this.projects].flatMap(([config, it]) => [config, ...manifestOf(config), ...it.stamps.keys()]),
        ].filter(isOurs),
      ),
    ];
  }
}

function refreshed(config: Config, old: Loaded | undefined, sharing: Sharing | undefined): Loaded {
  // The manifest changes when a package is installed, which can change what any import means.
  const manifest = manifestOf(config.fileName).map(stampOf);
  const settings = JSON.stringify([{ ...config.parsed.options, configFile: undefined }, config.options, manifest]);
  const roots = config.parsed.fileNames.filter((it) => !isGeneratedName(it)).join();
  // Before any file is read, so that an edit during the analysis counts as a change.
  const stamps = new Map([...(old?.stamps.keys() ?? []), ...config.parsed.fileNames].map((it) => [it, stampOf(it)]));
  const isFresh = (name: string): boolean => old?.settings === settings && old.stamps.get(name) === stamps.get(name);
  if (old?.roots === roots && [...stamps.keys()].every(isFresh)) return old;

  const parsed = (name: string): ts.SourceFile | undefined =>
    isFresh(name) ? old?.analysis.cx.program.getSourceFile(name) : undefined;
  const { workspace, program } = loadProject(config, { parsed });
  const analysis = analyze(
    { ...workspace, sharing },
    program,
    old?.settings === settings ? old.analysis.results() : undefined,
  );
  applyChanges(analysis.changes);
  const names = analysis.cx.program.getSourceFiles().map((it) => it.fileName);
  const current = names.map(
    (it) => [it, (analysis.changes.has(it) ? undefined : stamps.get(it)) ?? stampOf(it)] as const,
  );
  return { settings, roots, analysis, stamps: new Map(current) };
}

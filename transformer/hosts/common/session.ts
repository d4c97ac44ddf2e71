// A config's projects, for a host that stays running: the watcher, the bundlers and loaders.
import fs from "node:fs";
import path from "node:path";
import { remember } from "../../core/compiler/context.js";
import { isGeneratedName } from "../../core/model/generated-files.js";
import type { Fact } from "./cache/inputs.js";
import { itemsOf } from "./cache/questions.js";
import { realNameOf, walk, type Tree } from "./cache/tree.js";
import { markHosted } from "./hosted.js";
import { withLinked } from "./linked.js";
import { digestOf, LiveProject, ProjectList, type Outcome, type Request, type Rewrite } from "./outcome.js";
import { sortedProblems, type Problem } from "./problem.js";

export interface Source {
  readonly name: string;
  readonly digest: string;
  /** `undefined` if it stays as it is. */
  readonly rewrite: Rewrite | undefined;
}

const withSlashes = (name: string): string => path.resolve(name).split(path.sep).join("/");
const mayIgnoreCase = process.platform === "win32" || process.platform === "darwin";

/** Whether a host's text of a source is the one that was analysed. */
export function isTextOf(source: Source | undefined, text: string): boolean {
  return source?.digest === digestOf(text.replace(/^\uFEFF/, ""));
}

export class Session {
  private readonly list: ProjectList;
  private projects = new Map<string, LiveProject>();
  private readonly adopted = new Set<string>();
  private sources: Map<string, Source> | undefined;

  constructor(
    readonly configName: string,
    private readonly request: Pick<Request, "sharing" | "cache" | "rewrites"> = {},
  ) {
    this.list = new ProjectList(configName, request.cache);
    markHosted();
  }

  get outcomes(): Outcome[] {
    return [...this.projects.values()].flatMap((it) => it.outcome ?? []);
  }

  /** Catches up with the disk and writes the generated files. It returns whether anything had changed. */
  update(): boolean {
    const before = this.outcomes;
    const [names, earlier, known] = [this.list.update(), this.projects, this.sources];
    const open = (name: string): LiveProject =>
      remember(
        this.projects,
        name,
        () => earlier.get(name) ?? new LiveProject(name, { ...this.request, writes: true }),
      );
    // Those that were linked stay for now, so that their inputs are known even if this fails.
    const linked = before.flatMap((it) => it.linked);
    [this.projects, this.sources] = [new Map<string, LiveProject>(), undefined];
    for (const it of [...names, ...linked]) open(it);
    const given = new Map<string, readonly string[]>();
    const outcomes = withLinked(names, (name) => {
      const [project, adopted] = [open(name), this.adoptedBy(name)];
      given.set(name, adopted);
      return project.update(adopted);
    });
    this.projects = new Map(outcomes.map(({ configName }) => [configName, open(configName)]));
    // A later project may have come to list one of them.
    for (const [name, adopted] of given)
      if (this.adoptedBy(name).join() !== adopted.join()) open(name).update(this.adoptedBy(name));
    const after = this.outcomes;
    const hasChanged = after.length !== before.length || after.some((it, at) => it !== before[at]);
    if (!hasChanged) this.sources = known;
    return hasChanged;
  }

  /** For a host that has time to spare before the first edit. */
  prepare(): void {
    for (const it of this.projects.values()) it.prepare();
  }

  /** Adds a file that no project lists to the nearest one, along with others that are likely to follow. */
  adopt(fileName: string, companions: readonly string[] = []): void {
    if (!fs.existsSync(fileName)) return;
    for (const it of [fileName, ...companions.filter((it) => !this.find(it))]) this.adopted.add(withSlashes(it));
    this.update();
  }

  /** Bundlers name files by their real paths. */
  find(fileName: string): Source | undefined {
    this.sources ??= this.indexOfSources();
    const name = withSlashes(fileName);
    return this.sources.get(name) ?? (mayIgnoreCase ? this.sources.get(name.toLowerCase()) : undefined);
  }

  errors(): Problem[] {
    return sortedProblems(this.outcomes.flatMap((it) => it.errors));
  }

  /**
   * Those that fail one file in a dev server or a test run: its own, those of the files without run-time code that it
   * imports, and those that lie in no source.
   */
  errorsOf(fileName: string): Problem[] {
    const [errors, name] = [this.errors(), this.find(fileName)?.name];
    if (errors.length === 0 || name === undefined) return [];
    const links = this.outcomes.flatMap((it) => it.importers);
    const reached = new Set([name]);
    for (const it of reached) for (const [file, importers] of links) if (importers.includes(it)) reached.add(file);
    const isPlaced = (file: string): boolean => !!this.find(file) || links.some(([it]) => it === file);
    const real = new Set([...reached].map(realNameOf));
    return errors.filter(({ file }) => file === undefined || real.has(realNameOf(file)) || !isPlaced(file));
  }

  /**
   * Every file whose change could matter, those that hold only types too. They are known even if the analysis fails.
   * Ours are left out, or writing would loop.
   */
  inputs(): string[] {
    const names = this.facts().flatMap(({ kind, subject, answer }) => {
      if (kind === "tree") return itemsOf(answer).filter((it) => !it.endsWith(".json"));
      return kind === "text" && answer !== "" ? [subject] : [];
    });
    const isOurs = (name: string): boolean => !/[\\/]node_modules[\\/]/.test(name) && !isGeneratedName(name);
    return [...new Set([this.configName, ...names].filter(isOurs))];
  }

  /** Where a new file would join a project. */
  folders(): string[] {
    const trees = new Set(this.facts().flatMap((it) => (it.kind === "tree" ? [it.subject] : [])));
    return [...trees].flatMap((it) => walk(JSON.parse(it) as Tree).folders);
  }

  /** What the analysis has asked of the disk. */
  facts(): Fact[] {
    return [this.list, ...this.projects.values()].flatMap((it) => it.inputs.all());
  }

  private adoptedBy(configName: string): string[] {
    const others = [...this.projects].flatMap(([name, it]) => (name === configName ? [] : (it.outcome ?? [])));
    return [...this.adopted]
      .filter((it) => this.homeOf(it) === configName && !others.some(({ sources }) => sources.has(it)))
      .sort();
  }

  /** The project in the nearest folder above a file. Among equals it is the session's own, or else the first. */
  private homeOf(fileName: string): string | undefined {
    const nearness = (configName: string): number => {
      const folder = `${withSlashes(path.dirname(configName))}/`;
      return (fileName.startsWith(folder) ? 2 * folder.length : 0) + Number(configName === this.configName);
    };
    return [...this.projects.keys()].sort((a, b) => nearness(b) - nearness(a))[0];
  }

  /** The first project that has a file owns it. */
  private indexOfSources(): Map<string, Source> {
    const index = new Map<string, Source>();
    const real = new Map<string, Source>();
    for (const { sources, rewrites } of this.outcomes) {
      for (const [name, digest] of sources) {
        const source = { name, digest, rewrite: rewrites.get(name) };
        for (const key of mayIgnoreCase ? [name, name.toLowerCase()] : [name])
          if (!index.has(key)) index.set(key, source);
        remember(real, withSlashes(realNameOf(name)), () => source);
      }
    }
    // A file in a linked folder is known to the compiler by the link's name.
    return new Map([...real, ...index]);
  }
}

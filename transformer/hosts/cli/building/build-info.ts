// The native compiler's incremental state, mended where trusting it would give other output than a cold build.
import path from "node:path";
import { isGeneratedName } from "../../../core/model/generated-files.js";
import type { NativeOptions } from "./native-api.js";

/** Files are numbered from 1, and so are the lists of them. */
interface Stored {
  fileNames?: string[];
  fileInfos?: (string | { affectsGlobalScope?: boolean })[];
  fileIdsList?: number[][];
  referencedMap?: [file: number, list: number][];
  affectedFilesPendingEmit?: (number | number[])[];
  emitDiagnosticsPerFile?: unknown[];
}

/** Only the compiler sees this name, and nothing is written there. */
export const buildInfoName = (configName: string): string => `${configName}.covary.tsbuildinfo`;

export class BuildInfo {
  private readonly stored: Stored;
  private readonly names: string[];

  /** `canonical` spells a file's name as the compiler compares it. */
  constructor(
    private readonly configName: string,
    text: string,
    private readonly canonical: (name: string) => string,
  ) {
    this.stored = JSON.parse(text) as Stored;
    const inFull = (name: string): string => path.resolve(path.dirname(configName), name).split(path.sep).join("/");
    this.names = (this.stored.fileNames ?? []).map((it) => canonical(inFull(it)));
  }

  /** A file with such an error gets no declarations, but the compiler would not take the earlier ones back. */
  get hasDeclarationErrors(): boolean {
    return (this.stored.emitDiagnosticsPerFile ?? []).length > 0;
  }

  /**
   * The state to start from once those files have changed, or `undefined` if one is no source.
   *
   * JavaScript can depend on files at any distance: `export { X } from` is dropped if `X` turns out to be a type. The
   * compiler emits again only as far as declarations change, so here the rest is marked.
   */
  after(changed: readonly string[], options: NativeOptions): string | undefined {
    const ids = changed.map((it) => this.names.indexOf(this.canonical(it)) + 1);
    if (ids.includes(0) || this.hasDeclarationErrors) return undefined;
    const isEachAlone = (options.isolatedModules ?? options.verbatimModuleSyntax) && !options.emitDecoratorMetadata;
    const reached = isEachAlone ? [] : [...this.withImporters(ids)];
    const all = reached.some((it) => this.isGlobal(it)) ? this.names.map((_, at) => at + 1) : reached;
    const marked = new Set(all.filter((it) => !isDeclaration(this.names[it - 1] ?? "") && !options.noEmit));
    const others = this.stored.affectedFilesPendingEmit?.filter((it) => !marked.has([it].flat()[0] ?? 0)) ?? [];
    // With `errors`, the compiler goes by the files' contents and not by their times.
    return JSON.stringify({ ...this.stored, errors: true, affectedFilesPendingEmit: [...others, ...marked] });
  }

  /** Those of `outputs` whose sources are still in `next`, or `undefined` if any other may have changed unseen. */
  keptIn(next: BuildInfo, outputs: readonly string[], options: NativeOptions): string[] | undefined {
    const present = new Set(next.names);
    const gone = this.names.flatMap((name, at) => (present.has(name) ? [] : { name, id: at + 1 }));
    if (next.hasDeclarationErrors || gone.some((it) => this.isGlobal(it.id))) return undefined;
    const dropped = new Set(gone.flatMap((it) => this.outputsOf(it.name, options)).map(this.canonical));
    return outputs.filter((it) => !dropped.has(this.canonical(it.replace(/\.map$/, ""))));
  }

  private outputsOf(source: string, { rootDir, outDir, declarationDir, jsx }: NativeOptions): string[] {
    if (isDeclaration(source)) return [];
    const relative = path.relative(this.canonical(rootDir ?? path.dirname(this.configName)), source);
    const under = (folder: string | undefined): string =>
      folder === undefined ? source : path.join(folder, relative).split(path.sep).join("/");
    const script = Number(jsx) === PRESERVED_JSX ? ".$1js$2" : ".$1js";
    return [under(outDir).replace(EXTENSION, script), under(declarationDir ?? outDir).replace(EXTENSION, ".d.$1ts")];
  }

  /** What a generated file adds to the global scope has no bearing on JavaScript. */
  private isGlobal(id: number): boolean {
    const info = this.stored.fileInfos?.[id - 1];
    return typeof info === "object" && info.affectsGlobalScope === true && !isGeneratedName(this.names[id - 1] ?? "");
  }

  private withImporters(ids: readonly number[]): Set<number> {
    const importers = this.names.map((): number[] => []);
    for (const [file, list] of this.stored.referencedMap ?? [])
      for (const it of this.stored.fileIdsList?.[list - 1] ?? []) importers[it - 1]?.push(file);
    const reached = new Set(ids);
    for (const id of reached) for (const it of importers[id - 1] ?? []) reached.add(it);
    return reached;
  }
}

const EXTENSION = /\.([cm]?)[jt]s(x?)$/;
const PRESERVED_JSX = 1;

const isDeclaration = (name: string): boolean => /\.d(\.[^./]+)?\.[cm]?ts$/.test(name);

// One package, as a tool's recipe sees it.
import fs from "node:fs";
import path from "node:path";
import { entriesOf } from "../../common/cache/tree.js";
import type { Config } from "../../common/config.js";
import { relativeName } from "../../common/problem.js";
import { commandsOf, valuesOf, type Command, type ParseShell, type Span } from "./commands.js";
import { withPlugin } from "./config-edits.js";
import type { Draft } from "./draft.js";
import { foldersAbove, packageManagerOf, type PackageManager } from "./package-manager.js";

/** Arranges for one tool to check and rewrite, if the package uses it. A second run must change nothing. */
export type Recipe = (setup: Setup) => void;

export interface Manifest {
  readonly [field: string]: unknown;
  readonly scripts?: Record<string, unknown>;
  readonly dependencies?: Record<string, unknown>;
  readonly devDependencies?: Record<string, unknown>;
}

export interface TextEdit extends Span {
  readonly text: string;
}

const NO_CONFIGS = /^(\.(?!config$).*|node_modules|dist|build|out|coverage|fixtures|__fixtures__|templates?)$/;
const MAX_DEPTH = 3;

export class Setup {
  readonly manifestName: string;
  readonly manager: PackageManager;
  /** The programs that a recipe has asked for. */
  readonly known = new Set<string>();

  constructor(
    readonly draft: Draft,
    /** That of its package.json. */
    readonly folder: string,
    /** Its tsconfig.json, which may only refer to others. */
    readonly configName: string,
    /** Those that have files. */
    readonly configs: readonly Config[],
    private readonly parseShell: ParseShell,
  ) {
    this.manifestName = path.join(folder, "package.json");
    this.manager = packageManagerOf(folder, (it) => draft.json(it));
  }

  get manifest(): Manifest {
    return (this.draft.json(this.manifestName) ?? {}) as Manifest;
  }

  /** Whether the package lists it. */
  has(dependency: string): boolean {
    const { dependencies, devDependencies } = this.manifest;
    return Object.hasOwn({ ...dependencies, ...devDependencies }, dependency);
  }

  /** The version that is installed, listed or not. */
  versionOf(dependency: string): string | undefined {
    const names = [...foldersAbove(this.folder)].map((it) => path.join(it, "node_modules", dependency, "package.json"));
    const found = names.find((it) => fs.existsSync(it));
    return found && (this.draft.json(found) as { version?: string } | undefined)?.version;
  }

  /** Those in the scripts as they now stand that run one of these programs, or all. */
  commands(...programs: string[]): Command[] {
    for (const it of programs) this.known.add(it);
    const { scripts } = this.manifest;
    const [names, { folder }] = [Object.keys(scripts ?? {}), this];
    return Object.entries(scripts ?? {})
      .flatMap(([script, text]) =>
        typeof text === "string" ? commandsOf(this.parseShell, { script, text, folder, scripts: names }) : [],
      )
      .filter((it) => programs.length === 0 || programs.includes(it.program));
  }

  /** Those of a command line in another tool's config. */
  commandsIn(text: string, folder: string): Command[] {
    return commandsOf(this.parseShell, { script: "", text, folder, scripts: Object.keys(this.manifest.scripts ?? {}) });
  }

  /** `edit` gets each command of these programs, and gives the edits to its script's text. */
  editCommands(programs: readonly string[], edit: (command: Command) => readonly TextEdit[]): void {
    const all = this.commands(...programs).map((it) => ({ script: it.script, edits: edit(it) }));
    for (const name of new Set(all.map((it) => it.script))) {
      const edits = all.flatMap((it) => (it.script === name ? it.edits : []));
      const text = edits
        .reverse()
        .sort((a, b) => b.pos - a.pos)
        .reduce(
          (text, it) => text.slice(0, it.pos) + it.text + text.slice(it.end),
          String(this.manifest.scripts?.[name]),
        );
      if (edits.length > 0) this.setScript(name, text);
    }
  }

  setScript(name: string, text: string): void {
    this.draft.set(this.manifestName, ["scripts", name], text, `the script "${name}" now runs '${text}'`);
  }

  addDependency(name: string, range: string, field: "dependencies" | "devDependencies"): void {
    const sorted = Object.entries({ ...this.manifest[field], [name]: range }).sort(([a], [b]) =>
      a.localeCompare(b, "en"),
    );
    this.draft.set(this.manifestName, [field], Object.fromEntries(sorted), `added ${name} to ${field}`);
  }

  /** The edits that run `line` before a command, unless its script already starts those two words before it. */
  before(command: Command, line: string): TextEdit[] {
    const [program = "", verb] = line.split(" ");
    const isThere = (it: Command): boolean =>
      it.script === command.script &&
      it.pos < command.pos &&
      it.folder === command.folder &&
      it.args[0]?.value === verb;
    const projectOf = (it: Command): string => valuesOf(it, "-p", "--project").join();
    const wanted = / -p "?([^"]+)/.exec(line)?.[1] ?? "";
    if (this.commands(program).some((it) => isThere(it) && [wanted, ""].includes(projectOf(it)))) return [];
    const opening = insert(command.pos, `${command.bindsTightly ? "(" : ""}${line} && `);
    return command.bindsTightly ? [opening, insert(command.end, ")")] : [opening];
  }

  /**
   * A tool's config files: those in the package whose names match, and those that its commands name with `--config`
   * or `-c`. Another package within this one has its own.
   */
  configFiles(name: RegExp, programs: readonly string[] = [], options = ["--config", "-c"]): string[] {
    const isOurs = (folder: string): boolean => !fs.existsSync(path.join(folder, "package.json"));
    const named = (it: string): boolean => name.test(it) && !/\.d\.[cm]?ts$|\.timestamp-/.test(it);
    const within = foldersWithin(this.folder, isOurs).flatMap((folder) =>
      entriesOf(folder).files.flatMap((it) => (named(it) ? path.join(folder, it) : [])),
    );
    const commands = programs.length > 0 ? this.commands(...programs) : [];
    const given = commands.flatMap((it) => valuesOf(it, ...options).map((value) => path.resolve(it.folder, value)));
    const isFile = (it: string): boolean => !!fs.statSync(it, { throwIfNoEntry: false })?.isFile();
    return [...new Set([...within, ...given].filter(isFile))];
  }

  /** Puts `covary()` from an entry such as `covary/vite` first in a config's `key`, or asks the user to. */
  addPlugin(fileName: string, entry: string, key = "plugins"): void {
    const text = withPlugin(fileName, this.draft.read(fileName), entry, key);
    if (text !== undefined) this.draft.change(fileName, text, `added the plugin from "${entry}"`);
    else this.draft.leave(`Add covary() from "${entry}" as the first of the ${key} in ${relativeName(fileName)}.`);
  }
}

export function dependenciesOf({ dependencies, devDependencies, peerDependencies }: Manifest): string[] {
  return Object.keys({ ...dependencies, ...devDependencies, ...(peerDependencies as object) });
}

/** A folder and those near below it that `enters` lets in, but for dependencies, output and fixtures. */
export function foldersWithin(folder: string, enters: (folder: string) => boolean, depth = 0): string[] {
  const names = depth < MAX_DEPTH ? entriesOf(folder).folders.filter((it) => !NO_CONFIGS.test(it)) : [];
  const below = names
    .map((it) => path.join(folder, it))
    .filter((it) => !fs.lstatSync(it).isSymbolicLink() && enters(it));
  return [folder, ...below.flatMap((it) => foldersWithin(it, enters, depth + 1))];
}

export function insert(pos: number, text: string): TextEdit {
  return { pos, end: pos, text };
}

/** Such as `vite.config.ts`, `vite.e2e.config.mts` and `vite.config.prod.js`. */
export function configNamed(...stems: string[]): RegExp {
  return new RegExp(`^(${stems.join("|")})([.-][\\w-]+)*\\.config(\\.[\\w-]+)*\\.[cm]?[jt]s$`);
}

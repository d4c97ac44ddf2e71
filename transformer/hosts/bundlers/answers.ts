// What covary's loader needs to know of each file, worked out by one session for a whole run.
import fs from "node:fs";
import path from "node:path";
import { isGeneratedName } from "../../core/model/generated-files.js";
import { UsageError } from "../../pipeline/options.js";
import { compiler } from "../common/bundled-compiler.js";
import { findConfig } from "../common/config.js";
import { faultLine } from "../common/faults.js";
import { digestOf, type Outcome } from "../common/outcome.js";
import { plainText, sortedProblems } from "../common/problem.js";
import { isTextOf, Session } from "../common/session.js";
import type { PluginOptions } from "./plugin-options.js";
import { VirtualModules } from "./virtual-modules.js";

export interface Question {
  readonly file: string;
  /** As the bundler has read it. */
  readonly text: string;
}

/** Plain data, since it may go to another process. */
export interface Answer {
  /** If there are any, the file fails. */
  readonly errors: readonly string[];
  readonly rewrite?: { readonly code: string; readonly map: string } | undefined;
  /** The bundler has to ask again when one of these files changes. */
  readonly dependencies?: readonly string[] | undefined;
}

export type Ask = (question: Question) => Answer;

/** Those of packages have been built, and ours need nothing. */
export const isForeign = (file: string): boolean => /[\\/]node_modules[\\/]/.test(file) || isGeneratedName(file);

export class Answers {
  readonly modules = new VirtualModules();
  /** A host's own, by the file that each fails. */
  moreErrors = (): ReadonlyMap<string, string> => new Map();
  private more: ReadonlyMap<string, string> = new Map();
  private session: Session | undefined;
  /** Why the last update failed. Until the next one, no file is handed on. */
  private fault: string | undefined;
  private readonly seen = new WeakSet<Outcome>();
  private readonly listeners: ((written: readonly string[]) => void)[] = [];

  /** `root` is the folder that the bundler works in. */
  constructor(
    private readonly root: string,
    private readonly options: PluginOptions = {},
    private readonly sharing?: "virtual",
  ) {}

  get hasFailed(): boolean {
    return this.fault !== undefined;
  }

  /** Catches up with the disk, and writes the generated files. */
  update(): void {
    this.attempt((session) => session.update());
  }

  /** Loads what the first edit will need, which a start from the cache has not. */
  prepare(): void {
    this.session?.prepare();
  }

  /** Whether a file is checked, or will be once it is asked about. */
  covers(file: string): boolean {
    return !isForeign(file) || this.session?.find(file) !== undefined;
  }

  /** Whether a file is new, or differs from what was last read. */
  isBehind({ file, text }: Question): boolean {
    return !isForeign(file) && !isTextOf(this.session?.find(file), text);
  }

  /** The errors in the code are left to `errorsOf` and `errors`, since hosts differ in where they show them. */
  answer(question: Question): Answer {
    const { file, text } = question;
    if (this.isBehind(question)) {
      // A bundler may load what the tsconfig leaves out. Skipping it would leave using() unfilled.
      this.update();
      if (!this.hasFailed && !this.session?.find(file)) this.attempt((session) => session.adopt(file));
    }
    if (this.fault !== undefined) return { errors: [this.fault] };
    const source = this.session?.find(file);
    // A config may name the loader and have it added too.
    if (!source?.rewrite || source.rewrite.code === text) return { errors: [] };
    if (isTextOf(source, text)) return { errors: [], rewrite: { code: source.rewrite.code, map: source.rewrite.map } };
    return {
      errors: [
        `covary has to see ${file} as it is on disk, but it was changed first. Let covary run before any other loader.`,
      ],
    };
  }

  /** The answer for a dev server, where an error fails only its own file. */
  served(question: Question): Answer {
    const answer = this.answer(question);
    return answer.errors.length > 0 ? answer : { ...answer, errors: this.errorsOf(question.file) };
  }

  /** Of the whole project, as `tsc` prints them. */
  errors(): string[] {
    if (this.fault !== undefined) return [this.fault];
    // No loader rewrites a component.
    const unrewritten = this.session?.outcomes.flatMap((it) => it.unrewritten) ?? [];
    return [
      ...sortedProblems([...(this.session?.errors() ?? []), ...unrewritten]).map(plainText),
      ...this.more.values(),
    ];
  }

  errorsOf(file: string): string[] {
    if (this.fault !== undefined) return [this.fault];
    return [this.session?.errorsOf(file).map(plainText) ?? [], this.more.get(file) ?? []].flat();
  }

  /** Changes when a file's rewrite or errors do. That can follow from an edit elsewhere, which no bundler would notice. */
  fingerprintOf(file: string): string {
    const source = this.session?.find(file);
    const { code = "", shared = [] } = source?.rewrite ?? {};
    return digestOf(JSON.stringify([!source, code, shared.map((it) => it.version), this.errorsOf(file)]));
  }

  inputs(): string[] {
    return this.session?.inputs().map((it) => path.resolve(it)) ?? [];
  }

  /** Every folder in which a change could matter. */
  folders(): string[] {
    return [this.root, ...(this.session?.folders() ?? []), ...this.inputs().map((it) => path.dirname(it))];
  }

  generated(): string[] {
    const all = this.session?.outcomes.flatMap((it) => [...it.generated]) ?? [];
    return all.flatMap(([name, text]) => (text === undefined ? [] : path.resolve(name)));
  }

  /** The listener is called after each update that may have changed an answer, with the generated files that came or went. */
  onChange(listener: (written: readonly string[]) => void): void {
    this.listeners.push(listener);
  }

  private attempt(work: (session: Session) => unknown): void {
    const before = this.fault;
    this.fault = undefined;
    try {
      work((this.session ??= this.open()));
    } catch (error) {
      this.fault = faultLine(compiler, error, "");
    }
    const fresh = this.session?.outcomes.filter((it) => !this.seen.has(it)) ?? [];
    for (const it of fresh) {
      this.seen.add(it);
      this.modules.learn(it);
    }
    if (fresh.length > 0) this.more = this.moreErrors();
    const written = fresh.flatMap((it) => [...it.changes.keys()].map((name) => path.resolve(name)));
    if (fresh.length > 0 || this.fault !== before) for (const it of this.listeners) it(written);
  }

  private open(): Session {
    const { project, cache } = this.options;
    const named = project === undefined ? undefined : path.resolve(this.root, project);
    if (named !== undefined && !fs.existsSync(named))
      throw new UsageError(`Cannot find ${named}. covary's option 'project' takes a tsconfig.json, or its folder.`);
    return new Session(fs.realpathSync(findConfig(named, this.root)), { sharing: this.sharing, cache });
  }
}

/** Bundlers print the stack of what is thrown at them. */
export function failure(errors: readonly string[]): Error {
  const text = errors.join("\n");
  return Object.assign(new Error(text), { stack: text });
}

// What covary does in Bun's run time and in its bundler. Neither tells a plugin of a reload.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { UsageError } from "../../pipeline/options.js";
import { findConfig } from "../common/config.js";
import { FolderWatchers, SETTLE_MS } from "../common/folder-watchers.js";
import { relativeName } from "../common/problem.js";
import { Answers, isForeign, type Answer } from "./answers.js";
import type { PluginOptions } from "./plugin-options.js";

interface Loaded {
  readonly contents: string;
  readonly loader: string;
}

/** What we use of Bun's. Only that of the bundler has a `config`. */
export interface Builder {
  readonly config?: { readonly entrypoints?: readonly string[] };
  onStart?(callback: () => void): unknown;
  onLoad(
    constraints: { filter: RegExp; namespace?: string },
    callback: (args: { path: string; loader?: string }) => Loaded | undefined,
  ): unknown;
}

/** With any query but `?raw`, which asks for the text. */
const CODE = /\.[cm]?tsx?(\?(?!raw$).*)?$/;
/** A pause this long between two files may hold an edit. */
const PAUSE_MS = 20;

const projects = new Map<string, Answers>();

/** A run from the root of a workspace loads files of several projects, so each goes by the config nearest to it. */
function answersFor(file: string, { project, cache }: PluginOptions): Answers {
  const root = project === undefined ? (rootAbove(path.dirname(file)) ?? process.cwd()) : process.cwd();
  const key = JSON.stringify([root, project, cache]);
  const answers = projects.get(key) ?? new Answers(root, { project, cache });
  projects.set(key, answers);
  return answers;
}

function rootAbove(folder: string): string | undefined {
  try {
    return path.dirname(findConfig(undefined, folder));
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

/** Bun shows the code around the top of any stack, which would be ours. */
function refusal(errors: readonly string[]): Error {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 0;
  const error = new Error(errors.join("\n"));
  Error.stackTraceLimit = limit;
  return error;
}

const loaderOf = (file: string): string => (file.endsWith("x") ? "tsx" : "ts");

function loadedOf(file: string, { errors, rewrite }: Answer): Loaded | undefined {
  if (errors.length > 0) throw refusal(errors);
  if (!rewrite) return undefined;
  const map = `//# sourceMappingURL=data:application/json;base64,${Buffer.from(rewrite.map).toString("base64")}`;
  return { contents: `${rewrite.code}\n${map}\n`, loader: loaderOf(file) };
}

/** Updates each project once in a round of loading. A round is over when a file comes again, or after a pause. */
class Rounds {
  private readonly updated = new Set<Answers>();
  private readonly loaded = new Set<string>();
  private last = 0;

  constructor(private readonly repeats: boolean) {}

  restart(): void {
    for (const it of [this.updated, this.loaded]) it.clear();
  }

  /** Whether this was the project's first turn in the round. */
  update(answers: Answers): boolean {
    if (this.updated.has(answers)) return false;
    this.updated.add(answers);
    answers.update();
    return true;
  }

  load<Result>(request: string, work: () => Result): Result {
    if (this.repeats && (this.loaded.has(request) || performance.now() - this.last > PAUSE_MS)) this.restart();
    this.loaded.add(request);
    try {
      return work();
    } finally {
      this.last = performance.now();
    }
  }
}

/** Bun watches only the files that it has loaded itself. Loading one as text runs nothing. */
function haveWatched(files: readonly string[]): void {
  const load = createRequire(__filename);
  for (const it of files) if (fs.existsSync(it)) load(`${it}?raw`);
}

/** Before 1.5, Bun takes whatever a plugin loads for an ES module, and a CommonJS one would export nothing. */
function forOlderBun(file: string): Loaded {
  const contents = fs.readFileSync(file, "utf8");
  if (!/^(module\.exports\b|exports\.\w+\s*=|export\s*=)/m.test(contents)) return { contents, loader: loaderOf(file) };
  throw refusal([
    `${relativeName(file)} has CommonJS exports, which this Bun loses under any plugin. Use 'export', or Bun 1.5 or later.`,
  ]);
}

export function setUpRuntime(builder: Builder, options: PluginOptions): void {
  const isHot = process.execArgv.includes("--hot");
  const isWatching = isHot || process.execArgv.includes("--watch");
  const rounds = new Rounds(isHot);
  const [major = 0, minor = 0] = (process.versions["bun"] ?? "").split(".").map(Number);
  // An older run time takes no `undefined` for "load it as usual".
  const mayPass = major > 1 || minor >= 5;
  const filter = mayPass ? CODE : new RegExp(`^(?!.*[\\\\/]node_modules[\\\\/]).*${CODE.source}`);
  builder.onLoad({ filter }, ({ path: request }) => {
    const file = request.replace(/\?.*/, "");
    const asItIs = (): Loaded | undefined => (mayPass ? undefined : forOlderBun(file));
    if (isForeign(file)) return asItIs();
    return rounds.load(request, () => {
      const answers = answersFor(file, options);
      if (isWatching) haveWatched([file]);
      if (rounds.update(answers) && isWatching) {
        haveWatched(answers.inputs());
        // Nothing has watched for an edit during the analysis.
        answers.update();
      }
      const plain = asItIs();
      return loadedOf(file, answers.served({ file, text: fs.readFileSync(file, "utf8") })) ?? plain;
    });
  });
}

export function setUpBundler(builder: Builder, options: PluginOptions): void {
  // `Bun.serve` sets its plugins up before it knows of any entry.
  const isServing = !builder.config?.entrypoints?.length && process.env["NODE_ENV"] !== "production";
  const rounds = new Rounds(isServing);
  const said = new Set<string>();
  const watch = isServing ? staleNotices() : undefined;
  builder.onStart?.(() => {
    rounds.restart();
    said.clear();
    // An entry in JavaScript or HTML may import a generated file.
    const entries = builder.config?.entrypoints?.map((it) => path.resolve(it)) ?? [];
    for (const it of entries) if (rootAbove(path.dirname(it))) rounds.update(answersFor(it, options));
  });
  builder.onLoad({ filter: CODE, namespace: "file" }, ({ path: request, loader }) => {
    const file = request.replace(/\?.*/, "");
    if (isForeign(file) || loader === "text" || loader === "file" || !fs.existsSync(file)) return undefined;
    return rounds.load(request, () => {
      const [answers, question] = [answersFor(file, options), { file, text: fs.readFileSync(file, "utf8") }];
      rounds.update(answers);
      const answer = watch ? answers.served(question) : answers.answer(question);
      watch?.(answers, file);
      const errors = watch ? [] : answers.errors().filter((it) => !said.has(it));
      for (const it of errors) said.add(it);
      return loadedOf(file, errors.length > 0 ? { errors } : answer);
    });
  });
}

/** No plugin can have the dev server bundle a file again, so it names each one that an edit elsewhere has outdated. */
function staleNotices(): (answers: Answers, file: string) => void {
  const served = new Map<string, { answers: Answers; fingerprint: string }>();
  let timer: NodeJS.Timeout | undefined;
  const look = (): void => {
    for (const it of new Set([...served.values()].map((it) => it.answers))) it.update();
    for (const [file, { answers, fingerprint }] of served) {
      if (answers.fingerprintOf(file) === fingerprint) continue;
      served.delete(file);
      const advice = `covary: ${relativeName(file)} is out of date after an edit to another file. Save it again.`;
      console.error([...answers.errorsOf(file), advice].join("\n"));
    }
  };
  // Bun is quicker than this to load a file that has been edited itself.
  const watchers = new FolderWatchers(
    () => (clearTimeout(timer), (timer = setTimeout(look, 10 * SETTLE_MS).unref())),
    false,
  );
  const known = new Set<Answers>();
  return (answers, file) => {
    served.set(file, { answers, fingerprint: answers.fingerprintOf(file) });
    if (known.has(answers)) return;
    known.add(answers);
    const renew = (): void => void watchers.watch([...known].flatMap((it) => it.folders()));
    answers.onChange(renew);
    renew();
  };
}

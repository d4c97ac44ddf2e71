// `covary/loader`, for whatever runs webpack's loaders. `covary/webpack` and `covary/next` add it, and answer its
// questions. Without them it keeps a session of its own.
import fs from "node:fs";
import { askAt, published } from "./answer-socket.js";
import { Answers, failure, type Answer, type Question } from "./answers.js";
import type { LoaderOptions } from "./loader-options.js";
import { SOURCE } from "./module-ids.js";

interface LoaderContext {
  readonly resourcePath: string;
  /** With its query. */
  readonly resource: string;
  readonly rootContext?: string;
  readonly mode?: string;
  readonly loaders: readonly { readonly path: string }[];
  readonly loaderIndex: number;
  readonly _module?: { readonly type?: string };
  /** Only a real one has hooks: a worker gets a stand-in. */
  readonly _compilation?: { readonly hooks?: unknown };
  getOptions(): LoaderOptions;
  addDependency(file: string): void;
  cacheable?(flag: boolean): void;
  async(): (error: Error | null, content?: string | Buffer, map?: unknown, meta?: unknown) => void;
}

interface Own {
  readonly answers: Answers;
  /** Those that it has been updated for. */
  readonly compilations: WeakSet<object>;
}

const own = new Map<string, Own>();

function answerAlone(context: LoaderContext, { project, cache }: LoaderOptions, question: Question): Answer {
  const root = context.rootContext ?? process.cwd();
  const key = JSON.stringify([root, project, cache]);
  const state = own.get(key) ?? { answers: new Answers(root, { project, cache }), compilations: new WeakSet() };
  own.set(key, state);
  const { answers, compilations } = state;
  const compilation = context._compilation?.hooks ? context._compilation : undefined;
  if (!compilation || !compilations.has(compilation)) answers.update();
  if (compilation) compilations.add(compilation);
  const isBuild =
    context.mode === undefined ? process.env["NODE_ENV"] === "production" : context.mode !== "development";
  const answer = isBuild ? answers.answer(question) : answers.served(question);
  // A new file is no module's dependency, and yet its error has to fail the build.
  if (isBuild) context.cacheable?.(false);
  // A module that fails has no imports, so these are said once for each entry.
  const errors = isBuild && answer.errors.length === 0 ? answers.errors() : answer.errors;
  return { ...answer, errors, dependencies: answers.inputs() };
}

async function answerFor(context: LoaderContext, question: Question): Promise<Answer> {
  const options = context.getOptions();
  if (options.ask) return options.ask(question);
  const address = options.address ?? (options.folder && published(options.folder));
  return (address ? await askAt(address, question) : undefined) ?? answerAlone(context, options, question);
}

/**
 * covary as a loader. It returns TypeScript, so it runs before the loader that compiles that.
 *
 * @example
 * module.exports = { module: { rules: [{ test: /\.tsx?$/, use: ["builtin:swc-loader", "covary/loader"] }] } };
 */
function covary(this: LoaderContext, content: Buffer, map?: unknown, meta?: unknown): void {
  const done = this.async();
  const file = this.resourcePath;
  // `x.ts?raw`, and an asset that nothing compiles, is a text or a video. A virtual module has no file.
  const isAsset = !!this._module?.type?.startsWith("asset") && this.loaders.length === 1;
  const isSource = SOURCE.test(file) && !/[?&]raw(&|$)/.test(this.resource) && !isAsset && fs.existsSync(file);
  const hasRun = this.loaders.slice(this.loaderIndex + 1).some((it) => it.path === __filename);
  if (!isSource || hasRun) return done(null, content, map, meta);
  answerFor(this, { file, text: content.toString() }).then(({ errors, rewrite, dependencies = [] }) => {
    for (const it of dependencies) this.addDependency(it);
    if (errors.length > 0) done(failure(errors));
    else if (rewrite) done(null, rewrite.code, JSON.parse(rewrite.map));
    else done(null, content, map, meta);
  }, done);
}

Object.assign(covary, { raw: true });

export = covary;

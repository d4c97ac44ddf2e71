// The plugin for webpack and Rspack. It adds covary's loader, answers it, and tells the compiler what is out of date.
import type { Compilation, Compiler, NormalModule } from "webpack";
import { listen } from "./answer-socket.js";
import type { Answers, Ask } from "./answers.js";
import { LOADER, type LoaderOptions } from "./loader-options.js";
import { SOURCE } from "./module-ids.js";
import { stampFolder, Stamps } from "./stamps.js";
import { offer, requestFor } from "./webpack-loader.js";

const NAME = "covary";
const served = new WeakSet<Compiler>();

/** How a compiler learns that a module's answer has changed, in its watch mode and in its persistent cache. */
interface Invalidation {
  /** After an answer. It returns the files that the module has to depend on. */
  note(file: string): string[];
  /** After an update, with the generated files that it has written. */
  refresh(written: readonly string[]): void;
}

/** As DefinePlugin does: webpack rebuilds a module when a value that it depends on changes, in any cache. */
function byValues(compiler: Compiler, answers: Answers): Invalidation {
  const keyOf = (file: string): string => `${NAME}/${file}`;
  const given = new Map<string, string>();
  compiler.hooks.compilation.tap(NAME, (compilation) => {
    for (const it of answers.inputs()) compilation.valueCacheVersions.set(keyOf(it), answers.fingerprintOf(it));
    compilation.hooks.succeedModule.tap(NAME, (module) => {
      const file = (module as Partial<NormalModule>).resourceResolveData?.path || "";
      const info = module.buildInfo as { valueDependencies?: Map<string, unknown> } | undefined;
      const fingerprint = given.get(file);
      if (info && fingerprint !== undefined && answers.covers(file))
        (info.valueDependencies ??= new Map<string, string>()).set(keyOf(file), fingerprint);
    });
  });
  return {
    note: (file) => (given.set(file, answers.fingerprintOf(file)), []),
    refresh(written) {
      // The watcher's times are from before the files were written.
      for (const it of written) compiler.fileTimestamps?.delete(it);
    },
  };
}

function byStamps(compiler: Compiler, answers: Answers): Invalidation {
  const { context, options } = compiler;
  const stamps = new Stamps(stampFolder(context, `rspack ${options.mode} ${options.name}`), answers);
  return {
    note: (file) => stamps.dependenciesOf(file),
    refresh(written) {
      const changed = [...written, ...stamps.refresh()];
      if (changed.length > 0) compiler.modifiedFiles = new Set([...(compiler.modifiedFiles ?? []), ...changed]);
    },
  };
}

/** Drops each failure of a module that only repeats earlier ones, and returns the errors that none has said. */
function sayOnce(compilation: Compilation, errors: readonly string[]): string[] {
  const unsaid = new Set(errors);
  const repeats = [...compilation.errors].flatMap(({ message }, at) => {
    const said = errors.filter((it) => message.includes(it.split("\n", 1).join()));
    return said.length > 0 && said.filter((it) => unsaid.delete(it)).length === 0 ? at : [];
  });
  for (const at of repeats.reverse()) compilation.errors.splice(at, 1);
  return [...unsaid];
}

export function applyTo(compiler: Compiler, answers: Answers): void {
  // Configs that are merged may each bring the plugin.
  if (served.has(compiler)) return;
  served.add(compiler);
  const invalidation = "rspack" in compiler ? byStamps(compiler, answers) : byValues(compiler, answers);
  const isServing = (): boolean => compiler.watchMode && compiler.options.mode === "development";
  const ask: Ask = (question) => {
    const answer = isServing() ? answers.served(question) : answers.answer(question);
    return { ...answer, dependencies: invalidation.note(question.file) };
  };
  let address: string | undefined;
  const options: LoaderOptions = {
    ask,
    // It is read only where the options are sent to a worker, as by thread-loader.
    get address() {
      return (address ??= listen(ask));
    },
  };
  // As the last of the first loaders, it runs before all others.
  compiler.options.module.rules.push({ test: SOURCE, enforce: "pre", use: [{ loader: LOADER, options }] });

  offer(answers.modules);
  compiler.hooks.normalModuleFactory.tap(NAME, (factory) => {
    factory.hooks.beforeResolve.tap(NAME, (resolving) => {
      const module = answers.modules.find(resolving.request);
      if (module) resolving.request = requestFor(module);
    });
  });

  // Another compiler of the same build may be the one to update.
  const written: string[] = [];
  answers.onChange((names) => {
    written.push(...names);
    if (names.length > 0) compiler.inputFileSystem?.purge?.();
  });
  const update = (): void => {
    answers.update();
    invalidation.refresh(written.splice(0));
  };
  compiler.hooks.beforeRun.tap(NAME, update);
  compiler.hooks.watchRun.tap(NAME, update);

  let logged = new Set<string>();
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    // By now the project has the files that only the bundler knew of.
    compilation.hooks.afterSeal.tap(NAME, () => {
      compilation.fileDependencies.addAll(answers.inputs());
      const unsaid = sayOnce(compilation, answers.errors());
      if (!isServing())
        return void compilation.errors.push(...unsaid.map((it) => new compiler.webpack.WebpackError(it)));
      for (const it of unsaid) if (!logged.has(it)) compiler.getInfrastructureLogger(NAME).error(it);
      logged = new Set(unsaid);
    });
  });
}

// Turbopack has no plugins, and runs loaders in other processes. This stands in for a plugin, in the process of Next.
import { FolderWatchers, RETRY_MS, SETTLE_MS } from "../common/folder-watchers.js";
import { listen, publish } from "./answer-socket.js";
import type { Answer, Answers, Question } from "./answers.js";
import { Stamps } from "./stamps.js";

/** How long a dev server has to be left alone before it loads the compiler for edits to come. */
const IDLE_MS = 3000;

export function serveTurbopack(answers: Answers, folder: string): void {
  const stamps = new Stamps(folder, answers);
  answers.onChange(() => stamps.refresh());
  let timer: NodeJS.Timeout | undefined;
  const catchUpAfter = (ms: number): void => {
    clearTimeout(timer);
    timer = setTimeout(catchUp, ms).unref();
  };
  const watchers = new FolderWatchers(() => catchUpAfter(SETTLE_MS), false);
  let refusal: string | undefined;

  function catchUp(): void {
    clearTimeout(timer);
    timer = undefined;
    try {
      // First, so that no edit falls between the update and a new watcher.
      watchers.renew();
      answers.update();
      // Something may have changed in a folder before its watcher was there.
      if (watchers.watch(answers.folders())) catchUpAfter(SETTLE_MS);
    } catch (error) {
      const { message } = error as Error;
      if (message !== refusal) console.error(`covary: ${(refusal = message)}`);
      answers.update();
      catchUpAfter(RETRY_MS);
    }
  }

  let idle: NodeJS.Timeout | undefined;
  const ask = (question: Question): Answer => {
    // Next writes its own declarations after it has read the config, in folders that may be new.
    if (timer || !idle || answers.isBehind(question)) catchUp();
    idle = idle?.refresh() ?? setTimeout(() => answers.prepare(), IDLE_MS).unref();
    const isNew = answers.isBehind(question);
    const answer = answers.served(question);
    // Its folder may have no watcher yet.
    if (isNew) catchUpAfter(SETTLE_MS);
    return { ...answer, dependencies: stamps.dependenciesOf(question.file) };
  };
  publish(folder, listen(ask));
  catchUp();
  stamps.refresh();
}

/** It returns a function that gives the errors which are left once Turbopack has compiled. */
export function buildWithTurbopack(answers: Answers, folder: string): () => string[] {
  const stamps = new Stamps(folder, answers);
  answers.update();
  const outdated = new Set(stamps.refresh());
  /** Those whose answer has changed since Turbopack may have looked at their stamps. */
  const late = new Set<string>();
  answers.onChange(() => stamps.refresh().forEach((it) => late.add(it)));
  const asked = new Set<string>();
  const said = new Set<string>();
  const ask = (question: Question): Answer => {
    // Next writes its own declarations after it has read the config.
    if (asked.size === 0) answers.update();
    asked.add(question.file);
    const answer = answers.answer(question);
    const errors = [...new Set([...answer.errors, ...answers.errors()])].filter((it) => !said.has(it));
    for (const it of errors) said.add(it);
    // A file that fails for the whole project has to be asked about again next time.
    const hasFailed = errors.length > 0 || answer.errors.length > 0;
    const dependencies = stamps.dependenciesOf(question.file, hasFailed ? "failed" : undefined);
    return { ...answer, errors: errors.length > 0 ? errors : answer.errors, dependencies };
  };
  publish(folder, listen(ask));
  return () => {
    answers.update();
    const stale = [...late].filter((it) => !asked.has(it) && !outdated.has(it));
    const advice = stale.map((it) => `The types that ${it} depends on changed during the build. Build again.`);
    return answers.errors().length > 0 ? answers.errors() : advice;
  };
}

// The hooks for `import`. Each is written once, as steps that yield where the next hook has to answer, since Node calls
// them synchronously or not by its version.
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isPath } from "../compiling/resolution.js";
import { isTypeScript } from "../compiling/units.js";
import { commonJsFacade, jsonFacade } from "./facades.js";
import { compiled, isUntouched, open, openToRun, refuseErrors, resolutionOf, sourceOf, targetOf } from "./loading.js";

type Steps<Context, Result> = Generator<readonly [string, Context], Result, Result>;
type Hook<Context, Result> = (subject: string, context: Context) => Steps<Context, Result>;
/** The load hook may be in the chain twice, and only the outer one acts. */
type LoadContext = LoadHookContext & { readonly isTaken?: boolean };

let entry: string | undefined;

/** tsx may put a query into the path itself. */
function fileOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url.replace(/(?<=\.[cm]?tsx?)%3F[^/]*$/i, "")) : undefined;
}

/** Synchronous hooks also see `require`, which has hooks of its own. */
const isRequire = ({ conditions = [] }: { conditions?: Iterable<string> }): boolean =>
  [...conditions].includes("require");

export function* resolve(specifier: string, context: ResolveHookContext): Steps<ResolveHookContext, ResolveFnOutput> {
  const isUrl = specifier.startsWith("file:");
  const importer = context.parentURL ? fileOf(context.parentURL) : path.resolve("entry");
  if (importer === undefined || isRequire(context) || (!isUrl && /^[a-z][\w+.-]+:/i.test(specifier)))
    return yield [specifier, context];
  const url = isUrl || isPath(specifier) ? new URL(specifier, pathToFileURL(importer)) : undefined;
  const wanted = url ? fileURLToPath(url) : specifier;
  const urlOf = (name: string): string => pathToFileURL(name).href + (url ? url.search + url.hash : "");
  const { instead, otherwise } = resolutionOf(wanted, importer, [...context.conditions]);
  let result: ResolveFnOutput;
  try {
    result = yield [instead === undefined || instead === wanted ? specifier : urlOf(instead), context];
  } catch (error) {
    const found = otherwise();
    if (found === undefined) throw error;
    result = yield [urlOf(found), context];
  }
  if (!context.parentURL) entry ??= result.url;
  return result;
}

export function* load(url: string, context: LoadContext): Steps<LoadContext, LoadFnOutput> {
  const name = fileOf(url);
  if (name === undefined || context.isTaken || isRequire(context)) return yield [url, context];
  if (name.endsWith(".json") && context.importAttributes.type === undefined)
    return { format: "module", source: jsonFacade(name), shortCircuit: true };
  if (!isTypeScript(name)) return yield [url, context];

  // A query is how an ES module is made to run again.
  const unit = url.includes("?") ? openToRun(name) : open(name);
  // Only another runner gives a TypeScript file one of these formats.
  const given = context.format === "commonjs" || context.format === "module" ? context.format : undefined;
  const target = given ?? targetOf(name);
  const format = target === "either" && !unit.errors ? compiled(unit, target).format : target;
  if (format === "commonjs") {
    const source = commonJsFacade(name, url === entry);
    return { format, source, shortCircuit: true };
  }

  // Even with errors: that is how another runner's watcher learns of the file.
  let loaded: LoadFnOutput;
  try {
    loaded = yield [url, { ...context, format: "module", isTaken: true }];
  } catch (error) {
    refuseErrors(unit);
    throw error;
  }
  refuseErrors(unit);
  const source = typeof loaded.source === "string" ? loaded.source : new TextDecoder().decode(loaded.source);
  // A mock has a URL of its own, and is no compiled form of the file.
  const isMock = url.includes("?") && !source.includes("sourceMappingURL=");
  if (!isUntouched(unit, source) && (!unit.rewrite || isMock)) return loaded;
  const script = compiled(unit, target === "either" ? target : "module");
  return { format: "module", source: sourceOf(script), shortCircuit: true };
}

export function synchronous<Context, Result>(hook: Hook<Context, Result>) {
  return (subject: string, context: Context, next: (subject: string, context: Context) => Result): Result => {
    const steps = hook(subject, context);
    for (let step = steps.next(); ;) {
      if (step.done) return step.value;
      let answer: Result;
      try {
        answer = next(...step.value);
      } catch (error) {
        step = steps.throw(error);
        continue;
      }
      step = steps.next(answer);
    }
  };
}

export function asynchronous<Context, Result>(hook: Hook<Context, Result>) {
  type Next = (subject: string, context: Context) => Promise<Result>;
  return async (subject: string, context: Context, next: Next): Promise<Result> => {
    const steps = hook(subject, context);
    let step = steps.next();
    while (!step.done)
      step = await next(...step.value).then(
        (answer) => steps.next(answer),
        (error: unknown) => steps.throw(error),
      );
    return step.value;
  };
}

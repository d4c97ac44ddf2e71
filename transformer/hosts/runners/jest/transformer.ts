// Checks and rewrites each TypeScript file, and then compiles it or has the next transformer do so.
import { isGeneratedName } from "../../../core/model/generated-files.js";
import { UsageError } from "../../../pipeline/options.js";
import { buildId } from "../../common/cache/build-id.js";
import { digestOf } from "../../common/cache/digest.js";
import type { TransformerEntry } from "../../common/jest-config.js";
import { relativeName } from "../../common/problem.js";
import { refusal, refusing } from "../compiling/refusal.js";
import { compile, versionOf } from "../compiling/scripts.js";
import { mapThrough, withInlineMap } from "../compiling/transpile.js";
import { isTypeScript, unitOf, type Unit } from "../compiling/units.js";
import { loadNext, type Next } from "./next-transformer.js";
import { renamesIn, withRenames } from "./specifiers.js";
import type { Method, Transformed, Transformer, TransformOptions } from "./types.js";
import { noteSession, STATE, tieToProjects } from "./watching.js";

export interface JestOptions {
  /** What compiles the rewritten text, as it would stand in `transform`. Without one, covary compiles it. */
  readonly transformer?: TransformerEntry;
  /** A `tsconfig.json` to use in place of the nearest one. */
  readonly project?: string;
}

/** The work on one file, which yields each text that the next transformer has to compile. */
type Work = Generator<string, Transformed, Transformed>;

const INLINE_MAP = /\/\/# sourceMappingURL=data:[^,\s]*;base64,([\w+/=]*)\s*$/;
const NO_CHECK = "// @ts-nocheck\n";

const seen = new WeakSet<object>();

export function createTransformer(given: JestOptions = {}): Required<Transformer> {
  const unknown = Object.keys(given).find((it) => !["transformer", "project", STATE].includes(it));
  if (unknown !== undefined)
    throw refusal(
      `error: covary/jest has no option "${unknown}". Give another transformer its options as { transformer: ["ts-jest", { ${unknown} }] }.`,
    );
  tieToProjects(given);
  let loaded: Next | undefined;
  const nextOf = ({ config }: TransformOptions): Next | undefined => {
    const { transformer } = given;
    return (loaded ??= transformer === undefined ? undefined : refusing(() => loadNext(transformer, config.rootDir)));
  };

  const open = (text: string, name: string, { cacheFS = {}, config }: TransformOptions): Unit | undefined => {
    if (!isTypeScript(name)) return undefined;
    // Under `--watch`, one process outlives many edits.
    const looksAgain = !seen.has(cacheFS);
    seen.add(cacheFS);
    const project = given.project?.replace("<rootDir>", config.rootDir);
    return refusing(() => {
      const unit = unitOf(name, { project, looksAgain });
      if (unit.project) noteSession(unit.project.session);
      // Jest takes a shebang away.
      const body = (it: string): string => it.replace(/^\uFEFF?(#!.*)?/, "");
      if (body(unit.text) === body(text) || isGeneratedName(name) || (!unit.rewrite && given.transformer)) return unit;
      throw new UsageError(`covary has to see ${relativeName(name)} as it is on disk. Let covary/jest run first.`);
    });
  };

  function* work(text: string, name: string, options: TransformOptions): Work {
    const [unit, next] = [open(text, name, options), nextOf(options)];
    if (unit?.errors) throw refusal(unit.errors);
    if (!unit && next) return yield text;
    const own = unit ?? { name, text, errors: "" };
    const { code, map } = next
      ? yield* throughNext(own, isGeneratedName(name) ? own.text : text, next)
      : refusing(() => compile(own, options.supportsStaticESM ? "module" : "jest"));
    const renamed = withRenames(code, renamesIn(own, options));
    const final = isGeneratedName(name) ? `${renamed}\n/* istanbul ignore file */` : renamed;
    return { code: map ? withInlineMap(final, map) : final, map };
  }

  return {
    getCacheKey(text, name, options) {
      const [unit, next] = [open(text, name, options), nextOf(options)];
      const own = unit && [
        next ? [unit.text, unit.rewrite] : versionOf(unit),
        unit.errors,
        [...renamesIn(unit, options)],
      ];
      const theirs = next?.transformer.getCacheKey?.(text, name, next.optionsFor(options));
      const { configString, instrument, supportsStaticESM } = options;
      return digestOf(
        JSON.stringify([buildId(), name, text, configString, instrument, supportsStaticESM, own, theirs]),
      );
    },
    process(text, name, options) {
      const steps = work(text, name, options);
      let step = steps.next();
      while (!step.done) {
        const next = nextOf(options);
        if (!next?.transformer.process)
          throw refusal(`error: The transformer of ${relativeName(name)} compiles only ES modules.`);
        step = steps.next(next.transformer.process(step.value, name, next.optionsFor(options)));
      }
      return step.value;
    },
    async processAsync(text, name, options) {
      const steps = work(text, name, options);
      let step = steps.next();
      for (const next = nextOf(options); !step.done;) {
        const method: Method<Transformed | Promise<Transformed>> | undefined =
          next?.transformer.processAsync ?? next?.transformer.process;
        if (!next || !method) throw refusal(`error: ${relativeName(name)} has no transformer.`);
        step = steps.next(await method.call(next.transformer, step.value, name, next.optionsFor(options)));
      }
      return step.value;
    },
  };
}

function* throughNext(unit: Unit, text: string, { checksTypes }: Next): Generator<string, Transformed, Transformed> {
  const { name, rewrite } = unit;
  // Rewritten text is not meant for the checker. The user's is checked after it, and is what other files then see.
  const prefix = rewrite && checksTypes ? NO_CHECK : "";
  const result = yield rewrite ? prefix + rewrite.code.replace(/^#!/, "//") : text;
  if (prefix) yield text;
  const inline = INLINE_MAP.exec(result.code)?.[1];
  const code = result.code.replace(INLINE_MAP, "");
  const given = result.map || (inline && Buffer.from(inline, "base64").toString());
  if (!given) return { code };
  const map = typeof given === "string" ? given : JSON.stringify(given);
  if (!rewrite) return { code, map: JSON.parse(map) as object };
  const own = JSON.parse(rewrite.map) as { readonly mappings: string };
  const step = { code: rewrite.code, map: JSON.stringify({ ...own, mappings: (prefix && ";") + own.mappings }) };
  return { code, map: mapThrough(map, [step], name, unit.text) };
}

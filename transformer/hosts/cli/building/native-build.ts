// Builds one project with its own TypeScript 7, while covary analyses it.
import fs from "node:fs";
import { createRequire } from "node:module";
import { nameOfCode } from "../../../core/diagnostics/catalog.js";
import { InternalError } from "../../../core/diagnostics/internal-error.js";
import { isComponentName } from "../../../core/model/component-files.js";
import { generatedNameOf } from "../../../core/model/generated-files.js";
import { withGeneratedAsCommonJs } from "../../../pipeline/common-js-output.js";
import { digestOf, type Outcome, type Rewrite } from "../../common/outcome.js";
import { relativeName, type Problem } from "../../common/problem.js";
import { progress } from "../../common/progress.js";
import { Driver } from "./driver.js";
import type { EmitInput, EmitResult, Emitted, Pass, PassRequest, PassResult, Upstream } from "./jobs.js";
import type { State } from "./memory.js";
import { entriesOfApi } from "./native-api.js";
import type { Built, Run } from "./run.js";
import { ask, changesSince, readsOf, type Change } from "./reads.js";

interface Attempt {
  readonly state: State;
  readonly outcome: Outcome;
  /** Whether covary and the compiler saw the same files. */
  readonly isSettled: boolean;
}

/** Files that keep changing would otherwise hold the build forever. */
const MOST_ATTEMPTS = 3;

const versionOf = ({ code, map, shared }: Rewrite): string =>
  digestOf([code, map, ...shared.map((it) => it.version)].join("\0"));

/** `undefined` if the project has no compiler that can do it. */
export async function buildNatively(run: Run): Promise<Built | undefined> {
  const { memory } = run;
  const { configName } = memory;
  const [compiler] = entriesOfApi(configName) ?? [];
  if (compiler === undefined) return undefined;
  const known = memory.readState();
  const stored = known?.compiler === compiler ? known : undefined;
  let attempt: Attempt | undefined;
  for (let count = 0; count < MOST_ATTEMPTS && !attempt?.isSettled; count++) {
    // Never from an unsettled attempt: it may list a file that appeared too late to be compiled.
    const build = new NativeBuild(configName, compiler, run, stored);
    attempt = await build.attempt().finally(() => build.stop());
    if (!attempt) return undefined;
  }
  if (!attempt) return undefined;
  const { state, outcome, isSettled } = attempt;
  if (isSettled && state !== stored) memory.writeState(state);

  const { settings, reads, problems, buildInfo, unlisted } = state.pass;
  const outputs = new Map([...state.pass.outputs].map(([name, text]) => [name, withGeneratedAsCommonJs(name, text)]));
  for (const it of state.emitted.values()) for (const [name, text] of it.outputs) outputs.set(name, text);
  for (const [name, text] of state.shared) outputs.set(name, text);
  const asUpstream: Upstream = { configName, unlisted, buildInfo, problems, outputs: [...outputs.keys()] };
  return { settings, reads, outputs, errors: errorsOf(problems, outcome), linked: outcome.linked, asUpstream };
}

/** Where a source cannot be read, the other errors would only mislead. */
function errorsOf(native: readonly Problem[], { errors }: Outcome): Problem[] {
  const syntax = errors.filter((it) => nameOfCode(it.code) === undefined);
  const reported = new Set(native.map((it) => it.file));
  return [...native, ...(syntax.length > 0 ? syntax.filter((it) => !reported.has(it.file)) : errors)];
}

class NativeBuild {
  private readonly drivers: Driver[] = [];
  private emitter: Driver | undefined;

  constructor(
    private readonly configName: string,
    private readonly compiler: string,
    private readonly run: Run,
    private readonly earlier: State | undefined,
  ) {}

  private start(): Driver {
    const driver = new Driver(this.run.driverEntry, this.configName);
    this.drivers.push(driver);
    return driver;
  }

  async stop(): Promise<void> {
    await Promise.all(this.drivers.map((it) => it.stop()));
  }

  async attempt(): Promise<Attempt | undefined> {
    const { configName, run, earlier } = this;
    const name = relativeName(configName);
    let changes = earlier && changesSince(earlier.pass.reads);
    let driver = changes?.length === 0 ? undefined : this.start();
    const asking = driver?.call("settings", undefined);
    // Without the answer, the analysis of a project that is refused would be done twice.
    const settings = changes?.every(isOfSource) ? earlier?.pass.settings : await asking;
    // The compiler would build the projects that this one refers to by itself.
    if (!settings || (settings.hasReferences && run.built.some((it) => !it.asUpstream))) return undefined;

    // It starts on the generated files as they are. If the source of one has been edited, only the emit can get ahead.
    const waits = changes?.some(mayChangeGenerated);
    const expected = earlier?.pass.unlisted ?? [];
    let passing = waits ? undefined : driver?.call("pass", this.requestAfter(changes, expected));
    if (waits && earlier?.emitted.size)
      void (this.emitter = this.start()).call("open", { rewrites: new Map(), unlisted: [] });
    await Promise.all(this.drivers.map((it) => it.sent));
    const [last, outcome] = [run.memory.project.outcome, run.memory.project.update()];
    const { unlisted } = outcome;
    if ((outcome !== last && outcome.changes.size > 0) || unlisted.join() !== expected.join()) {
      if (passing) void driver?.stop();
      if (passing || !driver) void (driver = this.start()).call("settings", undefined);
      [changes, passing] = [earlier && changesSince(earlier.pass.reads), undefined];
    }
    passing ??= driver?.call("pass", this.requestAfter(changes, unlisted));

    const rewrites = new Map<string, Rewrite>(
      settings.emits === "all" ? [...outcome.rewrites].filter(([it]) => !isComponentName(it)) : [],
    );
    const versions = new Map([...rewrites].map(([source, it]) => [source, versionOf(it)]));
    const stale = [...versions].filter(([it, version]) => earlier?.emitted.get(it)?.version !== version);
    const emit = this.emitterOf({ rewrites, unlisted });
    const emitting = emit(stale.map(([it]) => it));

    if (passing) progress(`covary: compiling ${name}…`);
    const result = await passing;
    const pass = result ? this.passOf(result, settings) : passing ? undefined : earlier?.pass;
    if (!pass) return undefined;
    void driver?.stop();
    const first = await emitting;
    // What makes the compiler emit the user's text again bears on the rewritten text too.
    const isAffected = (source: string): boolean =>
      !first?.emitted.has(source) &&
      [...(earlier?.emitted.get(source)?.outputs.keys() ?? [])].some((it) => result?.outputs.has(it));
    const results = [first, await emit([...versions.keys()].filter(isAffected))].flatMap((it) => it ?? []);

    const isSame = earlier && !result && results.length === 0 && earlier.emitted.size === versions.size;
    const state = isSame ? earlier : this.stateOf(pass, versions, results);
    const isSettled = !result || changesSince(result.reads).length === 0;
    return { state, outcome, isSettled: isSettled && agree(pass, outcome) };
  }

  /** The earlier state serves if only sources were edited, added or deleted. */
  private requestAfter(changes: readonly Change[] | undefined, unlisted: readonly string[]): PassRequest {
    const upstream = this.run.built.flatMap((it) => it.asUpstream ?? []);
    if (this.earlier?.pass.unlisted.join() !== unlisted.join() || !changes?.every(isOfSource))
      return { upstream, unlisted };
    const changed = changes.flatMap((it) => (it.question === "tree" ? [] : it.name));
    const { buildInfo, outputs } = this.earlier.pass;
    return { upstream, unlisted, earlier: { buildInfo, changed, outputs: [...outputs.keys()] } };
  }

  private passOf({ kept, searched, ...result }: PassResult, settings: Pass["settings"]): Pass {
    const stays = new Set(kept);
    const outputs = [...(this.earlier?.pass.outputs ?? [])].filter(([name]) => stays.has(name));
    // Another version of the compiler can have the same files in the same places.
    ask(result.reads, "text", createRequire(this.configName).resolve("typescript/package.json"));
    // Only what the configs select from these folders counts, so that a new `out` is no change.
    const entries = new Map(result.reads.entries);
    for (const it of searched) entries.delete(it);
    const reads = { ...result.reads, entries, tree: readsOf(this.run.memory.project.inputs).tree };
    return { ...result, reads, settings, outputs: new Map([...outputs, ...result.outputs]) };
  }

  /** It starts a compiler only once there is something to emit. */
  private emitterOf(input: EmitInput): (sources: string[]) => Promise<EmitResult> | undefined {
    let opening: Promise<void> | undefined;
    return (sources) => {
      if (sources.length === 0) return undefined;
      const driver = (this.emitter ??= this.start());
      const result = (opening ??= driver.call("open", input)).then(() => driver.call("emit", sources));
      result.catch(() => {});
      return result;
    };
  }

  private stateOf(pass: Pass, versions: ReadonlyMap<string, string>, results: readonly EmitResult[]): State {
    const broken = results.flatMap((it) => it.unreadable).find((it) => !pass.problems.some(isLike(it)));
    if (broken) {
      const where = `${relativeName(broken.file ?? this.configName)}, near line ${broken.line}`;
      throw new InternalError(where, `its rewritten code does not parse: ${broken.message}`);
    }
    const parts = [...(this.earlier ? [this.earlier] : []), ...results];
    const known = new Map<string, Emitted>(parts.flatMap((it) => [...it.emitted]));
    const emitted = new Map(
      [...versions].map(([source, version]) => {
        const { outputs = new Map<string, string>(), shared = [] } = known.get(source) ?? {};
        return [source, { outputs, shared, version }];
      }),
    );
    const needed = new Set([...emitted.values()].flatMap((it) => it.shared));
    return {
      compiler: this.compiler,
      pass,
      emitted,
      shared: new Map(parts.flatMap((it) => [...it.shared]).filter(([it]) => needed.has(it))),
    };
  }
}

/** The user's own text has that error too. */
const isLike = (problem: Problem) => (other: Problem) => other.file === problem.file && other.code === problem.code;

/** Configs and manifests are JSON. */
function isOfSource({ question, name, isGone }: Change): boolean {
  return (
    question === "tree" || ((question === "text" || (question === "isFile" && isGone)) && /\.[cm]?[jt]sx?$/.test(name))
  );
}

function mayChangeGenerated({ question, name }: Change): boolean {
  return question === "text" && generatedNameOf(name) !== name && fs.existsSync(generatedNameOf(name));
}

function agree({ reads }: Pass, { sources }: Outcome): boolean {
  return [...sources].every(([name, analysed]) => (reads.text.get(name) ?? analysed) === analysed);
}

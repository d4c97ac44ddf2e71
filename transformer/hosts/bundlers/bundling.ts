// What every bundler's plugin does. Each file beside this one adds its bundler's way to report errors and drop caches.
import fs from "node:fs";
import path from "node:path";
import type { UnpluginOptions } from "unplugin";
import { UsageError } from "../../pipeline/options.js";
import { compiler } from "../common/bundled-compiler.js";
import { contentOf } from "../common/cache/questions.js";
import { findConfig } from "../common/config.js";
import { faultLine } from "../common/faults.js";
import { digestOf, type Outcome } from "../common/outcome.js";
import { plainText, sortedProblems, type Problem } from "../common/problem.js";
import { isTextOf, Session } from "../common/session.js";
import { fileOf, isSourceId, SOURCE, SOURCE_OR_COMPONENT } from "./module-ids.js";
import type { PluginOptions } from "./plugin-options.js";
import { moduleHooks, VirtualModules, type ModuleHooks } from "./virtual-modules.js";

export { SOURCE };

/** A bundler that leaves this import out would leave out those of shared modules too. */
export const UNKNOWN_MODULE = "./covary-shared.js";

interface Rewritten {
  readonly code: string;
  readonly map: string;
}

export class Bundling {
  /** The folder that the bundler works in. */
  root = process.cwd();
  /** A bundler that only compiles each file would never ask for a shared module. */
  followsImports = true;
  /** Whether the bundler hands us a component before its framework's plugin has read it. */
  takesComponents = false;
  readonly modules = new VirtualModules();
  private opened: Session | undefined;
  /** Until the next start, no file is handed on, rewritten or not. */
  private fault: string | undefined;
  /** What kept the last start from analysing the project, be it a fault or a bad config. */
  private stop: string | undefined;

  constructor(private readonly options: PluginOptions = {}) {}

  private get session(): Session {
    if (this.opened) return this.opened;
    const { project, cache } = this.options;
    const config =
      project === undefined ? findConfig(undefined, this.root) : findConfig(path.resolve(this.root, project));
    const sharing = this.followsImports ? "virtual" : undefined;
    return (this.opened = new Session(fs.realpathSync(config), { sharing, cache }));
  }

  /** Generates, and returns the errors as `tsc` prints them. */
  start(): string[] {
    this.fault = this.stop = undefined;
    try {
      this.session.update();
      return this.errorsNow();
    } catch (error) {
      return [(this.stop = this.lineFor(error))];
    }
  }

  /** Loads what the first edit will need, which a start from the cache has not. */
  prepare(): void {
    this.opened?.prepare();
  }

  private errorsNow(): string[] {
    for (const it of this.session.outcomes) this.modules.learn(it);
    const unrewritten = this.takesComponents ? [] : this.session.outcomes.flatMap((it) => it.unrewritten);
    return sortedProblems([...this.session.errors(), ...unrewritten]).map(plainText);
  }

  /** Why no file can be served. */
  get stopped(): string | undefined {
    return this.stop ?? this.fault;
  }

  problems(): Problem[] {
    return this.opened?.errors() ?? [];
  }

  /** Those that fail one module in a dev server or a test run. */
  problemsOf(id: string): Problem[] {
    return this.opened?.errorsOf(fileOf(id)) ?? [];
  }

  private lineFor(error: unknown): string {
    const line = faultLine(compiler, error, "");
    if (!(error instanceof UsageError)) this.fault = line;
    return line;
  }

  get outcomes(): readonly Outcome[] {
    return this.opened?.outcomes ?? [];
  }

  inputs(): string[] {
    return this.opened?.inputs().map((it) => path.resolve(it)) ?? [];
  }

  owns(id: string): boolean {
    return this.opened?.find(fileOf(id)) !== undefined;
  }

  /** Changes when a file's rewrite does. That can follow from an edit elsewhere, which no bundler would notice. */
  fingerprintOf(id: string): string {
    const rewrite = this.opened?.find(fileOf(id))?.rewrite;
    return this.fault ?? (rewrite ? digestOf(rewrite.code, ...rewrite.shared.map((it) => it.version)) : "");
  }

  /** Whether a file is new, or differs from what was last read. */
  isBehind(code: string, id: string): boolean {
    return !/[\\/]node_modules[\\/]|\.covary\./.test(fileOf(id)) && !isTextOf(this.opened?.find(fileOf(id)), code);
  }

  /** Whether a module's code is a source's. Under a query, it may be a part of a component or a plugin's own making. */
  takes(code: string, id: string): boolean {
    if (!isSourceId(id, this.takesComponents)) return false;
    const file = fileOf(id);
    return (
      file === id || isTextOf(this.opened?.find(file), code) || contentOf(file).text() === code.replace(/^\uFEFF/, "")
    );
  }

  /** Catches up, and takes in a file that the tsconfig leaves out, such as a test. Skipping it would leave using() unfilled. */
  admit(id: string): string[] {
    const errors = this.start();
    if (this.stop !== undefined || this.owns(id)) return errors;
    try {
      this.session.adopt(fileOf(id));
      return this.errorsNow();
    } catch (error) {
      return [(this.stop = this.lineFor(error))];
    }
  }

  transform(code: string, id: string): Rewritten | undefined {
    if (!this.takes(code, id)) return undefined;
    let line = this.fault;
    try {
      if (line === undefined) return this.rewrite(code, id);
    } catch (error) {
      line = this.lineFor(error);
    }
    // Bundlers print the stack of what a plugin throws.
    throw Object.assign(new Error(line), { stack: line });
  }

  private rewrite(code: string, id: string): Rewritten | undefined {
    if (!this.opened) return undefined;
    if (this.isBehind(code, id)) {
      const before = new Set(this.errorsNow());
      const fresh = this.admit(id).filter((it) => !before.has(it));
      if (fresh.length > 0) throw new UsageError(fresh.join("\n"));
    }
    const found = this.opened.find(fileOf(id));
    if (!found?.rewrite) return undefined;
    if (!isTextOf(found, code)) {
      throw new UsageError(
        `covary has to see ${id} as it is on disk, but it was changed first. Put covary before the plugin or loader that compiles TypeScript, and use one that transforms files rather than loads them.`,
      );
    }
    return { code: found.rewrite.code, map: found.rewrite.map };
  }

  plugin(extra: Omit<UnpluginOptions, "name"> = {}): UnpluginOptions {
    return {
      name: "covary",
      enforce: "pre",
      transform: {
        filter: { id: this.takesComponents ? SOURCE_OR_COMPONENT : SOURCE },
        handler: (code, id) => this.transform(code, id),
      },
      ...extra,
    };
  }
}

interface BuildHooks extends ModuleHooks {
  buildStart(this: { addWatchFile(id: string): void; error(message: string): never }): void;
  options(options: { external?: unknown }): undefined;
  shouldTransformCachedModule(module: { id: string }): true | null;
}

/** Whether Rollup's option `external` takes a module of the project that it has never heard of. */
function leavesOut(external: unknown, root: string): boolean {
  const takes = (it: unknown): boolean =>
    it instanceof RegExp
      ? it.test(UNKNOWN_MODULE)
      : typeof it === "function" &&
        !!Reflect.apply(it, undefined, [UNKNOWN_MODULE, path.join(root, "index.ts"), false]);
  return [external].flat().some(takes);
}

/** The hooks that Rollup and Vite share for a build. */
export function buildHooks(bundling: Bundling): BuildHooks {
  bundling.takesComponents = true;
  return {
    ...moduleHooks(bundling.modules),
    options: ({ external }) => void (bundling.followsImports = !leavesOut(external, bundling.root)),
    buildStart() {
      const errors = bundling.start();
      for (const it of bundling.inputs()) this.addWatchFile(it);
      if (errors.length > 0) this.error(errors.join("\n"));
    },
    // A file's rewrite can change while the file does not.
    shouldTransformCachedModule: ({ id }) => (SOURCE_OR_COMPONENT.test(id) ? true : null),
  };
}

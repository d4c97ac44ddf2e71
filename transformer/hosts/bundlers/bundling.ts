// What every bundler's plugin does. Each file beside this one adds its bundler's way to report errors and drop caches.
import fs from "node:fs";
import path from "node:path";
import type { UnpluginOptions } from "unplugin";
import { UsageError } from "../../pipeline/options.js";
import { compiler } from "../common/bundled-compiler.js";
import { findConfig } from "../common/config.js";
import { faultLine } from "../common/faults.js";
import { digestOf } from "../common/outcome.js";
import { plainText } from "../common/problem.js";
import { isTextOf, Session } from "../common/session.js";
import type { PluginOptions } from "./plugin-options.js";
import { moduleHooks, VirtualModules, type ModuleHooks } from "./virtual-modules.js";

export const SOURCE = /\.[cm]?tsx?$/;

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
  readonly modules = new VirtualModules();
  private opened: Session | undefined;
  /** Until the next start, no file is handed on, rewritten or not. */
  private fault: string | undefined;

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
    this.fault = undefined;
    try {
      this.session.update();
      return this.errorsNow();
    } catch (error) {
      return [this.lineFor(error)];
    }
  }

  /** Loads what the first edit will need, which a start from the cache has not. */
  prepare(): void {
    this.opened?.prepare();
  }

  private errorsNow(): string[] {
    for (const it of this.session.outcomes) this.modules.learn(it);
    return this.session.errors().map(plainText);
  }

  private lineFor(error: unknown): string {
    const line = faultLine(compiler, error, "");
    if (!(error instanceof UsageError)) this.fault = line;
    return line;
  }

  inputs(): string[] {
    return this.opened?.inputs().map((it) => path.resolve(it)) ?? [];
  }

  owns(id: string): boolean {
    return this.opened?.find(id) !== undefined;
  }

  /** Changes when a file's rewrite does. That can follow from an edit elsewhere, which no bundler would notice. */
  fingerprintOf(id: string): string {
    const rewrite = this.opened?.find(id)?.rewrite;
    return this.fault ?? (rewrite ? digestOf(rewrite.code, ...rewrite.shared.map((it) => it.version)) : "");
  }

  /** Whether a file is new, or differs from what was last read. */
  isBehind(code: string, id: string): boolean {
    return !/[\\/]node_modules[\\/]|\.covary\./.test(id) && !isTextOf(this.opened?.find(id), code);
  }

  transform(code: string, id: string): Rewritten | undefined {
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
      this.opened.update();
      // A bundler may load what the tsconfig leaves out, such as tests. Skipping it would leave using() unfilled.
      if (!this.owns(id)) this.opened.adopt(id);
      const fresh = this.errorsNow().filter((it) => !before.has(it));
      if (fresh.length > 0) throw new UsageError(fresh.join("\n"));
    }
    const found = this.opened.find(id);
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
      transform: { filter: { id: SOURCE }, handler: (code, id) => this.transform(code, id) },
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
  return {
    ...moduleHooks(bundling.modules),
    options: ({ external }) => void (bundling.followsImports = !leavesOut(external, bundling.root)),
    buildStart() {
      const errors = bundling.start();
      for (const it of bundling.inputs()) this.addWatchFile(it);
      if (errors.length > 0) this.error(errors.join("\n"));
    },
    // A file's rewrite can change while the file does not.
    shouldTransformCachedModule: ({ id }) => (SOURCE.test(id) ? true : null),
  };
}

// The modules that rewritten files share, which a bundler asks for by name.
import { SHARED_NAME } from "../../core/edits/shared-module.js";
import type { Outcome } from "../common/outcome.js";

export interface VirtualModule {
  readonly name: string;
  readonly code: string;
  /** Its imports are resolved as if this source had them. */
  readonly beside: string;
}

export class VirtualModules {
  /** One that a later program has replaced stays, since a file that was served before may still ask for it. */
  private readonly known = new Map<string, VirtualModule>();

  private readonly learned = new WeakSet<Outcome>();

  learn(outcome: Outcome): void {
    if (this.learned.has(outcome)) return;
    this.learned.add(outcome);
    for (const { shared } of outcome.rewrites.values())
      for (const { name, beside } of shared)
        this.known.set(name, { name, beside, code: outcome.scripts.get(name) ?? "" });
  }

  /** By a specifier or an id. */
  find(request: string | undefined): VirtualModule | undefined {
    const name = SHARED_NAME.exec(request?.replace(/^\0/, "") ?? "")?.[1];
    return name === undefined ? undefined : this.known.get(name);
  }
}

interface Resolver {
  resolve(specifier: string, importer: string): Promise<{ id: string } | null>;
}

export interface ModuleHooks {
  resolveId(this: Resolver, specifier: string, importer?: string): string | null | Promise<{ id: string } | null>;
  load(id: string): string | null;
}

/** The hooks by which Rollup and Vite get them. */
export function moduleHooks(modules: VirtualModules): ModuleHooks {
  return {
    resolveId(specifier, importer) {
      const wanted = modules.find(specifier);
      if (wanted) return `\0${wanted.name}`;
      const from = modules.find(importer);
      return from ? this.resolve(specifier, from.beside) : null;
    },
    load: (id) => (id.startsWith("\0") ? (modules.find(id)?.code ?? null) : null),
  };
}

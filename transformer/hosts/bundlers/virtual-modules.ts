// The modules that rewritten files share, which a bundler asks for by name.
import { SHARED_NAME } from "../../core/edits/shared-module.js";
import type { Analysis } from "../../pipeline/analyze.js";
import { sharedModulesOf } from "../../pipeline/rewrites.js";
import { javaScriptOf } from "../../pipeline/shared-output.js";
import type ts from "typescript";

export interface VirtualModule {
  readonly name: string;
  readonly code: string;
  /** Its imports are resolved as if this source had them. */
  readonly beside: string;
}

export class VirtualModules {
  /** One that a later program has replaced stays, since a file that was served before may still ask for it. */
  private readonly known = new Map<string, VirtualModule>();

  constructor(private readonly analyses: () => readonly Analysis[]) {}

  learn({ cx }: Analysis, file: ts.SourceFile): void {
    for (const it of sharedModulesOf(cx, file))
      if (!this.known.has(it.name)) this.known.set(it.name, { ...it, code: javaScriptOf(cx, it, true) });
  }

  /** By a specifier or an id. */
  find(request: string | undefined): VirtualModule | undefined {
    const name = SHARED_NAME.exec(request?.replace(/^\0/, "") ?? "")?.[1];
    if (name === undefined) return undefined;
    // The file that asks may have come from the bundler's cache.
    if (!this.known.has(name)) for (const it of this.analyses()) for (const file of it.cx.sources) this.learn(it, file);
    return this.known.get(name);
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

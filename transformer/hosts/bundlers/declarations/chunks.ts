// The hooks by which Rollup and Rolldown get a library's declarations file by file.
import fs from "node:fs";
import { compiler } from "../../common/bundled-compiler.js";
import { faultLine } from "../../common/faults.js";
import type { Bundling } from "../bundling.js";
import { DECLARATION, unbundled } from "./unbundling.js";

interface Output {
  readonly type: string;
  readonly facadeModuleId?: string | null;
  code?: string;
}

interface Emitter {
  emitFile(file: { type: "asset"; fileName: string; source: string }): unknown;
  error(message: string): never;
}

interface DeclarationHooks {
  onLog(level: string, log: { readonly message: string }): boolean;
  readonly generateBundle: {
    readonly order: "post";
    handler(this: Emitter, options: unknown, bundle: Record<string, Output>): void;
  };
}

/** A plugin may name a module's declarations after a file that does not exist. */
function sourceOf(id: string): string | undefined {
  const source = id.replace(/\.d(\.[cm]?ts)$/, "$1");
  return [source, `${source}x`, id, source.replace(/ts$/, "js")].find((it) => fs.existsSync(it));
}

export function declarationHooks(bundling: Bundling): DeclarationHooks {
  return {
    // The warning is about declarations that are not kept.
    onLog: (_, { message }) => !/`declare module .*\.covary\.d\.[cm]?ts\b/s.test(message),
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        const chunks = Object.entries(bundle).filter(([name, it]) => it.type === "chunk" && DECLARATION.test(name));
        const entries = chunks.flatMap(([name, { facadeModuleId: id, code: text = "" }]) => {
          const source = id ? sourceOf(id) : undefined;
          return source === undefined ? [] : [{ source, name, text }];
        });
        let files: Map<string, string> | undefined;
        try {
          files = unbundled(bundling, entries);
        } catch (error) {
          this.error(faultLine(compiler, error, ""));
        }
        if (!files) return;
        // What is no module's chunk stays only for an entry that stays, as that of a component does.
        const keepsSome = chunks.some(([name, it]) => it.facadeModuleId && !files.has(name));
        for (const [name, chunk] of chunks) {
          if (files.has(name)) chunk.code = files.get(name);
          else if (keepsSome) continue;
          else Reflect.deleteProperty(bundle, name);
          Reflect.deleteProperty(bundle, `${name}.map`);
        }
        for (const [fileName, source] of files)
          if (!(fileName in bundle)) this.emitFile({ type: "asset", fileName, source });
      },
    },
  };
}

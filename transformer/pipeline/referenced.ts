// Only a generated file says which parameters of a declaration file are `using()`, and a project that imports a file of
// one that it refers to may not import that too. It gets those records alone: the rest would change its types.
import type { Context } from "../core/compiler/context.js";
import { isGenerated } from "../core/model/generated-files.js";
import { recordsIn, recordsText, twinOf } from "../core/model/records.js";
import type { Workspace } from "./workspace.js";

/** A stand-in for each such generated file, by its name. */
export function referencedUsings(workspace: Workspace, cx: Context): [name: string, text: string][] {
  if (!cx.program.getProjectReferences()?.length) return [];
  return cx.program.getSourceFiles().flatMap((file) => {
    const name = file.fileName.replace(/\.d\.[cm]?ts$/, ".covary$&");
    if (name === file.fileName || name.includes("/node_modules/") || isGenerated(file) || twinOf(cx, file)) return [];
    const text = workspace.read(name);
    if (!text?.includes('"using ')) return [];
    const generated = cx.ts.createSourceFile(name, text, cx.ts.ScriptTarget.Latest);
    const keys = recordsIn(cx, generated).filter((it) => it.startsWith("using "));
    return keys.length > 0 ? [[name, recordsText(keys)]] : [];
  });
}

// A project that imports a file of one that it refers to gets that file's annotations only from its generated file,
// which nothing may import.
import type ts from "typescript";
import type { Context } from "../core/compiler/context.js";
import { generatedNameOf, hasHeader, isGenerated } from "../core/model/generated-files.js";
import { twinOf } from "../core/model/records.js";
import { contextOf, type Workspace } from "./workspace.js";

/** The program with those generated files among its roots. */
export function withReferencedTwins(workspace: Workspace, initial: ts.Program): ts.Program {
  const added = new Map<string, string>();
  for (let program = initial; ; program = workspace.rebuild(program, added)) {
    const missing = missingTwins(workspace, contextOf(workspace, program)).filter(([name]) => !added.has(name));
    if (missing.length === 0) return program;
    for (const [name, text] of missing) added.set(name, text);
  }
}

function missingTwins(workspace: Workspace, cx: Context): [name: string, text: string][] {
  if (!cx.program.getProjectReferences()?.length) return [];
  return cx.program.getSourceFiles().flatMap((file) => {
    const { fileName, isDeclarationFile } = file;
    if (fileName.includes("/node_modules/") || cx.sources.has(file) || isGenerated(file) || twinOf(cx, file)) return [];
    const name = isDeclarationFile ? fileName.replace(/\.d\.[cm]?ts$/, ".covary$&") : generatedNameOf(fileName);
    const text = name === fileName ? undefined : workspace.read(name);
    return text !== undefined && (isDeclarationFile || hasHeader(text)) ? [[name, text]] : [];
  });
}

import type ts from "typescript";
import { isDirective } from "../compiler/syntax.js";
import type { Edits } from "./edits.js";

/** The last of the directives and imports with which a file starts. Added imports go after it. */
export function importAnchorOf({ cx: { ts }, file }: Edits): ts.Statement | undefined {
  const leads = (it: ts.Statement): boolean =>
    ts.isImportDeclaration(it) ||
    (ts.isExportDeclaration(it) && it.moduleSpecifier !== undefined) ||
    isDirective(ts, it);
  const end = file.statements.findIndex((it) => !leads(it));
  return file.statements[(end < 0 ? file.statements.length : end) - 1];
}

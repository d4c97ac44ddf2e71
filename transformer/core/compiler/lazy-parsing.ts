// Parsing is most of the time of a run after an edit, and most files are never looked into. To join a program, a module
// needs only its imports. So where an earlier run has seen that they all stand at its head, the rest is parsed on demand.
import type ts from "typescript";
import type { Compiler } from "./context.js";

interface FileInternals {
  readonly imports?: readonly ts.Node[];
  externalModuleIndicator?: ts.Node | true;
}

interface Unfinished {
  readonly headEnd: number;
  readonly finish: () => void;
}

/** What else the parser says of a file, and its head alone would not. */
const OF_THE_WHOLE = ["flags", "transformFlags", "identifiers", "identifierCount", "nodeCount", "commentDirectives"];

const unfinished = new WeakMap<ts.SourceFile, Unfinished>();

export const knownHeadEndOf = (file: ts.SourceFile): number | undefined => unfinished.get(file)?.headEnd;

/** Where its imports end, if nothing else stands before that. The file has to be in a program. */
export function headEndOf(compiler: Compiler, file: ts.SourceFile): number | undefined {
  const isLink = (it: ts.Statement): boolean => compiler.isImportDeclaration(it) || compiler.isExportDeclaration(it);
  const first = file.statements.find((it) => !isLink(it));
  // Whether any other is a module goes by the settings, which may change.
  const isExport = (it: ts.Statement): boolean =>
    compiler.canHaveModifiers(it) && it.modifiers?.some((it) => it.kind === compiler.SyntaxKind.ExportKeyword) === true;
  if (!file.statements.some((it) => isLink(it) || isExport(it))) return undefined;
  // The comments before the first statement hold its references and pragmas.
  const end = first === file.statements[0] ? first?.getStart(file) : first?.pos;
  return end !== undefined && (file as FileInternals).imports?.every((it) => it.end <= end) ? end : undefined;
}

/** A module of which only the head is parsed. `bindLazily` has to take it over before anyone else looks into it. */
export function parseHead(text: string, headEnd: number, parse: (text: string) => ts.SourceFile): ts.SourceFile {
  const file: ts.SourceFile & FileInternals = parse(text.slice(0, headEnd));
  const { statements, endOfFileToken, externalModuleIndicator } = file;
  Object.assign(file, { text, end: text.length, externalModuleIndicator: externalModuleIndicator ?? true });
  const finish = (): void => {
    const whole: ts.SourceFile & FileInternals = parse(text);
    unfinished.delete(file);
    // The program holds the nodes of the head, so they stay.
    const list = statements as unknown as ts.Statement[];
    for (const it of whole.statements.slice(list.length)) list.push(it);
    for (const key of ["end", "transformFlags"]) Reflect.set(statements, key, Reflect.get(whole.statements, key));
    Object.assign(endOfFileToken, whole.endOfFileToken);
    for (const key of OF_THE_WHOLE) Reflect.set(file, key, Reflect.get(whole, key));
    if (externalModuleIndicator === undefined) file.externalModuleIndicator = whole.externalModuleIndicator;
  };
  unfinished.set(file, { headEnd, finish });
  return file;
}

export function finishParsing(file: ts.SourceFile): void {
  unfinished.get(file)?.finish();
}

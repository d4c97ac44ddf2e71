import type ts from "typescript";
import type { Compiler } from "../compiler/context.js";
import { note } from "../compiler/reads.js";
import { compareText } from "../compiler/text.js";
import { CODES, type DiagnosticName } from "./catalog.js";

export interface Place {
  readonly file: ts.SourceFile;
  readonly start: number;
  readonly length: number;
}

/** One of covary's errors, before a host prints it. */
export interface Finding {
  readonly name: DiagnosticName;
  readonly at: Place;
  readonly message: string;
  readonly fix?: Fix;
}

/** What an editor can offer to do about a finding. */
export type Fix =
  /** Each set stands or falls together. `covary fix` makes these too. */
  | {
      readonly is: "make-readonly" | "add-export" | "add-type-arguments";
      readonly sets: readonly (readonly Remedy[])[];
    }
  | { readonly is: "add-import"; readonly line: string }
  | { readonly is: "add-arms"; readonly call: ts.CallExpression; readonly patterns: readonly string[] };

/** An edit that leaves callers as they are. It adds no line above any code, but for imports. */
export type Remedy =
  | { readonly is: "readonly-property"; readonly node: ts.Node }
  | { readonly is: "readonly-type"; readonly node: ts.Node; readonly before: string; readonly after: string }
  | { readonly is: "re-export"; readonly node: ts.SourceFile; readonly specifier: string }
  | {
      readonly is: "type-arguments";
      readonly node: ts.CallExpression | ts.NewExpression;
      /** With their angle brackets. */
      readonly text: string;
      readonly imports: readonly TypeImport[];
    };

/** `import type { name as as } from "specifier"`. */
export interface TypeImport {
  readonly specifier: string;
  readonly name: string;
  readonly as: string;
}

export function placeOf(node: ts.Node): Place {
  return { file: node.getSourceFile(), start: node.getStart(), length: node.getWidth() };
}

export function startOf(file: ts.SourceFile): Place {
  return { file, start: 0, length: 0 };
}

/** The 1-based line. */
export function lineOf({ file, start }: Place): number {
  note(file);
  return file.getLineAndCharacterOfPosition(start).line + 1;
}

export function baseName(fileName: string): string {
  return fileName.slice(fileName.lastIndexOf("/") + 1);
}

/** A place as a message names it: `shapes.ts:3`. */
export function describePlace(place: Place): string {
  return `${baseName(place.file.fileName)}:${lineOf(place)}`;
}

export function compareFindings(a: Finding, b: Finding): number {
  return compareText(a.at.file.fileName, b.at.file.fileName) || a.at.start - b.at.start;
}

export function toDiagnostic(compiler: Compiler, { name, at, message }: Finding): ts.Diagnostic {
  const category = compiler.DiagnosticCategory.Error;
  return { ...at, category, code: CODES[name], messageText: `${message} [covary/${name}]` };
}

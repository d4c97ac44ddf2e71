// The declarations that give a component's code the types which the framework's compiler implies.
import type ts from "typescript";
import { compiler } from "../bundled-compiler.js";
import type { Outline } from "./outline.js";

/** A script, parsed by itself. */
export interface ParsedScript {
  /** Where its text starts in the component. */
  readonly offset: number;
  readonly file: ts.SourceFile;
}

export interface Scaffolding {
  /** By their place in the component. */
  readonly insertions: readonly (readonly [position: number, code: string])[];
  /** After the instance's script. */
  readonly locals: string;
  /** At the start of the block that holds the template. */
  readonly templateLocals: string;
  /** The fields of what a parent knows of an instance: `exposed`, and any of `slots`, `events` and `props`. */
  readonly parts: string;
  /** At the end of the module. They declare `covary$component`, and may use the type `covary$Parts`. */
  readonly globals: string;
}

export interface Parts {
  readonly fileName: string;
  readonly outline: Outline;
  readonly instance: ParsedScript | undefined;
  readonly scripts: readonly ParsedScript[];
  /** The names that the template reads. */
  readonly mentioned: readonly string[];
}

export const HELPERS = `declare const covary$any: any;
declare function covary$use(...values: (Function | {} | null | undefined)[]): void;
declare function covary$same<T>(value: T): T;
type covary$Instance<C> = C extends abstract new (...args: any) => infer I ? I : any;
declare function covary$await<T>(value: T): Awaited<T>;
declare function covary$store<T>(store: { subscribe(run: (value: T) => void): unknown } | null | undefined): T;
declare function covary$entries<T>(items: T): (0 extends 1 & T ? [any, any, number] : T extends number ? [number, number] :
  T extends Iterable<infer I> | ArrayLike<infer I> ? [I, number] : [T[keyof T], keyof T, number])[];`;

export function namesIn(name: ts.BindingName): string[] {
  if (compiler.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((it) => (compiler.isBindingElement(it) ? namesIn(it.name) : []));
}

export function variablesOf(script: ParsedScript | undefined): ts.VariableDeclaration[] {
  const statements = script?.file.statements.filter(compiler.isVariableStatement) ?? [];
  return statements.flatMap((it) => it.declarationList.declarations);
}

export function importedNamesOf({ file }: ParsedScript): string[] {
  return file.statements.filter(compiler.isImportDeclaration).flatMap(({ importClause }) => {
    const list = importClause?.namedBindings;
    const named = !list ? [] : compiler.isNamedImports(list) ? list.elements : [list];
    return [importClause, ...named].flatMap((it) => it?.name?.text ?? []);
  });
}

/** Those that can hold a ref or a store. */
export const valuesOf = (script: ParsedScript): string[] => [
  ...importedNamesOf(script),
  ...variablesOf(script).flatMap((it) => namesIn(it.name)),
];

/** A template or a parent may assign to a variable at any time, so what it was last given must not narrow it. */
export function widening(variables: readonly ts.VariableDeclaration[]): string {
  const lets = variables.filter((it) => it.parent.flags & compiler.NodeFlags.Let);
  return lets.flatMap((it) => namesIn(it.name).map((name) => `${name} = covary$any;`)).join("");
}

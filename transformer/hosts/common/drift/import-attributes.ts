// `declare module "*" with { type: "text" }` types the imports that carry those attributes, whatever file they name.
// The bundled checker knows modules only by name, so each such declaration gets a name of its own, and so do its imports.
import type ts from "typescript";
import { remember } from "../../../core/compiler/context.js";
import { parseErrorsOf, redirectImports, renameModule } from "../../../core/compiler/parser-internals.js";
import { compiler } from "../bundled-compiler.js";

type Attributes = ReadonlyMap<string, string>;

interface Attributed {
  readonly prefix: string;
  readonly suffix: string;
  readonly attributes: Attributes;
  readonly name: string;
}

const declared = new WeakMap<ts.SourceFile, Attributed[]>();

/** Of the text between `with` and a module's body, if each is a string as it has to be. */
export function attributesIn(braces: string): Attributes | undefined {
  const file = compiler.createSourceFile("with.ts", `interface With ${braces}`, compiler.ScriptTarget.Latest);
  const { members } = file.statements[0] as ts.InterfaceDeclaration;
  const attributes = attributesOf(members, (it) =>
    compiler.isPropertySignature(it) && !it.questionToken && it.type && compiler.isLiteralTypeNode(it.type)
      ? it.type.literal
      : undefined,
  );
  return parseErrorsOf(file).length === 0 && attributes.size === members.length ? attributes : undefined;
}

function attributesOf<Entry extends { readonly name?: ts.Node }>(
  entries: readonly Entry[],
  valueOf: (entry: Entry) => ts.Node | undefined,
): Attributes {
  return new Map(
    entries.flatMap((it) => {
      const [key, value] = [keyOf(it.name), valueOf(it)];
      return key !== undefined && value && compiler.isStringLiteralLike(value) ? [[key, value.text]] : [];
    }),
  );
}

function keyOf(name: ts.Node | undefined): string | undefined {
  return name && (compiler.isIdentifier(name) || compiler.isStringLiteralLike(name)) ? name.text : undefined;
}

export function declareAttributes(file: ts.SourceFile, pattern: ts.ModuleName, attributes: Attributes): void {
  const [prefix = "", suffix] = pattern.text.split("*");
  if (attributes.size === 0 || suffix === undefined) return;
  // With no `*`, or it would be a pattern again.
  const name = JSON.stringify([prefix, suffix, ...[...attributes].sort()]).replaceAll("*", "\\x2a");
  remember(declared, file, () => []).push({ prefix, suffix, attributes, name });
  renameModule(pattern, name);
}

/** Leads each import to its declaration. A file may come from an earlier program, so this also undoes what was. */
export function linkAttributes(program: ts.Program): ts.Program {
  const files = program.getSourceFiles();
  const modules = files
    .flatMap((it) => declared.get(it) ?? [])
    .sort((a, b) => b.attributes.size - a.attributes.size || b.prefix.length - a.prefix.length);
  const targetOf = (specifier: ts.Node, written: string): string => {
    const given = modules.length > 0 ? attributesAt(specifier) : undefined;
    const fits = ({ prefix, suffix, attributes }: Attributed): boolean =>
      written.startsWith(prefix) &&
      written.slice(prefix.length).endsWith(suffix) &&
      [...attributes].every(([key, value]) => given?.get(key) === value);
    return modules.find(fits)?.name ?? written;
  };
  for (const file of files) redirectImports(file, targetOf);
  return program;
}

function attributesAt({ parent }: ts.Node): Attributes | undefined {
  const holder = compiler.isLiteralTypeNode(parent) ? parent.parent : parent;
  if (compiler.isCallExpression(holder)) {
    const propertiesOf = (node: ts.Node | undefined): readonly ts.PropertyAssignment[] =>
      node && compiler.isObjectLiteralExpression(node) ? node.properties.filter(compiler.isPropertyAssignment) : [];
    const given = propertiesOf(holder.arguments[1]).find((it) => keyOf(it.name) === "with");
    return attributesOf(propertiesOf(given?.initializer), (it) => it.initializer);
  }
  const takesAttributes =
    compiler.isImportDeclaration(holder) || compiler.isExportDeclaration(holder) || compiler.isImportTypeNode(holder);
  return takesAttributes ? attributesOf(holder.attributes?.elements ?? [], (it) => it.value) : undefined;
}

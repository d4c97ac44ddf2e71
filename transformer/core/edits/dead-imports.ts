// The imports whose last use a rewrite takes away. The names go, but a module that may have effects stays loaded.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { isTypeOnlyAlias } from "../compiler/internals.js";
import { resolveAlias } from "../compiler/types.js";
import { isGenerated } from "../model/generated-files.js";
import { namesBoundBy, specifiersIn, valueUsesOf } from "../model/loads.js";
import type { Edits } from "./edits.js";

/** Loading these has no effect. */
const OWN_MODULE = /^covary(\/|$)/;

export interface ImportChange {
  /** The names that are still imported as values, if the statement changes. */
  readonly values?: readonly ts.Identifier[];
  /** Those that types may still mention. */
  readonly types: readonly ts.Identifier[];
  /** A statement that loads the module, which whatever strips the types would now leave out. */
  readonly load: string | undefined;
}

/** `isKept` has a 1 for each character of the source that is in the rewritten text. */
export function importChanges(edits: Edits, isKept: Uint8Array): Map<ts.Statement, ImportChange> {
  const { cx, file } = edits;
  const [lost, counts] = [new Set<string>(), new Map<string, number>()];
  for (const { 0: word, index } of file.text.matchAll(/[$\p{ID_Continue}]+/gu)) {
    if (isKept[index]) counts.set(word, (counts.get(word) ?? 0) + 1);
    else lost.add(word);
  }
  const stays = (name: ts.Identifier): boolean => valueUsesOf(cx, name).some((it) => isKept[it.getStart(file)] === 1);
  const isDead = (name: ts.Identifier): boolean =>
    lost.has(name.text) && valueUsesOf(cx, name).length > 0 && !stays(name);
  const options = cx.program.getCompilerOptions();
  const { verbatimModuleSyntax: isVerbatim, emitDecoratorMetadata } = options;
  const isMentioned = (name: ts.Identifier): boolean => (counts.get(name.text) ?? 0) > 1;
  const factories = [options.jsxFactory ?? options.reactNamespace ?? "React", options.jsxFragmentFactory];
  /** By a template, or as the factory of JSX, which a comment can name too. */
  const mayBeUsedUnseen = (name: ts.Identifier, isOurs: boolean): boolean => {
    if (!/\.[cm]?tsx?$/.test(file.fileName)) return !isOurs || isMentioned(name);
    const isFactory = isMentioned(name) || factories.some((it) => it?.split(".")[0] === name.text);
    return !isOurs && file.fileName.endsWith("x") && isFactory;
  };

  const changes = new Map<ts.Statement, ImportChange>();
  for (const statement of file.statements) {
    const { specifier, names, attributes } = partsOf(cx, statement);
    const dead = names.filter(isDead);
    if (!specifier || !cx.ts.isStringLiteral(specifier) || dead.length === 0) continue;
    const written = attributes?.elements.map((it) => `${it.name.getText()}: ${it.value.getText()}`).join(", ");
    const load = isInert(cx, specifier) ? undefined : edits.loadOf(specifier.text, written && ` with { ${written} }`);
    const isOurs = OWN_MODULE.test(specifier.text) || generatedFileOf(cx, specifier) !== undefined;
    const isWhole = dead.length === names.length;
    // Once a statement has changed, `tsc` no longer takes the types out of it, so it must be plain which those are.
    if (!cx.ts.isImportDeclaration(statement) || !(isOurs || isWhole || isVerbatim)) {
      if (!isVerbatim && !names.some(stays)) changes.set(statement, { types: [], load });
      continue;
    }
    const isNeeded = (name: ts.Identifier): boolean => {
      if (dead.includes(name)) return mayBeUsedUnseen(name, isOurs);
      const isKeptAnyway = isVerbatim || emitDecoratorMetadata || mayBeUsedUnseen(name, isOurs);
      return isKeptAnyway ? isValue(cx, name) : stays(name);
    };
    const values = names.filter(isNeeded);
    const types = names.filter((it) => !values.includes(it) && isMentioned(it));
    changes.set(statement, { values, types, load: values.length > 0 ? undefined : load });
  }
  return changes;
}

/** Imports some of a statement's names, each as it was written. */
export function importText({ ts }: Context, names: readonly ts.Identifier[], from: string, keyword = "import"): string {
  const named = names.flatMap(({ parent, text }) =>
    ts.isImportSpecifier(parent) ? [parent.propertyName ? `${parent.propertyName.getText()} as ${text}` : text] : [],
  );
  const others = names.flatMap(({ parent, text }) =>
    ts.isImportSpecifier(parent) ? [] : [ts.isNamespaceImport(parent) ? `* as ${text}` : text],
  );
  const clauses = [...others, ...(named.length > 0 ? [`{ ${named.join(", ")} }`] : [])];
  return clauses.map((it) => `${keyword} ${it} from ${from};`).join(" ");
}

function isValue(cx: Context, name: ts.Identifier): boolean {
  const symbol = cx.checker.getSymbolAtLocation(name);
  if (!symbol) return true;
  return !isTypeOnlyAlias(cx, symbol) && (resolveAlias(cx, symbol).flags & cx.ts.SymbolFlags.Value) !== 0;
}

function generatedFileOf(cx: Context, specifier: ts.StringLiteral): ts.SourceFile | undefined {
  const file = cx.checker.getSymbolAtLocation(specifier)?.declarations?.find(cx.ts.isSourceFile);
  return file && isGenerated(file) ? file : undefined;
}

/** A generated file has no effect of its own, but may load the user's modules. */
function isInert(cx: Context, specifier: ts.StringLiteral): boolean {
  if (OWN_MODULE.test(specifier.text)) return true;
  const file = generatedFileOf(cx, specifier);
  const loadsNothing = ({ text, parent }: ts.StringLiteral): boolean =>
    OWN_MODULE.test(text) ||
    (cx.ts.isImportDeclaration(parent) &&
      !!parent.importClause &&
      cx.ts.isTypeOnlyImportDeclaration(parent.importClause));
  return file !== undefined && !file.isDeclarationFile && specifiersIn(cx, file).every(loadsNothing);
}

function partsOf(
  cx: Context,
  statement: ts.Statement,
): { names: ts.Identifier[]; specifier?: ts.Expression; attributes?: ts.ImportAttributes } {
  const { ts } = cx;
  if (ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference))
    return { names: [statement.name], specifier: statement.moduleReference.expression };
  if (!ts.isImportDeclaration(statement) || statement.importClause?.phaseModifier !== undefined) return { names: [] };
  const { importClause, moduleSpecifier: specifier, attributes } = statement;
  return { names: namesBoundBy(cx, importClause), specifier, attributes };
}

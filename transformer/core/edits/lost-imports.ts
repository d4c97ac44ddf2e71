// An import whose last use a rewrite takes away. Whatever strips the types would drop it, and its module's effects too.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { namesBoundBy, valueUsesOf } from "../model/loads.js";
import type { Edits } from "./edits.js";

/** Loading these has no effect. */
const OWN_MODULE = /^covary(\/|$)/;

/** What has to follow a statement so that it still loads its module. `stays` tells what is in the rewritten text. */
export function loadAfter(
  edits: Edits,
  statement: ts.Statement,
  stays: (use: ts.Node) => boolean,
  lostWords: ReadonlySet<string>,
): string | undefined {
  const { cx } = edits;
  const { ts } = cx;
  const { specifier, names, attributes } = partsOf(cx, statement);
  if (!specifier || !ts.isStringLiteral(specifier) || OWN_MODULE.test(specifier.text)) return undefined;
  if (cx.program.getCompilerOptions().verbatimModuleSyntax || !names.some((it) => lostWords.has(it.text)))
    return undefined;
  const uses = names.flatMap((it) => valueUsesOf(cx, it));
  if (uses.length === 0 || uses.some(stays)) return undefined;
  const written = attributes?.elements.map((it) => `${it.name.getText()}: ${it.value.getText()}`).join(", ");
  return edits.loadOf(specifier.text, written && ` with { ${written} }`);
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

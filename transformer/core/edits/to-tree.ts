// Applies edits to the syntax tree, as a transformer that runs before the compiler's own.
import type ts from "typescript";
import { remember } from "../compiler/context.js";
import { detach } from "../compiler/internals.js";
import { deepLinksOf, walk } from "../compiler/syntax.js";
import { EMBED } from "../compiler/text.js";
import { importChanges } from "./dead-imports.js";
import type { Edits } from "./edits.js";
import { importAnchorOf } from "./import-anchor.js";
import { pastClosers, PLACE, readPlace } from "./places.js";
import { keptBy } from "./to-text.js";

export function applyToTree(edits: Edits, file: ts.SourceFile, context: ts.TransformationContext): ts.SourceFile {
  const { ts } = edits.cx;
  const { factory } = context;
  const touched = edits.touched();

  const filled = new Map<ts.Node, ts.Node | undefined>();
  const fill = (node: ts.Node): ts.Node | undefined =>
    remember(filled, node, () => {
      const name = ts.isExpressionStatement(node) ? node.expression : node;
      const isPlaceholder = ts.isIdentifier(name) && name.text.startsWith(EMBED);
      const embedded = isPlaceholder ? edits.embedded[Number(name.text.slice(1))] : undefined;
      return embedded && (name === node || ts.isBlock(embedded))
        ? rewrite(embedded)
        : ts.visitEachChild(node, fill, context);
    });
  // The compiler would skip the indentation before a position.
  const source = ts.createSourceMapSource(edits.file.fileName, edits.file.text, (position) => position);
  const mapped = (node: ts.Node, { pos, end }: ts.TextRange): ts.Node => {
    // Of a function's body, only this token is mapped.
    if (ts.isBlock(node)) ts.setTokenSourceMapRange(node, ts.SyntaxKind.CloseBraceToken, { pos: end - 1, end, source });
    return ts.setSourceMapRange(node, { pos, end, source });
  };
  const statements = (code: readonly string[] | undefined): ts.Statement[] => {
    if (!code?.length) return [];
    const whole = ts.createSourceFile("rewrite.ts", code.join("\n"), ts.ScriptTarget.Latest);
    const [parsed, ranges] = [whole.statements, rangesIn(edits, whole)];
    for (const it of parsed) detach(ts, it);
    for (const [node, range] of ranges) mapped(node, range);
    if (!code.some((it) => it.includes(EMBED))) return [...parsed];
    return parsed.flatMap((it) => {
      for (const link of deepLinksOf(it)) if (ts.isBinaryExpression(link)) fill(link);
      return fill(it) as ts.Statement;
    });
  };
  /** Blocks that stand for several statements. */
  const spliced = new Set<ts.Node>();
  const expression = (code: string): ts.Expression =>
    ((statements([`(${code});`])[0] as ts.ExpressionStatement).expression as ts.ParenthesizedExpression).expression;
  const replacement = (node: ts.Node, code: string): ts.Node | undefined => {
    if (ts.isDecorator(node)) return undefined;
    if (ts.isObjectLiteralElement(node)) return (expression(`{ ${code} }`) as ts.ObjectLiteralExpression).properties[0];
    if (!ts.isStatement(node)) return ts.setSourceMapRange(expression(code), node);
    const all = statements([code]);
    if (all.length === 1) return all[0];
    const block = factory.createBlock(all, true);
    spliced.add(block);
    return block;
  };
  const withArguments = (node: ts.Node, code: string | undefined): ts.Node => {
    if (code === undefined) return node;
    const added = (expression(`[${code}]`) as ts.ArrayLiteralExpression).elements;
    if (ts.isNewExpression(node))
      return factory.updateNewExpression(node, node.expression, node.typeArguments, [
        ...(node.arguments ?? []),
        ...added,
      ]);
    const call = node as ts.CallExpression;
    return factory.updateCallExpression(call, call.expression, call.typeArguments, [...call.arguments, ...added]);
  };

  const isChanged = (node: ts.Node): boolean => touched.has(node) || ts.getOriginalNode(node) !== node || node.pos < 0;
  const rewritten = new Map<ts.Node, ts.Node | undefined>();
  const rewrite = (node: ts.Node): ts.Node | undefined => {
    if (!isChanged(node)) return node;
    return remember(rewritten, node, () => {
      const original = ts.getOriginalNode(node);
      const code = edits.replaced.get(original);
      if (code !== undefined) return replacement(original, code);
      return withArguments(ts.visitEachChild(node, visit, context), edits.appended.get(original));
    });
  };
  const visit = (node: ts.Node): ts.VisitResult<ts.Node | undefined> => {
    const original = ts.getOriginalNode(node);
    const [body, before] = [edits.bodies.get(original), edits.before.get(original)];
    if (body) {
      const block = factory.createBlock(statements(edits.statementsOf(node, body)), true);
      return mapped(block, { pos: original.getStart(), end: pastClosers(edits.file, original.end) });
    }
    const result = rewrite(node);
    const own = result && spliced.has(result) && ts.isBlock(result) ? result.statements : undefined;
    return result && (before ?? own) ? [...statements(before), ...(own ?? [result])] : result;
  };

  // From the inside out, so that no recursion has far to go before it meets a node that is done.
  for (const link of deepLinksOf(file, isChanged)) if (ts.isExpression(link) || ts.isIfStatement(link)) rewrite(link);
  const visited = ts.visitEachChild(file, visit, context);
  const anchor = importAnchorOf(edits.cx, edits.file);
  const changes = importChanges(edits, keptBy(edits));
  const all = visited.statements.flatMap((it) => {
    const original = ts.getOriginalNode(it) as ts.Statement;
    const { values, load } = changes.get(original) ?? {};
    const added = original === anchor ? statements(edits.addedImports()) : [];
    if (!values || !ts.isImportDeclaration(it)) return [it, ...added];
    if (values.length > 0) return [withOnly(edits, factory, it, values), ...added];
    // It keeps the comments above the import, which may be the file's licence.
    return [factory.createNotEmittedStatement(it), ...statements(load ? [load] : []), ...added];
  });
  if (!anchor) all.unshift(...statements(edits.addedImports()));
  return factory.updateSourceFile(
    visited,
    ts.setTextRange(factory.createNodeArray([...all, ...statements(edits.hoisted)]), file.statements),
  );
}

function withOnly(
  { cx: { ts } }: Edits,
  factory: ts.NodeFactory,
  statement: ts.ImportDeclaration,
  names: readonly ts.Identifier[],
): ts.ImportDeclaration {
  const { modifiers, importClause: clause, moduleSpecifier, attributes } = statement;
  if (!clause) return statement;
  const stays = (it: { name?: ts.Identifier }): boolean => names.some((name) => name.text === it.name?.text);
  const { namedBindings: bindings } = clause;
  const elements = bindings && ts.isNamedImports(bindings) ? bindings.elements.filter(stays) : [];
  const named = bindings && ts.isNamedImports(bindings) && factory.updateNamedImports(bindings, elements);
  const rest =
    named && elements.length > 0
      ? named
      : bindings && ts.isNamespaceImport(bindings) && stays(bindings)
        ? bindings
        : undefined;
  // Only this form is in every supported version.
  const kept = factory.updateImportClause(clause, false, stays(clause) ? clause.name : undefined, rest);
  return factory.updateImportDeclaration(statement, modifiers, kept, moduleSpecifier, attributes);
}

/** Where in the source the statements of new code map to, and the expressions that have a place of their own. */
function rangesIn({ cx: { ts } }: Edits, code: ts.SourceFile): Map<ts.Node, ts.TextRange> {
  const ranges = new Map<ts.Node, ts.TextRange>();
  const marks = [...code.text.matchAll(PLACE)];
  if (marks.length === 0) return ranges;
  const [positions, starts] = [new Int32Array(code.text.length).fill(-1), new Set<number>()];
  for (const [at, { 0: mark, 1: text = "", index }] of marks.entries()) {
    positions.fill(readPlace(text).position, index, marks[at + 1]?.index);
    starts.add(index + mark.length);
  }
  walk(code, (node) => {
    if (!ts.isStatement(node) && !ts.isBlock(node) && !ts.isExpression(node)) return;
    const start = node.getStart(code);
    const [pos = -1, last = -1] = [positions[start], positions[node.end - 1]];
    if (starts.has(start) && pos >= 0) ranges.set(node, { pos, end: Math.max(pos, last) + 1 });
  });
  return ranges;
}

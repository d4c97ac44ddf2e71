// Applies edits to the syntax tree, as a transformer that runs before the compiler's own.
import type ts from "typescript";
import { remember } from "../compiler/context.js";
import { detach } from "../compiler/internals.js";
import { deepLinksOf } from "../compiler/syntax.js";
import { EMBED } from "../compiler/text.js";
import type { Edits } from "./edits.js";
import { importAnchorOf } from "./import-anchor.js";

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
  const statements = (code: readonly string[] | undefined): ts.Statement[] => {
    if (!code?.length) return [];
    const parsed = ts.createSourceFile("rewrite.ts", code.join("\n"), ts.ScriptTarget.Latest).statements;
    for (const it of parsed) detach(ts, it);
    if (!code.some((it) => it.includes(EMBED))) return [...parsed];
    return parsed.flatMap((it) => {
      for (const link of deepLinksOf(it)) if (ts.isBinaryExpression(link)) fill(link);
      return fill(it) as ts.Statement;
    });
  };
  const expression = (code: string): ts.Expression =>
    ((statements([`(${code});`])[0] as ts.ExpressionStatement).expression as ts.ParenthesizedExpression).expression;
  const replacement = (node: ts.Node, code: string): ts.Node | undefined => {
    if (ts.isDecorator(node)) return undefined;
    if (ts.isObjectLiteralElement(node)) return (expression(`{ ${code} }`) as ts.ObjectLiteralExpression).properties[0];
    return ts.setSourceMapRange(ts.isStatement(node) ? (statements([code])[0] ?? node) : expression(code), node);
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
      const tail = body.tail ?? (ts.isBlock(original) ? "" : edits.returning(node));
      return factory.createBlock(statements([...body.prelude, tail]), true);
    }
    const result = rewrite(node);
    return result && before ? [...statements(before), result] : result;
  };

  // From the inside out, so that no recursion has far to go before it meets a node that is done.
  for (const link of deepLinksOf(file, isChanged)) if (ts.isExpression(link) || ts.isIfStatement(link)) rewrite(link);
  const visited = ts.visitEachChild(file, visit, context);
  const anchor = importAnchorOf(edits.cx, edits.file);
  const at = visited.statements.findIndex((it) => ts.getOriginalNode(it) === anchor) + 1;
  const all = visited.statements.toSpliced(at, 0, ...statements(edits.addedImports()));
  return factory.updateSourceFile(
    visited,
    ts.setTextRange(factory.createNodeArray([...all, ...statements(edits.hoisted)]), file.statements),
  );
}

// The uses of extension methods. The method does not exist at run time, so each has to be a plain call.
import type ts from "typescript";
import { memoized, type Context } from "../compiler/context.js";
import { walk } from "../compiler/syntax.js";
import { placeOf, type Finding } from "../diagnostics/finding.js";
import { ifNameable } from "../generate/scope.js";
import { modelOf } from "../model/annotations.js";
import { Edits } from "../rewrite/edits.js";
import { extensionBehind } from "./model.js";

export interface ExtensionCall {
  readonly call: ts.CallExpression;
  readonly receiver: ts.Expression;
  readonly target: ts.FunctionDeclaration;
}

export const extensionCallsIn = memoized((cx: Context, file: ts.SourceFile) => {
  const { ts, checker } = cx;
  const names = new Set(
    [...modelOf(cx).extensions.keys()].flatMap((it) => it.name?.text ?? []).filter((it) => file.text.includes(it)),
  );
  const [calls, findings]: [ExtensionCall[], Finding[]] = [[], []];
  if (names.size === 0) return { calls, findings };
  walk(file, (node) => {
    if (!(ts.isIdentifier(node) || ts.isStringLiteralLike(node)) || !names.has(node.text)) return;
    const { parent } = node;
    const isRead = ts.isPropertyAccessExpression(parent)
      ? parent.name === node
      : ts.isElementAccessExpression(parent) && ts.isStringLiteralLike(node);
    const isDestructured =
      ts.isBindingElement(parent) &&
      ts.isObjectBindingPattern(parent.parent) &&
      (parent.propertyName ?? parent.name) === node;
    const symbol = isRead
      ? checker.getSymbolAtLocation(node)
      : isDestructured
        ? checker.getPropertyOfType(checker.getApparentType(checker.getTypeAtLocation(parent.parent)), node.text)
        : undefined;
    if (!symbol?.declarations?.some((it) => extensionBehind(cx, it))) return;
    const call = ts.isCallExpression(parent.parent) && parent.parent.expression === parent ? parent.parent : undefined;
    const target = call && extensionBehind(cx, checker.getResolvedSignature(call)?.declaration);
    const receiver =
      ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent) ? parent.expression : undefined;
    const isPlain = call && receiver && !ts.isOptionalChain(call) && receiver.kind !== ts.SyntaxKind.SuperKeyword;
    if (isPlain && target && ifNameable(() => new Edits(cx, file).valueName(target, "value", call)))
      calls.push({ call, receiver, target });
    else if (!isPlain || target) {
      const message = `'${node.text}' is an extension, which exists only as a direct call on a value, in a file that imports its package. Import the function, and write '${node.text}(value)'.`;
      findings.push({ name: "bad-annotation", at: placeOf(node), message });
    }
  });
  return { calls, findings };
});

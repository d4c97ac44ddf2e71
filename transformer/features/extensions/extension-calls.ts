// The uses of extension methods. The method does not exist at run time, so each has to be a plain call.
import type ts from "typescript";
import { memoized, type Context } from "../../core/compiler/context.js";
import { walk } from "../../core/compiler/syntax.js";
import { unionMembers } from "../../core/compiler/types.js";
import { placeOf, type Finding } from "../../core/diagnostics/finding.js";
import { notAModule } from "../../core/diagnostics/wording.js";
import { Edits } from "../../core/edits/edits.js";
import { extensionsOf } from "../../core/model/annotations.js";
import { extensionBehind } from "../../core/model/extensions.js";
import { ifNameable } from "../../core/printing/scope.js";
import { standIns } from "./stand-ins.js";

interface ExtensionCall {
  readonly call: ts.CallExpression;
  readonly receiver: ts.Expression;
  readonly target: ts.FunctionDeclaration;
}

/** Whether what follows a call in an optional chain can do without the chain's short cut. */
function endsChain(cx: Context, call: ts.CallExpression): boolean {
  const { ts } = cx;
  const next = call.parent;
  if (!ts.isOptionalChain(call) || !ts.isOptionalChain(next) || next.expression !== call) return true;
  if (ts.isNonNullExpression(next)) return false;
  const member = ts.isPropertyAccessExpression(next) ? cx.checker.getSymbolAtLocation(next.name) : undefined;
  const after = ts.isCallExpression(next.parent) ? cx.checker.getResolvedSignature(next.parent) : undefined;
  return next.questionDotToken !== undefined || (member !== undefined && !!extensionBehind(cx, after?.declaration));
}

const notACall = (name: string): string =>
  `'${name}' is an extension, which exists only as a direct call on a value, in a file that imports its package. Import the function, and write '${name}(value)'.`;

/** The extension that `value[key]` reads, where only the key's type names it. */
function computedKeyOf(cx: Context, node: ts.Node, names: ReadonlySet<string>): string | undefined {
  const { ts, checker } = cx;
  if (!ts.isElementAccessExpression(node) || ts.isLiteralExpression(node.argumentExpression)) return undefined;
  const keys = unionMembers(checker.getTypeAtLocation(node.argumentExpression));
  return keys
    .flatMap((it) => (it.isStringLiteral() && names.has(it.value) ? [it.value] : []))
    .find((name) => {
      const owner = checker.getApparentType(checker.getNonNullableType(checker.getTypeAtLocation(node.expression)));
      return checker.getPropertyOfType(owner, name)?.declarations?.some((it) => extensionBehind(cx, it));
    });
}

export const extensionCallsIn = memoized((cx: Context, file: ts.SourceFile) => {
  const names = new Set(
    [...extensionsOf(cx).keys()].flatMap((it) => it.name?.text ?? []).filter((it) => file.text.includes(it)),
  );
  const [calls, findings]: [ExtensionCall[], Finding[]] = [[], []];
  findings.push(...standIns(cx, file));
  if (names.size === 0) return { calls, findings };
  const { ts, checker } = cx;
  const dryRun = new Edits(cx, file);
  walk(file, (node) => {
    const key = computedKeyOf(cx, node, names);
    if (key) findings.push({ name: "bad-annotation", at: placeOf(node), message: notACall(key) });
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
    const isPlain = call && receiver && endsChain(cx, call) && receiver.kind !== ts.SyntaxKind.SuperKeyword;
    if (target && !ts.isExternalModule(file))
      findings.push({ name: "bad-annotation", at: placeOf(node), message: notAModule() });
    else if (isPlain && target && ifNameable(() => dryRun.valueName(target, "value", call)))
      calls.push({ call, receiver, target });
    else if (!isPlain || target) {
      const message = `${notACall(node.text)}${call && ts.isOptionalChain(call) ? " In an optional chain, put '?.' after the call." : ""}`;
      findings.push({ name: "bad-annotation", at: placeOf(node), message });
    }
  });
  return { calls, findings };
});

// The uses of extension methods. The method does not exist at run time, so each has to be a plain call.
import type ts from "typescript";
import { memoized, perProgram, type Context } from "../compiler/context.js";
import { walk } from "../compiler/syntax.js";
import { isOptional, show } from "../compiler/types.js";
import { placeOf, type Finding } from "../diagnostics/finding.js";
import { ifNameable } from "../generate/scope.js";
import { isHandedOn, isValueInFlow } from "../givens/flows.js";
import { notAModule } from "../givens/messages.js";
import { modelOf } from "../model/annotations.js";
import { Edits } from "../rewrite/edits.js";
import { extensionBehind } from "./model.js";

interface ExtensionCall {
  readonly call: ts.CallExpression;
  readonly receiver: ts.Expression;
  readonly target: ts.FunctionDeclaration;
}

/** The extensions whose names some type of the project also gives to a member. */
const contested = perProgram((cx): readonly string[] => {
  const names = new Set([...modelOf(cx).extensions.keys()].map((it) => it.name?.text));
  const found = new Set<string>();
  for (const file of names.size > 0 ? cx.sources : []) {
    walk(file, (node) => {
      const name = cx.ts.isTypeElement(node) || cx.ts.isClassElement(node) ? node.name : undefined;
      if (name && cx.ts.isIdentifier(name) && names.has(name.text)) found.add(name.text);
    });
  }
  return [...found];
});

/** `tsc` lets an extension stand in for a member that a type demands, though the value will not have it. */
function standIns(cx: Context, file: ts.SourceFile): Finding[] {
  const { ts, checker } = cx;
  const findings: Finding[] = [];
  if (contested(cx).length === 0) return findings;
  const isReal = (type: ts.Type, name: string): boolean | undefined =>
    checker
      .getPropertyOfType(checker.getApparentType(type), name)
      ?.declarations?.some((it) => !extensionBehind(cx, it));
  walk(file, (node) => {
    const isLiteral =
      ts.isLiteralExpression(node) || ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
    if (!(isLiteral ? isHandedOn(ts, node) : isValueInFlow(cx, node))) return;
    const expected = checker.getContextualType(node as ts.Expression)?.getNonNullableType();
    for (const name of contested(cx)) {
      const member = expected && !expected.isUnion() ? expected.getProperty(name) : undefined;
      if (!expected || !member || isOptional(cx, member) || !isReal(expected, name)) continue;
      if (isReal(checker.getTypeAtLocation(node), name) !== false) continue;
      const message = `'${show(cx, expected)}' needs a member '${name}', and this value has only an extension of that name, which does not exist at run time. Pass a value that has the member, or rename the extension.`;
      findings.push({ name: "bad-annotation", at: placeOf(node), message });
    }
  });
  return findings;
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

export const extensionCallsIn = memoized((cx: Context, file: ts.SourceFile) => {
  const { ts, checker } = cx;
  const names = new Set(
    [...modelOf(cx).extensions.keys()].flatMap((it) => it.name?.text ?? []).filter((it) => file.text.includes(it)),
  );
  const [calls, findings]: [ExtensionCall[], Finding[]] = [[], []];
  findings.push(...standIns(cx, file));
  if (names.size === 0) return { calls, findings };
  const dryRun = new Edits(cx, file);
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
    const isPlain = call && receiver && endsChain(cx, call) && receiver.kind !== ts.SyntaxKind.SuperKeyword;
    if (target && !ts.isExternalModule(file))
      findings.push({ name: "bad-annotation", at: placeOf(node), message: notAModule() });
    else if (isPlain && target && ifNameable(() => dryRun.valueName(target, "value", call)))
      calls.push({ call, receiver, target });
    else if (!isPlain || target) {
      const message = `'${node.text}' is an extension, which exists only as a direct call on a value, in a file that imports its package. Import the function, and write '${node.text}(value)'.${call && ts.isOptionalChain(call) ? " In an optional chain, put '?.' after the call." : ""}`;
      findings.push({ name: "bad-annotation", at: placeOf(node), message });
    }
  });
  return { calls, findings };
});

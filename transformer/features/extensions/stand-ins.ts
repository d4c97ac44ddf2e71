// `tsc` lets an extension stand in for a member that a type demands, though the value will not have it.
import type ts from "typescript";
import { type Context } from "../../core/compiler/context.js";
import { fact } from "../../core/compiler/facts.js";
import { walk } from "../../core/compiler/syntax.js";
import { isOptional, show, typeArguments } from "../../core/compiler/types.js";
import { placeOf, type Finding } from "../../core/diagnostics/finding.js";
import { extensionsOf } from "../../core/model/annotations.js";
import { extensionBehind } from "../../core/model/extensions.js";
import {
  destinationsOf,
  isHandedOn,
  isObjectOrArrayLiteral,
  isValueInFlow,
  MAX_FLOW_DEPTH,
  userMembers,
} from "../../core/model/flows.js";

/** The extensions whose names some type of the project also gives to a member. */
const contested = fact("contested names", (cx): readonly string[] => {
  const names = new Set([...extensionsOf(cx).keys()].map((it) => it.name?.text));
  const found = new Set<string>();
  for (const file of names.size > 0 ? cx.sources : []) {
    walk(file, (node) => {
      const name = cx.ts.isTypeElement(node) || cx.ts.isClassElement(node) ? node.name : undefined;
      if (name && cx.ts.isIdentifier(name) && names.has(name.text)) found.add(name.text);
    });
  }
  return [...found];
});

export function standIns(cx: Context, file: ts.SourceFile): Finding[] {
  if (contested(cx).length === 0) return [];
  const { ts, checker } = cx;
  const findings: Finding[] = [];
  walk(file, (node) => {
    // The parts of a literal meet their own expected types.
    const isWhole = ts.isLiteralExpression(node) || isObjectOrArrayLiteral(cx, node);
    if (!(isWhole ? isHandedOn(ts, node) : isValueInFlow(cx, node))) return;
    const value = node as ts.Expression;
    const targets = new Set([checker.getContextualType(value) ?? [], destinationsOf(cx, value)].flat());
    const type = checker.getTypeAtLocation(value);
    // The literal around a spread may add the member, and is checked itself.
    const isPart = ts.isSpreadAssignment(node.parent);
    const message = [...targets]
      .map((it) => standInFor(cx, type, it, isWhole ? 0 : MAX_FLOW_DEPTH, isPart))
      .find((it) => it);
    if (message) findings.push({ name: "bad-annotation", at: placeOf(node), message });
  });
  return findings;
}

function standInFor(cx: Context, type: ts.Type, wanted: ts.Type, depth: number, isPart = false): string | undefined {
  const { checker } = cx;
  const expected = checker.getNonNullableType(checker.getBaseConstraintOfType(wanted) ?? wanted);
  if (depth < 0 || type === wanted || type === expected || expected.isUnion()) return undefined;
  if (type.isUnion()) return type.types.map((it) => standInFor(cx, it, expected, depth, isPart)).find((it) => it);
  const isReal = (owner: ts.Type, name: string): boolean | undefined =>
    checker
      .getPropertyOfType(checker.getApparentType(owner), name)
      ?.declarations?.some((it) => !extensionBehind(cx, it));
  const name = contested(cx).find((it) => {
    const member = expected.getProperty(it);
    return member && !isOptional(cx, member) && isReal(expected, it) && isReal(type, it) === false;
  });
  if (name && !isPart)
    return `'${show(cx, expected)}' needs a member '${name}', and '${show(cx, type)}' has only an extension of that name, which does not exist at run time. Pass a value that has the member, or rename the extension.`;
  const typeOf = (member: ts.Symbol | undefined): ts.Type | undefined => member && checker.getTypeOfSymbol(member);
  const pairs = [
    ...typeArguments(cx, type).map((it, at) => [it, typeArguments(cx, expected)[at]]),
    ...userMembers(cx, expected).map((it) => [typeOf(type.getProperty(it.name)), typeOf(it)]),
    [type, expected].map((it) => it.getCallSignatures()[0]?.getReturnType()),
  ];
  return pairs.map(([own, other]) => own && other && standInFor(cx, own, other, depth - 1)).find((it) => it);
}

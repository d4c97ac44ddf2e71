// Finds each call of `isMatching`.
import type ts from "typescript";
import { bind, type Context } from "../../../core/compiler/context.js";
import { walk } from "../../../core/compiler/syntax.js";
import { markOf } from "../../../core/model/marks.js";
import { bare } from "../../../core/model/references.js";
import { readPattern } from "./read-pattern.js";
import type { SourcePattern } from "./source-pattern.js";

export interface Probe {
  readonly call: ts.CallExpression;
  readonly at: ts.Expression;
  readonly pattern: SourcePattern;
  /** `any` where the value comes later, or is written out to try the pattern on. */
  readonly input: ts.Type;
}

export function probesIn(cx: Context, file: ts.SourceFile): Probe[] {
  if (file.isDeclarationFile || !/\bisMatching\b/.test(file.text)) return [];
  bind(cx);
  const { ts, checker } = cx;
  const names = new Set([
    "isMatching",
    ...[...file.text.matchAll(/\bisMatching(?:\s+as|\s*:)\s*([\w$]+)/g)].map((it) => it[1]),
  ]);
  const probes: Probe[] = [];
  walk(file, (call) => {
    if (!ts.isCallExpression(call) || call.arguments.some(ts.isSpreadElement)) return;
    const name = ts.isPropertyAccessExpression(call.expression) ? call.expression.name : call.expression;
    const [at, value] = call.arguments;
    if (!at || !ts.isIdentifier(name) || !names.has(name.text) || markOf(cx, call.expression) !== "isMatching") return;
    const input = value && !isSample(cx, value) ? checker.getTypeAtLocation(value) : checker.getAnyType();
    probes.push({ call, at, pattern: readPattern(cx, at, () => undefined), input });
  });
  return probes;
}

/** A test of a pattern gives it values that must not match. */
function isSample(cx: Context, written: ts.Expression): boolean {
  const { ts } = cx;
  const node = bare(cx, written);
  if (node !== written && ts.isAssertionExpression(written) && !ts.isConstTypeReference(written.type)) return false;
  if (ts.isPrefixUnaryExpression(node)) return isSample(cx, node.operand);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every((it) => isSample(cx, it));
  if (ts.isObjectLiteralExpression(node))
    return node.properties.every((it) => ts.isPropertyAssignment(it) && isSample(cx, it.initializer));
  return (
    ts.isLiteralExpression(node) ||
    ts.isNewExpression(node) ||
    ["true", "false", "null", "undefined"].includes(node.getText())
  );
}

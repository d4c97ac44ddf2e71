// A function with a `using()` parameter may not go where callers would no longer see that parameter.
import type ts from "typescript";
import { memoized, remember, type Context } from "../compiler/context.js";
import { walk } from "../compiler/syntax.js";
import { isFromStandardLibrary, typeArguments, unionMembers } from "../compiler/types.js";
import { placeOf, type Finding } from "../diagnostics/finding.js";
import { mayUse } from "./calls.js";
import * as say from "./messages.js";
import { isUsing, usingPositions } from "./usings.js";
import { twinOf } from "../model/records.js";

/** How many properties and type arguments deep a function is followed. */
const MAX_DEPTH = 3;

interface Lost {
  readonly signature: ts.Signature;
  readonly path: readonly string[];
}

export function checkEscapes(cx: Context, file: ts.SourceFile): Finding[] {
  if (!mayUse(cx, file)) return [];
  const { ts, checker } = cx;
  const findings: Finding[] = [];
  walk(file, (node) => {
    if (!isValueInFlow(cx, node) && !isReflected(cx, node)) return;
    const type = checker.getTypeAtLocation(node);
    if (!carries(cx, type, MAX_DEPTH)) return;
    const [own] = signaturesOf(type).filter((it) => usingPositions(cx, it).length > 0);
    const target = isReflected(cx, node) ? undefined : checker.getContextualType(node as ts.Expression);
    const lost = isReflected(cx, node)
      ? own && { signature: own, path: [] }
      : target && lostIn(cx, type, target, MAX_DEPTH);
    if (!lost) return;
    const plain = lost.signature.parameters.filter((it) => !isUsing(cx, it.valueDeclaration)).map((it) => it.name);
    const callee = [node.getText(), ...lost.path].join(".");
    findings.push({
      name: "unfilled-using",
      at: placeOf(node),
      message: say.escapes(callee, plain, type.getConstructSignatures().length > 0 && lost.path.length === 0),
    });
  });
  return findings;
}

/** `f.call(…)`, `f.bind(…)`, a template's tag: none of them has a signature to fill in. */
function isReflected({ ts }: Context, node: ts.Node): boolean {
  const { parent } = node;
  if (!parent || !ts.isExpression(node)) return false;
  if (ts.isTaggedTemplateExpression(parent)) return parent.tag === node;
  return (
    ts.isPropertyAccessExpression(parent) &&
    parent.expression === node &&
    ["call", "apply", "bind"].includes(parent.name.text)
  );
}

/** Whether an expression hands a value to something that may expect a type of its own. Literals are judged by their parts. */
function isValueInFlow({ ts }: Context, node: ts.Node): boolean {
  const isValue =
    ts.isIdentifier(node) ||
    ts.isPropertyAccessExpression(node) ||
    ts.isElementAccessExpression(node) ||
    ts.isCallExpression(node) ||
    ts.isNewExpression(node) ||
    ts.isAwaitExpression(node) ||
    node.kind === ts.SyntaxKind.ThisKeyword;
  if (!isValue) return false;
  const { parent } = node;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== node;
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isParameter(parent))
    return parent.initializer === node && parent.type !== undefined;
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node;
  if (ts.isArrowFunction(parent)) return parent.body === node;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (ts.isBinaryExpression(parent))
    return parent.right === node || parent.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken;
  const {
    ReturnStatement,
    YieldExpression,
    ArrayLiteralExpression,
    ShorthandPropertyAssignment,
    ParenthesizedExpression,
    JsxExpression,
    SpreadAssignment,
  } = ts.SyntaxKind;
  return [
    ReturnStatement,
    YieldExpression,
    ArrayLiteralExpression,
    ShorthandPropertyAssignment,
    ParenthesizedExpression,
    JsxExpression,
    SpreadAssignment,
  ].includes(parent.kind);
}

const signaturesOf = (type: ts.Type): ts.Signature[] => [...type.getCallSignatures(), ...type.getConstructSignatures()];

function ownMembers(cx: Context, type: ts.Type): ts.Symbol[] {
  return isFromStandardLibrary(cx, type.getSymbol()) || cx.checker.isTupleType(type) ? [] : type.getProperties();
}

const carriers = memoized((_: Context, _depth: number) => new Map<ts.Type, boolean>());

function carries(cx: Context, type: ts.Type, depth: number): boolean {
  if (depth < 0 || !(type.flags & cx.ts.TypeFlags.StructuredType)) return false;
  return remember(carriers(cx, depth), type, () => {
    if (type.isUnion()) return type.types.some((it) => carries(cx, it, depth));
    if (signaturesOf(type).some((it) => usingPositions(cx, it).length > 0)) return true;
    const isOurs = (it: ts.Symbol): boolean =>
      it.declarations?.some((node) => !node.getSourceFile().isDeclarationFile || twinOf(cx, node.getSourceFile())) ??
      false;
    const members = depth > 0 ? ownMembers(cx, type).filter(isOurs) : [];
    return [...typeArguments(cx, type), ...members.map((it) => cx.checker.getTypeOfSymbol(it))].some((it) =>
      carries(cx, it, depth - 1),
    );
  });
}

function lostIn(cx: Context, type: ts.Type, expected: ts.Type, depth: number): Lost | undefined {
  if (type === expected || !carries(cx, type, depth)) return undefined;
  if (type.isUnion()) return type.types.map((it) => lostIn(cx, it, expected, depth)).find((it) => it);
  const targets = unionMembers(expected).filter((it) => it.flags & cx.ts.TypeFlags.StructuredType);
  if (targets.includes(type)) return undefined;
  for (const target of targets) {
    const keeps = (seen: ts.Signature, position: number): boolean => {
      const declaration = seen.parameters[position]?.valueDeclaration;
      if (!declaration || !cx.ts.isParameter(declaration)) return false;
      return isUsing(cx, declaration) || !(cx.checker.isOptionalParameter(declaration) || declaration.dotDotDotToken);
    };
    const signature = signaturesOf(type).find((own) =>
      usingPositions(cx, own).some((at) => signaturesOf(target).some((seen) => !keeps(seen, at))),
    );
    if (signature) return { signature, path: [] };
    const pairs = [
      ...typeArguments(cx, type).map((it, at) => [[], it, typeArguments(cx, target)[at]] as const),
      ...ownMembers(cx, type).map((it) => {
        const wanted = target.getProperty(it.name);
        return [[it.name], cx.checker.getTypeOfSymbol(it), wanted && cx.checker.getTypeOfSymbol(wanted)] as const;
      }),
    ];
    for (const [step, own, wanted] of pairs) {
      const lost = wanted && lostIn(cx, own, wanted, depth - 1);
      if (lost) return { ...lost, path: [...step, ...lost.path] };
    }
  }
  return undefined;
}

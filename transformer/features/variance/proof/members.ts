// Small questions about the members that a proof goes through.
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { hasFlag, isRestParameter, sequenceOf } from "../../../core/compiler/types.js";
import { declaredOfType } from "../../../core/model/declared.js";
import { wrapped } from "../../../core/model/member-uses.js";
import { bare } from "../../../core/model/references.js";
import { claimsAbove, claimsOf, handedParameter } from "../../../core/signs/claims.js";

/** The key that an access reads, if it is one key. */
export function keyOf(cx: Context, node: ts.AccessExpression): ts.__String | undefined {
  const { ts, checker } = cx;
  if (ts.isPropertyAccessExpression(node)) {
    return ts.isPrivateIdentifier(node.name) ? checker.getSymbolAtLocation(node)?.escapedName : node.name.escapedText;
  }
  const type = checker.getTypeAtLocation(node.argumentExpression);
  if (type.isStringLiteral() || type.isNumberLiteral()) return ts.escapeLeadingUnderscores(String(type.value));
  return hasFlag<ts.UniqueESSymbolType>(type, ts.TypeFlags.UniqueESSymbol)?.escapedName;
}

/** Whether the old value is not read, as it is by `??=` and `+=`. */
export function isPlainlyAssigned(cx: Context, target: ts.Node): boolean {
  const { parent } = wrapped(cx, target);
  return cx.ts.isBinaryExpression(parent) && parent.operatorToken.kind === cx.ts.SyntaxKind.EqualsToken;
}

interface Input {
  /** For a rest parameter, that of its elements. */
  readonly type: ts.Type;
  readonly at: number;
  readonly isRest: boolean;
}

export function inputsOf(cx: Context, signature: ts.Signature): Input[] {
  return signature.parameters.flatMap((parameter, at) => {
    const [type, isRest] = [cx.checker.getTypeOfSymbol(parameter), isRestParameter(cx, parameter)];
    const elements = (isRest && sequenceOf(cx, type)?.elements) || [{ type }];
    return elements.map((it) => ({ type: it.type, at, isRest }));
  });
}

interface Functions {
  /** Whether using the member runs code, rather than touching a field. */
  readonly isCode: boolean;
  readonly bodies: readonly ts.SignatureDeclaration[];
}

/** A field that starts as an arrow function counts as a method. */
export function functionsOf(cx: Context, member: ts.Symbol, use: "read" | "write"): Functions {
  const { ts } = cx;
  const declarations = member.declarations ?? [];
  const field = declarations.find(ts.isPropertyDeclaration)?.initializer;
  const arrow = field && bare(cx, field);
  if (arrow && ts.isArrowFunction(arrow)) return { isCode: use === "read", bodies: [arrow] };
  const runs = (node: ts.Node): boolean =>
    use === "write"
      ? ts.isSetAccessor(node)
      : ts.isGetAccessor(node) || ts.isMethodDeclaration(node) || ts.isMethodSignature(node);
  const functions = declarations.filter(ts.isFunctionLike).filter(runs);
  return { isCode: functions.length > 0, bodies: functions.filter((it) => "body" in it && it.body) };
}

/** Whether a sealed type at or above this one claims the member, for all parameters that the member misplaces. */
export function isAnsweredFor(cx: Context, type: ts.Type, member: ts.Symbol, only?: readonly ts.Type[]): boolean {
  const declared = declaredOfType(cx, type);
  if (!declared) return false;
  const handed = [...claimsOf(cx, declared), ...claimsAbove(cx, declared)]
    .filter((it) => it.member.escapedName === member.escapedName && (only !== undefined || it.sign === "+"))
    .map((it) => handedParameter(cx, declared, it));
  return handed.length > 0 && (only ?? declared.parameters).every((it) => handed.includes(it));
}

// Small questions about the members that a proof goes through.
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { note } from "../../../core/compiler/reads.js";
import {
  hasFlag,
  isPublic,
  isRestParameter,
  memberForm,
  methodSignatures,
  sequenceOf,
} from "../../../core/compiler/types.js";
import { declaredOfType, holderOf, membersOf } from "../../../core/model/declared.js";
import { wrapped } from "../../../core/model/member-uses.js";
import { bare } from "../../../core/model/references.js";
import { claimsAbove, claimsOf, handedParameter } from "../../../core/signs/claims.js";
import { canIterate, isReadingMethod } from "./collections.js";
import { Widening } from "./widening.js";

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

/** The method for which a field is another name: `other = this.method`, or `declare other: typeof this.method`. */
export function aliasedMethod(cx: Context, member: ts.Symbol): ts.Symbol | undefined {
  const field = member.declarations?.find(cx.ts.isPropertyDeclaration);
  const written = field?.initializer?.getText() ?? field?.type?.getText().replace(/^typeof /, "") ?? "";
  const name = /^this\.([\p{ID_Continue}$]+)(?:\.bind\(this\))?$/u.exec(written)?.[1];
  const method = name === undefined ? undefined : holderOf(cx, field)?.type.getProperty(name);
  return method && memberForm(cx, method) === "method" ? method : undefined;
}

/** A field that starts as an arrow function or as a method counts as a method. */
export function functionsOf(cx: Context, member: ts.Symbol, use: "read" | "write"): Functions {
  const { ts } = cx;
  const declarations = member.declarations ?? [];
  for (const it of declarations) note(it);
  const field = declarations.find(ts.isPropertyDeclaration)?.initializer;
  const arrow = field && bare(cx, field);
  if (arrow && ts.isArrowFunction(arrow)) return { isCode: use === "read", bodies: [arrow] };
  if (aliasedMethod(cx, member)) return { isCode: use === "read", bodies: [] };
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

/** A spread copies each field. */
export function canCopy(widening: Widening, whole: ts.Type): boolean {
  const { cx } = widening;
  const isOnPrototype = ({ flags, valueDeclaration }: ts.Symbol): boolean =>
    (flags & cx.ts.SymbolFlags.Method) !== 0 &&
    valueDeclaration !== undefined &&
    cx.ts.isClassLike(valueDeclaration.parent);
  const valuesOf = (type: ts.Type): ts.Type[] => [
    ...membersOf(cx, type)
      .filter((it) => isPublic(cx, it) && !isOnPrototype(it))
      .map((it) => cx.checker.getTypeOfSymbol(it)),
    ...cx.checker.getIndexInfosOfType(type).map((it) => it.type),
  ];
  const parts = whole.isUnion() ? whole.types.filter((it) => !widening.canRead(it)) : [whole];
  return parts.flatMap(valuesOf).every((it) => widening.canRead(it));
}

/** A method that is generic in its `this` gets the object as an argument, though its own type does not show that. */
export function canBeReceiver(
  widening: Widening,
  access: ts.AccessExpression,
  type: ts.Type,
  method: ts.Symbol,
): boolean {
  const { cx } = widening;
  const { checker } = cx;
  const isGeneric = methodSignatures(cx, checker.getTypeOfSymbol(method)).some(
    (it) => it.thisParameter && it.typeParameters,
  );
  if (!isGeneric || widening.canRead(type)) return true;
  const call = access.parent;
  if (!cx.ts.isCallExpression(call) || call.expression !== access) return false;
  // `flat` makes a new array, which may still hold the old one's rows.
  if (isReadingMethod(cx, type, method)) return canIterate(widening, checker.getTypeAtLocation(call));
  const taken = checker.getResolvedSignature(call)?.thisParameter;
  return !taken || widening.canPass(type, checker.getTypeOfSymbol(taken));
}

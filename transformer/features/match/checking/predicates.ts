// What the functions inside a pattern take, test for and return.
import type ts from "typescript";
import { classify } from "../../../core/classification/classify.js";
import { flagEnumsIn } from "../../../core/classification/flags.js";
import type { Context } from "../../../core/compiler/context.js";
import { erased, unionOf } from "../../../core/compiler/internals.js";
import { isRestParameter, withoutNoInfer } from "../../../core/compiler/types.js";
import { ofType } from "./lower-type.js";
import { anyOf, not, passes, type Lowered } from "./lowered-pattern.js";
import { allOf, OPAQUE } from "./usefulness.js";

function onlySignature(type: ts.Type): ts.Signature | undefined {
  const [only, ...others] = type.isUnion() ? [] : type.getCallSignatures();
  return others.length === 0 ? only : undefined;
}

export function resultOf(cx: Context, extract: ts.Expression): ts.Type {
  return onlySignature(cx.checker.getTypeAtLocation(extract))?.getReturnType() ?? cx.checker.getUnknownType();
}

function claimOf(cx: Context, signature: ts.Signature | undefined): ts.Type | undefined {
  const claim = signature && cx.checker.getTypePredicateOfSignature(signature);
  return claim?.kind === cx.ts.TypePredicateKind.Identifier && claim.parameterIndex === 0 ? claim.type : undefined;
}

/** Only a type predicate says what it lets through. */
export function predicateOf(cx: Context, test: ts.Expression): Lowered {
  const signature = onlySignature(cx.checker.getTypeAtLocation(test));
  const claim = claimOf(cx, signature);
  // `value is never` is how a predicate says that it narrows nothing.
  if (!claim || claim.flags & cx.ts.TypeFlags.Never) return OPAQUE;
  return signature?.typeParameters ? instantiatedAt(cx, test) : claimed(cx, claim);
}

/** A predicate for an enum of flags vouches for their combinations too. */
function claimed(cx: Context, claim: ts.Type): Lowered {
  const flags = flagEnumsIn(cx, claim).map((type) => passes({ is: "within", type }));
  return flags.length > 0 ? anyOf([ofType(cx, claim), ...flags]) : ofType(cx, claim);
}

/** A generic predicate, as the call that it is passed to has instantiated it. It speaks only of the values there. */
function instantiatedAt(cx: Context, test: ts.Expression): Lowered {
  const { checker } = cx;
  const call = test.parent;
  if (!cx.ts.isCallExpression(call)) return OPAQUE;
  const parameter = checker.getResolvedSignature(call)?.parameters[call.arguments.indexOf(test)];
  const signature = parameter && onlySignature(checker.getTypeOfSymbol(parameter));
  const [claim, value] = [claimOf(cx, signature), signature?.parameters[0]];
  if (!claim || !value) return OPAQUE;
  const tested = withoutNoInfer(cx, checker.getTypeOfSymbol(value));
  // Where `tsc` has nothing to infer from, `value is T` comes out as all that the value can be.
  if (checker.isTypeAssignableTo(tested, claim)) return OPAQUE;
  const known = ofType(cx, tested);
  return anyOf([allOf([known, claimed(cx, claim)]), allOf([not(known), OPAQUE])]);
}

/** What some signature of a function takes, unless that is anything. */
export function parameterOf(cx: Context, callee: ts.Expression): ts.Type | undefined {
  const { checker, ts } = cx;
  const taken = checker
    .getTypeAtLocation(callee)
    .getCallSignatures()
    .map(({ parameters: [first], typeParameters }) => {
      const declaration = first?.valueDeclaration;
      if (!first || (declaration && ts.isParameter(declaration) && !declaration.type)) return checker.getAnyType();
      const own = checker.getTypeOfSymbol(first);
      const type = isRestParameter(cx, first)
        ? (classify(cx, own).sequence?.elements[0]?.type ?? checker.getAnyType())
        : own;
      if (!typeParameters) return type;
      return erased(cx, typeParameters.includes(type) ? (checker.getBaseConstraintOfType(type) ?? type) : type);
    });
  const all = taken.length > 0 ? unionOf(cx, taken) : undefined;
  return all && all.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) ? undefined : all;
}

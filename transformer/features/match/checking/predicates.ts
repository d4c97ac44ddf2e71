// What the functions inside a pattern take, test for and return.
import type ts from "typescript";
import { classify } from "../../../core/classification/classify.js";
import { flagEnumsIn } from "../../../core/classification/flags.js";
import type { Context } from "../../../core/compiler/context.js";
import { erased, unionOf } from "../../../core/compiler/internals.js";
import { walk } from "../../../core/compiler/syntax.js";
import { isRestParameter, unionMembers, withoutNoInfer } from "../../../core/compiler/types.js";
import { declaredOfType, type Declared } from "../../../core/model/declared.js";
import { bare, initializerOf } from "../../../core/model/references.js";
import { derivesFrom } from "../../../core/model/supertypes.js";
import { classNamedBy } from "../reading/origins.js";
import { ofClaim } from "./claims.js";
import { instanceOf, ofType } from "./lower-type.js";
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
  if (!signature || !claim || claim.flags & cx.ts.TypeFlags.Never) return OPAQUE;
  if (signature.typeParameters) return instantiatedAt(cx, test, signature);
  const subclass = subclassGivenTo(cx, test, signature, claim);
  return subclass ? instanceOf(cx, subclass) : claimed(cx, claim, signature);
}

export function isGeneric(cx: Context, test: ts.Expression): boolean {
  return onlySignature(cx.checker.getTypeAtLocation(test))?.typeParameters !== undefined;
}

/** `isInstance(TypeError)` claims `Error`, since `tsc` infers from the constructor that the class inherits. */
function subclassGivenTo(
  cx: Context,
  test: ts.Expression,
  signature: ts.Signature,
  claim: ts.Type,
): Declared | undefined {
  const { ts, checker } = cx;
  const call = bare(cx, initializerOf(cx, bare(cx, test)) ?? test);
  const [base, { declaration }] = [declaredOfType(cx, claim), signature];
  if (!base || !declaration || ts.isJSDocSignature(declaration) || !ts.isCallExpression(call)) return undefined;
  const declared = claimOf(cx, checker.getSignatureFromDeclaration(declaration));
  if (!declared || !(declared.flags & ts.TypeFlags.TypeParameter)) return undefined;
  const [only, ...others] = call.arguments.flatMap((it) => classNamedBy(cx, it) ?? []);
  return others.length === 0 && only !== base && derivesFrom(cx, only, base) ? only : undefined;
}

/** A predicate for an enum of flags vouches for their combinations too, unless `tsc` inferred it from the members. */
function claimed(cx: Context, claim: ts.Type, signature: ts.Signature): Lowered {
  const flags = flagEnumsIn(cx, claim).map((type) => passes({ is: "within", type }));
  if (flags.length === 0) return ofClaim(cx, claim);
  return anyOf([ofClaim(cx, claim), ...(mayListMembers(cx, signature) ? [allOf([anyOf(flags), OPAQUE])] : flags)]);
}

/** Whether it is inferred from a comparison of numbers. One from `typeof`, or from ruling out `null`, holds for any. */
function mayListMembers(cx: Context, signature: ts.Signature, seen = new Set<ts.Node>()): boolean {
  const { ts, checker } = cx;
  const { declaration } = signature;
  if (!declaration || declaration.type || seen.has(declaration) || !claimOf(cx, signature)) return false;
  seen.add(declaration);
  const mayBeNumber = (side: ts.Node): boolean =>
    unionMembers(checker.getTypeAtLocation(side)).some(
      (it) => it.flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.Instantiable),
    );
  let found = false;
  walk(declaration, (node) => {
    const called = ts.isCallExpression(node) ? checker.getResolvedSignature(node) : undefined;
    if (called) found ||= mayListMembers(cx, called, seen);
    else if (ts.isBinaryExpression(node)) found ||= mayBeNumber(node.left) && mayBeNumber(node.right);
  });
  return found;
}

/** A generic predicate, as the call that it is passed to has instantiated it. It speaks only of the values there. */
function instantiatedAt(cx: Context, test: ts.Expression, generic: ts.Signature): Lowered {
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
  return anyOf([allOf([known, claimed(cx, claim, generic)]), allOf([not(known), OPAQUE])]);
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

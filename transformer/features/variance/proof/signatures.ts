// Whether one member's signatures take all that another's do. `tsc` itself compares methods both ways.
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import {
  asFunctionType,
  constraintOf,
  erased,
  instantiate,
  isStrict,
  unionOf,
  writeTypeOf,
} from "../../../core/compiler/internals.js";
import { memberForm, methodSignatures, typeArguments } from "../../../core/compiler/types.js";
import type { Declared } from "../../../core/model/declared.js";
import { appliedTo } from "../../../core/model/generic-types.js";
import { asAncestor } from "../../../core/model/supertypes.js";
import type { Claim } from "../../../core/signs/claims.js";
import { propertyNamed, Widening } from "./widening.js";

/** Whether it takes a value of the type `this`. */
export function mentionsThis(cx: Context, member: ts.Symbol): boolean {
  const hasThis = (node: ts.Node): boolean => cx.ts.isThisTypeNode(node) || (node.forEachChild(hasThis) ?? false);
  const inputs = (node: ts.Declaration): readonly (ts.Node | undefined)[] =>
    cx.ts.isFunctionLike(node) ? node.parameters.map((it) => it.type) : [(node as ts.PropertyDeclaration).type];
  return member.declarations?.flatMap(inputs).some((it) => it && hasThis(it)) ?? false;
}

export function acceptsAll(cx: Context, own: ts.Type, base: ts.Type): boolean {
  const [offered, promised] = [methodSignatures(cx, own), methodSignatures(cx, base)];
  if (offered.length === 0) return true;
  if (isStrict(cx, "strictFunctionTypes")) {
    return cx.checker.isTypeAssignableTo(asFunctionType(cx, offered), asFunctionType(cx, promised));
  }
  return promised.every((promise) =>
    offered.some((it) => it.typeParameters !== undefined || takesAll(cx, it, promise)),
  );
}

/** Without `strictFunctionTypes` the checker compares no parameter strictly, so they are compared one by one. */
function takesAll(cx: Context, offer: ts.Signature, promise: ts.Signature): boolean {
  const bounds = new Map(offer.typeParameters?.map((it) => [it, erased(cx, constraintOf(cx, it) ?? it)]));
  return promise.parameters.every((_, at) => {
    const wanted =
      at < offer.parameters.length ? instantiate(cx, offer.getTypeParameterAtPosition(at), bounds) : undefined;
    return !wanted || cx.checker.isTypeAssignableTo(promise.getTypeParameterAtPosition(at), wanted);
  });
}

/** Whether a subtype's member is still one of the base's, once the slots that it fixes have moved as far as they can. */
export function takesWider(
  cx: Context,
  subtype: Declared,
  member: ts.Symbol,
  claims: readonly [Claim, ...Claim[]],
): boolean {
  const { checker } = cx;
  const [{ owner }] = claims;
  const given = typeArguments(cx, asAncestor(cx, subtype.type, owner) ?? owner.type);
  // The base's own parameter is a type of which the subtype knows only the bound.
  const moved = owner.parameters.map((parameter, index) => {
    const [sign, argument = parameter] = [claims.find((it) => it.index === index)?.sign, given[index]];
    return sign === "+" ? unionOf(cx, [argument, parameter]) : sign === "-" ? checker.getNeverType() : argument;
  });
  const [narrow, wide] = [given, moved].map((it) => propertyNamed(cx, appliedTo(cx, owner, ...it), member.escapedName));
  if (!narrow || !wide) return true;
  const [own, form] = [checker.getTypeOfSymbol(member), memberForm(cx, wide)];
  if (form !== "method") {
    const canRead = form === "setter" || checker.isTypeAssignableTo(own, checker.getTypeOfSymbol(wide));
    return canRead && (form === "getter" || checker.isTypeAssignableTo(writeTypeOf(cx, wide), writeTypeOf(cx, member)));
  }
  const before = methodSignatures(cx, checker.getTypeOfSymbol(narrow));
  const offered = methodSignatures(cx, own);
  const marks = new Widening(cx, owner.parameters, "+", undefined);
  /** `tsc` takes a `Sink<Sink<Animal>>` for a `Sink<Sink<Dog>>`, though it plainly brings animals in. */
  const bringsIn = (offer: ts.Signature, promise: ts.Signature, unmoved: ts.Signature | undefined): boolean =>
    promise.parameters.some((_, at) => {
      const [wanted, passed] = [offer, promise].map((it) => it.getTypeParameterAtPosition(at));
      const isUnchanged = at < offer.parameters.length && wanted === unmoved?.getTypeParameterAtPosition(at);
      const isMoved = given.some((it, index) => !checker.isTypeAssignableTo(moved[index] ?? it, it));
      return isUnchanged && isMoved && passed !== undefined && marks.mentions(passed) && marks.canRead(passed);
    });
  // One at a time: `tsc` erases the type parameters of overloads, and their bounds with them.
  const fits = (offer: ts.Signature, promise: ts.Signature, at: number): boolean =>
    checker.isTypeAssignableTo(asFunctionType(cx, [offer]), asFunctionType(cx, [promise])) &&
    (isStrict(cx, "strictFunctionTypes") || takesAll(cx, offer, promise)) &&
    !bringsIn(offer, promise, before[at]);
  const promised = methodSignatures(cx, checker.getTypeOfSymbol(wide));
  return offered.length === 0 || promised.every((promise, at) => offered.some((it) => fits(it, promise, at)));
}

/**
 * For each signature, whether it asks of `this` what a caller of the base's method never has to show. `tsc` compares
 * `this` parameters only where both methods declare one.
 */
export function unmetDemands(
  cx: Context,
  owner: Declared,
  own: ts.Type,
  base: ts.Type,
  reading: "as written" | "erased",
): boolean[] {
  if (methodSignatures(cx, base).some((it) => it.thisParameter)) return [];
  return methodSignatures(cx, own).map(({ thisParameter }) => {
    if (!thisParameter) return false;
    const written = cx.checker.getTypeOfSymbol(thisParameter);
    const demanded = reading === "erased" ? erased(cx, written) : written;
    return !(demanded.flags & cx.ts.TypeFlags.Void) && !cx.checker.isTypeAssignableTo(owner.type, demanded);
  });
}

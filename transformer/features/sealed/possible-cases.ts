// The cases that a value of one sealed type can be, with the type arguments that follow from it.
import type ts from "typescript";
import { memoized, type Context } from "../../core/compiler/context.js";
import { constraintOf, erased, instantiate } from "../../core/compiler/internals.js";
import { typeArguments } from "../../core/compiler/types.js";
import { isSealed } from "../../core/model/annotations.js";
import { declaredOfType, type Declared } from "../../core/model/declared.js";
import { hasUnseenCases, isHierarchy, leavesOf } from "../../core/model/hierarchy.js";
import type { Sign } from "../../core/model/sign.js";
import { asAncestor } from "../../core/model/supertypes.js";
import { signsOf } from "../../core/signs/graph.js";
import { componentsOf, lineageOf } from "./lineage.js";

export interface PossibleCase {
  readonly declared: Declared;
  /** An argument that nothing reveals stays the case's own parameter. */
  readonly type: ts.Type;
  /** A sealed class's subclasses are cases of their own. */
  readonly isExact: boolean;
}

/** `undefined` for a type that is not a sealed class or interface. */
export const possibleCasesOf = memoized((cx: Context, type: ts.Type): readonly PossibleCase[] | undefined => {
  const base = declaredOfType(cx, type);
  if (!base || !isSealed(cx, base) || (base.form !== "class" && !isHierarchy(cx, base))) return undefined;
  return leavesOf(cx, base).flatMap((declared) => {
    const own = declared === base ? type : caseType(cx, base, typeArguments(cx, type), declared);
    return own ? [{ declared, type: own, isExact: isSealed(cx, declared) && !hasUnseenCases(cx, declared) }] : [];
  });
});

function caseType(cx: Context, base: Declared, actual: readonly ts.Type[], leaf: Declared): ts.Type | undefined {
  if (actual.length === 0) return leaf.type;
  const signs = signsOf(cx, base);
  const fixed = typeArguments(cx, asAncestor(cx, leaf.type, base) ?? base.type);
  if (!fixed.every((it, at) => mayFit(cx, signs[at] ?? "=", it, actual[at] ?? it))) return undefined;
  if (fixed.some((_, at) => contradictsEarlier(cx, signs, fixed, actual, at))) return undefined;

  const bindings = new Map<ts.Type, ts.Type>();
  const read = (pattern: ts.Type | undefined, known: ts.Type | undefined, depth: number): void => {
    if (!pattern || !known || depth > 8) return;
    if (leaf.parameters.includes(pattern)) bindings.set(pattern, known);
    else componentsOf(cx, pattern).forEach((it, at) => read(it, componentsOf(cx, known)[at], depth + 1));
  };
  // Of a contravariant argument only a lower bound is known, which says nothing about what a field holds.
  for (const recovered of lineageOf(cx, base, leaf).recovered) {
    if (recovered.how !== "hidden" && signs[recovered.index] !== "-")
      read(fixed[recovered.index], actual[recovered.index], 0);
  }
  return instantiate(cx, leaf.type, bindings);
}

/** A case that passes one argument to two invariant parameters cannot occur where the two differ. */
function contradictsEarlier(
  cx: Context,
  signs: readonly Sign[],
  fixed: readonly ts.Type[],
  actual: readonly ts.Type[],
  index: number,
): boolean {
  const first = fixed.findIndex((it, at) => it === fixed[index] && signs[at] === "=");
  const [a, b] = [actual[first], actual[index]].map((it) => it && erased(cx, it));
  if (!a || !b || first === index || signs[index] !== "=") return false;
  return !cx.checker.isTypeAssignableTo(a, b) || !cx.checker.isTypeAssignableTo(b, a);
}

/** Whether a case that fixes an argument can occur, for some choice of the type parameters on both sides. */
function mayFit(cx: Context, sign: Sign, fixed: ts.Type, actual: ts.Type): boolean {
  const { checker, ts } = cx;
  const isParameter = (it: ts.Type): boolean => (it.flags & ts.TypeFlags.TypeParameter) !== 0;
  const boundOf = (it: ts.Type): ts.Type => erased(cx, (isParameter(it) && constraintOf(cx, it)) || it);
  const [own, given] = [boundOf(fixed), boundOf(actual)];
  const isBelow = sign === "-" || isParameter(fixed) || checker.isTypeAssignableTo(own, given);
  const isAbove = sign === "+" || isParameter(actual) || checker.isTypeAssignableTo(given, own);
  return isBelow && isAbove;
}

// A call that leaves a kind to be inferred, and the signs that `tsc` has not managed it.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { constraintOf, instantiate } from "../../core/compiler/internals.js";
import type { CallOrNew } from "../../core/compiler/syntax.js";
import type { Given } from "../../core/contract/instance.js";
import { declaredOfType, type Declared } from "../../core/model/declared.js";
import { topLevelAlias } from "../../core/model/generic-types.js";
import { isKind, kindDeclarationOf, typeOfKind } from "./known-kinds.js";

/** What the search for givens knows about a call. */
export interface Request {
  readonly call: CallOrNew;
  /** The positions of the `using()` parameters that it leaves out. */
  readonly usings: readonly number[];
  readonly hasFailed: boolean;
  givens(): readonly Given[];
  hasInstance(goal: ts.Type): boolean;
}

export interface KindCall extends Request {
  /** The callee's signature, before inference. */
  readonly generic: ts.Signature;
  readonly parameters: readonly ts.Type[];
  /** Each parameter that is a kind, with what `tsc` has made of it. */
  readonly kinds: ReadonlyMap<ts.Type, ts.Type>;
  readonly passed: readonly Passed[];
}

export interface Passed {
  readonly node: ts.Expression;
  readonly wanted: ts.Type;
  readonly inferred: ts.Type;
}

export function kindCallOf(cx: Context, request: Request): KindCall | undefined {
  const { checker } = cx;
  const { call } = request;
  const resolved = call.typeArguments || !call.arguments ? undefined : checker.getResolvedSignature(call);
  const inferred = resolved && checker.getTypeArgumentsForResolvedSignature(resolved);
  if (!inferred) return undefined;
  const callee = checker.getNonNullableType(checker.getTypeAtLocation(call.expression));
  const signatures = cx.ts.isNewExpression(call) ? callee.getConstructSignatures() : callee.getCallSignatures();
  const generic = signatures.find((it) => it.declaration === resolved.declaration);
  const parameters = generic?.typeParameters ?? [];
  const kinds = new Map<ts.Type, ts.Type>(
    parameters.flatMap((it, at) => (isKind(constraintOf(cx, it)) ? [[it, inferred[at] ?? it]] : [])),
  );
  if (!generic || kinds.size === 0) return undefined;
  const spread = call.arguments?.findIndex(cx.ts.isSpreadElement) ?? -1;
  const passed = (call.arguments ?? []).slice(0, spread < 0 ? undefined : spread).map((node, at) => ({
    node,
    wanted: generic.getTypeParameterAtPosition(at),
    inferred: resolved.getTypeParameterAtPosition(at),
  }));
  return { ...request, generic, parameters, kinds, passed };
}

export function mentions(cx: Context, type: ts.Type, parameter: ts.Type): boolean {
  return instantiate(cx, type, new Map([[parameter, cx.checker.getAnyType()]])) !== type;
}

/** The instances that the call needs for one of its kinds, if that were `kind`. */
export function goalsFor(cx: Context, call: KindCall, parameter: ts.Type, kind: ts.Type): ts.Type[] {
  return call.usings
    .map((at) => cx.checker.getNonNullableType(call.generic.getTypeParameterAtPosition(at)))
    .filter((goal) => call.parameters.every((it) => mentions(cx, goal, it) === (it === parameter)))
    .map((goal) => instantiate(cx, goal, new Map([[parameter, kind]])));
}

export function isServed(cx: Context, call: KindCall, parameter: ts.Type, kind: ts.Type): boolean {
  return goalsFor(cx, call, parameter, kind).every((it) => call.hasInstance(it));
}

/** With no candidate `tsc` takes the constraint, and with several it may join them. */
export function isUninferred(cx: Context, parameter: ts.Type, kind: ts.Type): boolean {
  const { UnionOrIntersection, Never } = cx.ts.TypeFlags;
  return kind === constraintOf(cx, parameter) || (kind.flags & (UnionOrIntersection | Never)) !== 0;
}

/** The values that are passed as an `Apply<F, …>`. */
function valuesOf(call: KindCall, parameter: ts.Type): Passed[] {
  return call.passed.filter(
    ({ wanted }) => wanted.aliasSymbol?.name === "Apply" && wanted.aliasTypeArguments?.[0] === parameter,
  );
}

/** The kinds of the annotated types that those values are declared with. */
export function ownKindsOf(cx: Context, call: KindCall, parameter: ts.Type): Declared[] {
  return valuesOf(call, parameter).flatMap(({ node }) => {
    const type = cx.checker.getTypeAtLocation(node);
    const declared = topLevelAlias(cx, type) ?? declaredOfType(cx, type);
    return (declared && kindDeclarationOf(cx, declared)) ?? [];
  });
}

/** A value does not fit the kind that was inferred from a part of it. */
export function isMisfit(cx: Context, call: KindCall, parameter: ts.Type): boolean {
  const { checker } = cx;
  const misfits = valuesOf(call, parameter).filter(
    (it) => !checker.isTypeAssignableTo(checker.getTypeAtLocation(it.node), it.inferred),
  );
  const isWithin = ({ start = -1 }: ts.Diagnostic): boolean => call.call.pos <= start && start < call.call.end;
  return misfits.length > 0 && cx.program.getSemanticDiagnostics(call.call.getSourceFile()).some(isWithin);
}

/** An alias was taken for a library's, which has the same members or a part of its shape. */
export function isMistaken(cx: Context, call: KindCall, parameter: ts.Type, kind: ts.Type): boolean {
  const [inferred, own] = [declaredOfType(cx, kind), ownKindsOf(cx, call, parameter)];
  const isAlias = (it: Declared): boolean => typeOfKind(cx, it)?.form === "alias";
  if (!inferred || !isAlias(inferred) || own.includes(inferred) || !own.some(isAlias)) return false;
  const values = valuesOf(call, parameter);
  return call.passed.every(
    (it) => values.includes(it) || it.wanted.getCallSignatures().length > 0 || !mentions(cx, it.wanted, parameter),
  );
}

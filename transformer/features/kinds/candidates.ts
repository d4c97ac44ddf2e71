// The kinds that a call may have meant.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { constraintOf, instantiate } from "../../core/compiler/internals.js";
import { typeArguments } from "../../core/compiler/types.js";
import { declaredOfType } from "../../core/model/declared.js";
import { isServed, mentions, ownKindsOf, type KindCall, type Passed } from "./kind-calls.js";
import { declaredKinds, isKind } from "./known-kinds.js";

export interface Candidate {
  readonly kind: ts.Type;
  /** The parameters in it that are still to be inferred, as the `E` of `EitherKind<E>`. */
  readonly holes: readonly ts.Type[];
}

export interface Candidates {
  readonly list: readonly Candidate[];
  /** False where no argument's type has spoken for them, as when it is the result of another such call. */
  readonly areTold: boolean;
}

function withAny(cx: Context, type: ts.Type, parameters: readonly ts.Type[]): ts.Type {
  return instantiate(cx, type, new Map(parameters.map((it) => [it, cx.checker.getAnyType()])));
}

/** Each declared kind, and each that a given is about, such as a kind with arguments or a type parameter in scope. */
function allCandidates(cx: Context, call: KindCall, bound: ts.Type): Candidate[] {
  const declared = declaredKinds(cx, bound).map((it) => ({ kind: it.type, holes: it.parameters }));
  const ofGivens = call.givens().flatMap(({ type, variables }) =>
    typeArguments(cx, type)
      .filter((it) => !variables.includes(it) && isKind(cx.checker.getApparentType(it)))
      .map((kind) => ({ kind, holes: variables.filter((it) => mentions(cx, kind, it)) })),
  );
  const distinct = new Map([...declared, ...ofGivens].map((it) => [withAny(cx, it.kind, it.holes), it]));
  return [...distinct].flatMap(([kind, it]) => (cx.checker.isTypeAssignableTo(kind, bound) ? [it] : []));
}

/** With `mayLackInstance`, a kind that fits the arguments is better than none. */
export function candidatesFor(cx: Context, call: KindCall, parameter: ts.Type, mayLackInstance: boolean): Candidates {
  const { checker, ts } = cx;
  const passed = call.passed.filter((it) => mentions(cx, it.wanted, parameter));
  const wantedFor = ({ kind, holes }: Candidate, { wanted }: Pick<Passed, "wanted">): ts.Type =>
    withAny(cx, instantiate(cx, wanted, new Map([[parameter, withAny(cx, kind, holes)]])), call.parameters);
  const fits = (candidate: Candidate, it: Passed): boolean =>
    checker.isTypeAssignableTo(checker.getTypeAtLocation(it.node), wantedFor(candidate, it));
  // The type of such an argument depends on what was expected of it, or on a kind that is not known either.
  const isPliant = ({ node }: Passed): boolean =>
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isFunctionLike(node) ||
    (checker.getTypeAtLocation(node).flags & (ts.TypeFlags.Unknown | ts.TypeFlags.Any)) !== 0;
  // Only the first few are tried: those whose result is what is expected, and a function's own kinds.
  const [expected, result] = [checker.getContextualType(call.call), { wanted: call.generic.getReturnType() }];
  const rank = (it: Candidate): number =>
    (expected && checker.isTypeAssignableTo(wantedFor(it, result), expected) ? 2 : 0) +
    Number(it.kind.isTypeParameter());
  const all = allCandidates(cx, call, constraintOf(cx, parameter) ?? parameter).sort((a, b) => rank(b) - rank(a));
  const isFirm = passed.some((it) => !isPliant(it));
  const possible = all.filter((one) => passed.every((it) => isPliant(it) || fits(one, it)));
  const fitting = isFirm ? possible : possible.filter((one) => passed.every((it) => fits(one, it)));

  const own = ownKindsOf(cx, call, parameter);
  const isOwn = (it: Candidate): boolean => own.some((kind) => kind === declaredOfType(cx, it.kind));
  // The identity kind fits every value.
  const isSpecific = (one: Candidate): boolean =>
    passed.some((it) => !(wantedFor(one, it).flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)));
  const best = (some: readonly Candidate[]): readonly Candidate[] =>
    [some.filter(isOwn), some.filter(isSpecific)].find((it) => it.length > 0) ?? some;
  const served = (some: readonly Candidate[]): Candidate[] =>
    some.filter((it) => isServed(cx, call, parameter, it.kind));

  const told = best(served(fitting));
  if (told.length > 0) return { list: told, areTold: passed.length > 0 };
  if (mayLackInstance && isFirm) return { list: best(fitting), areTold: true };
  return { list: served(possible), areTold: false };
}

// The calls that leave out a `using()` argument, and what each is to be given.
import type ts from "typescript";
import { memoized, type Context } from "../../core/compiler/context.js";
import { unionOf } from "../../core/compiler/internals.js";
import type { CallOrNew } from "../../core/compiler/syntax.js";
import { sequenceOf, unionMembers } from "../../core/compiler/types.js";
import type { Instance } from "../../core/contract/instance.js";
import type { SearchContext } from "../../core/contract/search-rule.js";
import { inFile } from "../../core/diagnostics/internal-error.js";
import { markOf } from "../../core/model/marks.js";
import { bare } from "../../core/model/references.js";
import { candidateCalls } from "./candidate-calls.js";
import { resolveAt, type SearchFailure } from "./resolve.js";
import { implementationOf, isUsing, positionOf, usingPositions } from "./usings.js";

export interface UsingArgument {
  readonly position: number;
  readonly name: string;
  /** `unknown`: an argument may or may not be there at run time. */
  readonly found: Instance | SearchFailure | "unknown";
}

interface FilledCall {
  readonly call: CallOrNew;
  readonly usings: readonly UsingArgument[];
  readonly isSummon: boolean;
}

export const filledCallsIn = memoized((cx: SearchContext, file: ts.SourceFile): readonly FilledCall[] => {
  const calls = candidateCalls(cx, file);
  // From the inside out, so that a long chain of calls does not overflow the checker's stack.
  const filled = calls.toReversed().flatMap((call) => {
    const usings = inFile(call, () => (mayOmit(cx, call) ? usingArgumentsOf(cx, call) : []));
    return usings.length > 0 ? [{ call, usings, isSummon: markOf(cx, call.expression) === "summon" }] : [];
  });
  return filled.reverse();
});

/** A quick look at the callee, since resolving a call checks all its arguments. */
function mayOmit(cx: Context, call: CallOrNew): boolean {
  const callee = cx.checker.getTypeAtLocation(call.expression);
  const signatures = unionMembers(callee).flatMap((it) => [...it.getCallSignatures(), ...it.getConstructSignatures()]);
  return signatures.some((it) => usingPositions(cx, it).length > 0 || hiddenUsings(cx, it).length > 0);
}

/** Those of an implementation that one of its overloads does not show. */
export function hiddenUsings(cx: Context, { declaration, parameters }: ts.Signature): ts.ParameterDeclaration[] {
  if (
    !declaration ||
    !cx.ts.isFunctionLike(declaration) ||
    cx.ts.isJSDocSignature(declaration) ||
    !cx.sources.has(declaration.getSourceFile())
  )
    return [];
  const implementation = "body" in declaration && !declaration.body ? implementationOf(cx, declaration) : undefined;
  return implementation?.parameters.filter((it) => isUsing(cx, it) && positionOf(cx, it) >= parameters.length) ?? [];
}

/** The types that a spread argument stands for, if their number is known. */
function spreadItems(cx: Context, argument: ts.Expression): readonly ts.Type[] | undefined {
  const type = cx.ts.isSpreadElement(argument) ? cx.checker.getTypeAtLocation(argument.expression) : undefined;
  const elements = type && sequenceOf(cx, type)?.elements;
  return elements?.every((it) => it.form === "required") ? elements.map((it) => it.type) : undefined;
}

/** A call's arguments by position. The items of a spread tuple have no expression of their own. */
export function argumentsOf(cx: Context, call: CallOrNew): readonly (ts.Expression | undefined)[] {
  return (call.arguments ?? []).flatMap((it) => spreadItems(cx, it)?.map(() => undefined) ?? [it]);
}

function usingArgumentsOf(cx: SearchContext, call: CallOrNew): UsingArgument[] {
  const { checker, ts } = cx;
  const signature = checker.getResolvedSignature(call);
  if (!signature) return [];
  const given = argumentsOf(cx, call);
  const spread = given.findIndex((it) => it && ts.isSpreadElement(it));
  const shown = usingPositions(cx, signature).map((position) => [position, signature.parameters[position]] as const);
  const hidden = hiddenUsings(cx, signature).map(
    (it) => [positionOf(cx, it), checker.getSymbolAtLocation(it.name)] as const,
  );
  return [...shown, ...hidden].flatMap(([position, parameter]): UsingArgument[] => {
    const [argument, name = ""] = [given[position], parameter?.name];
    if (!parameter || (spread >= 0 && spread <= position)) return [{ position, name, found: "unknown" }];
    const isOmitted = argument ? /^(undefined|void 0)$/.test(bare(cx, argument).getText()) : position >= given.length;
    const type = isOmitted
      ? undefined
      : call.arguments?.flatMap((it) => spreadItems(cx, it) ?? checker.getTypeAtLocation(it))[position];
    if (!isOmitted)
      return type && unionMembers(type).some((it) => it.flags & ts.TypeFlags.Undefined)
        ? [{ position, name, found: "unknown" }]
        : [];
    const goal = withoutAbsence(cx, checker.getTypeOfSymbol(parameter));
    return [{ position, name, found: resolveAt(cx, call, call.typeArguments ? goal : intendedGoal(cx, goal)) }];
  });
}

/** Unlike `getNonNullableType`, this leaves a type parameter as it is. */
function withoutAbsence(cx: Context, type: ts.Type): ts.Type {
  const present = unionMembers(type).filter((it) => !(it.flags & cx.ts.TypeFlags.Undefined));
  return present.length < unionMembers(type).length ? unionOf(cx, present) : type;
}

function intendedGoal(cx: SearchContext, inferred: ts.Type): ts.Type {
  return cx.rules.reduce((goal, rule) => rule.intendedGoal?.(cx, goal) ?? goal, inferred);
}

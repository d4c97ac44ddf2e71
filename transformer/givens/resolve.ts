// Ties the search to a program.
import type ts from "typescript";
import { memoized, perProgram, remember, type Context } from "../compiler/context.js";
import { hasObjectFlag, typeArguments } from "../compiler/types.js";
import { mayServe } from "../derive/instances.js";
import { Underivable } from "../derive/obstacle.js";
import { isGenerated } from "../generate/file-names.js";
import { declaredOfType } from "../model/declared.js";
import { asAncestor } from "../sealed/instances.js";
import { conforms, Unifier } from "./conformance.js";
import { companionsOf, lexicalAt, partsOf, type Given, type Level, type Lexical } from "./scopes.js";
import { Search, type Failure, type Solution, type World } from "./search.js";
import { standardOf, standardRule, type How, type Rule } from "./standard.js";

export type Instance = Solution<ts.Type, How>;
export type Missing = Failure<ts.Type, How>;

/** Two type classes of one shape may have different laws, so a given has to name the one that is wanted, or an heir. */
function isOfClass(cx: Context, offered: ts.Type, goal: ts.Type): boolean {
  // Such a goal comes from a type that could not be inferred, and every given would conform.
  if (goal.flags & (cx.ts.TypeFlags.Unknown | cx.ts.TypeFlags.Any)) return false;
  const wanted = declaredOfType(cx, goal);
  if (!wanted || wanted.parameters.length === 0 || cx.program.isSourceFileDefaultLibrary(wanted.file)) return true;
  const bound = cx.checker.getBaseConstraintOfType(offered) ?? offered;
  return (bound.isUnionOrIntersection() ? bound.types : [bound]).some((it) => asAncestor(cx, it, wanted));
}

export function ruleFor(cx: Context, given: Given, goal: ts.Type): Rule | undefined {
  const unifier = new Unifier(cx, given.variables);
  if (!isOfClass(cx, given.type, goal) || !unifier.solve(given.type, goal)) return undefined;
  const isDerived = given.declaration !== undefined && isGenerated(given.declaration.getSourceFile());
  return {
    how: { is: "given", given },
    rule: given,
    provides: unifier.applied(given.type),
    needs: (given.needs ?? []).map((it) => unifier.applied(it)),
    // A derived instance is about one type, unlike the given that it may have been derived with.
    isGeneric: given.variables.length > 0 && !isDerived,
    isStructural: false,
  };
}

const identities = perProgram(() => new Map<unknown, number>());

const measureOf = memoized((cx: Context, type: ts.Type): { size: number; heads: ReadonlySet<number> } => {
  const isApplied = hasObjectFlag(cx, type, cx.ts.ObjectFlags.Reference);
  const head =
    type.aliasSymbol ??
    (isApplied
      ? (type as ts.TypeReference).target
      : type.isUnionOrIntersection()
        ? type.flags
        : (type.getSymbol() ?? type));
  const parts = enclosing.has(type) ? [] : type.aliasSymbol ? (type.aliasTypeArguments ?? []) : partsOf(cx, type);
  enclosing.add(type);
  const measures = parts.map((it) => measureOf(cx, it));
  enclosing.delete(type);
  const own = remember(identities(cx), head, () => identities(cx).size);
  return {
    size: measures.reduce((all, it) => all + it.size, 1),
    heads: new Set([own, ...measures.flatMap((it) => [...it.heads])]),
  };
});
/** An array or tuple can hold itself. */
const enclosing = new Set<ts.Type>();

export function worldOf(cx: Context, { levels, unready }: Lexical): World<ts.Type, How> {
  const rules = (from: readonly Level[], goal: ts.Type): Rule[] =>
    from
      .flatMap((level) => level.lookUp(goal).flatMap((it) => (unready.has(it) ? [] : (ruleFor(cx, it, goal) ?? []))))
      .filter((it) => mayServe(cx, it, goal));
  return {
    *levels(goal) {
      // Every contravariant given conforms for `never`, and none would ever run.
      const isVacuous = standardOf(cx, goal) && (typeArguments(cx, goal)[0]?.flags ?? 0) & cx.ts.TypeFlags.Never;
      for (const level of isVacuous ? [] : levels) yield rules([level], goal);
      if (!isVacuous) yield rules(companionsOf(cx, goal), goal);
      try {
        yield [standardRule(cx, goal) ?? []].flat();
      } catch (error) {
        if (!(error instanceof Underivable)) throw error;
      }
    },
    conforms: (offered, wanted) => conforms(cx, offered, wanted),
    sameSubject: (a, b) => typeArguments(cx, a).every((it, at) => it === typeArguments(cx, b)[at]),
    measure: (goal) => {
      const { size, heads } = measureOf(cx, goal);
      return { size, constructors: [...heads].sort((a, b) => a - b).join() };
    },
  };
}

/** Places that see the same givens share one search, and so its memory. */
const searches = perProgram(() => new Map<Level | undefined, Map<number, Search<ts.Type, How>>>());

export function resolveAt(cx: Context, site: ts.Node, goal: ts.Type): Instance | Missing {
  const lexical = lexicalAt(cx, site);
  const byReadiness = remember(searches(cx), lexical.levels[0], () => new Map<number, Search<ts.Type, How>>());
  return remember(byReadiness, lexical.unready.size, () => new Search(worldOf(cx, lexical))).resolve(goal);
}

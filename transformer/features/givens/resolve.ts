// Ties the search to a program.
import type ts from "typescript";
import { memoized, perProgram, remember, type Context } from "../../core/compiler/context.js";
import { hasObjectFlag, typeArguments } from "../../core/compiler/types.js";
import type { Given, How, Instance } from "../../core/contract/instance.js";
import { NoInstance, type SearchContext } from "../../core/contract/search-rule.js";
import { declaredOfType } from "../../core/model/declared.js";
import { isGenerated } from "../../core/model/generated-files.js";
import { innerTypesOf } from "../../core/model/generic-types.js";
import { standardClassOf } from "../../core/model/standard-classes.js";
import { asAncestor } from "../../core/model/supertypes.js";
import { conforms, Unifier } from "./conformance.js";
import { candidateByRule, type InstanceCandidate } from "./last-level.js";
import { companionsOf, Level, lexicalAt, type Lexical } from "./levels.js";
import { Search, type Failure, type World } from "./search.js";

export type SearchFailure = Failure<ts.Type, How>;

/** Two type classes of one shape may have different laws, so a given has to name the one that is wanted, or a subtype. */
function isOfClass(cx: Context, offered: ts.Type, goal: ts.Type): boolean {
  // Such a goal comes from a type that could not be inferred, and every given would conform.
  if (goal.flags & (cx.ts.TypeFlags.Unknown | cx.ts.TypeFlags.Any)) return false;
  const wanted = declaredOfType(cx, goal);
  if (!wanted || wanted.parameters.length === 0 || cx.program.isSourceFileDefaultLibrary(wanted.file)) return true;
  const bound = cx.checker.getBaseConstraintOfType(offered) ?? offered;
  return (bound.isUnionOrIntersection() ? bound.types : [bound]).some((it) => asAncestor(cx, it, wanted));
}

export function candidateFor(cx: Context, given: Given, goal: ts.Type): InstanceCandidate | undefined {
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
  const parts = enclosing.has(type) ? [] : type.aliasSymbol ? (type.aliasTypeArguments ?? []) : innerTypesOf(cx, type);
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

function worldOf(cx: SearchContext, { levels, unready }: Lexical): World<ts.Type, How> {
  const admitted = (given: Given, goal: ts.Type): InstanceCandidate[] => {
    const candidate = unready.has(given) ? undefined : candidateFor(cx, given, goal);
    return candidate && cx.rules.every((it) => it.admits?.(cx, given, candidate.provides, goal) ?? true)
      ? [candidate]
      : [];
  };
  const candidates = (from: readonly Level[], goal: ts.Type): InstanceCandidate[] =>
    from.flatMap((level) => level.lookUp(goal).flatMap((it) => admitted(it, goal)));
  return {
    *levels(goal) {
      // Every contravariant given conforms for `never`, and none would ever run.
      const isVacuous = standardClassOf(cx, goal) && (typeArguments(cx, goal)[0]?.flags ?? 0) & cx.ts.TypeFlags.Never;
      for (const level of isVacuous ? [] : levels) yield candidates([level], goal);
      if (!isVacuous) yield candidates(companionsOf(cx, goal), goal);
      try {
        yield [candidateByRule(cx, cx.rules, goal) ?? []].flat();
      } catch (error) {
        if (!(error instanceof NoInstance)) throw error;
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

export function resolveAt(cx: SearchContext, site: ts.Node, goal: ts.Type): Instance | SearchFailure {
  const lexical = lexicalAt(cx, site);
  const byReadiness = remember(searches(cx), lexical.levels[0], () => new Map<number, Search<ts.Type, How>>());
  return remember(byReadiness, lexical.unready.size, () => new Search(worldOf(cx, lexical))).resolve(goal);
}

/** For a caller that chooses among a goal's own candidates itself. */
interface OwnSearch {
  /** Nearest level first. */
  candidatesFor(goal: ts.Type): (readonly InstanceCandidate[])[];
  resolve(goal: ts.Type, candidates: readonly (readonly InstanceCandidate[])[]): Instance | SearchFailure;
}

/** A search for code that runs once its module has loaded, and that sees `parameters` before any other given. */
export function searchWith(cx: SearchContext, site: ts.Node, parameters: readonly Given[]): OwnSearch {
  const world = worldOf(cx, { levels: [new Level(cx, parameters), ...lexicalAt(cx, site).levels], unready: new Set() });
  return {
    candidatesFor: (goal) => [...world.levels(goal)],
    resolve: (goal, candidates) => new Search(world).resolve(goal, candidates),
  };
}

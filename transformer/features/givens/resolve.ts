// Ties the search to a program.
import type ts from "typescript";
import { memoized, remember, type Context } from "../../core/compiler/context.js";
import { sharingReads, type Read } from "../../core/compiler/reads.js";
import { typeArguments } from "../../core/compiler/types.js";
import type { Given, How, Instance } from "../../core/contract/instance.js";
import { NoInstance, type SearchContext, type SearchRule } from "../../core/contract/search-rule.js";
import { declaredOfType } from "../../core/model/declared.js";
import { isGenerated } from "../../core/model/generated-files.js";
import { standardClassOf } from "../../core/model/standard-classes.js";
import { asAncestor } from "../../core/model/supertypes.js";
import { conforms, Unifier } from "./conformance.js";
import { candidateByRule, type InstanceCandidate } from "./last-level.js";
import { companionsOf, Level, lexicalAt, type Lexical } from "./levels.js";
import { goalMeasureOf } from "./measure.js";
import { Search, type Failure, type World } from "./search.js";
import { holdsItself, lazyNeedsOf } from "./self-needs.js";
import { mayBeAbout } from "./subjects.js";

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
  if (!mayBeAbout(cx, given, goal) || !isOfClass(cx, given.type, goal) || !unifier.solve(given.type, goal))
    return undefined;
  const isDerived = given.declaration !== undefined && isGenerated(given.declaration.getSourceFile());
  return {
    how: { is: "given", given },
    rule: given,
    provides: unifier.applied(given.type),
    needs: (given.needs ?? []).map((it) => unifier.applied(it)),
    // A derived instance is about one type, unlike the given that it may have been derived with.
    isGeneric: given.variables.length > 0 && !isDerived,
    isStructural: false,
    // For a type that does not hold itself, such a given is more likely meant to wrap another instance.
    isLazy: (at) =>
      given.needs?.[at] === given.type &&
      lazyNeedsOf(cx, given).includes(at) &&
      typeArguments(cx, goal).some((it) => holdsItself(cx, it)),
  };
}

function worldOf(cx: SearchContext, { levels, unready }: Lexical, rules = cx.rules): World<ts.Type, How> {
  const admitted = (given: Given, goal: ts.Type): InstanceCandidate[] => {
    const candidate = unready.has(given) ? undefined : candidateFor(cx, given, goal);
    return candidate && cx.rules.every((it) => it.admits?.(cx, given, candidate.provides, goal) ?? true)
      ? [candidate]
      : [];
  };
  const candidates = (from: readonly Level[], goal: ts.Type): InstanceCandidate[] =>
    from.flatMap((level) => level.lookUp(goal).flatMap((it) => admitted(it, goal)));
  function* levelsFor(goal: ts.Type): Iterable<readonly Level[]> {
    for (const level of levels) yield [level];
    yield companionsOf(cx, goal);
  }
  return {
    *levels(goal) {
      // Every contravariant given conforms for `never`, and none would ever run.
      const isVacuous = standardClassOf(cx, goal) && (typeArguments(cx, goal)[0]?.flags ?? 0) & cx.ts.TypeFlags.Never;
      const tried: InstanceCandidate[][] = [];
      for (const from of isVacuous ? [] : levelsFor(goal)) {
        const level = candidates(from, goal);
        tried.push(level);
        yield level;
      }
      try {
        yield [candidateByRule(cx, rules, goal) ?? []].flat();
      } catch (error) {
        if (!(error instanceof NoInstance)) throw error;
      }
      // With nothing else left, givens may be passed to themselves or to each other, for any type.
      for (const level of tried) yield level.flatMap((it) => asLazy(cx, it));
    },
    conforms: (offered, wanted) => conforms(cx, offered, wanted),
    sameSubject: (a, b) => typeArguments(cx, a).every((it, at) => it === typeArguments(cx, b)[at]),
    measure: (goal) => goalMeasureOf(cx, goal),
  };
}

function asLazy(cx: Context, candidate: InstanceCandidate): InstanceCandidate[] {
  const lazy = candidate.how.is === "given" ? lazyNeedsOf(cx, candidate.how.given) : [];
  return lazy.some((at) => !candidate.isLazy?.(at)) ? [{ ...candidate, isLazy: (at) => lazy.includes(at) }] : [];
}

/** Places that see the same givens share one search, and so its memory. */
const searches = memoized((_: Context, _level: Level | undefined) => ({
  byReadiness: new Map<number, Search<ts.Type, How>>(),
  reads: new Set<Read>(),
}));

export function resolveAt(cx: SearchContext, site: ts.Node, goal: ts.Type): Instance | SearchFailure {
  const lexical = lexicalAt(cx, site);
  const { byReadiness, reads } = searches(cx, lexical.levels[0]);
  const search = remember(byReadiness, lexical.unready.size, () => new Search(worldOf(cx, lexical)));
  return sharingReads(reads, () => search.resolve(goal));
}

/** For a caller that chooses among a goal's own candidates itself. */
interface OwnSearch {
  /** Nearest level first. */
  candidatesFor(goal: ts.Type): (readonly InstanceCandidate[])[];
  resolve(goal: ts.Type, candidates: readonly (readonly InstanceCandidate[])[]): Instance | SearchFailure;
}

/** A search for code that runs once its module has loaded. It sees `parameters` before any other given, and `rule` first. */
export function searchWith(
  cx: SearchContext,
  site: ts.Node,
  parameters: readonly Given[],
  rule: SearchRule,
): OwnSearch {
  const levels = [new Level(cx, parameters), ...lexicalAt(cx, site).levels];
  const world = worldOf(cx, { levels, unready: new Set() }, [rule, ...cx.rules]);
  return {
    candidatesFor: (goal) => [...world.levels(goal)],
    resolve: (goal, candidates) => new Search(world).resolve(goal, candidates),
  };
}

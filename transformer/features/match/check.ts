import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { isStrict } from "../../core/compiler/internals.js";
import { show } from "../../core/compiler/types.js";
import { lineOf, placeOf, type Finding } from "../../core/diagnostics/finding.js";
import { faultAt } from "../../core/diagnostics/internal-error.js";
import { chainsIn, type Arm, type Chain } from "./chains.js";
import { canMatch, whyFruitless } from "./fruitless.js";
import { lowerArm } from "./lower.js";
import type { Lowered } from "./lowered-pattern.js";
import * as say from "./messages.js";
import { WitnessPrinter } from "./missing-patterns.js";
import { misusesIn } from "./misuses.js";
import { subpatternsOf, type SourcePattern } from "./source-pattern.js";
import { splitter, type Case, type Space } from "./split.js";
import { allOf, Budget, checkUsefulness, OverBudget, type Witness } from "./usefulness.js";

/** For one match. That is a second or two of work. */
const MAX_STEPS = 10_000_000;
const SHOWN = 12;

export function checkMatches(cx: Context, file: ts.SourceFile): Finding[] {
  return chainsIn(cx, file).flatMap((chain): Finding[] => {
    try {
      const misuses = misusesIn(cx, chain);
      const isNew = ({ at }: Finding): boolean => misuses.every((it) => it.at.start !== at.start);
      return [...misuses, ...checkChain(cx, chain, new Budget(MAX_STEPS)).filter(isNew)];
    } catch (error) {
      if (!(error instanceof OverBudget)) throw faultAt(chain.call, error);
      return [{ name: "too-complex", at: placeOf(chain.endingName), message: say.tooComplex(MAX_STEPS) }];
    }
  });
}

function checkChain(cx: Context, chain: Chain, budget: Budget): Finding[] {
  const space = { type: chain.input, optional: false };
  const patterns = chain.arms.map((it) => lowerArm(cx, it, budget));
  const wanted = chain.ending === "exhaustive" && !(chain.input.flags & cx.ts.TypeFlags.Never) ? SHOWN + 1 : 0;
  const { useful, witnesses } = checkUsefulness(splitter(cx), space, patterns, { budget, witnesses: wanted });
  const idle = chain.arms.flatMap((_, at) => (useful.has(at) ? [] : idleArm(cx, chain, space, patterns, at, budget)));
  if (witnesses.length === 0) return idle;

  const { patterns: missing, ...needs } = spell(cx, chain, witnesses);
  const hasOpaqueArm = patterns.some(isOpaque);
  const hasMore = witnesses.length > SHOWN;
  const message = say.nonExhaustive({
    type: show(cx, chain.input),
    patterns: missing,
    hasMore,
    hasOpaqueArm,
    ...needs,
  });
  return [
    ...idle,
    {
      name: "non-exhaustive",
      at: placeOf(chain.endingName),
      message,
      fix: { is: "add-arms", call: chain.call, patterns: missing },
    },
  ];
}

function spell(
  cx: Context,
  chain: Chain,
  found: readonly Witness<Case>[],
): Pick<say.MissingArms, "patterns" | "imports" | "hasHiddenCase"> {
  // With no test to split it, the whole type is missing. Its cases say more than a wildcard.
  const whole = splitter(cx)({ type: chain.input, optional: false }, []).map((of) => ({ of, fields: [] }));
  const witnesses = found[0] === undefined && whole.length <= SHOWN ? whole : found.slice(0, SHOWN);
  const printer = new WitnessPrinter(cx, chain.call);
  const patterns = [...new Set(witnesses.map((it) => printer.print(it)))];
  // A wildcard would take the values of every arm after it.
  const isWildcard = (it: string): number => Number(/^[\w$.]+\._$/.test(it));
  patterns.sort((a, b) => isWildcard(a) - isWildcard(b));
  return { patterns, imports: [...printer.imports], hasHiddenCase: printer.hasHiddenCase };
}

function idleArm(
  cx: Context,
  chain: Chain,
  space: Space,
  patterns: readonly Lowered[],
  index: number,
  budget: Budget,
): Finding[] {
  const [arm, pattern] = [chain.arms[index], patterns[index]];
  if (!arm || !pattern) return [];
  // Without `strictNullChecks`, any value may be `null` or `undefined`, though no type says so.
  if (!isStrict(cx, "strictNullChecks") && mayTakeEmpty(arm.pattern)) return [];
  const at = placeOf(arm.at);
  if (!canMatch(cx, space, pattern, budget)) {
    const message = say.fruitless(excerpt(arm), show(cx, chain.input), whyFruitless(cx, space, pattern, budget));
    return [{ name: "fruitless-pattern", at, message }];
  }
  const shared = patterns.slice(0, index).map((it) => allOf([it, pattern]));
  const { useful } = checkUsefulness(splitter(cx), space, shared, { budget, witnesses: 0 });
  const covering = chain.arms.filter((_, earlier) => useful.has(earlier));
  const sure = covering.filter((it) => !isOpaque(patterns[chain.arms.indexOf(it)]));
  const named = (sure.length > 0 ? sure : covering).map((it) => `'${excerpt(it)}' (line ${lineOf(placeOf(it.at))})`);
  return [{ name: "unreachable-case", at, message: say.unreachable(named) }];
}

function mayTakeEmpty(pattern: SourcePattern): boolean {
  if (pattern.is === "literal") return pattern.value === null || pattern.value === undefined;
  return pattern.is === "not" || pattern.is === "optional" || subpatternsOf(pattern).some(mayTakeEmpty);
}

function isOpaque(pattern: Lowered | undefined): boolean {
  if (!pattern) return false;
  if (pattern.is === "not") return isOpaque(pattern.inner);
  // A type predicate is unsure only of what lies outside its type.
  if ("parts" in pattern) return !pattern.parts.some(isWithin) && pattern.parts.some(isOpaque);
  if (pattern.is !== "test") return pattern.is === "opaque";
  const { test } = pattern;
  if (test.is === "object") return [...test.fields.values()].some(isOpaque);
  return test.is === "tuple" && [...test.before, test.rest, ...test.after].some(isOpaque);
}

const isWithin = (pattern: Lowered): boolean => pattern.is === "test" && pattern.test.is === "within";

function excerpt({ at }: Arm): string {
  const text = at.getText().replace(/\s+/g, " ");
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { isStrict } from "../../../core/compiler/internals.js";
import { show } from "../../../core/compiler/types.js";
import { lineOf, placeOf, type Finding } from "../../../core/diagnostics/finding.js";
import { faultAt } from "../../../core/diagnostics/internal-error.js";
import { chainsIn, unfinishedChainsIn, type Chain } from "../reading/chains.js";
import { deadPartsIn, isEmpty, mayTakeEmpty } from "./dead-parts.js";
import { whyFruitless } from "./fruitless.js";
import { Lowering } from "./lower.js";
import { subtestsOf, type Lowered } from "./lowered-pattern.js";
import * as say from "./messages.js";
import { WitnessPrinter } from "./missing-patterns.js";
import { misusesIn } from "./misuses.js";
import { unfitGuardOf, unfitParametersIn } from "./parameters.js";
import { predicateOf } from "./predicates.js";
import { probesIn, type Probe } from "../reading/probes.js";
import { knownPartsOf, type SourcePattern } from "../reading/source-pattern.js";
import { splitter, type Case, type Space } from "./split.js";
import { allOf, ANY, Budget, checkUsefulness, OverBudget, type Witness } from "./usefulness.js";
import { valueSetsOf } from "./value-sets.js";

/** For one match. That is a second or two of work. */
const MAX_STEPS = 10_000_000;
const SHOWN = 12;

export function checkMatches(cx: Context, file: ts.SourceFile): Finding[] {
  const withinBudget = (call: ts.Node, at: ts.Node, check: (lowering: Lowering) => Finding[]): Finding[] => {
    try {
      return check(new Lowering(cx, new Budget(MAX_STEPS)));
    } catch (error) {
      if (!(error instanceof OverBudget)) throw faultAt(call, error);
      return [{ name: "too-complex", at: placeOf(at), message: say.tooComplex(MAX_STEPS) }];
    }
  };
  return [
    ...[...chainsIn(cx, file), ...unfinishedChainsIn(cx, file)].flatMap((chain) =>
      withinBudget(chain.call, chain.endingName, (it) => checkChain(it, chain)),
    ),
    ...probesIn(cx, file).flatMap((probe) => withinBudget(probe.call, probe.at, (it) => checkProbe(it, probe))),
  ];
}

function checkProbe(lowering: Lowering, probe: Probe): Finding[] {
  const { cx } = lowering;
  const { call, at, pattern, input } = probe;
  const space = { type: input, optional: false, isProbed: true };
  const misuses = misusesIn(cx, probe, input);
  if (misuses.length > 0 || valueSetsOf(cx, input).length === 0) return misuses;
  if (lowering.canMatch(space, lowering.of(pattern)))
    return [...deadPartsIn(lowering, call, pattern, space), ...unfitParametersIn(lowering, at, pattern, space, [])];
  if (isEmpty(pattern) || (!isStrict(cx, "strictNullChecks") && mayTakeEmpty(cx, pattern))) return [];
  const message = say.neverMatching(
    say.excerpt(at),
    show(cx, input),
    whyFruitless(lowering, space, lowering.of(pattern)),
  );
  return [{ name: "fruitless-pattern", at: placeOf(at), message }];
}

function checkChain(lowering: Lowering, chain: Chain): Finding[] {
  const { cx, budget } = lowering;
  const space = { type: chain.input, optional: false };
  const patterns = chain.arms.map(({ pattern, guard }) =>
    allOf([lowering.of(pattern), guard ? predicateOf(cx, guard) : ANY]),
  );
  const mayMiss = chain.ending === "exhaustive" && !isPlainlyComplete(lowering, space, patterns);
  const { useful, witnesses } = checkUsefulness(splitter(cx), space, patterns, {
    budget,
    witnesses: mayMiss ? SHOWN + 1 : 0,
  });
  const idle = chain.arms.flatMap((arm, index) => {
    const misuses = misusesIn(cx, arm, chain.input);
    if (misuses.length > 0) return misuses;
    if (!useful.has(index)) return idleArm(lowering, chain, space, patterns, index);
    return [
      ...deadPartsIn(lowering, arm.at.parent, arm.pattern, space),
      ...unfitParametersIn(lowering, arm.at, arm.pattern, space, patterns.slice(0, index)),
      ...unfitGuardOf(lowering, arm, space, patterns.slice(0, index)),
    ];
  });
  if (witnesses.length === 0) return idle;

  const { patterns: missing, ...needs } = spell(cx, chain, witnesses);
  const hasOpaqueArm = patterns.some(isOpaque);
  const hasMore = witnesses.length > SHOWN;
  const message = say.nonExhaustive({
    type: show(cx, chain.input),
    patterns: missing,
    hasMore,
    hasOpaqueArm,
    partial: new Set(chain.arms.flatMap((it) => partialFormsIn(it.pattern))),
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

/** Arms that go through the items of arrays cost the most steps, and the others often cover the type without them. */
function isPlainlyComplete({ cx, budget }: Lowering, space: Space, patterns: readonly Lowered[]): boolean {
  if (valueSetsOf(cx, space.type).length === 0) return true;
  const plain = patterns.filter((it) => !hasLoop(it));
  if (plain.length === patterns.length) return false;
  return checkUsefulness(splitter(cx), space, plain, { budget, witnesses: 1 }).witnesses.length === 0;
}

function hasLoop(pattern: Lowered): boolean {
  const rest = pattern.is === "test" && pattern.test.is === "tuple" ? pattern.test.rest : undefined;
  return (rest !== undefined && rest.is !== "any") || subtestsOf(pattern).some(hasLoop);
}

function spell(
  cx: Context,
  chain: Chain,
  found: readonly Witness<Case>[],
): Pick<say.MissingArms, "patterns" | "imports" | "hasHiddenCase" | "flagEnums"> {
  // With no test to split it, the whole type is missing. Its cases say more than a wildcard.
  const whole = splitter(cx)({ type: chain.input, optional: false }, []).map((of) => ({ of, fields: [] }));
  const witnesses = found[0] === undefined && whole.length <= SHOWN ? whole : found.slice(0, SHOWN);
  const printer = new WitnessPrinter(cx, chain.call);
  const patterns = [...new Set(witnesses.map((it) => printer.print(it)))];
  // A wildcard would take the values of every arm after it.
  const isWildcard = (it: string): number => Number(/^[\w$.]+\._$/.test(it));
  patterns.sort((a, b) => isWildcard(a) - isWildcard(b));
  return {
    patterns,
    imports: [...printer.imports],
    hasHiddenCase: printer.hasHiddenCase,
    flagEnums: [...printer.flagEnums],
  };
}

function idleArm(
  lowering: Lowering,
  chain: Chain,
  space: Space,
  patterns: readonly Lowered[],
  index: number,
): Finding[] {
  const { cx, budget } = lowering;
  const [arm, pattern] = [chain.arms[index], patterns[index]];
  if (!arm || !pattern) return [];
  if (!isStrict(cx, "strictNullChecks") && mayTakeEmpty(cx, arm.pattern)) return [];
  const at = placeOf(arm.at);
  if (!lowering.canMatch(space, pattern)) {
    const message = say.fruitless(say.excerpt(arm.at), show(cx, chain.input), whyFruitless(lowering, space, pattern));
    return [{ name: "fruitless-pattern", at, message }];
  }
  const shared = patterns.slice(0, index).map((it) => allOf([it, pattern]));
  const { useful } = checkUsefulness(splitter(cx), space, shared, { budget, witnesses: 0 });
  const covering = chain.arms.filter((_, earlier) => useful.has(earlier));
  const sure = covering.filter((it) => !isOpaque(patterns[chain.arms.indexOf(it)]));
  const named = (sure.length > 0 ? sure : covering).map(
    (it) => `'${say.excerpt(it.at)}' (line ${lineOf(placeOf(it.at))})`,
  );
  return [{ name: "unreachable-case", at, message: say.unreachable(named) }];
}

function partialFormsIn(pattern: SourcePattern): say.PartialForm[] {
  const inner = knownPartsOf(pattern).flatMap(partialFormsIn);
  if (pattern.is === "unknown") return pattern.typed?.is === "at-most" ? ["loose", ...inner] : inner;
  const testsItems = "item" in pattern && knownPartsOf(pattern).some((it) => it.is !== "any");
  return pattern.is === "refined" ? ["refinement"] : testsItems ? ["collection", ...inner] : inner;
}

function isOpaque(pattern: Lowered | undefined): boolean {
  if (!pattern) return false;
  if (pattern.is === "opaque") return true;
  // A type predicate is unsure only of what lies outside its type.
  return !("parts" in pattern && pattern.parts.some(isWithin)) && subtestsOf(pattern).some(isOpaque);
}

const isWithin = (pattern: Lowered): boolean => pattern.is === "test" && pattern.test.is === "within";

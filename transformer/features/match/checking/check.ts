import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { isStrict } from "../../../core/compiler/internals.js";
import { show, unionMembers } from "../../../core/compiler/types.js";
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
import { repeatsIn } from "./repeats.js";
import { probesIn, type Probe } from "../reading/probes.js";
import { keyedParts, knownPartsOf, unwrapped, type SourcePattern } from "../reading/source-pattern.js";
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
  const lowered = lowering.of(pattern);
  const wary = lowering.wary();
  if (wary.canMatch(space, wary.of(pattern)))
    return [...deadPartsIn(wary, call, pattern, space), ...unfitParametersIn(lowering, at, pattern, space, [])];
  if (isEmpty(pattern) || (!isStrict(cx, "strictNullChecks") && mayTakeEmpty(cx, pattern))) return [];
  const message = say.neverMatching(say.excerpt(at), show(cx, input), whyFruitless(lowering, space, lowered));
  return [{ name: "fruitless-pattern", at: placeOf(at), message }];
}

function checkChain(lowering: Lowering, chain: Chain): Finding[] {
  const { cx, budget } = lowering;
  const space = { type: chain.input, optional: false };
  const lowerArms = (by: Lowering): Lowered[] =>
    chain.arms.map(({ pattern, guard }) => allOf([by.of(pattern), guard ? by.predicate(guard) : ANY]));
  const patterns = lowerArms(lowering);
  const mayMiss = chain.ending === "exhaustive" && !isPlainlyComplete(lowering, space, patterns);
  const { witnesses, ...report } = checkUsefulness(splitter(cx), space, patterns, {
    budget,
    witnesses: mayMiss ? SHOWN + 1 : 0,
  });
  const wary = lowering.wary();
  const taking = wary === lowering ? patterns : lowerArms(wary);
  const { useful } =
    wary === lowering ? report : checkUsefulness(splitter(cx), space, taking, { budget, witnesses: 0 });
  const repeats = repeatsIn(wary, chain.arms, space, taking);
  const idle = chain.arms.flatMap((arm, index) => {
    const misuses = misusesIn(cx, arm, chain.input);
    if (misuses.length > 0) return misuses;
    if (!useful.has(index)) return idleArm(wary, chain, space, taking, index);
    return [
      ...repeats
        .filter((it) => it.arm === index)
        .map(({ written, pattern }): Finding => {
          const message = say.repeated(
            say.excerpt(written),
            takersOf(wary, chain, space, taking.slice(0, index), pattern),
          );
          return { name: "unreachable-case", at: placeOf(written), message };
        }),
      ...deadPartsIn(wary, arm.at.parent, arm.pattern, space),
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
    isUnwrapped: unionMembers(chain.input).some(isFromVue) && chain.arms.some((it) => testsClass(it.pattern)),
    partial: new Set(
      chain.arms
        .flatMap((it) => partialFormsIn(it.pattern))
        .filter((it) => it !== "selection" || witnesses.some(lacksKey)),
    ),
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
  const { cx } = lowering;
  const [arm, pattern] = [chain.arms[index], patterns[index]];
  if (!arm || !pattern) return [];
  if (!isStrict(cx, "strictNullChecks") && mayTakeEmpty(cx, arm.pattern)) return [];
  const at = placeOf(arm.at);
  if (!lowering.canMatch(space, pattern)) {
    const message = say.fruitless(say.excerpt(arm.at), show(cx, chain.input), whyFruitless(lowering, space, pattern));
    return [{ name: "fruitless-pattern", at, message }];
  }
  const message = say.unreachable(takersOf(lowering, chain, space, patterns.slice(0, index), pattern));
  return [{ name: "unreachable-case", at, message }];
}

/** Names the arms among the first, whose `patterns` these are, that take the values of a later pattern. */
function takersOf(
  { cx, budget }: Lowering,
  chain: Chain,
  space: Space,
  patterns: readonly Lowered[],
  later: Lowered,
): string[] {
  const shared = patterns.map((it) => allOf([it, later]));
  const { useful } = checkUsefulness(splitter(cx), space, shared, { budget, witnesses: 0 });
  const covering = chain.arms.filter((_, earlier) => useful.has(earlier));
  const sure = covering.filter((it) => !isOpaque(patterns[chain.arms.indexOf(it)]));
  return (sure.length > 0 ? sure : covering).map((it) => `'${say.excerpt(it.at)}' (line ${lineOf(placeOf(it.at))})`);
}

function isFromVue(type: ts.Type): boolean {
  const declaration = type.getSymbol()?.declarations?.[0];
  return declaration?.getSourceFile().fileName.includes("/@vue/reactivity/") ?? false;
}

function testsClass(pattern: SourcePattern): boolean {
  return pattern.is === "class" || knownPartsOf(pattern).some(testsClass);
}

function lacksKey(witness: Witness<Case>): boolean {
  return witness !== undefined && (witness.of.is.is === "absent" || witness.fields.some(lacksKey));
}

function selectsOptional(field: SourcePattern): boolean {
  const pattern = unwrapped(field);
  return pattern.is === "select" && unwrapped(pattern.inner).is === "optional";
}

function partialFormsIn(pattern: SourcePattern): say.PartialForm[] {
  const inner = knownPartsOf(pattern).flatMap(partialFormsIn);
  if (pattern.is === "unknown") return pattern.typed?.is === "at-most" ? ["loose", ...inner] : inner;
  if (pattern.is === "object")
    return keyedParts(pattern).some(([, it]) => selectsOptional(it)) ? ["selection", ...inner] : inner;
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

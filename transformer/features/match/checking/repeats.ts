// The literals that an arm lists among its alternatives, though earlier arms have taken them.
import type ts from "typescript";
import type { Arm } from "../reading/chains.js";
import type { SourcePattern } from "../reading/source-pattern.js";
import { mayTakeEmpty } from "./dead-parts.js";
import type { Lowering } from "./lower.js";
import type { Lowered } from "./lowered-pattern.js";
import { splitter, type Space } from "./split.js";
import { allOf, Budget, checkUsefulness, OPAQUE, OverBudget } from "./usefulness.js";

/** Its own, since a match that is too large for this question can still be checked for the others. */
const MAX_STEPS = 500_000;

export interface Repeat {
  readonly arm: number;
  readonly written: ts.Expression;
  readonly pattern: Lowered;
}

export function repeatsIn(
  lowering: Lowering,
  arms: readonly Arm[],
  space: Space,
  patterns: readonly Lowered[],
): Repeat[] {
  const rows = patterns.flatMap((whole, arm): { pattern: Lowered; repeat?: Repeat }[] => [
    // Unsure, so that they take nothing from each other or from their arm.
    ...literalsOf(lowering, arms, arm).map((repeat) => ({ pattern: allOf([repeat.pattern, OPAQUE]), repeat })),
    { pattern: whole },
  ]);
  if (rows.length === patterns.length) return [];
  const limits = { budget: new Budget(MAX_STEPS), witnesses: 0 };
  const usefulOf = (all: readonly Lowered[]): ReadonlySet<number> =>
    checkUsefulness(splitter(lowering.cx), space, all, limits).useful;
  try {
    const useful = usefulOf(rows.map((it) => it.pattern));
    // One that no value fits is a dead part.
    return rows.flatMap(({ repeat }, at) =>
      repeat && !useful.has(at) && usefulOf([repeat.pattern]).size ? repeat : [],
    );
  } catch (error) {
    if (error instanceof OverBudget) return [];
    throw error;
  }
}

function literalsOf({ cx, of }: Lowering, arms: readonly Arm[], arm: number): Repeat[] {
  const own = arms[arm];
  if (arm === 0 || own?.pattern.is !== "or") return [];
  const isInArm = (node: ts.Node): boolean =>
    node.getSourceFile() === own.call.getSourceFile() && own.at.pos <= node.pos && node.end <= own.call.end;
  const leavesOf = (it: SourcePattern): readonly SourcePattern[] =>
    it.is === "or" ? it.parts.flatMap(leavesOf) : [it];
  return leavesOf(own.pattern).flatMap((part) => {
    const [{ written }, pattern] = [part, of(part)];
    const isLiteral = pattern.is === "test" && pattern.test.is === "equal" && !mayTakeEmpty(cx, part);
    return isLiteral && written && isInArm(written) ? [{ arm, written, pattern }] : [];
  });
}

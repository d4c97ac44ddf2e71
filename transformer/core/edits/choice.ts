// A choice among handlers, as a feature describes it.
import type ts from "typescript";
import type { Branch } from "./condition-steps.js";
import type { Call, Temporaries } from "./inlining.js";
import type { Span } from "./places.js";

export interface Arm {
  /** A handler's call, or an expression. */
  readonly does: Call | string;
  readonly span: Span;
  /** It throws for a value that the types rule out, so no test of the user's is expected to reach it. */
  readonly isImpossible?: boolean;
}

/** A variable, and the expression of the user's that it holds. */
export type Operand = readonly [variable: string, value: ts.Expression];

export interface Branching {
  /** These are evaluated first. */
  readonly inputs: readonly Operand[];
  /** These are tried before `branches`. */
  readonly stages?: readonly Stage[];
  readonly branches: readonly Branch<Arm>[];
  readonly otherwise: Arm;
}

/** Branches, and operands that are evaluated after them even if a handler has run. */
export interface Stage {
  readonly branches: readonly Branch<Arm>[];
  readonly after: readonly Operand[];
}

/** Builds the branching for one call. It throws `Unnameable` to leave the call as it is. */
export type Plan = (temporary: Temporaries) => Branching;

/** A branch that cannot fail ends the choice. */
export function reachable(
  branches: readonly Branch<Arm>[],
): [branches: readonly Branch<Arm>[], certain: Arm | undefined] {
  const last = branches.findIndex((it) => it.steps.length === 0);
  return last < 0 ? [branches, undefined] : [branches.slice(0, last), branches[last]?.result];
}

export function armCount({ stages = [], branches }: Branching): number {
  return stages.reduce((sum, it) => sum + it.branches.length, branches.length);
}

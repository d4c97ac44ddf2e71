import { summon, type Monoid } from "covary";
import { matchExpr } from "./syntax.covary.js";
import type { Expr } from "./syntax.js";

/** @derive Monoid Show */
export interface Cost {
  readonly operations: number;
  readonly reads: number;
}

/** Counts what a tree holds. The derived `Monoid` adds costs field by field. */
export function cost<A>(expr: Expr<A>): Cost {
  const sum = summon<Monoid<Cost>>();
  const operation = (...parts: Cost[]): Cost => parts.reduce((a, b) => sum.combine(a, b), { operations: 1, reads: 0 });
  return matchExpr(expr, {
    Num: () => sum.empty,
    Bool: () => sum.empty,
    Input: () => ({ operations: 0, reads: 1 }),
    Arithmetic: ({ left, right }) => operation(cost(left), cost(right)),
    Less: ({ left, right }) => operation(cost(left), cost(right)),
    Not: ({ operand }) => operation(cost(operand)),
    And: ({ left, right }) => operation(cost(left), cost(right)),
    If: ({ test, yes, no }) => operation(cost(test), cost(yes), cost(no)),
  });
}

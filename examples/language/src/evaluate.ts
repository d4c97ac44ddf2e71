import { matchExpr } from "./syntax.covary.js";
import type { Expr } from "./syntax.js";

export type Inputs = ReadonlyMap<string, number>;

/** In each handler, `a` is the evidence of what `A` is in that case, so no result needs a cast. */
export function evaluate<A>(expr: Expr<A>, inputs: Inputs): A {
  const run = <B>(part: Expr<B>): B => evaluate(part, inputs);
  return matchExpr(expr, {
    Num: ({ value }, a) => a.from(value),
    Bool: ({ value }, a) => a.from(value),
    Input: ({ name }, a) => a.from(lookUp(name, inputs)),
    Arithmetic: ({ operator, left, right }, a) =>
      a.from(operator === "+" ? run(left) + run(right) : run(left) * run(right)),
    Less: ({ left, right }, a) => a.from(run(left) < run(right)),
    Not: ({ operand }, a) => a.from(!run(operand)),
    And: ({ left, right }, a) => a.from(run(left) && run(right)),
    If: ({ test, yes, no }) => run(run(test) ? yes : no),
  });
}

function lookUp(name: string, inputs: Inputs): number {
  const value = inputs.get(name);
  if (value === undefined) throw new Error(`There is no input "${name}".`);
  return value;
}

import { matchExpr } from "../src/syntax.covary.js";
import { Arithmetic, Bool, Num, type Expr } from "../src/syntax.js";

// A tree that adds a boolean.
export const sum = new Arithmetic("+", new Num(1), new Bool(true)); // error: TS2345

// An evaluator that gives a `Num` the wrong type of value.
export function constant<A>(expr: Expr<A>): A | undefined {
  return matchExpr(expr, {
    Num: ({ value }, a) => a.from(value > 0), // error: TS2345
    _: () => undefined,
  });
}

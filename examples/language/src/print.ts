import { matchExpr } from "./syntax.covary.js";
import type { Expr } from "./syntax.js";

export function print<A>(expr: Expr<A>): string {
  return matchExpr(expr, {
    Num: ({ value }) => String(value),
    Bool: ({ value }) => String(value),
    Input: ({ name }) => name,
    Arithmetic: ({ operator, left, right }) => `(${print(left)} ${operator} ${print(right)})`,
    Less: ({ left, right }) => `(${print(left)} < ${print(right)})`,
    Not: ({ operand }) => `not ${print(operand)}`,
    And: ({ left, right }) => `(${print(left)} and ${print(right)})`,
    If: ({ test, yes, no }) => `(if ${print(test)} then ${print(yes)} else ${print(no)})`,
  });
}

import { match, P } from "covary";
import { Bool, Num, type Expr } from "../src/syntax.js";

// No arm takes `false` on the left of an operand that is not a constant.
export const and = (left: Expr<boolean>, right: Expr<boolean>): Expr<boolean> =>
  match([left, right])
    .with([P.instanceOf(Bool, { value: true }), P._], () => right)
    .with([P._, Bool], () => left)
    .with([P.not(Bool), P._], () => left)
    .exhaustive(); // error: non-exhaustive

// The general rule hides the special one.
export const describe = (expr: Expr<number>): string =>
  match(expr)
    .with(Num, () => "a constant")
    .with(P.instanceOf(Num, { value: 0 }), () => "zero") // error: unreachable-case
    .otherwise(() => "something else");

// A number is never a `Bool`.
export const isConstant = (expr: Expr<number>): boolean =>
  match(expr)
    .with(Bool, () => true) // error: fruitless-pattern
    .otherwise(() => false);

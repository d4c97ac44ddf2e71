// Simplifies a tree from the leaves up. The types guarantee that no rule changes the type of an expression.
import { match, P, using, type Eq } from "covary";
import { matchExpr } from "./syntax.covary.js";
import { And, Arithmetic, Bool, If, Less, Not, Num, type Expr } from "./syntax.js";

const zero = P.instanceOf(Num, { value: 0 });
const one = P.instanceOf(Num, { value: 1 });
const always = P.instanceOf(Bool, { value: true });
const never = P.instanceOf(Bool, { value: false });

/** An `Expr<number>` cannot be a `Bool`, `Less`, `Not` or `And`, so those need no handler. */
export function optimiseNumber(expr: Expr<number>): Expr<number> {
  return matchExpr(expr, {
    Num: () => expr,
    Input: () => expr,
    Arithmetic: ({ operator, left, right }) => arithmetic(operator, optimiseNumber(left), optimiseNumber(right)),
    If: ({ test, yes, no }) => choose(optimiseBoolean(test), optimiseNumber(yes), optimiseNumber(no)),
  });
}

export function optimiseBoolean(expr: Expr<boolean>): Expr<boolean> {
  return matchExpr(expr, {
    Bool: () => expr,
    Less: ({ left, right }) => less(optimiseNumber(left), optimiseNumber(right)),
    Not: ({ operand }) => not(optimiseBoolean(operand)),
    And: ({ left, right }) => and(optimiseBoolean(left), optimiseBoolean(right)),
    If: ({ test, yes, no }) => choose(optimiseBoolean(test), optimiseBoolean(yes), optimiseBoolean(no)),
  });
}

function arithmetic(operator: "+" | "*", left: Expr<number>, right: Expr<number>): Expr<number> {
  return match([operator, left, right])
    .returnType<Expr<number>>()
    .with(["+", Num, Num], ([, a, b]) => new Num(a.value + b.value))
    .with(["*", Num, Num], ([, a, b]) => new Num(a.value * b.value))
    .with(["+", zero, P._], ["*", one, P._], () => right)
    .with(["+", P._, zero], ["*", P._, one], () => left)
    .otherwise(() => new Arithmetic(operator, left, right));
}

function less(left: Expr<number>, right: Expr<number>, eq: Eq<Expr<number>> = using()): Expr<boolean> {
  return match([left, right])
    .returnType<Expr<boolean>>()
    .with([Num, Num], ([a, b]) => new Bool(a.value < b.value))
    .when(
      () => eq.equals(left, right),
      () => new Bool(false),
    )
    .otherwise(() => new Less(left, right));
}

function not(operand: Expr<boolean>): Expr<boolean> {
  return match(operand)
    .returnType<Expr<boolean>>()
    .with(P.instanceOf(Bool, { value: P.select() }), (value) => new Bool(!value))
    .with(P.instanceOf(Not, { operand: P.select() }), (inner) => inner)
    .with(
      P.instanceOf(If, { yes: Bool, no: Bool }),
      ({ test, yes, no }) => new If(test, new Bool(!yes.value), new Bool(!no.value)),
    )
    .with(P.union(Less, And, If), () => new Not(operand))
    .exhaustive();
}

function and(left: Expr<boolean>, right: Expr<boolean>): Expr<boolean> {
  return match([left, right])
    .returnType<Expr<boolean>>()
    .with([never, P._], [P._, never], () => new Bool(false))
    .with([always, P._], () => right)
    .with([P._, always], () => left)
    .with([P.not(Bool), P.not(Bool)], () => new And(left, right))
    .exhaustive();
}

function choose<A>(test: Expr<boolean>, yes: Expr<A>, no: Expr<A>, eq: Eq<Expr<A>> = using()): Expr<A> {
  if (eq.equals(yes, no)) return yes;
  return match(test)
    .returnType<Expr<A>>()
    .with(always, () => yes)
    .with(never, () => no)
    .with(P.instanceOf(Not, { operand: P.select() }), (inner) => new If(inner, no, yes))
    .with(P.union(Less, And, If), () => new If(test, yes, no))
    .exhaustive();
}

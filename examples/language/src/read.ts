// From JSON text to a typed tree, in two steps: `checkedCast` checks the shape, and `infer` checks the types.
import { checkedCast, match, P } from "covary";
import { And, Arithmetic, Bool, If, Input, Less, Not, Num, type Expr } from "./syntax.js";

/** A program as JSON. A string names an input. */
export type Term =
  | number
  | boolean
  | string
  | { readonly op: "+" | "*" | "<" | "and"; readonly left: Term; readonly right: Term }
  | { readonly op: "not"; readonly operand: Term }
  | { readonly op: "if"; readonly test: Term; readonly yes: Term; readonly no: Term };

/**
 * A tree whose type is known only at run time.
 * @sealed
 */
export type Typed =
  { readonly type: "number"; readonly expr: Expr<number> } | { readonly type: "boolean"; readonly expr: Expr<boolean> };

export class IllTyped extends Error {}

export function read(json: string): Typed {
  return infer(checkedCast(JSON.parse(json)));
}

const number = (expr: Expr<number>): Typed => ({ type: "number", expr });
const boolean = (expr: Expr<boolean>): Typed => ({ type: "boolean", expr });

function infer(term: Term): Typed {
  return match(term)
    .with(P.number, (value) => number(new Num(value)))
    .with(P.boolean, (value) => boolean(new Bool(value)))
    .with(P.string, (name) => number(new Input(name)))
    .with({ op: P.union("+", "*") }, ({ op, left, right }) =>
      number(new Arithmetic(op, needNumber(left), needNumber(right))),
    )
    .with({ op: "<" }, ({ left, right }) => boolean(new Less(needNumber(left), needNumber(right))))
    .with({ op: "and" }, ({ left, right }) => boolean(new And(needBoolean(left), needBoolean(right))))
    .with({ op: "not" }, ({ operand }) => boolean(new Not(needBoolean(operand))))
    .with({ op: "if" }, ({ test, yes, no }) =>
      // The first branch decides the type of the second.
      match(infer(yes))
        .with({ type: "number" }, ({ expr }) => number(new If(needBoolean(test), expr, needNumber(no))))
        .with({ type: "boolean" }, ({ expr }) => boolean(new If(needBoolean(test), expr, needBoolean(no))))
        .exhaustive(),
    )
    .exhaustive();
}

function needNumber(term: Term): Expr<number> {
  const typed = infer(term);
  if (typed.type !== "number") throw new IllTyped(`${JSON.stringify(term)} is not a number`);
  return typed.expr;
}

function needBoolean(term: Term): Expr<boolean> {
  const typed = infer(term);
  if (typed.type !== "boolean") throw new IllTyped(`${JSON.stringify(term)} is not a boolean`);
  return typed.expr;
}

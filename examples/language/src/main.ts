// Reads pricing rules from JSON, then checks, optimises and runs each of them.
import { CastError, using, type Show } from "covary";
import { cost } from "./cost.js";
import { evaluate, type Inputs } from "./evaluate.js";
import { optimiseBoolean, optimiseNumber } from "./optimise.js";
import { print } from "./print.js";
import { matchTyped } from "./read.covary.js";
import { IllTyped, read } from "./read.js";
import type { Expr } from "./syntax.js";

const inputs: Inputs = new Map([
  ["price", 20],
  ["count", 3],
]);

const rules = {
  total: `{
    "op": "+",
    "left": { "op": "*", "left": "price", "right": { "op": "*", "left": 1, "right": "count" } },
    "right": { "op": "if", "test": { "op": "<", "left": 2, "right": 1 }, "yes": 5, "no": 0 }
  }`,
  shipping: `{
    "op": "if",
    "test": { "op": "not", "operand": { "op": "<", "left": "count", "right": { "op": "*", "left": 2, "right": 5 } } },
    "yes": 0,
    "no": 4
  }`,
  cheap: `{
    "op": "and",
    "left": { "op": "not", "operand": { "op": "<", "left": "count", "right": "count" } },
    "right": { "op": "<", "left": "price", "right": 25 }
  }`,
  "wrong shape": `{ "op": "not", "operand": { "op": "<", "left": 1, "right": null } }`,
  "wrong type": `{ "op": "if", "test": true, "yes": 1, "no": false }`,
};

function show<A>(value: A, instance: Show<A> = using()): string {
  return instance.show(value);
}

// The `Show<A>` that the caller supplies also builds the derived `Show<Expr<A>>`.
function report<A>(source: Expr<A>, optimised: Expr<A>, showValue: Show<A> = using()): void {
  console.log(`  source     ${print(source)}`);
  console.log(`  optimised  ${print(optimised)}`);
  console.log(`  tree       ${show(optimised)}`);
  console.log(`  cost       ${show(cost(source))} -> ${show(cost(optimised))}`);
  console.log(
    `  value      ${showValue.show(evaluate(source, inputs))} = ${showValue.show(evaluate(optimised, inputs))}`,
  );
}

for (const [name, json] of Object.entries(rules)) {
  console.log(name);
  try {
    matchTyped(read(json), {
      number: ({ expr }) => report(expr, optimiseNumber(expr)),
      boolean: ({ expr }) => report(expr, optimiseBoolean(expr)),
    });
  } catch (error) {
    if (!(error instanceof CastError || error instanceof IllTyped)) throw error;
    console.log(`  refused    ${error.message}`);
  }
}

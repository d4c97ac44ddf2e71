// Cuts a long run of operators that holds a rewrite into short ones. Bundlers recurse once for each operator, and so
// does the compiler wherever the new code has syntax to lower.
import type ts from "typescript";
import type { Edits } from "./edits.js";
import { holding } from "./surroundings.js";

const MAX_OPERATORS = 100;

/** It comes after every other rewrite. `a + b + c + d` becomes `(v = a, v = v + b, v + c + d)`. */
export function cutLongChains(edits: Edits): void {
  const { ts } = edits.cx;
  for (const last of edits.touched()) {
    if (!ts.isBinaryExpression(last) || (ts.isBinaryExpression(last.parent) && last.parent.left === last)) continue;
    const links: ts.BinaryExpression[] = [];
    let first: ts.Expression = last;
    for (; ts.isBinaryExpression(first); first = first.left) links.push(first);
    if (links.length <= 2 * MAX_OPERATORS) continue;

    const steps = links.reverse().map((it) => ` ${ts.tokenToString(it.operatorToken.kind)}\n${edits.embed(it.right)}`);
    const code = holding(edits, last, ["sofar", edits.embed(first)], (held) => {
      const runs: string[] = [];
      for (let at = 0; at < steps.length; at += MAX_OPERATORS) {
        const run = held + steps.slice(at, at + MAX_OPERATORS).join("");
        runs.push(at + MAX_OPERATORS < steps.length ? `${held} = (${run})` : run);
      }
      return `(${runs.join(", ")})`;
    });
    edits.replaced.set(last, code);
  }
}

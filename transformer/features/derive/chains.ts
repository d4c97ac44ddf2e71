// Code over all the fields of a type. Compilers recurse into a chain of operators, and `tsc` goes back through every
// condition before a name to find its type. So a long chain is cut into functions, each of which starts afresh.
import { block, indent } from "../../core/compiler/text.js";
import type { Scope } from "../../core/printing/scope.js";
import { lambda } from "./lambdas.js";

/** The most fields or cases that one expression takes. */
const LONGEST_CHAIN = 64;

export const isLong = (items: readonly unknown[]): boolean => items.length > LONGEST_CHAIN;

function inParts(
  scope: Scope,
  helper: string,
  first: readonly string[],
  items: readonly string[],
  part: (items: readonly string[]) => string,
): string {
  const parts = Array.from({ length: Math.ceil(items.length / LONGEST_CHAIN) }, (_, at) =>
    part(items.slice(at * LONGEST_CHAIN, (at + 1) * LONGEST_CHAIN)),
  );
  return `${scope.runtime(helper)}(\n${indent([...first, ...parts].join(",\n"))}\n)`;
}

const NEUTRAL = { "&&": "true", "||": "0", "+": '""' };

/** Tests joined by `&&`, orders by `||`, or texts by `+`. */
export function chained(scope: Scope, operator: keyof typeof NEUTRAL, items: readonly string[]): string {
  const joined = (some: readonly string[]): string => some.join(operator === "+" ? " + " : ` ${operator}\n  `);
  if (!isLong(items)) return joined(items) || NEUTRAL[operator];
  return inParts(scope, "foldParts", [NEUTRAL[operator]], items, (it) => lambda(scope, ["x"], joined(["x", ...it])));
}

export function mixed(scope: Scope, hashes: readonly string[]): string {
  const onto = (start: string, some: readonly string[]): string =>
    some.reduce((all, it) => `${scope.runtime("mix")}(${all}, ${it})`, start);
  if (!isLong(hashes)) return onto("1", hashes);
  return inParts(scope, "foldParts", ["1"], hashes, (it) => lambda(scope, ["x"], onto("x", it)));
}

export function listText(scope: Scope, items: readonly string[]): string {
  if (!isLong(items)) return `[${items.join(", ")}]`;
  return inParts(scope, "listParts", [], items, (it) => `() => ${listText(scope, it)}`);
}

export function objectText(scope: Scope, entries: readonly string[]): string {
  if (!isLong(entries)) return entries.length > 0 ? `{ ${entries.join(", ")} }` : "{}";
  return inParts(scope, "objectParts", [], entries, (it) => `() => (${objectText(scope, it)})`);
}

export function newText(scope: Scope, name: string, inputs: readonly string[]): string {
  if (!isLong(inputs)) return `new ${name}(${inputs.join(", ")})`;
  return `new (${name} as ${scope.helper("Erased")})(...${listText(scope, inputs)})`;
}

/** Statements that each update `total`. */
export function totalled(scope: Scope, statements: string[]): string[] {
  if (!isLong(statements)) return statements;
  const part = (some: readonly string[]): string => lambda(scope, ["total"], block("", [...some, "return total;"]));
  return [`total = ${inParts(scope, "foldParts", ["total"], statements, part)};`];
}

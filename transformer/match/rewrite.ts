// Turns a `match` chain into conditionals.
import type ts from "typescript";
import { propertyKey } from "../compiler/text.js";
import { Unnameable } from "../generate/scope.js";
import { bare } from "../model/references.js";
import type { Branching, Plan } from "../rewrite/branching.js";
import type { Edits } from "../rewrite/edits.js";
import { plainArrow, type Input } from "../rewrite/inline.js";
import { chainsIn, type Chain } from "./chains.js";
import { applied, assertPure, choice, conditionFor, every, TRUE, type Selections, type Site } from "./conditions.js";
import type { Surface } from "./surface.js";

export function matchPlans(edits: Edits): [ts.Node, Plan][] {
  return chainsIn(edits.cx, edits.file).flatMap((chain): [ts.Node, Plan][] => {
    const { value, call } = chain;
    if (!value || edits.cx.ts.isOptionalChain(call) || [value, ...call.arguments].some(edits.cx.ts.isSpreadElement))
      return [];
    return [[call, (temporary) => branchingOf({ edits, call, temporary }, chain, value)]];
  });
}

function branchingOf(site: Site, chain: Chain, value: ts.Expression): Branching {
  const { edits, temporary } = site;
  const [fallback] = chain.ending === "run" ? [] : chain.call.arguments;
  if (fallback) assertPure(site, fallback);
  const items = looseItems(site, chain, value)?.map((node) => ({ node, variable: temporary("item") }));
  const whole = items ? `[${items.map((it) => it.variable).join(", ")}]` : temporary("value");
  const input: Input = { code: whole, parts: items && new Map(items.map((it, at) => [String(at), it.variable])) };

  const conditionOf = (pattern: Surface, selections: Selections): string => {
    if (!items) return conditionFor(site, pattern, whole, selections);
    if (pattern.is === "or") return choice(site, pattern.parts, selections, conditionOf);
    return pattern.is === "tuple"
      ? every(pattern.before.map((it, at) => conditionFor(site, it, items[at]?.variable ?? "", selections)))
      : TRUE;
  };
  const branches = chain.arms.map(({ pattern, guard, handler }) => {
    if (!handler) throw new Unnameable("an arm");
    assertPure(site, handler);
    const selections: Selections = new Map();
    const test = every([conditionOf(pattern, selections), guard ? applied(site, guard, whole) : TRUE]);
    return { test, call: { callee: handler, inputs: [selectedBy(selections) ?? input, input] } };
  });
  return {
    setup: items?.map((it) => `${it.variable} = ${edits.embed(it.node)}`) ?? [`${whole} = (${edits.embed(value)})`],
    branches,
    otherwise: fallback ? { callee: fallback, inputs: [input] } : `${edits.runtime("noMatch")}(${whole})`,
  };
}

function selectedBy(selections: Selections): Input | undefined {
  const anonymous = selections.get(undefined);
  if (anonymous !== undefined || selections.size === 0)
    return anonymous === undefined ? undefined : { code: anonymous };
  const parts = new Map([...selections].map(([name = "", code]) => [name, code]));
  return { code: `{ ${[...parts].map(([name, code]) => `${propertyKey(name)}: ${code}`).join(", ")} }`, parts };
}

/** The items of `match([a, b])`, if nothing needs the array itself before a handler does, and that handler just once. */
function looseItems({ edits }: Site, { arms }: Chain, value: ts.Expression): readonly ts.Expression[] | undefined {
  const { ts } = edits.cx;
  const literal = bare(edits.cx, value);
  if (!ts.isArrayLiteralExpression(literal) || literal.elements.length === 0) return undefined;
  if (literal.elements.some((it) => ts.isSpreadElement(it) || ts.isOmittedExpression(it))) return undefined;
  const fits = (pattern: Surface): boolean =>
    pattern.is === "or"
      ? pattern.parts.every(fits)
      : pattern.is === "any" ||
        (pattern.is === "tuple" && !pattern.rest && pattern.before.length === literal.elements.length);
  const takesOne = (handler: ts.Expression | undefined): boolean =>
    ((handler && plainArrow(edits, handler))?.parameters.length ?? 2) < 2;
  return arms.every((it) => fits(it.pattern) && !it.guard && takesOne(it.handler)) ? literal.elements : undefined;
}

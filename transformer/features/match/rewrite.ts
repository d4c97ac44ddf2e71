// Turns a `match` chain into conditionals.
import type ts from "typescript";
import { remember } from "../../core/compiler/context.js";
import { propertyKey } from "../../core/compiler/text.js";
import type { Branching, Plan } from "../../core/edits/branching.js";
import type { Step } from "../../core/edits/condition-steps.js";
import type { Edits } from "../../core/edits/edits.js";
import { plainArrow, type Input, type Temporaries } from "../../core/edits/inlining.js";
import { bare, isDefinition } from "../../core/model/references.js";
import { Unnameable } from "../../core/printing/scope.js";
import { chainsIn, type Chain } from "./chains.js";
import { assertPure, callStep, choice, stepsFor, type MatchSite, type Selections } from "./conditions.js";
import type { SourcePattern } from "./source-pattern.js";

export function matchPlans(edits: Edits): [ts.Node, Plan][] {
  return chainsIn(edits.cx, edits.file).flatMap((chain): [ts.Node, Plan][] => {
    const { value, call } = chain;
    if (!value || edits.cx.ts.isOptionalChain(call) || [value, ...call.arguments].some(edits.cx.ts.isSpreadElement))
      return [];
    return [[call, (temporary) => branchingOf(edits, chain, value, temporary)]];
  });
}

function branchingOf(edits: Edits, chain: Chain, value: ts.Expression, temporary: Temporaries): Branching {
  const variables = new Map<string, string>();
  const readsInArm = new Map<string, number>();
  // Within one arm each read has its own variable, since a selection may still need the earlier one.
  const variableFor = (read: string): string => {
    readsInArm.set(read, (readsInArm.get(read) ?? 0) + 1);
    return remember(variables, `${readsInArm.get(read)} ${read}`, () =>
      temporary(/\.(\w+)$/.exec(read)?.[1] ?? "part"),
    );
  };
  const site: MatchSite = { edits, call: chain.call, temporary, variableFor, references: new Map() };
  const [fallback] = chain.ending === "run" ? [] : chain.call.arguments;
  if (fallback) assertPure(site, fallback);

  const loose = looseParts(edits, chain, value);
  const parts = loose && new Map([...loose.keys()].map((key) => [key, temporary("item")]));
  const isArray = edits.cx.ts.isArrayLiteralExpression(bare(edits.cx, value));
  const whole = !parts ? temporary("value") : isArray ? `[${[...parts.values()].join(", ")}]` : objectOf(parts);
  const input: Input = { code: whole, parts };

  const stepsOf = (pattern: SourcePattern, selections: Selections): Step[] => {
    if (!parts) return stepsFor(site, pattern, whole, selections);
    if (pattern.is === "or") return choice(site, pattern.parts, selections, stepsOf);
    return entriesOf(pattern).flatMap(([key, it]) => stepsFor(site, it, parts.get(key) ?? "", selections));
  };
  const branches = chain.arms.map(({ pattern, guard, handler, mayChange }) => {
    if (!handler || mayChange) throw new Unnameable("an arm");
    assertPure(site, handler);
    readsInArm.clear();
    const selections: Selections = new Map();
    const steps = [...stepsOf(pattern, selections), ...(guard ? [callStep(site, guard, whole)] : [])];
    return { steps, result: { callee: handler, inputs: [selectedBy(selections) ?? input, input] } };
  });
  return {
    setup: loose
      ? [...loose].map(([key, node]) => edits.assignment(parts?.get(key) ?? "", node))
      : [edits.assignment(whole, value)],
    branches,
    otherwise: fallback ? { callee: fallback, inputs: [input] } : `${edits.runtime("noMatch")}(${whole})`,
  };
}

function objectOf(parts: ReadonlyMap<string, string>): string {
  return `{ ${[...parts].map(([name, code]) => `${propertyKey(name)}: ${code}`).join(", ")} }`;
}

function entriesOf(pattern: SourcePattern): [string, SourcePattern][] {
  if (pattern.is === "tuple") return pattern.before.map((it, at) => [String(at), it]);
  return pattern.is === "object" ? [...pattern.fields] : [];
}

function selectedBy(selections: Selections): Input | undefined {
  const anonymous = selections.get(undefined);
  if (anonymous !== undefined || selections.size === 0)
    return anonymous === undefined ? undefined : { code: anonymous };
  const parts = new Map([...selections].map(([name = "", code]) => [name, code]));
  return { code: objectOf(parts), parts };
}

/** The parts of `match([a, b])` or `match({ a, b })`, if only a handler needs the whole, and that handler just once. */
function looseParts(edits: Edits, { arms }: Chain, value: ts.Expression): Map<string, ts.Expression> | undefined {
  const literal = bare(edits.cx, value);
  const parts = writtenParts(edits, literal);
  if (!parts?.size) return undefined;
  const fits = (pattern: SourcePattern): boolean => {
    if (pattern.is === "or") return pattern.parts.every(fits);
    if (pattern.is === "any") return true;
    return edits.cx.ts.isArrayLiteralExpression(literal)
      ? pattern.is === "tuple" && !pattern.rest && pattern.before.length === parts.size
      : pattern.is === "object" && [...pattern.fields.keys()].every((it) => parts.has(it));
  };
  const takesOne = (handler: ts.Expression | undefined): boolean =>
    ((handler && plainArrow(edits, handler))?.parameters.length ?? 2) < 2;
  return arms.every((it) => fits(it.pattern) && !it.guard && takesOne(it.handler)) ? parts : undefined;
}

function writtenParts({ cx }: Edits, literal: ts.Expression): Map<string, ts.Expression> | undefined {
  const { ts } = cx;
  if (ts.isArrayLiteralExpression(literal)) {
    const isPlain = !literal.elements.some((it) => ts.isSpreadElement(it) || ts.isOmittedExpression(it));
    return isPlain ? new Map(literal.elements.map((it, at) => [String(at), it])) : undefined;
  }
  if (!ts.isObjectLiteralExpression(literal)) return undefined;
  const parts = new Map<string, ts.Expression>();
  for (const it of literal.properties) {
    const part = ts.isPropertyAssignment(it) ? it.initializer : ts.isShorthandPropertyAssignment(it) && it.name;
    const key = it.name && ts.isIdentifier(it.name) ? it.name.text : "__proto__";
    if (!part || isDefinition(cx, part) || key === "__proto__" || parts.has(key)) return undefined;
    parts.set(key, part);
  }
  return parts;
}

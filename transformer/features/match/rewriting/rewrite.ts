// Turns a `match` chain into conditionals.
import type ts from "typescript";
import { remember } from "../../../core/compiler/context.js";
import { propertyKey } from "../../../core/compiler/text.js";
import type { Arm as Outcome, Branching, Operand, Plan, Stage } from "../../../core/edits/choice.js";
import { bindingStep, step, type Branch, type Step } from "../../../core/edits/condition-steps.js";
import type { Edits } from "../../../core/edits/edits.js";
import { plainArrow, type Input, type Temporaries } from "../../../core/edits/inlining.js";
import type { Span } from "../../../core/edits/places.js";
import { bare, isDefinition } from "../../../core/model/references.js";
import { Unnameable } from "../../../core/printing/scope.js";
import { chainsIn, type Arm, type Chain } from "../reading/chains.js";
import { choice } from "./choices.js";
import { stepsFor } from "./conditions.js";
import { isInert, operandsIn } from "./operands.js";
import { callStep, reference, type MatchSite, type Selections } from "./site.js";
import type { SourcePattern } from "../reading/source-pattern.js";

export function matchPlans(edits: Edits): [ts.Node, Plan][] {
  return chainsIn(edits.cx, edits.file).flatMap((chain): [ts.Node, Plan][] => {
    const { value, call } = chain;
    if (!value || edits.cx.ts.isOptionalChain(call) || [value, ...call.arguments].some(edits.cx.ts.isSpreadElement))
      return [];
    return [[call, (temporary) => branchingOf(edits, chain, value, temporary)]];
  });
}

/** The value that is matched. With `parts`, it is a literal that is only built where something needs it whole. */
interface Subject extends Input {
  readonly inputs: readonly Operand[];
}

interface RewrittenArm extends Branch<Outcome> {
  /** The variable for each expression that is evaluated first, even if an earlier arm has run. */
  readonly operands: ReadonlyMap<ts.Expression, string>;
}

type ChainSite = Omit<MatchSite, "operands">;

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
  const site: ChainSite = { edits, call: chain.call, temporary, variableFor, references: new Map() };
  const subject = subjectOf(site, chain, value);
  const arms = chain.arms.map((arm) => {
    readsInArm.clear();
    let compiled: RewrittenArm | undefined;
    edits.attempt(() => void (compiled = compiledArm(site, arm, subject)));
    return compiled ?? libraryArm(site, arm, subject);
  });
  const ending = endingOf(site, chain, subject);

  const [inputs, stages]: [Operand[], Stage[]] = [[...subject.inputs], []];
  let branches: RewrittenArm[] = [];
  for (const arm of [...arms, ending]) {
    const after = [...arm.operands].map(([node, variable]): Operand => [variable, node]);
    if (branches.length === 0) inputs.push(...after);
    else if (after.length > 0) {
      stages.push({ branches, after });
      branches = [];
    }
    branches.push(arm);
  }
  return { inputs, stages, branches: branches.slice(0, -1), otherwise: ending.result };
}

function subjectOf({ edits, temporary }: ChainSite, chain: Chain, value: ts.Expression): Subject {
  const loose = looseParts(edits, chain, value);
  if (!loose) {
    const code = temporary("value");
    return { code, inputs: [[code, value]] };
  }
  const parts = new Map([...loose.keys()].map((key) => [key, temporary("item")]));
  const isArray = edits.cx.ts.isArrayLiteralExpression(bare(edits.cx, value));
  const inputs = [...loose].map(([key, node]): Operand => [parts.get(key) ?? "", node]);
  return { code: isArray ? `[${[...parts.values()].join(", ")}]` : objectOf(parts), parts, inputs };
}

function holding(site: ChainSite, operands: readonly ts.Expression[]): MatchSite {
  return { ...site, operands: new Map(operands.map((it) => [bare(site.edits.cx, it), site.temporary("operand")])) };
}

function calling(site: MatchSite, handler: ts.Expression, inputs: readonly Input[]): Outcome["does"] {
  if (isInert(site.edits.cx, handler)) return { callee: handler, inputs };
  return `${reference(site, handler)}(${inputs.map((it) => it.code).join(", ")})`;
}

function compiledArm(outer: ChainSite, arm: Arm, subject: Subject): RewrittenArm {
  const { call, pattern, guard, handler, mayChange } = arm;
  if (!handler || mayChange) throw new Unnameable("an arm");
  const site = holding(
    outer,
    call.arguments.flatMap((it) => operandsIn(outer.edits.cx, it, true)),
  );
  const { code: whole, parts } = subject;
  const stepsOf = (option: SourcePattern, own: Selections): Step[] => {
    if (!parts) return stepsFor(site, option, whole, own);
    if (option.is === "or") return choice(site, option.parts, own, stepsOf);
    return entriesOf(option).flatMap(([key, it]) => stepsFor(site, it, parts.get(key) ?? "", own));
  };
  const selections: Selections = new Map();
  const steps = [...stepsOf(pattern, selections), ...(guard ? [callStep(site, guard, whole)] : [])];
  const does = calling(site, handler, [selectedBy(selections) ?? subject, subject]);
  return { operands: site.operands, steps, result: { does, span: spanOfArm(site, call) } };
}

/** The library tests the arm's patterns and its guard, as they are written. */
function libraryArm(outer: ChainSite, { call, method }: Arm, subject: Subject): RewrittenArm {
  const { edits, temporary } = outer;
  const { cx } = edits;
  const [given, handler] = [call.arguments.slice(0, -1), call.arguments.at(-1)];
  if (method !== "with" || !handler || given.length === 0 || call.arguments.some(cx.ts.isSpreadElement))
    throw new Unnameable("an arm");
  const site = holding(
    outer,
    call.arguments.filter((it) => operandsIn(cx, it, false).length > 0),
  );
  const found = temporary("found");
  const codes = given.map((it) => site.operands.get(bare(cx, it)) ?? edits.embed(it));
  const test = `${edits.runtime("testArm")}(${[subject.code, ...codes].join(", ")})`;
  const selected = { code: `${edits.runtime("selected")}(${found}, ${subject.code})` };
  const result = { does: calling(site, handler, [selected, subject]), span: spanOfArm(site, call) };
  return { operands: site.operands, steps: [bindingStep(found, test, "call"), step(found)], result };
}

function endingOf(outer: ChainSite, { call, ending }: Chain, subject: Subject): RewrittenArm {
  const { edits } = outer;
  const site = holding(
    outer,
    call.arguments.filter((it) => !isInert(edits.cx, it)),
  );
  const [fallback] = ending === "run" ? [] : call.arguments;
  const arm = (does: Outcome["does"], isImpossible = false): RewrittenArm => ({
    operands: site.operands,
    steps: [],
    result: { does, span: spanOfArm(site, call), isImpossible },
  });
  if (!fallback) return arm(`${edits.runtime("noMatch")}(${subject.code})`, true);
  if (ending === "otherwise" || isDefinition(edits.cx, fallback)) return arm(calling(site, fallback, [subject]));
  const given = reference(site, fallback);
  return arm(`(${given} === void 0 ? ${edits.runtime("noMatch")} : ${given})(${subject.code})`);
}

/** From the dot, since the node starts with the whole chain before it. */
function spanOfArm({ edits: { cx } }: ChainSite, call: ts.CallExpression): Span {
  const callee = bare(cx, call.expression);
  return { start: cx.ts.isPropertyAccessExpression(callee) ? callee.name.pos - 1 : call.arguments.pos, end: call.end };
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
      : pattern.is === "object" && !pattern.symbols?.length && [...pattern.fields.keys()].every((it) => parts.has(it));
  };
  const takesOne = (handler: ts.Expression | undefined): boolean =>
    ((handler && plainArrow(edits, handler))?.parameters.length ?? 2) < 2;
  return arms.every((it) => fits(it.pattern) && !it.mayChange && !it.guard && takesOne(it.handler)) ? parts : undefined;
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

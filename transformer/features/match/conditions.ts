// Turns a pattern into a condition. It has to agree with src/patterns/test.ts, step for step.
import type ts from "typescript";
import { typeofNameOf } from "../../core/classification/primitives.js";
import { perProgram, remember, type Context } from "../../core/compiler/context.js";
import { access, noPrimitiveHas, quote, unitText } from "../../core/compiler/text.js";
import { literalOf, unionMembers, type Literal } from "../../core/compiler/types.js";
import { conjunction, effectOf, step, type Step } from "../../core/edits/condition-steps.js";
import type { Edits } from "../../core/edits/edits.js";
import { callExpression, type Temporaries } from "../../core/edits/inlining.js";
import { bare, isStable, symbolOf } from "../../core/model/references.js";
import { meaningAt } from "../../core/model/scope-names.js";
import { Unnameable } from "../../core/printing/scope.js";
import { subpatternsOf, type SelectionName, type SourcePattern } from "./source-pattern.js";

export type Selections = Map<SelectionName, string>;

export interface MatchSite {
  readonly edits: Edits;
  readonly call: ts.Node;
  readonly temporary: Temporaries;
  /** The variable for a part of a value. Arms that read the same part get the same one, and so can share the read. */
  readonly variableFor: (read: string) => string;
  /** The code for each name, which means the same throughout a match. */
  readonly references: Map<string, string>;
  /** Inside a hoisted loop, gives the parameter through which a piece of the caller's code arrives. */
  readonly passed?: (code: string) => string;
}

/** `value` is a variable. Each selection is left in a variable that holds still until the handler runs. */
export function stepsFor(site: MatchSite, pattern: SourcePattern, value: string, selections: Selections): Step[] {
  const option = (it: SourcePattern, own: Selections): Step[] => stepsFor(site, it, value, own);
  switch (pattern.is) {
    case "any":
      return [];
    case "unknown":
    case "refined":
    case "set":
    case "map":
    case "record":
    case "shape":
      throw new Unnameable("a pattern made at run time");
    case "literal":
      return [step(equalsLiteral(value, pattern.value))];
    case "value":
      return [step(equalsValue(site, value, pattern))];
    case "typeof":
      return [step(`typeof ${value} === ${quote(pattern.name)}`)];
    case "class":
      return [step(`${value} instanceof ${reference(site, pattern.node)}`, "read")];
    case "object":
      return [step(isObject(site.edits.cx, pattern, value)), ...fieldSteps(site, pattern, value, selections)];
    case "tuple":
      return tupleSteps(site, pattern, value, selections);
    case "not": {
      const steps = option(pattern.inner, new Map());
      return [step(`!(${conjunction(steps)})`, effectOf(steps))];
    }
    case "optional":
      return choice(site, [{ is: "literal", value: undefined }, pattern.inner], selections, option);
    case "or":
      return choice(site, pattern.parts, selections, option);
    case "and":
      return pattern.parts.flatMap((it, at) =>
        it.is === "object" && provesObject(site.edits.cx, pattern.parts[at - 1])
          ? fieldSteps(site, it, value, selections)
          : option(it, selections),
      );
    case "select": {
      const steps = option(pattern.inner, selections);
      selections.set(pattern.name, value);
      return steps;
    }
    case "when":
      return [callStep(site, pattern.node, value)];
    case "view": {
      const viewed = site.temporary("viewed");
      const extract = step(`(${viewed} = ${callStep(site, pattern.node, value).code}, true)`, "call");
      return [extract, ...stepsFor(site, pattern.inner, viewed, selections)];
    }
    case "type":
      return [typeTest(site, pattern.node, value)];
  }
}

/** The call of `P.is` stays, for the givens to fill. The pattern that it returns holds the test as its `detail`. */
function typeTest(site: MatchSite, node: ts.CallExpression, value: string): Step {
  if (!contains(site.call, node)) throw new Unnameable("a type test with the givens of another place");
  for (const it of node.arguments) assertPure(site, it);
  const test = `(${site.edits.embed(node)}).detail`;
  return step(`${site.passed?.(test) ?? test}(${value})`, "call");
}

/** A primitive fails by itself on a property that it lacks, and the test that is left takes fewer instructions. */
function isObject(cx: Context, { fields }: SourcePattern & { is: "object" }, value: string): string {
  const [key = "", field] = [...fields][0] ?? [];
  const stopsPrimitives = field && rejectsUndefined(cx, field) && noPrimitiveHas(key);
  return stopsPrimitives
    ? `${value} !== null && ${value} !== void 0 && typeof ${value} !== "function"`
    : `typeof ${value} === "object" && ${value} !== null`;
}

/** By name alone. Reading one runs the user's code, so each arm reads it anew, as the library does. */
const getters = perProgram(
  (cx: Context): ReadonlySet<string | undefined> =>
    new Set([...cx.sources].flatMap(({ text }) => [...text.matchAll(/\bget\s+["']?([^\s"'(]+)/g)].map((it) => it[1]))),
);

function fieldSteps(
  site: MatchSite,
  { fields, symbols }: SourcePattern & { is: "object" },
  value: string,
  selections: Selections,
): Step[] {
  const { cx } = site.edits;
  if (symbols) throw new Unnameable("a symbol for a key");
  return [...fields].flatMap(([key, field]) => {
    const part = site.variableFor(access(value, key));
    const mustBePresent = field.is !== "optional" && !rejectsUndefined(cx, field);
    return [
      step(`(${part} = ${access(value, key)}, true)`, getters(cx).has(key) ? "call" : "read"),
      ...(mustBePresent ? [step(`(${part} !== void 0 || ${quote(key)} in ${value})`, "read")] : []),
      ...stepsFor(site, field, part, selections),
    ];
  });
}

/** Whether only objects pass. A function can be an instance too, and `Symbol.hasInstance` can accept anything. */
function provesObject(cx: Context, pattern: SourcePattern | undefined): boolean {
  if (pattern?.is !== "class" || pattern.declared.form !== "class") return false;
  const statics = cx.checker.getTypeAtLocation(pattern.node).getProperties();
  return !pattern.declared.type.getProperty("apply") && !statics.some((it) => it.name.startsWith("__@hasInstance"));
}

/** Whether `undefined` fails at once, so that an absent property needs no test of its own. */
function rejectsUndefined(cx: Context, pattern: SourcePattern): boolean {
  if (pattern.is === "literal") return pattern.value !== undefined;
  if (pattern.is === "value") return enumValueOf(cx, pattern) !== undefined;
  if (pattern.is === "select") return rejectsUndefined(cx, pattern.inner);
  if (pattern.is === "or") return pattern.parts.every((it) => rejectsUndefined(cx, it));
  if (pattern.is === "and") return pattern.parts[0] !== undefined && rejectsUndefined(cx, pattern.parts[0]);
  return ["typeof", "object", "tuple"].includes(pattern.is) || provesObject(cx, pattern);
}

function enumValueOf(cx: Context, { node }: SourcePattern & { is: "value" }): Literal {
  const declaration = isStable(cx, node) ? symbolOf(cx, node)?.valueDeclaration : undefined;
  return declaration && cx.ts.isEnumMember(declaration) ? cx.checker.getConstantValue(declaration) : undefined;
}

/** Patterns compare as `Object.is` does, which keeps `0` and `-0` apart. */
function equalsLiteral(value: string, literal: Literal): string {
  if (literal === 0) return `${value} === 0 && 1 / ${value} ${Object.is(literal, 0) ? ">" : "<"} 0`;
  return `${value} === ${unitText(literal)}`;
}

function equalsValue(site: MatchSite, value: string, pattern: SourcePattern & { is: "value" }): string {
  const { cx } = site.edits;
  const { node, type } = pattern;
  const member = enumValueOf(cx, pattern);
  if (member !== undefined && !Number.isNaN(member)) return equalsLiteral(value, member);
  const known = isStable(cx, node) && !contains(site.call, node) ? literalOf(cx, type) : undefined;
  // The type `0` also holds `-0`.
  if (known && known.value !== 0) return equalsLiteral(value, known.value);
  const isPlain = unionMembers(type).every(
    (it) => typeofNameOf(cx, it) !== "number" || (it.isNumberLiteral() && it.value !== 0),
  );
  return isPlain
    ? `${value} === ${reference(site, node)}`
    : `${site.edits.global("Object", site.call)}.is(${value}, ${reference(site, node)})`;
}

const contains = (outer: ts.Node, node: ts.Node): boolean =>
  node.getSourceFile() === outer.getSourceFile() && outer.pos <= node.pos && node.end <= outer.end;

/** The library evaluates every argument, and rewritten code only those that it reaches. So none may have an effect. */
export function assertPure({ edits: { cx, file }, call }: MatchSite, written: ts.Expression): void {
  const node = bare(cx, written);
  const isFunction = cx.ts.isArrowFunction(node) || cx.ts.isFunctionExpression(node);
  let root = node;
  while (cx.ts.isPropertyAccessExpression(root)) root = bare(cx, root.expression);
  // A pattern in a `const` names things as they are seen from there.
  const meansTheSame = (): boolean =>
    node.getSourceFile() === file && meaningAt(cx, call, root.getText()) === symbolOf(cx, root)?.valueDeclaration;
  if (contains(call, node) ? !isFunction && !isStable(cx, node) : !isStable(cx, node) || !meansTheSame())
    throw new Unnameable(node.getText());
}

function reference(site: MatchSite, node: ts.Expression): string {
  assertPure(site, node);
  const code = remember(site.references, node.getText(), () => `(${site.edits.embed(node)})`);
  return site.passed?.(code) ?? code;
}

export function callStep(site: MatchSite, callee: ts.Expression, value: string): Step {
  assertPure(site, callee);
  if (site.passed) return step(`${site.passed(`(${site.edits.embed(callee)})`)}(${value})`, "call");
  return step(callExpression(site.edits, { callee, inputs: [{ code: value }] }, site.temporary), "call");
}

/** In the order in which they are written, which is the order of a handler's keys. */
function namesIn(pattern: SourcePattern): SelectionName[] {
  const parts =
    pattern.is === "tuple" && pattern.rest
      ? [...pattern.before, pattern.rest, ...pattern.after]
      : subpatternsOf(pattern);
  const inner = pattern.is === "not" ? [] : parts.flatMap(namesIn);
  return [...new Set(pattern.is === "select" ? [...inner, pattern.name] : inner)];
}

/** The first option that fits sets its selections, and clears those of the others. */
export function choice(
  site: MatchSite,
  options: readonly SourcePattern[],
  selections: Selections,
  stepsOf: (option: SourcePattern, own: Selections) => Step[],
): Step[] {
  const names = namesIn({ is: "or", parts: options });
  const variables = new Map(names.map((it) => [it, site.temporary(it ?? "selected")]));
  const choices = options.map((option) => {
    const own: Selections = new Map();
    const steps = stepsOf(option, own);
    const stores = [...variables].map(([name, variable]) => `${variable} = ${own.get(name) ?? "void 0"}`);
    return stores.length > 0 ? [...steps, step(`(${stores.join(", ")}, true)`)] : steps;
  });
  for (const [name, variable] of variables) selections.set(name, variable);
  return [step(`(${choices.map(conjunction).join(" || ") || "false"})`, effectOf(choices.flat()))];
}

function tupleSteps(
  site: MatchSite,
  { before, rest, after }: SourcePattern & { is: "tuple" },
  value: string,
  selections: Selections,
): Step[] {
  const least = before.length + after.length;
  const length = site.variableFor(`${value}.length`);
  const item = (pattern: SourcePattern, index: string): Step[] => {
    if (pattern.is === "any") return [];
    const part = site.variableFor(`${value}[${index}]`);
    return [step(`(${part} = ${value}[${index}], true)`, "read"), ...stepsFor(site, pattern, part, selections)];
  };
  return [
    step(`${site.edits.global("Array", site.call)}.isArray(${value})`),
    step(`(${length} = ${value}.length, true)`, "read"),
    ...(rest && least === 0 ? [] : [step(`${length} ${rest ? ">=" : "==="} ${least}`)]),
    ...before.flatMap((it, at) => item(it, String(at))),
    ...after.flatMap((it, at) => item(it, `${length} - ${after.length - at}`)),
    ...(rest && rest.is !== "any"
      ? [
          loop(
            site,
            rest,
            [value, String(before.length), after.length > 0 ? `${length} - ${after.length}` : length],
            selections,
          ),
        ]
      : []),
  ];
}

/** An expression cannot hold a loop, so it becomes a function at the end of the file. */
function loop(
  outer: MatchSite,
  item: SourcePattern,
  range: readonly [items: string, from: string, to: string],
  selections: Selections,
): Step {
  const { edits } = outer;
  const [name, items, at, end, one = ""] = ["each", "items", "at", "end", "item"].map((it) => edits.fresh(it));
  const [variables, passed]: [string[], Map<string, string>] = [[], new Map<string, string>()];
  const temporary: Temporaries = (hint) => variables[variables.push(edits.fresh(hint)) - 1] ?? "";
  const site: MatchSite = {
    ...outer,
    temporary,
    variableFor: () => temporary("part"),
    passed: (code) => {
      const parameter = edits.fresh("given");
      passed.set(parameter, outer.passed?.(code) ?? code);
      return parameter;
    },
  };
  const own: Selections = new Map();
  const steps = stepsFor(site, item, one, own);
  const lists = namesIn(item).map((it) => ({ selection: it, variable: own.get(it), list: edits.fresh("list") }));
  const locals = [...variables, ...lists.map((it) => `${it.list} = []`)];
  const result = lists.length > 1 ? `[${lists.map((it) => it.list).join(", ")}]` : (lists[0]?.list ?? "true");
  edits.hoisted.push(`function ${name}(${[items, at, end, ...passed.keys()].join(", ")}) {
    ${locals.length > 0 ? `let ${locals.join(", ")};` : ""}
    for (; ${at} < ${end}; ${at}++) {
      const ${one} = ${items}[${at}];
      if (!(${conjunction(steps)})) return false;
      ${lists.map((it) => `${it.list}.push(${it.variable});`).join(" ")}
    }
    return ${result};
  }`);
  const call = `${name}(${[...range, ...passed.values()].join(", ")})`;
  const effect = effectOf(steps) === "call" ? "call" : "read";
  if (lists.length === 0) return step(call, effect);
  const found = outer.temporary("selected");
  lists.forEach((it, index) => selections.set(it.selection, lists.length > 1 ? `${found}[${index}]` : found));
  return step(`(${found} = ${call}) !== false`, effect);
}

// Turns a pattern into a condition. It has to agree with src/patterns/test.ts, step for step.
import type ts from "typescript";
import { access, literalText, quote } from "../compiler/text.js";
import { literalOf, unionMembers, type Literal } from "../compiler/types.js";
import { Unnameable } from "../generate/scope.js";
import { bare, isStable, symbolOf } from "../model/references.js";
import { meaningAt } from "../model/scope-names.js";
import type { Edits } from "../rewrite/edits.js";
import { callExpression, type Temporaries } from "../rewrite/inline.js";
import { typeofNameOf } from "./kinds-of-value.js";
import { partsOf, type SelectionName, type Surface } from "./surface.js";

export type Selections = Map<SelectionName, string>;

export interface Site {
  readonly edits: Edits;
  readonly call: ts.Node;
  readonly temporary: Temporaries;
  /** Inside a hoisted loop, gives the parameter through which a piece of the caller's code arrives. */
  readonly passed?: (code: string) => string;
}

export const TRUE = "true";

export function every(conditions: readonly string[]): string {
  return conditions.filter((it) => it !== TRUE).join(" && ") || TRUE;
}

/** `value` is a variable. Each selection is left in a variable that holds still until the handler runs. */
export function conditionFor(site: Site, pattern: Surface, value: string, selections: Selections): string {
  const of = (part: Surface, at = value): string => conditionFor(site, part, at, selections);
  switch (pattern.is) {
    case "any":
      return TRUE;
    case "unknown":
      throw new Unnameable("a pattern made at run time");
    case "literal":
      return equalsLiteral(value, pattern.value);
    case "value":
      return equalsValue(site, value, pattern);
    case "typeof":
      return `typeof ${value} === ${quote(pattern.name)}`;
    case "class":
      return `${value} instanceof ${reference(site, pattern.node)}`;
    case "object": {
      const fields = [...pattern.fields].map(([key, field]) => {
        if (rejectsUndefined(field) || field.is === "optional")
          return partCondition(site, field, access(value, key), selections);
        const read = site.temporary(key);
        return every([`((${read} = ${access(value, key)}) !== void 0 || ${quote(key)} in ${value})`, of(field, read)]);
      });
      return every([`typeof ${value} === "object"`, `${value} !== null`, ...fields]);
    }
    case "tuple":
      return tupleCondition(site, pattern, value, selections);
    case "not":
      return `!(${conditionFor(site, pattern.inner, value, new Map())})`;
    case "optional":
      return choice(site, [{ is: "literal", value: undefined }, pattern.inner], selections, (it, own) =>
        conditionFor(site, it, value, own),
      );
    case "or":
      return choice(site, pattern.parts, selections, (it, own) => conditionFor(site, it, value, own));
    case "and":
      return every(pattern.parts.map((it) => of(it)));
    case "select": {
      const condition = of(pattern.inner);
      selections.set(pattern.name, value);
      return condition;
    }
    case "when":
      return applied(site, pattern.node, value);
    case "view":
      return partCondition(site, pattern.inner, applied(site, pattern.node, value), selections);
    case "type":
      throw new Unnameable("a type test");
  }
}

/** For a value that has to be read exactly once. */
function partCondition(site: Site, pattern: Surface, read: string, selections: Selections): string {
  const readsOnce =
    pattern.is === "typeof" || pattern.is === "class" || (pattern.is === "literal" && pattern.value !== 0);
  if (readsOnce) return conditionFor(site, pattern, read, selections);
  const variable = site.temporary("part");
  return `(${variable} = ${read}, ${conditionFor(site, pattern, variable, selections)})`;
}

/** Whether `undefined` fails at once, so that an absent property needs no test of its own. */
function rejectsUndefined(pattern: Surface): boolean {
  if (pattern.is === "literal") return pattern.value !== undefined;
  if (pattern.is === "select") return rejectsUndefined(pattern.inner);
  if (pattern.is === "or") return pattern.parts.every(rejectsUndefined);
  if (pattern.is === "and") return pattern.parts[0] !== undefined && rejectsUndefined(pattern.parts[0]);
  return ["typeof", "class", "object", "tuple"].includes(pattern.is);
}

/** Patterns compare as `Object.is` does, which keeps `0` and `-0` apart. */
function equalsLiteral(value: string, literal: Literal): string {
  if (literal === 0) return `${value} === 0 && 1 / ${value} ${Object.is(literal, 0) ? ">" : "<"} 0`;
  return `${value} === ${literal === undefined ? "void 0" : literalText(literal)}`;
}

function equalsValue(site: Site, value: string, { node, type }: Surface & { is: "value" }): string {
  const { cx } = site.edits;
  const known = isStable(cx, node) && !contains(site.call, node) ? literalOf(cx, type) : undefined;
  if (known) return equalsLiteral(value, known.value);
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
export function assertPure({ edits: { cx, file }, call }: Site, written: ts.Expression): void {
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

function reference(site: Site, node: ts.Expression): string {
  assertPure(site, node);
  const code = `(${site.edits.embed(node)})`;
  return site.passed?.(code) ?? code;
}

export function applied(site: Site, callee: ts.Expression, value: string): string {
  assertPure(site, callee);
  if (site.passed) return `${reference(site, callee)}(${value})`;
  return callExpression(site.edits, { callee, inputs: [{ code: value }] }, site.temporary);
}

function namesIn(pattern: Surface): SelectionName[] {
  const inner = pattern.is === "not" ? [] : partsOf(pattern).flatMap(namesIn);
  return [...new Set(pattern.is === "select" ? [...inner, pattern.name] : inner)];
}

/** The first option that fits sets its selections, and clears those of the others. */
export function choice(
  site: Site,
  options: readonly Surface[],
  selections: Selections,
  condition: (option: Surface, own: Selections) => string,
): string {
  const names = namesIn({ is: "or", parts: options });
  const variables = new Map(names.map((it) => [it, site.temporary(it ?? "selected")]));
  const conditions = options.map((option) => {
    const own: Selections = new Map();
    const test = condition(option, own);
    const stores = [...variables].map(([name, variable]) => `${variable} = ${own.get(name) ?? "void 0"}`);
    return every([test, stores.length > 0 ? `(${stores.join(", ")}, true)` : TRUE]);
  });
  for (const [name, variable] of variables) selections.set(name, variable);
  return `(${conditions.join(" || ") || "false"})`;
}

function tupleCondition(
  site: Site,
  { before, rest, after }: Surface & { is: "tuple" },
  value: string,
  selections: Selections,
): string {
  const least = before.length + after.length;
  const item = (pattern: Surface, index: string): string =>
    pattern.is === "any" ? TRUE : partCondition(site, pattern, `${value}[${index}]`, selections);
  return every([
    `${site.edits.global("Array", site.call)}.isArray(${value})`,
    rest && least === 0 ? TRUE : `${value}.length ${rest ? ">=" : "==="} ${least}`,
    ...before.map((it, at) => item(it, String(at))),
    ...after.map((it, at) => item(it, `${value}.length - ${after.length - at}`)),
    rest && rest.is !== "any" ? loop(site, rest, value, before.length, after.length, selections) : TRUE,
  ]);
}

/** An expression cannot hold a loop, so it becomes a function at the end of the file. */
function loop(
  outer: Site,
  item: Surface,
  value: string,
  skipped: number,
  spared: number,
  selections: Selections,
): string {
  const { edits } = outer;
  const [name, items, at, one] = ["each", "items", "at", "item"].map((it) => edits.fresh(it));
  const [variables, passed]: [string[], Map<string, string>] = [[], new Map<string, string>()];
  const site: Site = {
    ...outer,
    temporary: (hint) => variables[variables.push(edits.fresh(hint)) - 1] ?? "",
    passed: (code) => {
      const parameter = edits.fresh("given");
      passed.set(parameter, outer.passed?.(code) ?? code);
      return parameter;
    },
  };
  const own: Selections = new Map();
  const condition = conditionFor(site, item, one ?? "", own);
  const lists = [...own].map(([selection, variable]) => ({ selection, variable, list: edits.fresh("list") }));
  const result = lists.length > 1 ? `[${lists.map((it) => it.list).join(", ")}]` : (lists[0]?.list ?? TRUE);
  edits.hoisted.push(`function ${name}(${[items, ...passed.keys()].join(", ")}) {
    let ${[`${at} = ${skipped}`, ...variables, ...lists.map((it) => `${it.list} = []`)].join(", ")};
    for (const ${name}End = ${items}.length - ${spared}; ${at} < ${name}End; ${at}++) {
      const ${one} = ${items}[${at}];
      if (!(${condition})) return false;
      ${lists.map((it) => `${it.list}.push(${it.variable});`).join(" ")}
    }
    return ${result};
  }`);
  const call = `${name}(${[value, ...passed.values()].join(", ")})`;
  if (lists.length === 0) return call;
  const found = outer.temporary("selected");
  lists.forEach((it, index) => selections.set(it.selection, lists.length > 1 ? `${found}[${index}]` : found));
  return `(${found} = ${call}) !== false`;
}

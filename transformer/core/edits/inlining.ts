// Calls a user's function without making a closure, where that cannot change what it does.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { isDirective, levelsOf, walk } from "../compiler/syntax.js";
import { access, propertyKey } from "../compiler/text.js";
import { bare, isWrittenIn } from "../model/references.js";
import type { Edits } from "./edits.js";

/** An argument. With `parts`, it is an array or object that is only built if the function takes it whole. */
export interface Input {
  readonly code: string;
  readonly parts?: ReadonlyMap<string, string>;
}

export interface Call {
  readonly callee: ts.Expression;
  readonly inputs: readonly Input[];
}

/** Hands out the variables that an expression needs. */
export type Temporaries = (hint: string) => string;

type Binding = readonly [ts.BindingName, string];

export function plainArrow({ cx }: Edits, callee: ts.Expression): ts.ArrowFunction | undefined {
  const arrow = bare(cx, callee);
  const isPlain =
    cx.ts.isArrowFunction(arrow) &&
    !arrow.modifiers?.length &&
    arrow.parameters.every((it) => !it.initializer && !it.dotDotDotToken) &&
    !hasDirective(cx, arrow.body);
  return isPlain ? arrow : undefined;
}

/** A directive such as `"use server"` means something only at the start of a function. */
function hasDirective({ ts }: Context, body: ts.ConciseBody): boolean {
  const first = ts.isBlock(body) ? body.statements[0] : undefined;
  return first !== undefined && isDirective(ts, first);
}

function bindingsOf(edits: Edits, arrow: ts.ArrowFunction, inputs: readonly Input[]): Binding[] {
  return arrow.parameters.flatMap((it, at) => flatten(edits, it.name, inputs[at] ?? { code: "void 0" }));
}

/** Takes a pattern of plain names apart. An array is read through its iterator unless its items are at hand. */
function flatten({ cx: { ts } }: Edits, name: ts.BindingName, { code, parts }: Input): Binding[] {
  if (
    ts.isIdentifier(name) ||
    (!parts && (ts.isArrayBindingPattern(name) || !/^[$\w]+$/.test(code) || name.elements.length === 0))
  )
    return [[name, code]];
  const elements: readonly ts.ArrayBindingElement[] = name.elements;
  const bindings = elements.flatMap((element, at): (Binding | undefined)[] => {
    if (ts.isOmittedExpression(element)) return [];
    const key = element.propertyName ?? element.name;
    const text = ts.isArrayBindingPattern(name)
      ? String(at)
      : ts.isIdentifier(key) || ts.isStringLiteral(key)
        ? key.text
        : undefined;
    const read = text === undefined ? undefined : parts ? parts.get(text) : access(code, text);
    return [read === undefined || element.initializer || element.dotDotDotToken ? undefined : [element.name, read]];
  });
  return bindings.every((it) => it !== undefined) ? bindings : [[name, code]];
}

export function callExpression(edits: Edits, { callee, inputs }: Call, temporary: Temporaries): string {
  const { ts } = edits.cx;
  const arrow = plainArrow(edits, callee);
  const bindings = arrow && !ts.isBlock(arrow.body) ? bindingsOf(edits, arrow, inputs) : undefined;
  const uses = arrow && bindings?.map(([name]) => usesOf(edits, arrow, name));
  if (!arrow || !bindings || !uses?.every((it) => it !== undefined)) {
    // The comma keeps a method from getting its object as `this`.
    const target = ts.isPropertyAccessExpression(bare(edits.cx, callee))
      ? `0, ${edits.embed(callee)}`
      : edits.embed(callee);
    return `(${target})(${inputs.map((it) => it.code).join(", ")})`;
  }
  const steps = bindings.map(([name, code], at) => {
    const variable = temporary(name.getText());
    for (const use of uses[at] ?? []) {
      // A shorthand's name is replaced too, since an inner match may embed it without its property.
      edits.replaced.set(use, variable);
      if (ts.isShorthandPropertyAssignment(use.parent) && use.parent.name === use)
        edits.replaced.set(use.parent, `${propertyKey(use.text)}: ${variable}`);
    }
    return `${variable} = ${code}`;
  });
  edits.inlined.add(arrow);
  return `(${[...steps, edits.embed(arrow.body)].join(", ")})`;
}

/** Where a parameter is used, or `undefined` if a shared variable could not stand in for it. */
function usesOf({ cx }: Edits, arrow: ts.ArrowFunction, name: ts.BindingName): ts.Identifier[] | undefined {
  const { ts, checker } = cx;
  if (!ts.isIdentifier(name)) return undefined;
  const declared = checker.getSymbolAtLocation(name);
  const uses: ts.Identifier[] = [];
  let isSafe = true;
  walk(arrow.body, (node) => {
    if (!ts.isIdentifier(node)) return;
    const isJsxTag =
      (ts.isJsxOpeningLikeElement(node.parent) || ts.isJsxClosingElement(node.parent)) && node.parent.tagName === node;
    if (node.text === "eval") isSafe = false;
    if (node.text !== name.text || ts.findAncestor(node, ts.isTypeQueryNode)) return;
    const shorthand = ts.isShorthandPropertyAssignment(node.parent) ? node.parent : undefined;
    if (
      (shorthand?.name === node
        ? checker.getShorthandAssignmentValueSymbol(shorthand)
        : checker.getSymbolAtLocation(node)) !== declared
    )
      return;
    const owner = ts.findAncestor(node, (it) => ts.isFunctionLike(it) || ts.isClassLike(it));
    if (owner !== arrow || isJsxTag || shorthand?.objectAssignmentInitializer) isSafe = false;
    uses.push(node);
  });
  return isSafe ? uses : undefined;
}

/** The arrow whose body can stand as statements in place of its call. `mayReturn` says if its `return` can stay. */
export function inlinableArrow(edits: Edits, { callee }: Call, mayReturn: boolean): ts.ArrowFunction | undefined {
  const { ts } = edits.cx;
  const arrow = plainArrow(edits, callee);
  // A `var` or a label belongs to the whole function, where it could meet another of its name.
  const leaks = (node: ts.Node): boolean =>
    ts.isLabeledStatement(node) ||
    (ts.isVariableDeclarationList(node) && !(node.flags & ts.NodeFlags.BlockScoped)) ||
    (ts.isReturnStatement(node) && !mayReturn);
  const isOwn = (node: ts.Node): boolean => !ts.isFunctionLike(node) && !ts.isExpression(node);
  return arrow && isOwn(arrow.body) && levelsOf(arrow.body, isOwn).some((it) => it.some(leaks)) ? undefined : arrow;
}

/** The declarations of an inlined arrow's parameters, without semicolons. */
export function bindingStatements(edits: Edits, arrow: ts.ArrowFunction, inputs: readonly Input[]): string[] {
  const { cx, file } = edits;
  return bindingsOf(edits, arrow, inputs).map(([name, code]) => {
    let mayChange = false;
    walk(name, (it) => void (mayChange ||= cx.ts.isIdentifier(it) && isWrittenIn(cx, file, it.text, "assigned")));
    return `${mayChange ? "let" : "const"} ${edits.embed(name)} = ${code}`;
  });
}

export function mayFallOff({ cx: { ts } }: Edits, body: ts.Block): boolean {
  const last = body.statements.at(-1);
  return !last || !(ts.isReturnStatement(last) || ts.isThrowStatement(last));
}

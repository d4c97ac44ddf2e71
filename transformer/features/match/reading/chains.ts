// Finds each `match(…).with(…)….exhaustive()`, also where it is built in steps through constants.
import type ts from "typescript";
import { bind, memoized, type Context } from "../../../core/compiler/context.js";
import { walk } from "../../../core/compiler/syntax.js";
import { typeArguments, unionMembers } from "../../../core/compiler/types.js";
import { markOf, markOfType } from "../../../core/model/marks.js";
import { bare, initializerOf, isStable } from "../../../core/model/references.js";
import { seesMarks } from "../../../core/model/sight.js";
import { classNamedBy } from "./origins.js";
import { readPattern } from "./read-pattern.js";
import { unwrapped, type SourcePattern } from "./source-pattern.js";

export interface Arm {
  readonly call: ts.CallExpression;
  /** `with` or `when`. */
  readonly method: string;
  /** Where an error about the arm is reported. */
  readonly at: ts.Node;
  readonly pattern: SourcePattern;
  readonly guard: ts.Expression | undefined;
  /** Absent where the arguments are spread, or cannot be told apart. */
  readonly handler: ts.Expression | undefined;
  /** Whether the pattern names an object or an array that is not `as const`. */
  readonly mayChange?: boolean;
}

export interface Chain {
  readonly call: ts.CallExpression;
  readonly ending: string;
  readonly endingName: ts.Node;
  readonly input: ts.Type;
  readonly arms: readonly Arm[];
  /** The argument of `match`, if the whole chain is one expression. */
  readonly value: ts.Expression | undefined;
}

interface Link {
  readonly call: ts.CallExpression;
  readonly name: string;
  readonly nameNode: ts.Node;
  readonly receiver: ts.Expression;
}

const ENDINGS = ["exhaustive", "otherwise", "run"];
const LINKS = ["with", "when", "returnType", "narrow"];
const SHORT_CHAIN = 16;

/** Outer chains come before those inside them. */
export const chainsIn = memoized((cx: Context, file: ts.SourceFile): readonly Chain[] => {
  const { text } = file;
  const mayMatch = /\b(exhaustive|otherwise)\b/.test(text) || (/\brun\b/.test(text) && /\.(with|when)\b/.test(text));
  if (file.isDeclarationFile || !mayMatch || !seesMarks(cx, file)) return [];
  bind(cx);
  const chains: Chain[] = [];
  walk(file, (node) => {
    const last = linkAt(cx, node, ENDINGS);
    const chain = last && chainEndingIn(cx, last);
    if (chain) chains.push(chain);
  });
  return chains;
});

/** The matches that stop short of an ending, to be continued elsewhere or only to run a handler. */
export function unfinishedChainsIn(cx: Context, file: ts.SourceFile): Chain[] {
  if (file.isDeclarationFile || !/\bmatch\b/.test(file.text) || !/\.(with|when)\b/.test(file.text)) return [];
  if (!seesMarks(cx, file)) return [];
  bind(cx);
  const chains: Chain[] = [];
  const continued = new Set<ts.Node>(chainsIn(cx, file).flatMap(({ arms }) => arms.map((it) => it.at.parent)));
  walk(file, (node) => {
    const last = continued.has(node) ? undefined : linkAt(cx, node, ["with", "when"]);
    const chain = last && chainEndingIn(cx, { ...last, name: "", receiver: last.call });
    if (!chain) return;
    chains.push(chain);
    for (const it of chain.arms) continued.add(it.at.parent);
  });
  return chains;
}

function linkAt({ ts }: Context, call: ts.Node, names: readonly string[]): Link | undefined {
  if (!ts.isCallExpression(call)) return undefined;
  const callee = call.expression;
  if (!ts.isPropertyAccessExpression(callee) && !ts.isElementAccessExpression(callee)) return undefined;
  const nameNode = ts.isPropertyAccessExpression(callee) ? callee.name : callee.argumentExpression;
  const name =
    ts.isStringLiteralLike(nameNode) || ts.isPropertyAccessExpression(callee) ? (nameNode as ts.Identifier).text : "";
  return names.includes(name) ? { call, name, nameNode, receiver: callee.expression } : undefined;
}

function chainEndingIn(cx: Context, last: Link): Chain | undefined {
  const links: Link[] = [];
  const followed = new Set<ts.Node>();
  let start = bare(cx, last.receiver);
  for (;;) {
    const link = linkAt(cx, start, LINKS);
    const next = link?.receiver ?? initializerOf(cx, start);
    if (!next || followed.has(next)) break;
    if (link) links.unshift(link);
    else followed.add(next);
    start = bare(cx, next);
  }
  const [type] = unionMembers(cx.checker.getNonNullableType(cx.checker.getTypeAtLocation(start)));
  const [input] = type && markOfType(cx, type) === "Match" ? typeArguments(cx, type) : [];
  if (!input) return undefined;
  // From the inside out. Left to itself, the checker recurses, and several hundred arms overflow the stack.
  // A short chain is left alone: its calls are dear to resolve, and most checks need only its patterns.
  for (const link of links.length > SHORT_CHAIN ? links : []) cx.checker.getResolvedSignature(link.call);

  const origin = cx.ts.isCallExpression(start) && markOf(cx, start.expression) === "match" ? start : undefined;
  const value =
    followed.size === 0 && origin?.arguments.length === 1 && isStable(cx, origin.expression)
      ? origin.arguments[0]
      : undefined;
  const arms = links.filter((it) => it.name === "with" || it.name === "when").map((it) => armOf(cx, it));
  return { call: last.call, ending: last.name, endingName: last.nameNode, input, arms, value };
}

function armOf(cx: Context, { call, name, nameNode }: Link): Arm {
  const given = [...call.arguments];
  const at = given[0] ?? nameNode;
  const unreadable: Arm = { call, method: name, at, pattern: { is: "unknown" }, guard: undefined, handler: undefined };
  const handler = given.pop();
  if (!handler || given.length === 0 || cx.ts.isSpreadElement(handler)) return unreadable;
  if (given.some(cx.ts.isSpreadElement)) {
    const parts = name === "with" ? spreadPatterns(cx, given) : undefined;
    return parts ? { ...unreadable, pattern: { is: "or", parts } } : unreadable;
  }
  if (name === "when") return { call, method: name, at, pattern: { is: "any" }, guard: given[0], handler };

  const second = given.length === 2 ? given[1] : undefined;
  const isGuard = second ? readsAsGuard(cx, second) : false;
  if (isGuard === undefined) return unreadable;
  let mayChange = false;
  const read = (it: ts.Expression): SourcePattern => readPattern(cx, it, () => (mayChange = true));
  const [first, ...others] = given.slice(0, isGuard ? 1 : undefined).map(read);
  const pattern: SourcePattern =
    first && others.length === 0 ? first : { is: "or", parts: first ? [first, ...others] : [] };
  return { call, method: name, at, pattern, guard: isGuard ? second : undefined, handler, mayChange };
}

/** The arguments of `.with(...all, handler)`, if it is known how many they are and that none is a guard. */
function spreadPatterns(cx: Context, given: readonly ts.Expression[]): SourcePattern[] | undefined {
  const parts: SourcePattern[] = [];
  for (const argument of given) {
    const isSpread = cx.ts.isSpreadElement(argument);
    const read = readPattern(cx, isSpread ? argument.expression : argument, () => undefined);
    const list = unwrapped(read);
    if (!isSpread) parts.push(read);
    else if (list.is === "tuple" && !list.rest) parts.push(...list.before);
    else return undefined;
  }
  const second = parts.length === 2 ? parts[1] : undefined;
  const mayGuard = second?.written ? readsAsGuard(cx, second.written) !== false : second?.is === "unknown";
  return parts.length === 0 || mayGuard ? undefined : parts;
}

/** `undefined` if only the run time can tell. */
function readsAsGuard(cx: Context, second: ts.Expression): boolean | undefined {
  const named = classNamedBy(cx, second);
  if (named) return named.name === "Boolean" && cx.program.isSourceFileDefaultLibrary(named.file);
  const type = cx.checker.getTypeAtLocation(second);
  if (type.flags & (cx.ts.TypeFlags.Any | cx.ts.TypeFlags.Unknown)) return undefined;
  const forms = new Set(
    unionMembers(type).map((it) => it.getCallSignatures().length > 0 && it.getConstructSignatures().length === 0),
  );
  return forms.size > 1 ? undefined : forms.has(true);
}

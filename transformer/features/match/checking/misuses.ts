// Patterns that the types accept, but that do not test what they seem to.
import type ts from "typescript";
import { isClassLike } from "../../../core/classification/classes.js";
import { baseOf, classify } from "../../../core/classification/classify.js";
import type { Context } from "../../../core/compiler/context.js";
import { isPublic, show, standardLibraryName, unionMembers } from "../../../core/compiler/types.js";
import { placeOf, type Finding } from "../../../core/diagnostics/finding.js";
import { markOf } from "../../../core/model/marks.js";
import { foreignMarkOf } from "../reading/foreign.js";
import { followsProtocol } from "../reading/matchers.js";
import { misuse } from "./messages.js";
import { countAnonymous, selectionsOf } from "../reading/selections.js";
import { knownPartsOf, type SourcePattern } from "../reading/source-pattern.js";

interface Use {
  readonly at: ts.Node;
  readonly pattern: SourcePattern;
  readonly guard?: ts.Expression | undefined;
  readonly handler?: ts.Expression | undefined;
}

export function misusesIn(cx: Context, use: Use, input: ts.Type): Finding[] {
  const message = misuseOf(cx, use, input) ?? (use.handler && lostSelection(use.pattern));
  return message ? [{ name: "fruitless-pattern", at: placeOf(use.at), message }] : [];
}

function lostSelection(pattern: SourcePattern): string | undefined {
  const anonymous = countAnonymous(pattern);
  if (anonymous > 1) return misuse.twoAnonymous();
  const names = selectionsOf(pattern).filter((it) => it !== undefined);
  return anonymous > 0 && names.length > 0 ? misuse.namedLost(names) : undefined;
}

const WRAPPERS = ["String", "Number", "Boolean", "BigInt", "Symbol"];

function misuseOf(cx: Context, { at, pattern, guard }: Use, input: ts.Type): string | undefined {
  if (guard && returnsPromise(cx, guard)) return misuse.asyncGuard();
  // Each part, with the types that the value can have there, as far as those are plain to see.
  const parts = new Map<SourcePattern, readonly ts.Type[] | undefined>([[pattern, unionMembers(input)]]);
  for (const [part, types] of parts) {
    const isSamePlace = ["or", "and", "not", "optional", "select", "shape"].includes(part.is);
    for (const inner of knownPartsOf(part)) parts.set(inner, isSamePlace ? types : undefined);
    if (part.is === "object") for (const [key, inner] of part.fields) parts.set(inner, fieldTypes(cx, types, key));
    if (part.is === "when" && returnsPromise(cx, part.node)) return misuse.asyncGuard();
    const node = part.written && (part.is === "unknown" || part.is === "class") ? part.node : undefined;
    if (!node) continue;
    const type = cx.checker.getTypeAtLocation(node);
    if (followsProtocol(cx, type)) continue;
    const wrapper = WRAPPERS.find((it) => standardLibraryName(cx, type) === `${it}Constructor`);
    const callee = cx.ts.isCallExpression(node.parent) ? node.parent.expression : undefined;
    const isAskedFor = callee && (markOf(cx, callee) ?? foreignMarkOf(cx, callee)) === "P.instanceOf";
    if (wrapper && !isAskedFor) return misuse.wrapper(wrapper);
    if (part.is === "class") continue;
    if (unionMembers(type).every((it) => hidesItsState(cx, it))) return misuse.instance(show(cx, type));
    const [signature] = type.getConstructSignatures().length > 0 ? [] : type.getCallSignatures();
    if (!signature) continue;
    if (markOf(cx, node)?.startsWith("P.")) return misuse.uncalled(node.getText());
    // A function matches itself, which is of use only where a function can be the value.
    const isFresh = cx.ts.isArrowFunction(node) && cx.ts.findAncestor(node, (it) => it === at.parent);
    const isTest = cx.checker.getTypePredicateOfSignature(signature) && !types?.some((it) => it.getCallSignatures()[0]);
    if (isFresh || isTest || types?.every((it) => !mayBeFunction(cx, it))) return misuse.bareFunction();
  }
  return undefined;
}

function fieldTypes(cx: Context, owners: readonly ts.Type[] | undefined, key: string): ts.Type[] | undefined {
  const fields = owners?.map((it) => it.getProperty(key));
  return fields?.every((it) => it !== undefined)
    ? fields.flatMap((it) => unionMembers(cx.checker.getTypeOfSymbol(it)))
    : undefined;
}

function returnsPromise(cx: Context, test: ts.Expression): boolean {
  const signatures = cx.checker.getTypeAtLocation(test).getCallSignatures();
  const results = signatures.flatMap((it) => unionMembers(it.getReturnType()));
  return results.length > 0 && results.every((it) => it.getProperty("then") !== undefined);
}

/** An object is a pattern by its enumerable keys, which do not say all about these. */
function hidesItsState(cx: Context, type: ts.Type): boolean {
  const { declared, sequence, globalName } = baseOf(classify(cx, type));
  if (!declared || !isClassLike(cx, declared) || sequence) return false;
  if (["Object", "Function"].includes(declared.name)) return false;
  const members = type.getProperties();
  const hasFields = members.some((it) => it.flags & cx.ts.SymbolFlags.Property);
  return globalName !== undefined || !hasFields || !members.every((it) => isPublic(cx, it));
}

function mayBeFunction(cx: Context, type: ts.Type): boolean {
  const { Any, Unknown, Instantiable, NonPrimitive, Object: object } = cx.ts.TypeFlags;
  if (type.flags & (Any | Unknown | Instantiable | NonPrimitive) || type.getCallSignatures().length > 0) return true;
  return (type.flags & object) !== 0 && (type.getProperties().length === 0 || type.getProperty("apply") !== undefined);
}

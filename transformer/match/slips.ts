// Patterns that the types accept, but that do not test what they seem to.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { isFromStandardLibrary, isPublic, sequenceOf, show, unionMembers } from "../compiler/types.js";
import { placeOf, type Finding } from "../diagnostics/finding.js";
import { declaredOfType } from "../model/declared.js";
import type { Arm, Chain } from "./chains.js";
import { slip } from "./messages.js";
import { isClassLike, partsOf, type Surface } from "./surface.js";

export function slipsIn(cx: Context, { arms, input }: Chain): Finding[] {
  return arms.flatMap((arm) => {
    const message = slipOf(cx, arm, input);
    return message ? [{ name: "fruitless-pattern" as const, at: placeOf(arm.at), message }] : [];
  });
}

function slipOf(cx: Context, { at, pattern, guard }: Arm, input: ts.Type): string | undefined {
  if (guard && returnsPromise(cx, guard)) return slip.asyncGuard();
  const parts = new Set<Surface>([pattern]);
  for (const part of parts) {
    for (const inner of partsOf(part)) parts.add(inner);
    if (part.is === "when" && returnsPromise(cx, part.node)) return slip.asyncGuard();
    if (part.is !== "unknown" || !part.node) continue;
    const type = cx.checker.getTypeAtLocation(part.node);
    if (unionMembers(type).every((it) => hidesItsState(cx, it))) return slip.instance(show(cx, type));
    // A function matches itself, so it is a slip only where no function can be the value.
    const isInline = cx.ts.isArrowFunction(part.node) && cx.ts.findAncestor(part.node, (it) => it === at.parent);
    const isOutOfPlace = part === pattern && !mayBeFunction(cx, input);
    if (isPredicate(cx, type) && (isInline || isOutOfPlace)) return slip.bareFunction();
  }
  return undefined;
}

function returnsPromise(cx: Context, test: ts.Expression): boolean {
  const signatures = cx.checker.getTypeAtLocation(test).getCallSignatures();
  const results = signatures.flatMap((it) => unionMembers(it.getReturnType()));
  return results.length > 0 && results.every((it) => it.getProperty("then") !== undefined);
}

/** An object is a pattern by its enumerable keys, which do not say all about these. */
function hidesItsState(cx: Context, type: ts.Type): boolean {
  const declared = declaredOfType(cx, type);
  if (!declared || !isClassLike(cx, declared) || sequenceOf(cx, type)) return false;
  if (["Object", "Function"].includes(declared.name)) return false;
  const members = type.getProperties();
  const hasFields = members.some((it) => it.flags & cx.ts.SymbolFlags.Property);
  return isFromStandardLibrary(cx, type.getSymbol()) || !hasFields || !members.every((it) => isPublic(cx, it));
}

function isPredicate(cx: Context, type: ts.Type): boolean {
  const [signature] = type.getConstructSignatures().length > 0 ? [] : type.getCallSignatures();
  return signature !== undefined && (signature.getReturnType().flags & cx.ts.TypeFlags.BooleanLike) !== 0;
}

function mayBeFunction(cx: Context, type: ts.Type): boolean {
  const { Any, Unknown, Instantiable, NonPrimitive, Object: object } = cx.ts.TypeFlags;
  return unionMembers(type).some(
    (it) =>
      it.flags & (Any | Unknown | Instantiable | NonPrimitive) ||
      it.getCallSignatures().length > 0 ||
      (it.flags & object && (it.getProperties().length === 0 || it.getProperty("apply"))),
  );
}

// The size of a goal and the constructors that it is made of, by which the search sees a type grow.
import type ts from "typescript";
import { memoized, perProgram, remember, type Context } from "../../core/compiler/context.js";
import { hasObjectFlag } from "../../core/compiler/types.js";
import { innerTypesOf } from "../../core/model/generic-types.js";

const identities = perProgram(() => new Map<unknown, number>());

const measureOf = memoized((cx: Context, type: ts.Type): { size: number; heads: ReadonlySet<number> } => {
  const isApplied = hasObjectFlag(cx, type, cx.ts.ObjectFlags.Reference);
  const head =
    type.aliasSymbol ??
    (isApplied
      ? (type as ts.TypeReference).target
      : type.isUnionOrIntersection()
        ? type.flags
        : (type.getSymbol() ?? type));
  const parts = enclosing.has(type) ? [] : type.aliasSymbol ? (type.aliasTypeArguments ?? []) : innerTypesOf(cx, type);
  enclosing.add(type);
  const measures = parts.map((it) => measureOf(cx, it));
  enclosing.delete(type);
  const own = remember(identities(cx), head, () => identities(cx).size);
  return {
    size: measures.reduce((all, it) => all + it.size, 1),
    heads: new Set([own, ...measures.flatMap((it) => [...it.heads])]),
  };
});
/** An array or tuple can hold itself. */
const enclosing = new Set<ts.Type>();

export const goalMeasureOf = memoized((cx: Context, goal: ts.Type) => {
  const { size, heads } = measureOf(cx, goal);
  return { size, constructors: [...heads].sort((a, b) => a - b).join() };
});

// The cases of sealed classes and interfaces.
import type ts from "typescript";
import { memoized, remember, type Context } from "../compiler/context.js";
import { isTopLevel } from "../compiler/syntax.js";
import { isSealed } from "./annotations.js";
import { declaredIn, isAbstract, type Declared } from "./declared.js";
import { ancestorsOf, supertypesOf } from "./supertypes.js";

/** Why a direct subtype cannot be a case. */
export type Obstacle = "outside" | "expression" | "local" | "open-interface";

export function obstacleTo(cx: Context, subtype: Declared, sealed: Declared): Obstacle | undefined {
  if (subtype.file !== sealed.file) return "outside";
  return obstacleWithin(cx, subtype, sealed);
}

/** The same, for a subtype in a file where cases may stand. */
export function obstacleWithin(cx: Context, subtype: Declared, sealed: Declared): Obstacle | undefined {
  if (cx.ts.isClassExpression(subtype.node) || !subtype.node.name) return "expression";
  if (!isTopLevel(cx.ts, subtype.node) && subtype.node.parent !== sealed.node.parent) return "local";
  return subtype.form === "interface" && !isSealed(cx, subtype) ? "open-interface" : undefined;
}

const casesIn = memoized((cx: Context, file: ts.SourceFile): ReadonlyMap<Declared, ReadonlySet<Declared>> => {
  const cases = new Map<Declared, Set<Declared>>();
  for (const subtype of declaredIn(cx, file)) {
    for (const { declared } of supertypesOf(cx, subtype)) {
      if (!declared || !isSealed(cx, declared) || obstacleTo(cx, subtype, declared)) continue;
      remember(cases, declared, () => new Set<Declared>()).add(subtype);
    }
  }
  return cases;
});

export function directCasesOf(cx: Context, sealed: Declared): Declared[] {
  return isSealed(cx, sealed) ? [...(casesIn(cx, sealed.file).get(sealed) ?? [])] : [];
}

/** Whether it is sealed and has cases. Without any, it is final. */
export function isHierarchy(cx: Context, declared: Declared): boolean {
  return isSealed(cx, declared) && casesIn(cx, declared.file).has(declared);
}

/** A sealed type and everything below it, down to the unsealed cases, in source order. */
export const familyOf = memoized((cx: Context, sealed: Declared): readonly Declared[] => {
  const family = new Set([sealed]);
  for (const member of family) for (const it of directCasesOf(cx, member)) family.add(it);
  return [...family].sort((a, b) => a.node.pos - b.node.pos);
});

/** The classes that between them hold every value of a sealed type, in source order. */
export const leavesOf = memoized((cx: Context, sealed: Declared): readonly Declared[] =>
  familyOf(cx, sealed).filter((it) => !isSealed(cx, it) || !isAbstract(cx, it)),
);

/** Subtypes before their supertypes, which is the order that `instanceof` tests need. */
export function narrowestFirst(cx: Context, types: readonly Declared[]): Declared[] {
  const among = new Set(types);
  const depths = new Map(
    types.map((it) => [it, ancestorsOf(cx, it).filter((above) => among.has(above.declared)).length]),
  );
  return types.toSorted((a, b) => (depths.get(b) ?? 0) - (depths.get(a) ?? 0));
}

// The sign of any type's parameter, and where a type holds one.
import type ts from "typescript";
import { perProgram, type Context } from "../compiler/context.js";
import type { Declared } from "../model/declared.js";
import type { DeclaredSign, Sign } from "../model/sign.js";
import { countedEdges } from "./claims.js";
import { part, type TypeEdge, type TypeUse } from "./edges.js";
import type { Assumption, Slot } from "./solver.js";
import { parametersWithThis, solverOver } from "./type-solver.js";

const solverOf = perProgram((cx) => solverOver(cx, (owner, site) => countedEdges(cx, owner, site)));

export function signOf(cx: Context, slot: Slot<Declared>): Sign {
  return solverOf(cx).signOf(slot);
}

export function signsOf(cx: Context, owner: Declared): Sign[] {
  return owner.parameters.map((_, index) => signOf(cx, { owner, index }));
}

/** The uses of the owner's parameters below some edges. `this` has the index after the last parameter. */
export function usesBelow(
  cx: Context,
  owner: Declared,
  edges: readonly TypeEdge[],
  assumed?: readonly Sign[],
): TypeUse[] {
  return usesOf(cx, parametersWithThis(owner), edges, assumed && { owner, signs: assumed });
}

export function usesOf(
  cx: Context,
  parameters: readonly ts.Type[],
  edges: readonly TypeEdge[],
  assumed?: Assumption<Declared>,
): TypeUse[] {
  return edges.flatMap((it) => solverOf(cx).usesBelow(parameters, it, assumed));
}

/** The positions in which a type holds one of the owner's parameters. */
export function positionsIn(cx: Context, owner: Declared, index: number, type: ts.Type): DeclaredSign[] {
  return usesBelow(cx, owner, [part(type)]).flatMap((it) => (it.index === index ? [it.position] : []));
}

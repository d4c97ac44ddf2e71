// Ties the solver to a program.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { thisTypeOf } from "../compiler/internals.js";
import type { Declared } from "../model/declared.js";
import type { Label, TypeEdge } from "./edges.js";
import { nativeSign, promisedSign, trustedSign } from "./given-signs.js";
import type { Site } from "./member-edges.js";
import { sitesOf } from "./sites.js";
import { Solver } from "./solver.js";
import { edgesOf } from "./type-edges.js";

export type TypeSolver = Solver<ts.Type, Declared, Label>;

/** `this` counts as one more parameter, after the others: a subtype's parameters stand wherever its base puts `this`. */
export function parametersWithThis(owner: Declared): readonly ts.Type[] {
  const self = owner.form === "alias" ? undefined : thisTypeOf(owner.type);
  return self ? [...owner.parameters, self] : owner.parameters;
}

export function solverOver(cx: Context, edgesIn: (owner: Declared, site: Site) => readonly TypeEdge[]): TypeSolver {
  return new Solver({
    parameters: parametersWithThis,
    declared: (slot) => trustedSign(cx, slot) ?? promisedSign(cx, slot),
    least: (slot) => nativeSign(cx, slot) ?? "*",
    roots: (owner) => sitesOf(cx, owner).flatMap((it) => edgesIn(owner, it)),
    edges: (type) => edgesOf(cx, type),
  });
}

// Ties the solver to a program.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { thisTypeOf } from "../compiler/internals.js";
import { note, recorded, RecordedTable } from "../compiler/reads.js";
import type { Declared } from "../model/declared.js";
import type { Sign } from "../model/sign.js";
import type { Label, TypeEdge } from "./edges.js";
import { nativeSign, promisedSign, trustedSign } from "./given-signs.js";
import type { Site } from "./member-edges.js";
import { sitesOf } from "./sites.js";
import { Solver, type Slot } from "./solver.js";
import { edgesOf } from "./type-edges.js";

export type TypeSolver = Solver<ts.Type, Declared, Label>;

/** Types are solved in groups. Whoever uses one's sign has read what its group did, and not what the first to ask did. */
class RecordedSolver extends Solver<ts.Type, Declared, Label> {
  override signOf(slot: Slot<Declared>): Sign {
    const { value, reads } = recorded(() => super.signOf(slot));
    note(reads);
    return value;
  }
}

/** `this` counts as one more parameter, after the others: a subtype's parameters stand wherever its base puts `this`. */
export function parametersWithThis(owner: Declared): readonly ts.Type[] {
  const self = owner.form === "alias" ? undefined : thisTypeOf(owner.type);
  return self ? [...owner.parameters, self] : owner.parameters;
}

export function solverOver(cx: Context, edgesIn: (owner: Declared, site: Site) => readonly TypeEdge[]): TypeSolver {
  return new RecordedSolver(
    {
      parameters: parametersWithThis,
      declared: (slot) => trustedSign(cx, slot) ?? promisedSign(cx, slot),
      least: (slot) => nativeSign(cx, slot) ?? "*",
      roots: (owner) => sitesOf(cx, owner).flatMap((it) => edgesIn(owner, it)),
      edges: (type) => edgesOf(cx, type),
    },
    new RecordedTable(),
  );
}

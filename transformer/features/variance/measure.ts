// The variance that `tsc` itself lets through, found as `tsc` finds it: by trying both assignments.
import type ts from "typescript";
import { perProgram, type Context } from "../../core/compiler/context.js";
import { constraintOf, instantiate } from "../../core/compiler/internals.js";
import type { Declared } from "../../core/model/declared.js";
import type { Sign } from "../../core/model/sign.js";

/** Two types of which only `below extends above` is known. `Array.prototype.filter` declares such a pair. */
const markersOf = perProgram((cx) => {
  const array = cx.checker.resolveName("Array", undefined, cx.ts.SymbolFlags.Interface, false);
  const filter = array?.members?.get(cx.ts.escapeLeadingUnderscores("filter"));
  const signatures = filter ? cx.checker.getTypeOfSymbol(filter).getCallSignatures() : [];
  const [below] = signatures.flatMap((it) => it.typeParameters ?? []);
  const above = below && constraintOf(cx, below);
  return below && above && { below, above };
});

export function measuredSign(cx: Context, owner: Declared, parameter: ts.Type): Sign | undefined {
  const markers = markersOf(cx);
  if (!markers) return undefined;
  const applied = (argument: ts.Type): ts.Type => instantiate(cx, owner.type, new Map([[parameter, argument]]));
  const [below, above] = [applied(markers.below), applied(markers.above)];
  const [widens, narrows] = [cx.checker.isTypeAssignableTo(below, above), cx.checker.isTypeAssignableTo(above, below)];
  return widens ? (narrows ? "*" : "+") : narrows ? "-" : "=";
}

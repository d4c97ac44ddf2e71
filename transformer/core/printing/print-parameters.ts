// A declaration's type parameters, repeated on what is generated for it.
import type ts from "typescript";
import { constraintOf } from "../compiler/internals.js";
import { angled } from "../compiler/text.js";
import { ownParameters, parameterNames, type Declared } from "../model/declared.js";
import { ANYTHING, exact, type Bindings, type Bounds } from "./bounds.js";
import { boundsOf } from "./print-type.js";
import { ifNameable, type Scope } from "./scope.js";

export function ownBindings(declared: Declared): Map<ts.Type, Bounds | ts.Type> {
  return new Map(ownParameters(declared).map((it) => [it, exact(it.symbol.name)]));
}

/** `source.Box<T>`, or the same with other arguments. */
export function selfType(scope: Scope, declared: Declared, typeArguments = parameterNames(declared)): string {
  return scope.nameOf(declared) + angled(typeArguments);
}

/** A type above every argument that the parameter allows, or `undefined` if it has no constraint. */
export function constraintText(
  scope: Scope,
  declared: Declared,
  parameter: ts.Type,
  bindings: Bindings,
): string | undefined {
  const constraint = constraintOf(scope.cx, parameter);
  if (!constraint) return undefined;
  const spelled = ifNameable(() => boundsOf({ scope, bindings }, constraint).upper);
  // With nothing to infer from, `infer` yields the constraint, which needs no name.
  const holes = ownParameters(declared).map((it) => (it === parameter ? "infer $Bound" : "never"));
  return spelled ?? `(never extends ${selfType(scope, declared, holes)} ? $Bound : never)`;
}

/** The bounds of a parameter about which nothing is known but its constraint. */
export function unknownArgument(scope: Scope, declared: Declared, parameter: ts.Type): Bounds {
  const bindings = new Map(ownParameters(declared).map((it) => [it, ANYTHING]));
  return { lower: "never", upper: constraintText(scope, declared, parameter, bindings) ?? "unknown" };
}

/** `T extends Bound`, for each parameter. */
export function parameterDeclarations(scope: Scope, declared: Declared): string[] {
  return ownParameters(declared).map((parameter) => {
    const constraint = constraintText(scope, declared, parameter, ownBindings(declared));
    return parameter.symbol.name + (constraint === undefined ? "" : ` extends ${constraint}`);
  });
}

/** `<T extends Bound = Default>`, for a type that users name. */
export function parameterList(scope: Scope, declared: Declared): string {
  const defaults = ifNameable(() =>
    ownParameters(declared).map((parameter) => {
      const fallback = parameter.getDefault();
      return fallback ? ` = ${boundsOf({ scope, bindings: ownBindings(declared) }, fallback).upper}` : "";
    }),
  );
  return angled(parameterDeclarations(scope, declared).map((it, index) => it + (defaults?.[index] ?? "")));
}

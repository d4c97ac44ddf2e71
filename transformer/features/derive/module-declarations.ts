import { remember } from "../../core/compiler/context.js";
import type { Part } from "../../core/contract/part.js";
import type { Scope } from "../../core/printing/scope.js";
import { Declarations } from "../givens/index.js";

const declarations = new WeakMap<Scope, Declarations>();

/** The functions that a module's instances share. */
export function declarationsIn(scope: Scope): Declarations {
  return remember(declarations, scope, () => {
    let count = 0;
    return new Declarations((hint) => `${hint}$${++count}`);
  });
}

export function sharedFunctionParts(scope: Scope): Part[] {
  const internals = declarations.get(scope)?.texts;
  return internals ? [{ internals }] : [];
}

/** Declares a function at the top of a generated module, and gives its name. */
export function declareIn(scope: Scope, text: (name: string) => string): string {
  const module = declarationsIn(scope);
  return module.declareShared(module.fresh("ordinal"), text);
}

// The instances that `@derive` asks for. One that cannot be derived is still declared, so that its users see one error.
import type { Finding } from "../diagnostics/finding.js";
import type { Part } from "../generate/part.js";
import { Unnameable, type Scope } from "../generate/scope.js";
import type { Home } from "../givens/emit.js";
import { annotationsOf, OVER_KINDS } from "../model/annotations.js";
import type { Declared } from "../model/declared.js";
import { instanceName } from "./instances.js";
import { Underivable } from "./obstacle.js";
import { overKind } from "./over-kinds.js";
import { overType } from "./over-types.js";

/** A derived instance's declaration, around an expression and the statements before it. */
export interface Derivation {
  declare(value: string, before?: readonly string[]): string;
  /** It throws `Underivable` or `Unnameable`. */
  derive(): string;
}

export function derivedParts(scope: Scope, module: Home, declared: Declared): Part[] {
  return [...(annotationsOf(scope.cx, declared)?.derive ?? [])].map(([typeClass, at]): Part => {
    const name = instanceName(scope.cx, typeClass, declared);
    const kindClass = OVER_KINDS.find((it) => it === typeClass);
    let derivation: Derivation | undefined;
    try {
      derivation = kindClass
        ? overKind(scope, declared, kindClass, name)
        : overType(scope, module, declared, typeClass, name);
      return { exports: [derivation.derive()], records: [`derived ${name}`] };
    } catch (error) {
      if (!(error instanceof Underivable || error instanceof Unnameable)) throw error;
      const reason =
        error instanceof Underivable
          ? `${error.problem}. ${error.fix}`
          : `the generated file cannot reach '${error.what}'. Export it, and import it in this file.`;
      const message = `Cannot derive ${typeof typeClass === "string" ? typeClass : typeClass.name} for '${declared.name}': ${reason}`;
      const findings: Finding[] = [{ name: "cannot-derive", at, message }];
      if (!derivation) return { findings };
      const standIn = `${scope.runtime("lazily")}(() => ${scope.runtime("notDerived")}(${JSON.stringify(name)}))`;
      return { exports: [derivation.declare(standIn)], records: [`derived ${name}`], findings };
    }
  });
}

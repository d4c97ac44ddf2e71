// The instances that `@derive` asks for. One that cannot be derived is still declared, so that its users see one error.
import type { Part } from "../../core/contract/part.js";
import { NoInstance, type SearchContext } from "../../core/contract/search-rule.js";
import type { Finding } from "../../core/diagnostics/finding.js";
import { annotationsOf, OVER_KINDS } from "../../core/model/annotations.js";
import type { Declared } from "../../core/model/declared.js";
import { isUsable } from "../../core/model/exports.js";
import { Unnameable, type Scope } from "../../core/printing/scope.js";
import type { Derivation } from "./derivation.js";
import { instanceName, standInFor } from "./instance-names.js";
import { declarationsIn } from "./module-declarations.js";
import { overKind } from "./over-kinds.js";
import { overType } from "./over-types.js";

export function derivedParts(cx: SearchContext, scope: Scope, declared: Declared): Part[] {
  if (!isUsable(cx, declared)) return [];
  return [...(annotationsOf(cx, declared)?.derive ?? [])].map(([typeClass, at]): Part => {
    const name = instanceName(cx, typeClass, declared);
    const kindClass = OVER_KINDS.find((it) => it === typeClass);
    let derivation: Derivation | undefined;
    try {
      derivation = kindClass
        ? overKind(scope, declared, kindClass, name)
        : overType(cx, scope, declarationsIn(scope), declared, typeClass, name);
      return { exports: [derivation.derive()], records: [`derived ${name}`] };
    } catch (error) {
      if (!(error instanceof NoInstance || error instanceof Unnameable)) throw error;
      const reason =
        error instanceof NoInstance
          ? `${error.problem}. ${error.fix}`
          : `the generated file cannot reach '${error.what}'. ${error.advice ?? "Export it, and import it in this file."}`;
      const message = `Cannot derive ${typeof typeClass === "string" ? typeClass : typeClass.name} for '${declared.name}': ${reason}`;
      const findings: Finding[] = [{ name: "cannot-derive", at, message }];
      if (!derivation) return { findings };
      return { exports: [derivation.declare(standInFor(scope, name))], records: [`derived ${name}`], findings };
    }
  });
}

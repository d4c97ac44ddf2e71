import { angled, block, indent } from "../compiler/text.js";
import type { Finding } from "../diagnostics/finding.js";
import type { Part } from "../generate/part.js";
import { parameterDeclarations } from "../generate/print-parameters.js";
import { Unnameable, type Scope } from "../generate/scope.js";
import { kindOf } from "../kinds/generate.js";
import { annotationsOf, type Derivable } from "../model/annotations.js";
import type { Declared } from "../model/declared.js";
import { containerOf } from "./containers.js";
import { instanceName } from "./instances.js";
import { arrowBody, mapped } from "./map.js";
import { Underivable } from "./obstacle.js";

export function derivedParts(scope: Scope, declared: Declared): Part[] {
  return [...(annotationsOf(scope.cx, declared)?.derive ?? [])].map(([typeClass, at]): Part => {
    try {
      return { exports: [kindInstanceText(scope, declared, typeClass)] };
    } catch (error) {
      if (!(error instanceof Underivable || error instanceof Unnameable)) throw error;
      const { problem, fix } =
        error instanceof Underivable
          ? error
          : {
              problem: `the generated file cannot reach '${error.what}'`,
              fix: "Export it, and import it in this file.",
            };
      const finding: Finding = {
        name: "cannot-derive",
        at,
        message: `Cannot derive ${typeClass} for '${declared.name}': ${problem}. ${fix}`,
      };
      return { findings: [finding] };
    }
  });
}

function kindInstanceText(scope: Scope, declared: Declared, typeClass: Derivable): string {
  const { cx } = scope;
  const erased = scope.helper("Erased");
  const body = arrowBody(mapped(scope, containerOf(cx, declared, typeClass), "fa"));
  const object = block("", [
    `map: (fa: ${erased}, ${/\bf\(/.test(body) ? "f" : "_f"}: ${erased}): ${erased} =>\n${indent(body)},`,
  ]);
  const [name, type] = [instanceName(cx, typeClass, declared), scope.helper(`${typeClass}<${kindOf(cx, declared)}>`)];
  const others = parameterDeclarations(scope, declared).slice(0, -1);
  if (others.length === 0) return `export const ${name}: ${type} = ${object};`;
  return block(`export function ${name}${angled(others)}(): ${type}`, [`return ${object};`]);
}

// `Mapper`, `Contramapper`, `Foldable` and `Traversable`.
import { angled, block, indent } from "../../core/compiler/text.js";
import type { KindClass } from "../../core/model/annotations.js";
import type { Declared } from "../../core/model/declared.js";
import { parameterDeclarations } from "../../core/printing/print-parameters.js";
import type { Scope } from "../../core/printing/scope.js";
import { hasKind, kindOf } from "../kinds/index.js";
import { containerOf } from "./containers.js";
import type { Derivation } from "./derivation.js";
import { folded } from "./fold.js";
import { parametersFor } from "./lambdas.js";
import { arrowBody, mapped } from "./map.js";

export function overKind(scope: Scope, declared: Declared, typeClass: KindClass, name: string): Derivation {
  const { cx } = scope;
  // Without a kind there is nothing to declare, and this says why.
  if (!hasKind(cx, declared)) containerOf(cx, declared, typeClass);
  const erased = scope.helper("Erased");
  const type = scope.helper(`${typeClass}<${kindOf(cx, declared)}>`);
  const others = parameterDeclarations(scope, declared).slice(0, -1);
  const declare = (value: string): string =>
    others.length === 0
      ? `export const ${name}: ${type} = ${value};`
      : block(`export function ${name}${angled(others)}(): ${type}`, [`return ${value};`]);
  const arrow = (inputs: readonly string[], body: string): string => {
    return `(${parametersFor(scope, inputs, body)}): ${erased} =>${body.startsWith("{") ? ` ${body}` : `\n${indent(body)}`}`;
  };

  const method = (): string => {
    const container = containerOf(cx, declared, typeClass);
    if (typeClass === "Foldable")
      return `reduce: ${arrow(["fa", "total", "f"], block("", [...folded(scope, container, "fa"), "return total;"]))}`;
    const visit = arrow(["fa", "f"], arrowBody(mapped(scope, container, "fa")));
    if (typeClass !== "Traversable") return `${typeClass === "Mapper" ? "map" : "contramap"}: ${visit}`;
    return `traverse: ${arrow(["all", "g", "applicative"], `${scope.runtime("traverseBy")}(${visit}, all, g, applicative)`)}`;
  };
  return { declare, derive: () => declare(block("", [`${method()},`])) };
}

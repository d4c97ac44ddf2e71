// The phantom member that makes stock `tsc` hold assignments to a type's variance.
import { block, quote } from "../../core/compiler/text.js";
import type { Part } from "../../core/contract/part.js";
import { membersOf, type Declared } from "../../core/model/declared.js";
import type { Sign } from "../../core/model/sign.js";
import { stemOf } from "../../core/printing/names.js";
import { phantomKey, phantomOf } from "../../core/printing/phantoms.js";
import { ownBindings } from "../../core/printing/print-parameters.js";
import type { Scope } from "../../core/printing/scope.js";
import { signsOf } from "../../core/signs/graph.js";

export const MODIFIERS: Record<Sign, string> = { "+": "out", "-": "in", "=": "in out", "*": "" };

/** With an optional member and nothing else, an interface would be a weak type, which refuses sound values. */
export function hasPhantom({ cx }: Scope, declared: Declared, isBranded: boolean): boolean {
  if (declared.form === "alias") return false;
  const { type } = declared;
  const signatures = [
    ...type.getCallSignatures(),
    ...type.getConstructSignatures(),
    ...cx.checker.getIndexInfosOfType(type),
  ];
  // A string index signature would have to take the phantom's type too.
  if (!isBranded && type.getStringIndexType()) return false;
  return isBranded || membersOf(cx, type).length + signatures.length > 0;
}

export function phantomPart(scope: Scope, target: Declared, isBranded: boolean): Part {
  const { cx } = scope;
  if (target.form === "alias") return {};
  if (!hasPhantom(scope, target, isBranded)) {
    return { augmentations: [{ target, bases: [], modifiers: signsOf(cx, target).map((it) => MODIFIERS[it]) }] };
  }
  const member = `protected readonly ${quote(phantomKey(cx, target, "variance of"))}?: Ranges;`;
  return {
    internals: [block(`declare class ${stemOf(cx, target)}$Variance<Ranges>`, [member])],
    augmentations: [{ target, bases: [phantomOf(scope, target, ownBindings(target))] }],
  };
}

// The phantom member that makes stock `tsc` hold assignments to a type's variance.
import type ts from "typescript";
import { block, quote } from "../compiler/text.js";
import { phantomKey, stemOf } from "../generate/names.js";
import type { Part } from "../generate/part.js";
import { ownBindings } from "../generate/print-parameters.js";
import { boundsOf, type Bindings } from "../generate/print-type.js";
import type { Scope } from "../generate/scope.js";
import { membersOf, type Declared } from "../model/declared.js";
import { signsOf } from "./graph.js";
import type { Sign } from "./sign.js";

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

/** The phantom of `declared`, for the arguments that `bindings` give its parameters. */
export function phantomOf(scope: Scope, declared: Declared, bindings: Bindings): string {
  const signs = signsOf(scope.cx, declared);
  const ranges = declared.parameters.map((parameter: ts.Type, index) => {
    const { lower, upper } = boundsOf({ scope, bindings }, parameter);
    const sign = signs[index];
    return `${scope.helper("Range")}<${sign === "-" || sign === "=" ? lower : "never"}, ${sign === "+" || sign === "=" ? upper : "unknown"}>`;
  });
  return `${stemOf(scope.cx, declared)}$Variance<[${ranges.join(", ")}]>`;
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

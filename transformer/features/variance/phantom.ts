// The phantom member that makes stock `tsc` hold assignments to a type's variance.
import type { Context } from "../../core/compiler/context.js";
import { block, quote } from "../../core/compiler/text.js";
import { standardLibraryName } from "../../core/compiler/types.js";
import type { Part } from "../../core/contract/part.js";
import type { Declared } from "../../core/model/declared.js";
import type { Sign } from "../../core/model/sign.js";
import { ancestorsOf } from "../../core/model/supertypes.js";
import { stemOf } from "../../core/printing/names.js";
import { phantomKey, phantomName, phantomOf, sharedExport } from "../../core/printing/phantoms.js";
import { ownBindings } from "../../core/printing/print-parameters.js";
import type { Scope } from "../../core/printing/scope.js";
import { hasPhantom, hasSymbolPhantoms, isBranded } from "../../core/printing/targets.js";
import { signsOf } from "../../core/signs/graph.js";

export const MODIFIERS: Record<Sign, string> = { "+": "out", "-": "in", "=": "in out", "*": "" };

export function phantomPart(scope: Scope, target: Declared): Part {
  const { cx } = scope;
  if (target.form === "alias") return {};
  if (!hasPhantom(cx, target)) {
    return { augmentations: [{ target, bases: [], modifiers: signsOf(cx, target).map((it) => MODIFIERS[it]) }] };
  }
  const [name, symbol] = [phantomName(scope, target), `${stemOf(cx, target)}$variance`];
  const holder = (key: string): string =>
    block(`${sharedExport(scope)}declare class ${name}<Phantom>`, [`protected readonly ${key}?: Phantom;`]);
  const onObject = block("declare global", [`interface Object extends ${name}<() => void> {}`]);
  return {
    internals: hasSymbolPhantoms(cx)
      ? [
          `declare const ${symbol}: unique symbol;`,
          holder(`[${symbol}]`),
          ...(canBeImplemented(cx, target) ? [onObject] : []),
        ]
      : [holder(quote(phantomKey(cx, target, "variance of")))],
    augmentations: [{ target, bases: [phantomOf(scope, target, ownBindings(target))] }],
  };
}

/**
 * To `tsc`, a class that lacks an optional member of an interface is assignable to it, but no subtype of it, and that
 * changes what it infers. A member of `Object` counts as one of every class, so the phantom is put there too.
 * That takes a symbol for a key: two copies of one library would clash over a string.
 */
function canBeImplemented(cx: Context, target: Declared): boolean {
  const extendsObject = ancestorsOf(cx, target).some((it) => standardLibraryName(cx, it.declared.type) === "Object");
  return target.form === "interface" && !isBranded(cx, target) && !extendsObject;
}

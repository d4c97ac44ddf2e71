// `BoxKind`, and the phantom from which `tsc` infers a class's kind.
import { constraintOf } from "../../core/compiler/internals.js";
import { angled, block, operand } from "../../core/compiler/text.js";
import type { Part } from "../../core/contract/part.js";
import { parameterNames, type Declared } from "../../core/model/declared.js";
import { isClosed } from "../../core/model/generic-types.js";
import { ancestorsOf } from "../../core/model/supertypes.js";
import { stemOf } from "../../core/printing/names.js";
import { constraintText, ownBindings, parameterDeclarations, selfType } from "../../core/printing/print-parameters.js";
import type { Scope } from "../../core/printing/scope.js";
import { positionsIn } from "../../core/signs/graph.js";
import { hasKind, kindOf } from "./kinded.js";

export function kindPart(scope: Scope, target: Declared): Part {
  const { cx } = scope;
  const last = target.parameters.at(-1);
  if (!last || !hasKind(cx, target)) return {};
  const [stem, { name }] = [stemOf(cx, target), last.symbol];
  const others = angled(parameterDeclarations(scope, target).slice(0, -1));
  const applied = (argument: string): string => selfType(scope, target, parameterNames(target).with(-1, argument));
  const [constraint, bound] = [constraintOf(cx, last), constraintText(scope, target, last, ownBindings(target))];
  const isRecursive =
    constraint &&
    !isClosed(cx, constraint) &&
    positionsIn(cx, target, target.parameters.length - 1, constraint).length > 0;
  const type = isRecursive
    ? `[this["A"]] extends ${stem}$Argument${angled(parameterNames(target).with(-1, `infer ${name}`))} ? ${applied(name)} : never`
    : applied(bound === undefined ? `this["A"]` : `this["A"] & ${operand(bound)}`);
  const about = `/** \`${target.name}\` without its last type argument, which \`Apply\` supplies. */`;
  const exports = [
    `${about}\n${block(`export interface ${stem}Kind${others} extends ${scope.helper("Kind")}`, [`readonly type: ${type};`])}`,
  ];

  // An `infer` takes on the constraint of the slot that it stands in, which is the one way to meet `T extends Self<T>`.
  const argument = isRecursive
    ? [`type ${stem}$Argument${angled(parameterDeclarations(scope, target))} = [${name}];`]
    : [];

  const isTopmost = ancestorsOf(cx, target).every(
    (it) => !(it.inherited && it.declared.form === "class" && hasKind(cx, it.declared)),
  );
  if (target.form !== "class" || !isTopmost) return { exports, internals: argument };
  const { name: kind, internals } = kindInAugmentation(scope, target);
  return {
    exports,
    internals: [...argument, ...internals],
    augmentations: [
      { target, bases: [scope.helper(`Kinded<${kind}${angled(parameterNames(target).slice(0, -1))}, ${name}>`)] },
    ],
  };
}

/** Inside the augmentation, an export of the source would hide the generated name. */
export function kindInAugmentation(scope: Scope, declared: Declared): { name: string; internals: string[] } {
  const stem = stemOf(scope.cx, declared);
  if (!scope.isTaken(`${stem}Kind`)) return { name: `${stem}Kind`, internals: [] };
  const others = angled(parameterDeclarations(scope, declared).slice(0, -1));
  return { name: `${stem}$Kind`, internals: [`type ${stem}$Kind${others} = ${kindOf(scope.cx, declared)};`] };
}

// The type-level function behind `Cases`, for one module's hierarchies.
import type { Context } from "../../core/compiler/context.js";
import { constraintOf } from "../../core/compiler/internals.js";
import { angled, block, indent, unionText } from "../../core/compiler/text.js";
import { isPublic } from "../../core/compiler/types.js";
import type { Part } from "../../core/contract/part.js";
import { membersOf, parameterNames, type Declared } from "../../core/model/declared.js";
import { isUsable } from "../../core/model/exports.js";
import { isClosed } from "../../core/model/generic-types.js";
import { isHierarchy, leavesOf, narrowestFirst } from "../../core/model/hierarchy.js";
import { stemOf } from "../../core/printing/names.js";
import { brandName } from "../../core/printing/phantoms.js";
import { memberKey } from "../../core/printing/print-members.js";
import { parameterDeclarations, selfType, unknownArgument } from "../../core/printing/print-parameters.js";
import { ifNameable, type Scope } from "../../core/printing/scope.js";
import { brandedIn } from "../../core/printing/targets.js";
import { FINDER } from "./brands.js";
import { caseTypeOf, ifReachable } from "./case-types.js";

export function finderParts(cx: Context, scope: Scope): Part[] {
  const branded = scope.file.isDeclarationFile ? [] : [...brandedIn(cx, scope.file)];
  const sealed = narrowestFirst(
    cx,
    branded.filter((it) => isHierarchy(cx, it)),
  );
  if (sealed.length === 0) return [];
  const open = branded.filter((it) => !isHierarchy(cx, it)).map((it) => brandName(cx, it));
  const arms = sealed.map((base) => {
    const names = parameterNames(base);
    return `$Value extends ${selfType(
      scope,
      base,
      names.map((it) => `infer ${it}`),
    )} ? ${stemOf(cx, base)}$Cases${angled(["$Doubtful", ...names])} :`;
  });
  const find = [`$Value extends ${unionText(open)} ? $Value :`, ...arms, "$Value;"];
  const internals = [
    block(`interface ${FINDER} extends ${scope.helper("CaseFinder")}`, [
      `readonly cases: ${FINDER}Of<this["value"], this["doubtful"]>;`,
    ]),
    `type ${FINDER}Of<$Value, $Doubtful> =\n${indent(find.join("\n"))}`,
    ...sealed.flatMap((it) => casesUnion(scope, it)),
  ];
  return [{ internals }];
}

function casesUnion(scope: Scope, base: Declared): string[] {
  const { cx } = scope;
  const internals: string[] = [];
  const members = leavesOf(cx, base).map((leaf) => {
    if (!isUsable(cx, leaf)) return selfType(scope, base);
    const { type, isView, internals: readers } = caseTypeOf(scope, base, leaf, "union");
    internals.push(...readers, ...(isView ? instanceMarker(scope, leaf) : []));
    const member = isView ? `${type} & ${stemOf(cx, leaf)}$Instance` : type;
    const test = ifReachable(scope, base, leaf, "[true]", "[false]");
    return test === "[true]" ? member : scope.helper(`CaseIf<_Doubtful, ${test}, ${member}>`);
  });
  const union = members.length > 0 ? members.map((it) => `| ${it}`).join("\n") : "never";
  return [
    `type ${stemOf(cx, base)}$Cases${angled(["_Doubtful", ...parameterDeclarations(scope, base)])} =\n${indent(union)};`,
    ...internals,
  ];
}

/**
 * `instanceof Branch` keeps a member of a union only if it derives from `Branch`, and otherwise gives `Branch<any>`.
 * This type derives from it, and adds no member that could be used.
 */
function instanceMarker(scope: Scope, leaf: Declared): string[] {
  const { cx } = scope;
  const stem = stemOf(cx, leaf);
  const keys = membersOf(cx, leaf.type).flatMap(
    (it) => (isPublic(cx, it) && ifNameable(() => memberKey(scope, it))) || [],
  );
  const opaque = leaf.parameters.map((parameter) => {
    const constraint = constraintOf(cx, parameter);
    if (!constraint) return scope.helper("Opaque");
    return isClosed(cx, constraint)
      ? `${scope.helper("Opaque")} & (${unknownArgument(scope, leaf, parameter).upper})`
      : scope.helper("Erased");
  });
  const whole = selfType(scope, leaf, opaque);
  // `$Gap["gap"]` is `never` where `tsc` checks the heritage, and `unknown` once `$Gap` is `{}`.
  const head = `interface ${stem}$Instance<$Gap extends Record<string, never> = {}> extends ${whole}, ${scope.helper(`ViewOf<${whole}>`)}`;
  return [
    block(
      head,
      keys.map((it) => `readonly ${it}: $Gap["gap"];`),
    ),
  ];
}

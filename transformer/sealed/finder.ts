// The type-level function behind `Cases`, for one module's hierarchies.
import { constraintOf } from "../compiler/internals.js";
import { angled, block, indent, unionText } from "../compiler/text.js";
import { isPublic } from "../compiler/types.js";
import { stemOf } from "../generate/names.js";
import type { Part } from "../generate/part.js";
import { memberKey } from "../generate/print-members.js";
import { parameterDeclarations, selfType, unknownArgument } from "../generate/print-parameters.js";
import { ifNameable, type Scope } from "../generate/scope.js";
import { brandedIn } from "../generate/subjects.js";
import { membersOf, parameterNames, type Declared } from "../model/declared.js";
import { isUsable } from "../model/exports.js";
import { isClosed } from "../variance/type-forms.js";
import { brandName, FINDER } from "./brands.js";
import { caseTypeOf, ifReachable } from "./case-types.js";
import { isHierarchy, leavesOf, narrowestFirst } from "./hierarchy.js";

export function finderPart(scope: Scope): Part {
  const { cx } = scope;
  const branded = [...brandedIn(cx, scope.file)];
  const sealed = narrowestFirst(
    cx,
    branded.filter((it) => isHierarchy(cx, it)),
  );
  if (sealed.length === 0) return {};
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
  return {
    internals: [
      block(`interface ${FINDER} extends ${scope.helper("CaseFinder")}`, [
        `readonly cases: ${FINDER}Of<this["value"], this["doubtful"]>;`,
      ]),
      `type ${FINDER}Of<$Value, $Doubtful> =\n${indent(find.join("\n"))}`,
      ...sealed.flatMap((it) => casesUnion(scope, it)),
    ],
  };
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

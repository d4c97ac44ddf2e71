// The type-level function behind `Cases`, for one module's hierarchies.
import type ts from "typescript";
import { memoized, type Context } from "../../core/compiler/context.js";
import { constraintOf } from "../../core/compiler/internals.js";
import { angled, block, indent, quote, unionText } from "../../core/compiler/text.js";
import { isPublic } from "../../core/compiler/types.js";
import type { Part } from "../../core/contract/part.js";
import { membersOf, parameterNames, type Declared } from "../../core/model/declared.js";
import { isUsable } from "../../core/model/exports.js";
import { filesTiedTo } from "../../core/model/family-files.js";
import { generatedNameOf } from "../../core/model/generated-files.js";
import { isClosed } from "../../core/model/generic-types.js";
import { familyOf, isHierarchy, leavesOf, narrowestFirst } from "../../core/model/hierarchy.js";
import { localStem, stemOf } from "../../core/printing/names.js";
import { brandName, sharedExport } from "../../core/printing/phantoms.js";
import { memberKey } from "../../core/printing/print-members.js";
import { parameterDeclarations, selfType, unknownArgument } from "../../core/printing/print-parameters.js";
import { ifNameable, type Scope } from "../../core/printing/scope.js";
import { relativeSpecifier } from "../../core/printing/specifiers.js";
import { isBranded, isInFamily, targetsIn } from "../../core/printing/targets.js";
import { positionsIn } from "../../core/signs/graph.js";
import { caseTypeOf, ifReachable } from "./case-types.js";

const MAX_CHAIN = 50;

/** A case of two hierarchies can have only one finder, so files that are tied together share that of the first. */
const hierarchiesAround = memoized((cx: Context, first: ts.SourceFile): readonly Declared[] =>
  filesTiedTo(cx, first).flatMap((it) =>
    targetsIn(cx, it).filter((one) => isInFamily(cx, one) && isHierarchy(cx, one)),
  ),
);

const hierarchiesOf = ({ cx, file }: Scope): readonly Declared[] =>
  hierarchiesAround(cx, filesTiedTo(cx, file)[0] ?? file);

export function finderName(scope: Scope): string {
  const home = hierarchiesOf(scope).find((it) => isBranded(scope.cx, it));
  return home && sharedExport(scope) ? scope.generatedName(home.file, `${stemOf(scope.cx, home)}$Finder`) : "$Cases";
}

export function finderParts(cx: Context, scope: Scope): Part[] {
  const hierarchies = hierarchiesOf(scope);
  if (hierarchies.find((it) => isBranded(cx, it))?.file !== scope.file) return [];
  const sealed = narrowestFirst(cx, hierarchies);
  const open = filesTiedTo(cx, scope.file)
    .flatMap((it) => targetsIn(cx, it))
    .filter((it) => isInFamily(cx, it) && !isHierarchy(cx, it))
    .map((it) => brandName(scope, it));
  const arms = sealed.map((base) => {
    const names = parameterNames(base);
    const inferred = names.map((it) => `infer ${it}`);
    return `$Value extends ${selfType(scope, base, inferred)} ? ${localStem(scope, base)}$Cases${angled(["$Doubtful", ...names])} :`;
  });
  const internals = [
    block(`${sharedExport(scope)}interface ${finderName(scope)} extends ${scope.helper("CaseFinder")}`, [
      `readonly cases: $CasesOf<this["value"], this["doubtful"]>;`,
    ]),
    ...chained([`$Value extends ${unionText(open)} ? $Value :`, ...arms]),
    ...sealed.flatMap((it) => casesUnion(scope, it)),
  ];
  return [{ internals }];
}

/** Conditional types nest, so a long chain goes on in another alias. */
function chained(arms: readonly string[]): string[] {
  const nameAt = (start: number): string => `$CasesOf${start > 0 ? start / MAX_CHAIN + 1 : ""}<$Value, $Doubtful>`;
  return arms.flatMap((_, start) => {
    if (start % MAX_CHAIN !== 0) return [];
    const end = start + MAX_CHAIN;
    const lines = [...arms.slice(start, end), `${end < arms.length ? nameAt(end) : "$Value"};`];
    return `type ${nameAt(start)} =\n${indent(lines.join("\n"))}`;
  });
}

/** A program that has a sealed type has to have all its cases, though it may import none of them. */
export function caseLinkParts(cx: Context, { file }: Scope): Part[] {
  const cases = targetsIn(cx, file).flatMap((it) => familyOf(cx, it));
  const files = new Set(cases.flatMap((it) => (it.file !== file && isInFamily(cx, it) ? [it.file.fileName] : [])));
  const lines = [...files].map(
    (it) => `export type {} from ${quote(relativeSpecifier(cx, file, generatedNameOf(it)))};`,
  );
  return lines.length > 0 ? [{ exports: [lines.join("\n")] }] : [];
}

function casesUnion(scope: Scope, base: Declared): string[] {
  const { cx } = scope;
  const internals: string[] = [];
  const members = leavesOf(cx, base).map((leaf) => {
    if (!isUsable(cx, leaf)) return selfType(scope, base);
    const { type, isView, internals: readers } = caseTypeOf(scope, base, leaf, "union");
    internals.push(...readers, ...(isView ? instanceMarker(scope, leaf) : []));
    const member = isView ? `${type} & ${localStem(scope, leaf)}$Instance` : type;
    const test = ifReachable(scope, base, leaf, "[true]", "[false]");
    return test === "[true]" ? member : scope.helper(`CaseIf<_Doubtful, ${test}, ${member}>`);
  });
  const union = members.length > 0 ? members.map((it) => `| ${it}`).join("\n") : "never";
  return [
    `type ${localStem(scope, base)}$Cases${angled(["_Doubtful", ...parameterDeclarations(scope, base)])} =\n${indent(union)};`,
    ...internals,
  ];
}

/**
 * `instanceof Branch` keeps a member of a union only if it derives from `Branch`, and otherwise gives `Branch<any>`.
 * This type derives from it, and adds no member that could be used.
 */
function instanceMarker(scope: Scope, leaf: Declared): string[] {
  const { cx } = scope;
  const stem = localStem(scope, leaf);
  const keys = membersOf(cx, leaf.type).flatMap(
    (it) => (isPublic(cx, it) && ifNameable(() => memberKey(scope, it))) || [],
  );
  const opaque = leaf.parameters.map((parameter) => {
    const constraint = constraintOf(cx, parameter);
    if (!constraint) return scope.helper("Opaque");
    // `any` does not meet a bound that comes to `never`, as `keyof` of an opaque type does.
    if (leaf.parameters.some((it, at) => it !== parameter && positionsIn(cx, leaf, at, constraint).length > 0))
      return "never";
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

import { angled, block, quote, unionText } from "../../core/compiler/text.js";
import { isPrivate, isPublic, memberForm } from "../../core/compiler/types.js";
import type { Part } from "../../core/contract/part.js";
import { uncheckedMembers } from "../../core/model/annotations.js";
import { membersOf, parameterNames, type Declared } from "../../core/model/declared.js";
import { withAncestors } from "../../core/model/supertypes.js";
import { prefixed, stemOf } from "../../core/printing/names.js";
import { phantomOf } from "../../core/printing/phantoms.js";
import { ownBindings, parameterDeclarations, selfType } from "../../core/printing/print-parameters.js";
import type { Scope } from "../../core/printing/scope.js";
import { hasPhantom, isBranded } from "../../core/printing/targets.js";
import { claimsOf } from "../../core/signs/claims.js";
import { signsOf } from "../../core/signs/graph.js";
import { isUnchecked } from "../../core/signs/member-edges.js";

export function widenPart(scope: Scope, declared: Declared): Part {
  const { cx } = scope;
  if (signsOf(cx, declared).every((it) => it === "=")) return {};
  const self = selfType(scope, declared);
  const input = looseInput(scope, declared) ?? self;
  const head = `export function ${prefixed(cx, "widen", declared)}${angled(parameterDeclarations(scope, declared))}(value: ${input}): ${self}`;
  const about = `/** Returns its argument, as any \`${declared.name}\` that its variance allows. */`;
  return {
    exports: [`${about}\n${block(head, [`return value${input === self ? "" : ` as ${scope.helper("Erased")}`};`])}`],
  };
}

/** Where a member that `tsc` compares is exempt: any value of the type, so long as its phantom and other members fit. */
function looseInput(scope: Scope, declared: Declared): string | undefined {
  const { cx } = scope;
  const members = declared.type.isUnion() ? [] : membersOf(cx, declared.type);
  // `tsc` reads a lone setter as if it were a getter too.
  const proved = claimsOf(cx, declared).map((it) => it.member.escapedName);
  const unchecked = members.filter(
    (it) => isUnchecked(cx, it.declarations) || memberForm(cx, it) === "setter" || proved.includes(it.escapedName),
  );

  const owners = new Set(withAncestors(cx, declared).flatMap((it) => it.nodes));
  const hasExempt =
    members.some((it) => isPrivate(cx, it) || unchecked.includes(it)) ||
    [...uncheckedMembers.all(cx).keys()].some((it) =>
      cx.ts.findAncestor(it, (node) => [...owners].some((owner) => owner === node)),
    );
  if (!hasExempt) return undefined;

  const signs = signsOf(cx, declared);
  const names = parameterNames(declared);
  const anyOf = (filler: string): string =>
    selfType(
      scope,
      declared,
      names.map((it, at) => (signs[at] === "=" ? it : filler)),
    );
  const parts = [`(${anyOf(scope.helper("Erased"))} | ${anyOf("never")})`];
  if (hasPhantom(cx, declared)) parts.push(phantomOf(scope, declared, ownBindings(declared)));
  // A literal has no phantom, so a type that a literal can have needs its members compared too.
  if (!isBranded(cx, declared) && members.every((it) => isPublic(cx, it))) {
    const checked = `${stemOf(cx, declared)}Checked${angled(names)}`;
    parts.push(
      unchecked.length > 0 ? `Omit<${checked}, ${unionText(unchecked.map((it) => quote(it.name)))}>` : checked,
    );
  }
  return parts.join(" & ");
}

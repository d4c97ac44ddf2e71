// Spells the members of a sealed union that each key handles.
import type ts from "typescript";
import { memoized, type Context } from "../../core/compiler/context.js";
import { angled, literalText, propertyKey, quote, unionText } from "../../core/compiler/text.js";
import { declaredOfType, ownParameters, parameterNames, type Declared } from "../../core/model/declared.js";
import { isGenericMapped } from "../../core/model/generic-types.js";
import { tagsOf } from "../../core/model/unions.js";
import { stemOf } from "../../core/printing/names.js";
import { ownBindings, parameterDeclarations, selfType } from "../../core/printing/print-parameters.js";
import { boundsOf } from "../../core/printing/print-type.js";
import { ifNameable, type Scope } from "../../core/printing/scope.js";
import { isWide, type Dispatch, type Leaf } from "./dispatch.js";

/** The declarations that a type needs are added to `internals`. */
export function memberTypes(
  scope: Scope,
  alias: Declared,
  dispatch: Dispatch,
  internals: string[],
): (leaf: Leaf) => string {
  const { cx } = scope;
  const { field = "", leaves, partial } = dispatch;
  const whole = selfType(scope, alias);
  const isMixed = partial || leaves.some((it) => it.test.by !== "tag");
  const tagged = isMixed ? `Extract<${whole}, { readonly ${propertyKey(field)}: unknown }>` : whole;
  const hasTables = !leaves.some((it) => it.members?.some((one) => hasUnknownKeys(cx, one)));
  const hasOneTag = memoized((_: Context, member: ts.Type) => tagsOf(cx, member, field)?.length === 1);

  // An interface, since `tsc` goes over the whole union again at each look into a mapped type.
  const lookUp = (table: "ByTag" | "BySpelling", key: string): string => {
    const name = `${stemOf(cx, alias)}$${table}`;
    const base = scope.helper(table) + angled([tagged, quote(field)]);
    internals.push(`interface ${name}${angled(parameterDeclarations(scope, alias))} extends ${base} {}`);
    return `${name}${angled(parameterNames(alias))}[${quote(key)}]`;
  };

  return (leaf) => {
    const { key, test, members = [] } = leaf;
    if (test.by !== "tag") return spelled(scope, alias, members) ?? extracted(scope, whole, leaf);
    const narrowed = (among: string): string => scope.helper(`Tagged<${among}, ${quote(field)}, ${quote(key)}>`);
    if (!isWide(dispatch)) return narrowed(tagged);
    const own = hasTables ? lookUp("ByTag", key) : spelled(scope, alias, members);
    if (own === undefined) return narrowed(tagged);
    if (members.every((it) => hasOneTag(cx, it))) return own;
    return hasTables ? scope.helper(`WithTag<${own}, ${quote(field)}, ${lookUp("BySpelling", key)}>`) : narrowed(own);
  };
}

/** As in `T & { kind: "a" }`, whose tag `tsc` does not read until it knows `T`. */
function hasUnknownKeys(cx: Context, member: ts.Type): boolean {
  if (member.isIntersection()) return member.types.some((it) => hasUnknownKeys(cx, it));
  return (member.flags & cx.ts.TypeFlags.Instantiable) !== 0 || isGenericMapped(cx, member);
}

function spelled(scope: Scope, alias: Declared, members: readonly ts.Type[]): string | undefined {
  const printing = { scope, bindings: ownBindings(alias) };
  return ifNameable(() => unionText(members.map((it) => boundsOf(printing, it).upper)));
}

/** An enum or a type argument is not exported, so the member is picked out of the union. */
function extracted(scope: Scope, whole: string, { test, members = [] }: Leaf): string {
  const erased = (it: Declared): string =>
    selfType(
      scope,
      it,
      ownParameters(it).map(() => scope.helper("Erased")),
    );
  const named = members.flatMap((it) => declaredOfType(scope.cx, it) ?? []);
  const like = test.by === "value" ? literalText(test.value) : ifNameable(() => unionText(named.map(erased)));
  return like === undefined ? whole : `Extract<${whole}, ${like}>`;
}

// The places in a declaration that can use its type parameters.
import type ts from "typescript";
import { memoized, type Context } from "../compiler/context.js";
import { constraintOf, thisTypeOf } from "../compiler/internals.js";
import { isPrivate, resolveAlias, show } from "../compiler/types.js";
import { aliasOf } from "../model/aliases.js";
import { isSealed } from "../model/annotations.js";
import { declaredOf, membersOf, ownMembersOf, ownParameters, type Declared } from "../model/declared.js";
import { isGenericMapped } from "../model/generic-types.js";
import { supertypesOf, withAncestors } from "../model/supertypes.js";
import { edge, part, type TypeEdge } from "./edges.js";
import { promisedSign, trustedSign } from "./given-signs.js";
import { propertySites, signatureSites, type Site } from "./member-edges.js";
import { foreignUseOf } from "./private-use.js";
import { structureEdges, withoutDeadEnds } from "./type-edges.js";

/** Everything in a declaration that can use its type parameters, without what is exempt. */
export const sitesOf = memoized((cx: Context, owner: Declared): readonly Site[] => {
  const body = cx.ts.isTypeAliasDeclaration(owner.node)
    ? aliasSites(cx, owner, owner.node.type)
    : [...supertypeSites(cx, owner), ...memberSites(cx, owner)];
  return liveSites(cx, [...constraintSites(cx, owner), ...body]);
});

function liveSites(cx: Context, sites: readonly Site[]): Site[] {
  return sites.map((it) => ({ ...it, edges: withoutDeadEnds(cx, it.edges) })).filter((it) => it.edges.length > 0);
}

/**
 * The members that a type has from one supertype, where they tell more than that type's own signs do. They do not if
 * it is sealed, whose arguments decide its cases, or if it passes on a phantom or a modifier that `tsc` goes by.
 */
export function sitesThrough(cx: Context, owner: Declared, { supertype }: Site): Site[] | undefined {
  if (!supertype) return undefined;
  const { declared, type, inherited } = supertype;
  if (declared && withAncestors(cx, declared).some((it) => isSealed(cx, it))) return undefined;
  // A class declares or inherits each member that it implements, and it is judged there.
  if (!inherited) return [];
  const isSigned = (it: Declared): boolean =>
    it.parameters.some((_, index) => trustedSign(cx, { owner: it, index }) ?? promisedSign(cx, { owner: it, index }));
  if (declared && isSigned(declared)) return undefined;
  const theirs = new Set(membersOf(cx, type).map((it) => it.declarations?.[0]));
  const members = membersOf(cx, owner.type).filter((it) => theirs.has(it.declarations?.[0]));
  const isInherited = (node: ts.Node | undefined): boolean => !owner.nodes.some((it) => it === node?.parent);
  return liveSites(cx, [
    ...members.flatMap((it) => exposedSites(cx, it)),
    ...signatureSites(cx, owner.type, isInherited),
  ]);
}

/** A private member counts only as far as it is reached on other objects. */
function exposedSites(cx: Context, member: ts.Symbol): Site[] {
  if (!isPrivate(cx, member)) return propertySites(cx, member);
  if (liveSites(cx, propertySites(cx, member)).length === 0) return [];
  const foreign = foreignUseOf(cx, member);
  return foreign ? propertySites(cx, member, foreign.isWrite ? "written" : "only read") : [];
}

function constraintSites(cx: Context, owner: Declared): Site[] {
  return ownParameters(owner).flatMap((parameter): Site[] => {
    const constraint = constraintOf(cx, parameter);
    if (!constraint) return [];
    const { name, declarations } = parameter.symbol;
    const node = declarations?.filter(cx.ts.isTypeParameterDeclaration).find((it) => it.constraint)?.name;
    const edges = [{ ...edge(constraint, "+", { kind: "constraint", name }), except: [parameter] }];
    return [{ name, node, edges, kind: "constraint" }];
  });
}

function supertypeSites(cx: Context, owner: Declared): Site[] {
  const self = thisTypeOf(owner.type);
  return supertypesOf(cx, owner).map((supertype): Site => {
    const { node, type, declared } = supertype;
    const edges = [part(type)];
    if (self && declared && thisTypeOf(declared.type)) {
      edges.push(
        edge(self, { owner: declared, index: declared.parameters.length }, { kind: "this-argument", of: type }),
      );
    }
    return { name: show(cx, type), node, edges, kind: "supertype", supertype };
  });
}

function memberSites(cx: Context, owner: Declared): Site[] {
  const isOwn = (node: ts.Node | undefined): boolean => owner.nodes.some((it) => it === node?.parent);
  return [...ownMembersOf(cx, owner).flatMap((it) => exposedSites(cx, it)), ...signatureSites(cx, owner.type, isOwn)];
}

/** An alias is split along its syntax, so that an error lands on the member rather than on the whole type. */
function aliasSites(cx: Context, owner: Declared, node: ts.TypeNode): Site[] {
  if (cx.ts.isParenthesizedTypeNode(node)) return aliasSites(cx, owner, node.type);
  if (cx.ts.isUnionTypeNode(node) || cx.ts.isIntersectionTypeNode(node)) {
    return node.types.flatMap((it) => aliasSites(cx, owner, it));
  }
  const type = cx.checker.getTypeFromTypeNode(node);
  if (cx.ts.isTypeLiteralNode(node)) {
    return [...type.getProperties().flatMap((it) => propertySites(cx, it)), ...signatureSites(cx, type, () => true)];
  }
  return [{ name: owner.name, node, edges: definitionEdges(cx, owner, node, type), kind: "definition" }];
}

function definitionEdges(cx: Context, owner: Declared, node: ts.TypeNode, type: ts.Type): TypeEdge[] {
  const goesByOwnName = aliasOf(cx, type)?.declarations?.includes(owner.node) ?? false;
  if (!goesByOwnName) return [part(type)];
  // In `type Mine<T> = Other<T>` the checker forgets `Other`, whose variance may be declared or trusted.
  const other = cx.ts.isTypeReferenceNode(node) ? aliasNamedBy(cx, node) : undefined;
  if (!other) return structureEdges(cx, type);
  return other.arguments.map((it, index) => edge(it, { owner: other.declared, index }, { kind: "part" }));
}

function aliasNamedBy(
  cx: Context,
  node: ts.TypeReferenceNode,
): { declared: Declared; arguments: ts.Type[] } | undefined {
  const symbol = cx.checker.getSymbolAtLocation(node.typeName);
  const declared = declaredOf(cx, symbol && resolveAlias(cx, symbol));
  if (!declared || declared.parameters.length !== node.typeArguments?.length) return undefined;
  const slot = { owner: declared, index: 0 };
  const isKnown =
    promisedSign(cx, slot) ?? (isGenericMapped(cx, cx.checker.getTypeFromTypeNode(node)) && trustedSign(cx, slot));
  return isKnown
    ? { declared, arguments: node.typeArguments.map((it) => cx.checker.getTypeFromTypeNode(it)) }
    : undefined;
}

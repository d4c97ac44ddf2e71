// Ties the solver to a program.
import type ts from "typescript";
import { memoized, perProgram, type Context } from "../compiler/context.js";
import { constraintOf, thisTypeOf } from "../compiler/internals.js";
import { isPrivate, resolveAlias, show } from "../compiler/types.js";
import { annotationsOf } from "../model/annotations.js";
import { declaredOf, ownMembersOf, ownParameters, type Declared } from "../model/declared.js";
import { isGenerated } from "../model/generated-files.js";
import { isGenericMapped } from "../model/generic-types.js";
import type { DeclaredSign, Sign } from "../model/sign.js";
import { supertypesOf } from "../model/supertypes.js";
import { edge, part, type Label, type TypeEdge, type TypeUse } from "./edges.js";
import { propertySites, signatureSites, type Site } from "./member-edges.js";
import { foreignUseOf } from "./private-use.js";
import { Solver, type Slot } from "./solver.js";
import { trustedSigns } from "./trusted-signs.js";
import { edgesOf, structureEdges, withoutDeadEnds } from "./type-edges.js";

// `this` counts as one more parameter, after the others: a subtype's parameters stand wherever its base puts `this`.
const solverOf = perProgram(
  (cx) =>
    new Solver<ts.Type, Declared, Label>({
      parameters: (owner) => {
        const self = owner.form === "alias" ? undefined : thisTypeOf(owner.type);
        return self ? [...owner.parameters, self] : owner.parameters;
      },
      declared: (slot) => trustedSign(cx, slot) ?? promisedSign(cx, slot),
      least: (slot) => nativeSign(cx, slot) ?? "*",
      roots: (owner) => sitesOf(cx, owner).flatMap((it) => it.edges),
      edges: (type) => edgesOf(cx, type),
    }),
);

export function signOf(cx: Context, slot: Slot<Declared>): Sign {
  return solverOf(cx).signOf(slot);
}

export function signsOf(cx: Context, owner: Declared): Sign[] {
  return owner.parameters.map((_, index) => signOf(cx, { owner, index }));
}

/** The uses of the owner's parameters below some edges. `this` has the index after the last parameter. */
export function usesBelow(
  cx: Context,
  owner: Declared,
  edges: readonly TypeEdge[],
  assumed?: readonly Sign[],
): TypeUse[] {
  return edges.flatMap((it) => solverOf(cx).usesBelow(owner, it, assumed));
}

/** The positions in which a type holds one of the owner's parameters. */
export function positionsIn(cx: Context, owner: Declared, index: number, type: ts.Type): DeclaredSign[] {
  return usesBelow(cx, owner, [part(type)]).flatMap((it) => (it.index === index ? [it.position] : []));
}

export function trustedSign(cx: Context, { owner, index }: Slot<Declared>): Sign | undefined {
  if (!owner.nodes.some((it) => cx.program.isSourceFileDefaultLibrary(it.getSourceFile()))) return undefined;
  const signs = trustedSigns(owner.name);
  return signs && (signs[index] ?? "+");
}

/** The variance that the user has promised, and that the check holds them to. */
export function promisedSign(cx: Context, slot: Slot<Declared>): DeclaredSign | undefined {
  const { owner, index } = slot;
  const own = index - (owner.parameters.length - ownParameters(owner).length);
  if (own < 0 || index >= owner.parameters.length) return undefined;
  const annotations = annotationsOf(cx, owner);
  if (annotations?.variance) return annotations.variance.signs[own];
  if (annotations?.sealed && owner.form !== "alias") return nativeSign(cx, slot) ?? "=";
  return cx.options.checkInOut && cx.sources.has(owner.file) ? nativeSign(cx, slot) : undefined;
}

/** What `in` and `out` say. Unchecked, they can only narrow what inference allows. */
export function nativeSign(cx: Context, { owner, index }: Slot<Declared>): DeclaredSign | undefined {
  const { In, Out } = cx.ts.ModifierFlags;
  const declarations = owner.parameters[index]?.symbol.declarations ?? [];
  const written = declarations.filter((it) => it.getSourceFile() === owner.file || !isGenerated(it.getSourceFile()));
  const flags = written.reduce((all, it) => all | cx.ts.getCombinedModifierFlags(it), 0);
  return flags & In ? (flags & Out ? "=" : "-") : flags & Out ? "+" : undefined;
}

/** Everything in a declaration that can use its type parameters, without what is exempt. */
export const sitesOf = memoized((cx: Context, owner: Declared): readonly Site[] => {
  const body = cx.ts.isTypeAliasDeclaration(owner.node)
    ? aliasSites(cx, owner, owner.node.type)
    : [...supertypeSites(cx, owner), ...memberSites(cx, owner)];
  return [...constraintSites(cx, owner), ...body]
    .map((site) => ({ ...site, edges: withoutDeadEnds(cx, site.edges) }))
    .filter(
      ({ edges, symbol }) => edges.length > 0 && !(symbol && isPrivate(cx, symbol) && !foreignUseOf(cx, owner, symbol)),
    );
});

function constraintSites(cx: Context, owner: Declared): Site[] {
  return ownParameters(owner).flatMap((parameter): Site[] => {
    const constraint = constraintOf(cx, parameter);
    if (!constraint) return [];
    const { name, declarations } = parameter.symbol;
    const node = declarations?.filter(cx.ts.isTypeParameterDeclaration).find((it) => it.constraint)?.name;
    const edges = [{ ...edge(constraint, "+", { kind: "constraint", name }), except: parameter }];
    return [{ name, node, edges, kind: "constraint" }];
  });
}

function supertypeSites(cx: Context, owner: Declared): Site[] {
  const self = thisTypeOf(owner.type);
  return supertypesOf(cx, owner).map(({ node, type, declared }): Site => {
    const edges = [part(type)];
    if (self && declared && thisTypeOf(declared.type)) {
      edges.push(
        edge(self, { owner: declared, index: declared.parameters.length }, { kind: "this-argument", of: type }),
      );
    }
    return { name: show(cx, type), node, edges, kind: "supertype" };
  });
}

function memberSites(cx: Context, owner: Declared): Site[] {
  const isOwn = (node: ts.Node | undefined): boolean => owner.nodes.some((it) => it === node?.parent);
  return [...ownMembersOf(cx, owner).flatMap((it) => propertySites(cx, it)), ...signatureSites(cx, owner.type, isOwn)];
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
  const goesByOwnName = type.aliasSymbol?.declarations?.includes(owner.node) ?? false;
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

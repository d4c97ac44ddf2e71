// The positions inside each form of type.
import type ts from "typescript";
import { memoized, perProgram, type Context } from "../compiler/context.js";
import { conditionalBranches, isThisType, mappedParts, type MappedParts } from "../compiler/internals.js";
import { hasFlag, isNominal, sequenceOf, typeArguments } from "../compiler/types.js";
import { annotationsOf } from "../model/annotations.js";
import { declaredOf, declaredOfType, membersOf, type Declared } from "../model/declared.js";
import { isClosed, isGenericMapped, topLevelAlias } from "../model/generic-types.js";
import { edge, part, unproven, type TypeEdge } from "./edges.js";
import { propertySites, signatureSites } from "./member-edges.js";

/** A type with no name may expand for ever, as `DeepReadonly<Nested<T>>` can. Past these limits it is not proven. */
const MAX_NESTED_EXPANSIONS = 8;
const MAX_EXPANSIONS_OF_ONE_TYPE = 5000;

const expansionsOf = perProgram(() => ({
  foundIn: new Map<ts.Type, ts.Type>(),
  origins: new Map<ts.Type, ts.Type>(),
  counts: new Map<ts.Type, number>(),
}));

/** The edges out of a type, without those that cannot lead to a type parameter. */
export const edgesOf = memoized((cx: Context, type: ts.Type): readonly TypeEdge[] => {
  const edges = withoutDeadEnds(cx, namedEdges(cx, type) ?? boundedStructure(cx, type));
  const { foundIn } = expansionsOf(cx);
  for (const { to } of edges) if (to !== "anything" && !foundIn.has(to)) foundIn.set(to, type);
  return edges;
});

export function withoutDeadEnds(cx: Context, edges: readonly TypeEdge[]): TypeEdge[] {
  return edges.filter(({ to }) => to === "anything" || !isClosed(cx, to));
}

function slotEdges(owner: Declared, of: ts.Type, argumentTypes: readonly ts.Type[]): TypeEdge[] {
  return argumentTypes.map((argument, index) => edge(argument, { owner, index }, { kind: "argument", of }));
}

function namedEdges(cx: Context, type: ts.Type): TypeEdge[] | undefined {
  const alias = topLevelAlias(cx, type);
  if (!alias) return undefined;
  // What `Readonly<{ a: T }>` has become says more than `Readonly` does.
  const isComputed = isGenericMapped(cx, alias.type) || !(alias.type.flags & cx.ts.TypeFlags.StructuredType);
  const wrapsObject = type.aliasTypeArguments?.some((it) => it.flags & cx.ts.TypeFlags.StructuredType);
  const hasResolved =
    type.flags & cx.ts.TypeFlags.StructuredType &&
    (!isGenericMapped(cx, type) || (wrapsObject && isReadonlyMapped(cx, type)));
  if (isComputed && hasResolved && !annotationsOf(cx, alias)?.variance) return undefined;
  return slotEdges(alias, type, type.aliasTypeArguments ?? []);
}

function boundedStructure(cx: Context, type: ts.Type): TypeEdge[] {
  const symbol = isNominal(cx, type) || type.flags & cx.ts.TypeFlags.TypeParameter ? undefined : type.getSymbol();
  if (!symbol) return structureEdges(cx, type);
  const { foundIn, origins, counts } = expansionsOf(cx);
  const enclosing = new Set<ts.Type>();
  for (let it = foundIn.get(type); it && !enclosing.has(it); it = foundIn.get(it)) enclosing.add(it);
  const repeats = [...enclosing].filter((it) => it.getSymbol() === symbol && origins.has(it));
  const origin = repeats.at(-1) ?? type;
  origins.set(type, origin);
  counts.set(origin, (counts.get(origin) ?? 0) + 1);
  if (repeats.length < MAX_NESTED_EXPANSIONS && (counts.get(origin) ?? 0) < MAX_EXPANSIONS_OF_ONE_TYPE) {
    return structureEdges(cx, type);
  }
  const inside = topLevelAlias(cx, type) ? (type.aliasTypeArguments ?? []) : ["anything" as const];
  return inside.map((it) => unproven(it, "a type that keeps expanding"));
}

/** The edges out of a type, whatever alias it goes by. */
export function structureEdges(cx: Context, type: ts.Type): TypeEdge[] {
  const { TypeFlags } = cx.ts;
  if (type.isUnionOrIntersection()) return type.types.map(part);
  if (type.flags & TypeFlags.Object) return objectEdges(cx, type);
  if (type.flags & TypeFlags.TypeParameter) {
    const self = isThisType(type) ? declaredOf(cx, type.symbol) : undefined;
    return self ? [part(self.type)] : [];
  }
  if (type.isIndexType()) return [edge(type.type, "-", { kind: "keyof" })];

  const indexed = hasFlag<ts.IndexedAccessType>(type, TypeFlags.IndexedAccess);
  if (indexed) {
    const mapped = isGenericMapped(cx, indexed.objectType) ? mappedParts(cx, indexed.objectType) : undefined;
    return [part(mapped?.template ?? indexed.objectType), part(indexed.indexType)];
  }
  const conditional = hasFlag<ts.ConditionalType>(type, TypeFlags.Conditional);
  if (conditional) {
    const tested = [conditional.checkType, conditional.extendsType].map((it) =>
      unproven(it, "a conditional type's test"),
    );
    return [...tested, ...(conditionalBranches(cx, type)?.map(part) ?? [unproven("anything", "a conditional type")])];
  }
  const template = hasFlag<ts.TemplateLiteralType>(type, TypeFlags.TemplateLiteral);
  const inner =
    hasFlag<ts.StringMappingType>(type, TypeFlags.StringMapping)?.type ??
    hasFlag<ts.SubstitutionType>(type, TypeFlags.Substitution)?.baseType;
  return (template?.types ?? (inner ? [inner] : [])).map(part);
}

function objectEdges(cx: Context, type: ts.Type): TypeEdge[] {
  const tuple = cx.checker.isTupleType(type) ? sequenceOf(cx, type) : undefined;
  if (tuple) {
    return tuple.elements.map((it) =>
      tuple.readonly ? part(it.type) : edge(it.type, "=", { kind: "mutable-tuple", of: type }),
    );
  }
  const owner = declaredOfType(cx, type);
  if (owner) return slotEdges(owner, type, typeArguments(cx, type));
  if (isGenericMapped(cx, type)) {
    const parts = mappedParts(cx, type);
    return parts ? mappedEdges(cx, parts) : [unproven("anything", "a mapped type")];
  }
  const properties = membersOf(cx, type).filter((it) => !(it.flags & cx.ts.SymbolFlags.Prototype));
  const sites = [...properties.flatMap((it) => propertySites(cx, it)), ...signatureSites(cx, type, () => true)];
  return sites.flatMap((it) => it.edges);
}

function isReadonlyMapped(cx: Context, type: ts.Type): boolean {
  const token = mappedParts(cx, type)?.declaration.readonlyToken;
  return token !== undefined && token.kind !== cx.ts.SyntaxKind.MinusToken;
}

function mappedEdges(cx: Context, { keys, renamed, template, declaration }: MappedParts): TypeEdge[] {
  const { readonlyToken, questionToken, type: written } = declaration;
  const { MinusToken } = cx.ts.SyntaxKind;
  // A subtype may lack an optional key of its supertype, and is then no subtype once that key is required.
  const keysEdge =
    questionToken?.kind === MinusToken ? unproven(keys, "a mapped type with -?") : edge(keys, "-", { kind: "keys" });
  // `{ [K in keyof T]: T[K] }` lets through no write that `T` itself does not.
  const copiesModifiers =
    written !== undefined && cx.ts.isIndexedAccessTypeNode(written) && isHomomorphic(cx, declaration);
  const keepsSign = readonlyToken ? readonlyToken.kind !== MinusToken : copiesModifiers;
  return [
    keysEdge,
    keepsSign ? part(template) : edge(template, "=", { kind: "writable-mapped" }),
    ...(renamed ? [unproven(renamed, "a mapped type's 'as' clause")] : []),
  ];
}

/** Whether the keys are those of another type, as in `K in keyof T`, or in `P in K` where `K extends keyof T`. */
function isHomomorphic(cx: Context, declaration: ts.MappedTypeNode): boolean {
  const isKeyof = (node: ts.TypeNode | undefined): boolean =>
    node !== undefined && cx.ts.isTypeOperatorNode(node) && node.operator === cx.ts.SyntaxKind.KeyOfKeyword;
  const { constraint } = declaration.typeParameter;
  const named = constraint && cx.checker.getTypeFromTypeNode(constraint).getSymbol()?.declarations?.[0];
  return (
    isKeyof(constraint) || (named !== undefined && cx.ts.isTypeParameterDeclaration(named) && isKeyof(named.constraint))
  );
}

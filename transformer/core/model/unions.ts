// The members of a union, and the field that tells them apart.
import type ts from "typescript";
import { memoized, remember, type Context } from "../compiler/context.js";
import { unionOf } from "../compiler/internals.js";
import { compareText } from "../compiler/text.js";
import { literalOf, resolveAlias, show, unionMembers, type Literal } from "../compiler/types.js";
import { declaredOf, membersOf, type Declared } from "./declared.js";

interface TaggedCase {
  readonly tag: Literal;
  readonly members: readonly ts.Type[];
}

export interface Discriminated {
  readonly field: string;
  readonly cases: readonly TaggedCase[];
}

/** Printing is slow, and a sort asks for each member many times. */
const textOf = memoized(show);

/** The checker orders a union by when it met each member, which differs from one run to the next. */
export function inSourceOrder(cx: Context, members: readonly ts.Type[]): ts.Type[] {
  const declarationOf = (type: ts.Type): ts.Node | undefined =>
    (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0] ??
    (type.isIntersection() ? type.types.map(declarationOf).at(-1) : undefined);
  const keyed = members.map((type) => {
    const declaration = declarationOf(type);
    return { type, file: declaration?.getSourceFile().fileName ?? "", at: declaration?.pos ?? 0 };
  });
  keyed.sort(
    (a, b) => compareText(a.file, b.file) || a.at - b.at || compareText(textOf(cx, a.type), textOf(cx, b.type)),
  );
  return keyed.map((it) => it.type);
}

/** The members of an alias's union, as it lists them. */
export function membersAsWritten(cx: Context, alias: Declared): ts.Type[] {
  return [...writtenOrder(cx, alias)];
}

const writtenOrder = memoized((cx: Context, alias: Declared): ReadonlySet<ts.Type> => {
  const all = new Set(unionMembers(alias.type));
  const listed = memberNodesOf(cx, alias).flatMap((it) =>
    inSourceOrder(cx, unionMembers(cx.checker.getTypeFromTypeNode(it))),
  );
  const ordered = new Set(listed.filter((it) => all.has(it)));
  const unlisted = [...all].filter((it) => !ordered.has(it));
  return new Set([...ordered, ...inSourceOrder(cx, unlisted)]);
});

function memberNodesOf(cx: Context, { node }: Declared): readonly ts.TypeNode[] {
  return cx.ts.isTypeAliasDeclaration(node) && cx.ts.isUnionTypeNode(node.type) ? node.type.types : [];
}

/** The aliases that a union is put together from, at any depth. */
export function nestedAliases(cx: Context, alias: Declared): Declared[] {
  const found = new Set([alias]);
  for (const outer of found) {
    for (const part of memberNodesOf(cx, outer).filter(cx.ts.isTypeReferenceNode)) {
      const symbol = cx.checker.getSymbolAtLocation(part.typeName);
      const inner = declaredOf(cx, symbol && resolveAlias(cx, symbol));
      if (inner?.form === "alias") found.add(inner);
    }
  }
  return [...found].slice(1);
}

export function tagsOf(cx: Context, member: ts.Type, field: string): Literal[] | undefined {
  const property =
    member.flags & cx.ts.TypeFlags.StructuredType ? cx.checker.getPropertyOfType(member, field) : undefined;
  const units = property && unionMembers(cx.checker.getTypeOfSymbol(property)).map((it) => literalOf(cx, it));
  if (!units?.every((it) => it !== undefined)) return undefined;
  return units.map((it) => it.value).sort((a, b) => compareText(String(a), String(b)));
}

/** The first field that tells all members apart, or else the first that tells some apart. */
export function discriminate(cx: Context, members: readonly ts.Type[]): Discriminated | undefined {
  const candidates = (members[0] ? membersOf(cx, members[0]) : []).flatMap(({ name: field }): Discriminated[] => {
    const byTag = new Map<Literal, ts.Type[]>();
    for (const member of members) {
      const tags = tagsOf(cx, member, field);
      if (!tags) return [];
      for (const tag of tags) remember(byTag, tag, () => []).push(member);
    }
    return [{ field, cases: [...byTag].map(([tag, owners]) => ({ tag, members: owners })) }];
  });
  return (
    candidates.find(({ cases }) => cases.every((it) => it.members.length === 1)) ??
    candidates.find(({ cases }) => cases.some((it) => it.members.length < members.length))
  );
}

export const discriminantOf = memoized((cx: Context, alias: Declared): Discriminated | undefined =>
  discriminate(cx, membersAsWritten(cx, alias)),
);

/** A union without `null` and `undefined`. It gets back the alias that it had, which givens and its order go by. */
export function withoutEmpties(cx: Context, union: ts.Type): ts.Type {
  const { Null, Undefined, Void } = cx.ts.TypeFlags;
  const rest = unionMembers(union).filter((it) => !(it.flags & (Null | Undefined | Void)));
  const named = cx.checker.getNonNullableType(union);
  const members = new Set(unionMembers(named));
  return members.size === rest.length && rest.every((it) => members.has(it)) ? named : unionOf(cx, rest);
}

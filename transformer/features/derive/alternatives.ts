// Telling the members of a union apart at run time.
import type ts from "typescript";
import type { Category } from "../../core/classification/category.js";
import { baseOf, classify } from "../../core/classification/classify.js";
import { hasFlagsAt } from "../../core/classification/flags.js";
import { emptyNameOf } from "../../core/classification/primitives.js";
import { memoized, remember, type Context } from "../../core/compiler/context.js";
import { fact } from "../../core/compiler/facts.js";
import { instantiate, unionOf } from "../../core/compiler/internals.js";
import { literalOf, show, unionMembers, type Literal } from "../../core/compiler/types.js";
import { annotatedTypes } from "../../core/model/annotations.js";
import type { Declared } from "../../core/model/declared.js";
import { topLevelAlias } from "../../core/model/generic-types.js";
import { discriminate, inSourceOrder, membersAsWritten, withoutEmpties } from "../../core/model/unions.js";
import type { Discriminator, Tag } from "./discriminators.js";

export interface Alternative<Part> {
  readonly name: string;
  readonly discriminator: Discriminator;
  readonly part: Part;
}

/**
 * In the order in which they sort, if one look at a value tells them apart. `null` and `undefined` come off first, so
 * that the rest keeps its own instance.
 */
export function alternativesOf(cx: Context, union: Category & { is: "union" }): Alternative<ts.Type>[] | undefined {
  const { type } = union;
  const unit = (part: ts.Type): Alternative<ts.Type> => ({
    name: show(cx, part),
    discriminator: { is: "unit", value: literalOf(cx, part)?.value },
    part,
  });
  const empties = union.members.filter((it) => emptyNameOf(cx, it));
  if (empties.length === union.members.length) return empties.map(unit);
  if (empties.length > 0)
    return [...empties.map(unit), { name: "", discriminator: { is: "other" }, part: withoutEmpties(cx, type) }];
  const written = inWrittenOrder(cx, union);
  if (isOrderedAsWritten(cx, type, true) || (union.whole === "enum" && written.every((it) => literalOf(cx, it))))
    return written.map(unit);

  const members = written.map((it) => classify(cx, it));
  const groups = new Map<unknown, ts.Type[]>();
  for (const it of members) remember(groups, it.primitive ?? it, () => []).push(it.type);
  const others = members.filter((it) => !it.primitive);
  // What adds members to a collection is told as that collection is, unless all have tags.
  const mayAllBeTagged = others.length > 1 && others.every((it) => it.extension ?? isPlainObject(it));
  const allTags = mayAllBeTagged
    ? tagsFor(
        cx,
        others.map((it) => it.type),
      )
    : undefined;
  const told = allTags ? [] : others.map(baseOf);
  const objects = told.filter(isPlainObject);
  const tags =
    allTags ??
    (objects.length > 1
      ? tagsFor(
          cx,
          objects.map((it) => it.type),
        )
      : undefined);
  const classes = told.flatMap((it) => it.classes ?? []);
  const isRepeated = told.filter((it) => it.sequence).length > 1 || new Set(classes).size < classes.length;
  if ((objects.length > 1 && !tags) || isRepeated || others.some((it) => it.is === "generic")) return undefined;
  return [...groups].map(([key, types]): Alternative<ts.Type> => {
    const part = unionOf(cx, types);
    if (typeof key === "string") return { name: key, discriminator: { is: "typeof", name: key }, part };
    const tag = tags?.get(part);
    if (tag) return { name: tag.tags.map(String).join(" | "), discriminator: tag, part };
    const category = classify(cx, part);
    const { sequence, classes: of = [] } = baseOf(category);
    const name = category.declared?.name ?? show(cx, part);
    if (sequence) return { name, discriminator: { is: "array" }, part };
    return { name, discriminator: of.length > 0 ? { is: "instance", of } : { is: "other" }, part };
  });
}

const isPlainObject = (it: Category): boolean => !it.sequence && !it.classes?.length;

/** The test of each member, if one field tells them all apart. */
export function tagsFor(cx: Context, members: readonly ts.Type[]): Map<ts.Type, Tag> | undefined {
  const union = discriminate(cx, members);
  if (!union?.cases.every((it) => it.members.length === 1)) return undefined;
  const { field } = union;
  const owned = new Map<ts.Type, Literal[]>();
  for (const { tag, members: owners } of union.cases) for (const it of owners) remember(owned, it, () => []).push(tag);
  // A combination of flags is any number at all, so no other member may have one.
  const open = members.find((it) => hasFlagsAt(cx, it, field));
  if (open && union.cases.some((it) => typeof it.tag === "number" && it.members[0] !== open)) return undefined;
  return new Map([...owned].map(([it, tags]) => [it, { is: "tag", field, tags, takesNumbers: it === open }]));
}

/** The strings of an enum sort as they are declared. So do those of an alias, if it `asks`. */
export function isOrderedAsWritten(cx: Context, type: ts.Type, asks: boolean): boolean {
  if (!type.isUnion() || !type.types.every((it) => it.isStringLiteral())) return false;
  return asks || type.types.every((it) => it.flags & cx.ts.TypeFlags.EnumLike);
}

const orderedAliases = fact("ordered aliases", (cx): readonly Declared[] =>
  [...annotatedTypes.all(cx)]
    .flatMap(([it, { derive }]) => (derive.has("Ord") && it.form === "alias" && it.type.isUnion() ? [it] : []))
    .sort((a, b) => unionMembers(a.type).length - unionMembers(b.type).length),
);

const memberSetOf = memoized((_: Context, type: ts.Type): ReadonlySet<ts.Type> => new Set(unionMembers(type)));

/** The narrowest alias that derives `Ord` and has all of a union's members. Narrowing must not change their order. */
export function orderingAliasOf(cx: Context, type: ts.Type): Declared | undefined {
  if (!type.isUnion()) return undefined;
  const holders = orderedAliases(cx).filter((alias) => type.types.every((it) => memberSetOf(cx, alias.type).has(it)));
  return holders.find((it) => it === topLevelAlias(cx, type)) ?? holders[0];
}

const writtenMembersOf = memoized(membersAsWritten);

export function inWrittenOrder(cx: Context, { type, members }: Category & { is: "union" }): ts.Type[] {
  const alias = orderingAliasOf(cx, type) ?? topLevelAlias(cx, type);
  if (!alias) return inSourceOrder(cx, members);
  const bindings = new Map(alias.parameters.map((it, at) => [it, type.aliasTypeArguments?.[at] ?? it]));
  const written = writtenMembersOf(cx, alias).map((it) => instantiate(cx, it, bindings));
  const listed = new Set(written.filter((it) => memberSetOf(cx, type).has(it)));
  return [
    ...listed,
    ...inSourceOrder(
      cx,
      members.filter((it) => !listed.has(it)),
    ),
  ];
}

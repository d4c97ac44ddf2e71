// Telling the members of a union apart at run time.
import type ts from "typescript";
import type { Category } from "../../core/classification/category.js";
import { isSubclass } from "../../core/classification/classes.js";
import { baseOf, classify } from "../../core/classification/classify.js";
import { flagEnumsIn } from "../../core/classification/flags.js";
import { emptyNameOf } from "../../core/classification/primitives.js";
import { perProgram, remember, type Context } from "../../core/compiler/context.js";
import { instantiate, unionOf } from "../../core/compiler/internals.js";
import { access, literalText, quote, unitText } from "../../core/compiler/text.js";
import { literalOf, show, unionMembers, type Literal } from "../../core/compiler/types.js";
import { NoInstance } from "../../core/contract/search-rule.js";
import { modelOf } from "../../core/model/annotations.js";
import type { Declared } from "../../core/model/declared.js";
import { topLevelAlias } from "../../core/model/generic-types.js";
import { ancestorOf } from "../../core/model/supertypes.js";
import { discriminate, inSourceOrder, membersAsWritten, withoutEmpties } from "../../core/model/unions.js";
import { instanceTest } from "../../core/printing/instance-test.js";
import type { Scope } from "../../core/printing/scope.js";

export type Discriminator =
  | { readonly is: "unit"; readonly value: Literal }
  | { readonly is: "typeof"; readonly name: string }
  | { readonly is: "array" | "other" }
  | { readonly is: "instance"; readonly of: readonly Declared[] }
  | Tag;

interface Tag {
  readonly is: "tag";
  readonly field: string;
  readonly tags: readonly Literal[];
  /** Whether the field is an enum of flags, whose combinations `tags` does not list. */
  readonly takesNumbers: boolean;
}

export interface Alternative<Part> {
  readonly name: string;
  readonly discriminator: Discriminator;
  readonly part: Part;
}

/** In the order in which they sort. `null` and `undefined` come off first, so that the rest keeps its own instance. */
export function alternativesOf(cx: Context, union: Category & { is: "union" }): Alternative<ts.Type>[] {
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
  if ((objects.length > 1 && !tags) || isRepeated || others.some((it) => it.is === "generic")) {
    throw new NoInstance(
      `the members of '${show(cx, type)}' cannot be told apart at run time`,
      "Give each a tag, or write a given for the union.",
    );
  }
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
  const hasFlags = (member: ts.Type): boolean => {
    const property = cx.checker.getPropertyOfType(member, field);
    return property !== undefined && flagEnumsIn(cx, cx.checker.getTypeOfSymbol(property)).length > 0;
  };
  // A combination of flags is any number at all, so no other member may have one.
  const open = members.find(hasFlags);
  if (open && union.cases.some((it) => typeof it.tag === "number" && it.members[0] !== open)) return undefined;
  return new Map([...owned].map(([it, tags]) => [it, { is: "tag", field, tags, takesNumbers: it === open }]));
}

/** The strings of an enum sort as they are declared. So do those of an alias, if it `asks`. */
export function isOrderedAsWritten(cx: Context, type: ts.Type, asks: boolean): boolean {
  if (!type.isUnion() || !type.types.every((it) => it.isStringLiteral())) return false;
  return asks || type.types.every((it) => it.flags & cx.ts.TypeFlags.EnumLike);
}

const orderedAliases = perProgram((cx): readonly Declared[] =>
  [...modelOf(cx).types]
    .flatMap(([it, { derive }]) => (derive.has("Ord") && it.form === "alias" && it.type.isUnion() ? [it] : []))
    .sort((a, b) => unionMembers(a.type).length - unionMembers(b.type).length),
);

/** The narrowest alias that derives `Ord` and has all of a union's members. Narrowing must not change their order. */
export function orderingAliasOf(cx: Context, type: ts.Type): Declared | undefined {
  if (!type.isUnion()) return undefined;
  const holders = orderedAliases(cx).filter((alias) => type.types.every((it) => unionMembers(alias.type).includes(it)));
  return holders.find((it) => it === topLevelAlias(cx, type)) ?? holders[0];
}

function inWrittenOrder(cx: Context, { type, members }: Category & { is: "union" }): ts.Type[] {
  const alias = orderingAliasOf(cx, type) ?? topLevelAlias(cx, type);
  if (!alias) return inSourceOrder(cx, members);
  const bindings = new Map(alias.parameters.map((it, at) => [it, type.aliasTypeArguments?.[at] ?? it]));
  const written = membersAsWritten(cx, alias).map((it) => instantiate(cx, it, bindings));
  return [...new Set([...written.filter((it) => members.includes(it)), ...inSourceOrder(cx, members)])];
}

const PRECEDENCE: readonly Discriminator["is"][] = ["unit", "typeof", "array", "instance", "tag", "other"];

/** Narrowest first. */
export function inTestOrder(
  cx: Context,
  discriminators: readonly Discriminator[],
): { discriminator: Discriminator; index: number; depth: number }[] {
  const classes = discriminators.flatMap((it) => (it.is === "instance" ? it.of : []));
  const depthOf = (discriminator: Discriminator): number =>
    discriminator.is === "instance"
      ? classes.filter((above) =>
          discriminator.of.some((it) => it !== above && (ancestorOf(cx, it, above) ?? isSubclass(cx, it, above))),
        ).length
      : 0;
  const order = discriminators.map((discriminator, index) => ({
    discriminator,
    index,
    rank: PRECEDENCE.indexOf(discriminator.is),
    depth: depthOf(discriminator),
  }));
  return order.sort((a, b) => a.rank - b.rank || b.depth - a.depth);
}

/** Whether each value passes exactly one test. */
export function areDisjoint(cx: Context, discriminators: readonly Discriminator[]): boolean {
  const [first] = discriminators;
  return inTestOrder(cx, discriminators).every(
    ({ discriminator, depth }) => discriminator.is === first?.is && discriminator.is !== "other" && depth === 0,
  );
}

/** `value` tested against each discriminator. The last case needs no test. */
export function byDiscriminator(
  scope: Scope,
  discriminators: readonly Discriminator[],
  value: string,
  result: (index: number) => string,
): string {
  const order = inTestOrder(scope.cx, discriminators);
  const arms = order.map(({ discriminator, index }, at) =>
    at < order.length - 1 ? `${discriminatorTest(scope, discriminator, value)} ? ${result(index)} :` : result(index),
  );
  return arms.length > 0 ? `(${arms.join("\n  ")})` : `${scope.runtime("noMatch")}(${value})`;
}

export function discriminatorTest(scope: Scope, discriminator: Discriminator, value: string): string {
  // The cast keeps `tsc` from narrowing an erased value.
  const opaque = `(${value} as unknown)`;
  switch (discriminator.is) {
    case "unit":
      return `${value} === ${unitText(discriminator.value)}`;
    case "typeof":
      return `typeof ${opaque} === ${quote(discriminator.name)}`;
    case "array":
      return `${scope.global("Array")}.isArray(${opaque})`;
    case "instance":
      return discriminator.of.map((it) => instanceTest(scope, it, value)).join(" || ");
    case "tag": {
      const { field, tags, takesNumbers } = discriminator;
      const listed = tags.filter((it) => !takesNumbers || typeof it !== "number");
      const tests = listed.map((it) => `${access(value, field)} === ${literalText(it)}`);
      return [...tests, ...(takesNumbers ? [`typeof ${access(value, field)} === "number"`] : [])].join(" || ");
    }
    case "other":
      return "true";
  }
}

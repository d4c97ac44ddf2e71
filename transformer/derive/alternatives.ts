// Telling the members of a union apart at run time.
import type ts from "typescript";
import { perProgram, remember, type Context } from "../compiler/context.js";
import { instantiate, unionOf } from "../compiler/internals.js";
import { access, literalText, quote, unitText } from "../compiler/text.js";
import { literalOf, sequenceOf, show, standardName, unionMembers, type Literal } from "../compiler/types.js";
import type { Scope } from "../generate/scope.js";
import { typeofNameOf } from "../match/kinds-of-value.js";
import { isClassLike } from "../match/surface.js";
import { modelOf } from "../model/annotations.js";
import { declaredOf, declaredOfType, type Declared } from "../model/declared.js";
import { ancestorOf } from "../model/supertypes.js";
import { isHierarchy, leavesOf } from "../sealed/hierarchy.js";
import { discriminate, inSourceOrder, membersAsWritten } from "../sealed/unions.js";
import { topLevelAlias } from "../variance/type-forms.js";
import { Underivable } from "./obstacle.js";

export type Sign =
  | { readonly is: "unit"; readonly value: Literal }
  | { readonly is: "typeof"; readonly name: string }
  | { readonly is: "array" | "other" }
  | { readonly is: "instance"; readonly of: readonly Declared[] }
  | { readonly is: "tag"; readonly field: string; readonly tags: readonly Literal[] };

export interface Alternative<Part> {
  readonly name: string;
  readonly sign: Sign;
  readonly part: Part;
}

/** In the order in which they sort. `null` and `undefined` come off first, so that the rest keeps its own instance. */
export function alternativesOf(cx: Context, union: ts.UnionType): Alternative<ts.Type>[] {
  const { Null, Undefined, Void, EnumLike } = cx.ts.TypeFlags;
  const unit = (part: ts.Type): Alternative<ts.Type> => ({
    name: show(cx, part),
    sign: { is: "unit", value: literalOf(cx, part)?.value },
    part,
  });
  const empties = union.types.filter((it) => it.flags & (Null | Undefined | Void));
  const rest = union.types.filter((it) => !empties.includes(it));
  if (empties.length > 0)
    return [
      ...empties.map(unit),
      ...(rest.length > 0 ? [{ name: "", sign: { is: "other" as const }, part: withoutEmpties(cx, union) }] : []),
    ];
  const members = inWrittenOrder(cx, union);
  if (isOrderedAsWritten(cx, union, true) || (union.flags & EnumLike && members.every((it) => literalOf(cx, it))))
    return members.map(unit);

  const groups = new Map<unknown, ts.Type[]>();
  for (const it of members) remember(groups, typeofNameOf(cx, it) ?? it, () => []).push(it);
  const objects = members.filter(
    (it) => !typeofNameOf(cx, it) && !sequenceOf(cx, it) && classesOf(cx, it).length === 0,
  );
  const tagged = objects.length > 1 ? discriminate(cx, objects) : undefined;
  const isClear = objects.length < 2 || tagged?.cases.every((it) => it.members.length === 1);
  const classes = members.flatMap((it) => classesOf(cx, it));
  const isRepeated = members.filter((it) => sequenceOf(cx, it)).length > 1 || new Set(classes).size < classes.length;
  if (!isClear || isRepeated || objects.some((it) => it.flags & cx.ts.TypeFlags.Instantiable)) {
    throw new Underivable(
      `the members of '${show(cx, union)}' cannot be told apart at run time`,
      "Give each a tag, or write a given for the union.",
    );
  }
  return [...groups].map(([key, types]): Alternative<ts.Type> => {
    const part = unionOf(cx, types);
    const [name, of] = [declaredOfType(cx, part)?.name ?? show(cx, part), classesOf(cx, part)];
    if (typeof key === "string") return { name: key, sign: { is: "typeof", name: key }, part };
    if (sequenceOf(cx, part) || of.length > 0)
      return { name, sign: of.length > 0 ? { is: "instance", of } : { is: "array" }, part };
    const tags = tagged?.cases.filter((it) => it.members.includes(part)).map((it) => it.tag) ?? [];
    return tagged
      ? { name: tags.map(String).join(" | "), sign: { is: "tag", field: tagged.field, tags }, part }
      : { name, sign: { is: "other" }, part };
  });
}

/** A union without `null` and `undefined`. It gets back the alias that it had, which givens and its order go by. */
export function withoutEmpties(cx: Context, union: ts.Type): ts.Type {
  const { Null, Undefined, Void } = cx.ts.TypeFlags;
  const rest = unionMembers(union).filter((it) => !(it.flags & (Null | Undefined | Void)));
  const named = cx.checker.getNonNullableType(union);
  const members = unionMembers(named);
  return members.length === rest.length && members.every((it) => rest.includes(it)) ? named : unionOf(cx, rest);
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

function inWrittenOrder(cx: Context, union: ts.UnionType): ts.Type[] {
  const alias = orderingAliasOf(cx, union) ?? topLevelAlias(cx, union);
  if (!alias) return inSourceOrder(cx, union.types);
  const bindings = new Map(alias.parameters.map((it, at) => [it, union.aliasTypeArguments?.[at] ?? it]));
  const written = membersAsWritten(cx, alias).map((it) => instantiate(cx, it, bindings));
  return [...new Set([...written.filter((it) => union.types.includes(it)), ...inSourceOrder(cx, union.types)])];
}

/** The classes whose instances are the values of a type. */
export function classesOf(cx: Context, type: ts.Type): readonly Declared[] {
  const declared = sequenceOf(cx, type) ? undefined : declaredOfType(cx, type);
  const twin = /^Readonly(Map|Set)$/.exec(standardName(cx, type) ?? "")?.[1];
  const own = twin
    ? declaredOf(cx, cx.checker.resolveName(twin, undefined, cx.ts.SymbolFlags.Interface, false))
    : declared;
  return !own ? [] : isClassLike(cx, own) ? [own] : isHierarchy(cx, own) ? leavesOf(cx, own) : [];
}

const PRECEDENCE: readonly Sign["is"][] = ["unit", "typeof", "array", "instance", "tag", "other"];

/** Narrowest first. */
export function inTestOrder(cx: Context, signs: readonly Sign[]): { sign: Sign; index: number; depth: number }[] {
  const classes = signs.flatMap((it) => (it.is === "instance" ? it.of : []));
  const depthOf = (sign: Sign): number =>
    sign.is === "instance"
      ? classes.filter((above) => sign.of.some((it) => it !== above && ancestorOf(cx, it, above))).length
      : 0;
  const order = signs.map((sign, index) => ({ sign, index, rank: PRECEDENCE.indexOf(sign.is), depth: depthOf(sign) }));
  return order.sort((a, b) => a.rank - b.rank || b.depth - a.depth);
}

/** Whether each value passes exactly one test. */
export function areDisjoint(cx: Context, signs: readonly Sign[]): boolean {
  const [first] = signs;
  return inTestOrder(cx, signs).every(({ sign, depth }) => sign.is === first?.is && sign.is !== "other" && depth === 0);
}

/** `value` tested against each sign. The last case needs no test. */
export function bySign(scope: Scope, signs: readonly Sign[], value: string, result: (index: number) => string): string {
  const order = inTestOrder(scope.cx, signs);
  const arms = order.map(({ sign, index }, at) =>
    at < order.length - 1 ? `${signTest(scope, sign, value)} ? ${result(index)} :` : result(index),
  );
  return arms.length > 0 ? `(${arms.join("\n  ")})` : `${scope.runtime("noMatch")}(${value})`;
}

export function signTest(scope: Scope, sign: Sign, value: string): string {
  // The cast keeps `tsc` from narrowing an erased value.
  const opaque = `(${value} as unknown)`;
  switch (sign.is) {
    case "unit":
      return `${value} === ${unitText(sign.value)}`;
    case "typeof":
      return `typeof ${opaque} === ${quote(sign.name)}`;
    case "array":
      return `${scope.global("Array")}.isArray(${opaque})`;
    case "instance":
      return sign.of
        .map((it) => `${opaque} instanceof ${scope.valueName(it.type.symbol.valueDeclaration ?? it.node)}`)
        .join(" || ");
    case "tag":
      return sign.tags.map((it) => `${access(value, sign.field)} === ${literalText(it)}`).join(" || ");
    case "other":
      return "true";
  }
}

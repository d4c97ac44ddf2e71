// Which key of a `matchShape` call handles which value. The generated function and the rewrite both follow this.
import { memoized, type Context } from "../../core/compiler/context.js";
import type { Literal } from "../../core/compiler/types.js";
import { isSealed } from "../../core/model/annotations.js";
import type { Declared } from "../../core/model/declared.js";
import { isUsable, qualifiedName } from "../../core/model/exports.js";
import { familyOf, isHierarchy, leavesOf, narrowestFirst } from "../../core/model/hierarchy.js";
import { membersAsWritten, nestedAliases, sealedUnionOf, tagsOf } from "../../core/model/unions.js";

export const DEFAULT_KEY = "_";

/** A class, or one value of the discriminant. */
export interface Leaf {
  readonly key: string;
  readonly declared?: Declared;
  readonly tag?: Literal;
}

/** A key that stands for several leaves. */
export interface Group {
  readonly key: string;
  readonly declared: Declared;
  readonly leaves: ReadonlySet<string>;
}

export interface Dispatch {
  /** The discriminant of a union. */
  readonly field?: string;
  /** In the order in which to test them. */
  readonly leaves: readonly Leaf[];
  /** Narrowest first. */
  readonly groups: readonly Group[];
  /** Whether some case cannot be named, so that only the default can handle it. */
  readonly partial: boolean;
}

export const dispatchOf = memoized((cx: Context, sealed: Declared): Dispatch | undefined => {
  if (!isSealed(cx, sealed)) return undefined;
  const dispatch =
    sealed.form === "alias" ? byTag(cx, sealed) : isHierarchy(cx, sealed) ? byClass(cx, sealed) : undefined;
  if (!dispatch) return undefined;
  const all = new Set(dispatch.leaves.map((it) => it.key));
  const groups = [...dispatch.groups, { key: DEFAULT_KEY, declared: sealed, leaves: all }];
  // A tag is never read as the name of a group. A concrete sealed class is both, and has one handler.
  const isFree = (group: Group): boolean =>
    dispatch.leaves.every(
      (it) => it.key !== group.key || (it.declared === group.declared && group.key !== DEFAULT_KEY),
    );
  return { ...dispatch, groups: groups.filter(isFree) };
});

/** The keys that may handle a leaf, best first. */
export function keysFor({ groups }: Dispatch, leaf: Leaf): string[] {
  return [...new Set([leaf.key, ...groups.filter((it) => it.leaves.has(leaf.key)).map((it) => it.key)])];
}

/** The keys that may handle a value that is none of the leaves. */
export function fallbackKeys({ groups }: Dispatch): string[] {
  return groups.some((it) => it.key === DEFAULT_KEY) ? [DEFAULT_KEY] : [];
}

function byClass(cx: Context, sealed: Declared): Dispatch {
  const family = familyOf(cx, sealed);
  const repeated = new Set(family.map((it) => it.name).filter((name, at, names) => names.indexOf(name) !== at));
  const keyOf = (it: Declared): string => (repeated.has(it.name) ? qualifiedName(cx, it).join(".") : it.name);
  const usable = (types: readonly Declared[]): Declared[] => types.filter((it) => isUsable(cx, it));
  const leaves = narrowestFirst(cx, usable(leavesOf(cx, sealed))).map((it) => ({ key: keyOf(it), declared: it }));
  const groups = narrowestFirst(
    cx,
    usable(family).filter((it) => isHierarchy(cx, it)),
  ).map((declared) => ({
    key: keyOf(declared),
    declared,
    leaves: new Set(usable(leavesOf(cx, declared)).map(keyOf)),
  }));
  return { leaves, groups, partial: leaves.length < leavesOf(cx, sealed).length };
}

function byTag(cx: Context, sealed: Declared): Dispatch | undefined {
  const union = sealedUnionOf(cx, sealed);
  if (!union) return undefined;
  const { field, cases } = union;
  const groups = [...nestedAliases(cx, sealed).filter((it) => isSealed(cx, it)), sealed].map((declared) => {
    const tags = membersAsWritten(cx, declared).flatMap((it) => tagsOf(cx, it, field) ?? []);
    return { key: declared.name, declared, leaves: new Set(tags.map(String)) };
  });
  const leaves = cases.map(({ tag }) => ({ key: String(tag), tag }));
  const distinct = [...new Map(groups.map((it) => [it.key, it])).values()];
  return { field, leaves, groups: distinct.sort((a, b) => a.leaves.size - b.leaves.size), partial: false };
}

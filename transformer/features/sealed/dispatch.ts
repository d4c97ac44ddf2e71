// Which key of a `matchShape` call handles which value. The generated function and the rewrite both follow this.
import path from "node:path";
import type ts from "typescript";
import {
  caseKey,
  sealedUnionOf,
  type CaseTest,
  type SealedUnion,
  type UnionCase,
} from "../../core/classification/sealed-unions.js";
import { memoized, remember, type Context } from "../../core/compiler/context.js";
import { unionMembers } from "../../core/compiler/types.js";
import { baseName } from "../../core/diagnostics/finding.js";
import { isSealed } from "../../core/model/annotations.js";
import { declaredOfType, type Declared } from "../../core/model/declared.js";
import { exportOf, isUsable, qualifiedName } from "../../core/model/exports.js";
import { familyOf, isHierarchy, leavesOf, narrowestFirst } from "../../core/model/hierarchy.js";
import { derivesFrom } from "../../core/model/supertypes.js";
import { nestedAliases, tagsOf } from "../../core/model/unions.js";
import { ifNameable, Scope } from "../../core/printing/scope.js";

export const DEFAULT_KEY = "_";

/** Up to this many keys, the generated function takes the form that is easiest to read. Its cost is cubic. */
const MAX_NARROW = 50;

export interface Leaf {
  readonly key: string;
  readonly test: CaseTest;
  /** For a case of a class or interface. */
  readonly declared?: Declared;
  /** For a case of a union. */
  readonly members?: readonly ts.Type[];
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
    sealed.form === "alias" ? byMember(cx, sealed) : isHierarchy(cx, sealed) ? byClass(cx, sealed) : undefined;
  if (!dispatch) return undefined;
  const all = new Set(dispatch.leaves.map((it) => it.key));
  const groups = [...dispatch.groups, { key: DEFAULT_KEY, declared: sealed, leaves: all }];
  // A tag is never read as the name of a group. A concrete sealed class is both, and has one handler.
  const owners = new Map(dispatch.leaves.map((it) => [it.key, it.declared]));
  const isFree = ({ key, declared }: Group): boolean =>
    !owners.has(key) || (owners.get(key) === declared && key !== DEFAULT_KEY);
  return { ...dispatch, groups: groups.filter(isFree) };
});

export function isWide({ leaves, groups }: Dispatch): boolean {
  return leaves.length + groups.length > MAX_NARROW;
}

/** Every object seems to have such a key. */
export const isInherited = (key: string): boolean => key in Object.prototype;

const holders = new WeakMap<Dispatch, ReadonlyMap<string, readonly Group[]>>();

/** The groups that hold a leaf, narrowest first. */
function groupsWith(dispatch: Dispatch, leaf: string): readonly Group[] {
  const byLeaf = remember(holders, dispatch, () => {
    const found = new Map<string, Group[]>();
    for (const group of dispatch.groups) for (const it of group.leaves) remember(found, it, () => []).push(group);
    return found;
  });
  return byLeaf.get(leaf) ?? [];
}

/** The keys that may handle a leaf, best first. */
export function keysFor(dispatch: Dispatch, leaf: Leaf): string[] {
  return [...new Set([leaf.key, ...groupsWith(dispatch, leaf.key).map((it) => it.key)])];
}

/** The groups that come before one, and share a leaf with it. */
export function groupsWithin(dispatch: Dispatch, group: Group): Group[] {
  const lists = [...group.leaves].map((it) => groupsWith(dispatch, it));
  return [...new Set(lists.flatMap((all) => all.slice(0, all.indexOf(group))))];
}

/** The keys that may handle a value that is none of the leaves. */
export function fallbackKeys({ groups, partial }: Dispatch, sealed: Declared): string[] {
  return groups.filter((it) => it.key === DEFAULT_KEY || (partial && it.declared === sealed)).map((it) => it.key);
}

/** The declaration of the value that `instanceof` takes. `Date` and its kin have it apart from their type's. */
export function constructorOf({ type, node }: Declared): ts.Declaration {
  return type.symbol.valueDeclaration ?? node;
}

/** By name. Cases of the same name go by their namespaces, and then by their files. */
function keysOf(cx: Context, family: readonly Declared[]): ReadonlyMap<Declared, string> {
  const keys = new Map(family.map((it) => [it, it.name]));
  const dotted = (it: Declared): string => qualifiedName(cx, it).join(".");
  const filed = (it: Declared): string => `${baseName(it.file.fileName).replace(/\.\w+$/, "")}.${dotted(it)}`;
  const foldered = (it: Declared): string => `${baseName(path.posix.dirname(it.file.fileName))}/${filed(it)}`;
  for (const longer of [dotted, filed, foldered, (it: Declared) => `${foldered(it)} ${family.indexOf(it) + 1}`]) {
    const holders = new Map<string, Declared[]>();
    for (const [it, key] of keys) remember(holders, key, () => []).push(it);
    for (const it of [...holders.values()].filter((all) => all.length > 1).flat()) keys.set(it, longer(it));
  }
  return keys;
}

function byClass(cx: Context, sealed: Declared): Dispatch {
  const [family, all] = [familyOf(cx, sealed), leavesOf(cx, sealed)];
  const keys = keysOf(cx, family);
  const keyOf = (it: Declared): string => keys.get(it) ?? it.name;
  const parents = narrowestFirst(
    cx,
    family.filter((it) => isHierarchy(cx, it) && isUsable(cx, it)),
  );
  // A case that cannot be named is found by the nearest class above it that can.
  const isLeaf = all.includes(sealed);
  const standIn = (leaf: Declared): Declared | undefined =>
    isUsable(cx, leaf) && leaf.form === "class"
      ? leaf
      : parents.find((it) => it.form === "class" && (it !== sealed || isLeaf) && derivesFrom(cx, leaf, it));
  const tested = [...new Set(all.flatMap((it) => standIn(it) ?? []))];
  const groups = parents.flatMap((declared): Group[] => {
    const found = leavesOf(cx, declared).map(standIn);
    const members = new Set(familyOf(cx, declared));
    // A key must get every value of its type, and no test finds a hidden case of an interface.
    if (declared !== sealed && !found.every((it) => it && members.has(it))) return [];
    return [{ key: keyOf(declared), declared, leaves: new Set(found.flatMap((it) => (it ? [keyOf(it)] : []))) }];
  });
  const leaves = narrowestFirst(cx, tested).map((it): Leaf => ({
    key: keyOf(it),
    declared: it,
    test: { by: "class", classes: [it] },
  }));
  return { leaves, groups, partial: all.some((it) => !standIn(it)) };
}

function byMember(cx: Context, sealed: Declared): Dispatch | undefined {
  const union = sealedUnionOf(cx, sealed);
  if ("problem" in union) return undefined;
  const scope = new Scope(cx, sealed.file);
  const canName = (it: Declared): boolean =>
    !exportOf(cx, it)?.typeOnly && ifNameable(() => scope.valueName(constructorOf(it))) !== undefined;
  const cases = union.cases.filter(({ test }) => test.by !== "class" || test.classes.every(canName));
  const kept = new Set(cases);
  const classOrder = narrowestFirst(
    cx,
    cases.flatMap((it) => it.named ?? []),
  );
  const order = new Map(classOrder.map((it, at) => [it, at]));
  const rank = ({ test, named }: UnionCase): number =>
    named ? (order.get(named) ?? -1) : test.by === "tag" ? order.size : -1;
  const leaves = cases
    .toSorted((a, b) => rank(a) - rank(b))
    .map((it) => ({ key: caseKey(it), test: it.test, members: it.members }));

  const casesAmong = caseFinder(cx, union);
  // A member that is a class may also be handled by its name, and by that of an alias which the union calls it by.
  const isClass = (it: Declared): boolean => declaredOfType(cx, it.type)?.form === "class";
  const classes = unionMembers(sealed.type).flatMap((it) => declaredOfType(cx, it) ?? []);
  const groups = [...classes, ...nestedAliases(cx, sealed), sealed].flatMap((declared): Group[] => {
    const isNested = declared.form === "alias" && isSealed(cx, declared);
    const own = isNested || isClass(declared) ? casesAmong(unionMembers(declared.type)) : [];
    const isAlone = (it: UnionCase): boolean =>
      it.members.every((one) => declaredOfType(cx, one) === declaredOfType(cx, declared.type));
    const isWhole = own.length > 0 && own.every((it) => kept.has(it) && (isNested || isAlone(it)));
    const keys = own.filter((it) => kept.has(it)).map(caseKey);
    return isWhole || declared === sealed ? [{ key: declared.name, declared, leaves: new Set(keys) }] : [];
  });
  const distinct = [...new Map(groups.map((it) => [it.key, it])).values()];
  return {
    field: union.field,
    leaves,
    groups: distinct.sort((a, b) => a.leaves.size - b.leaves.size),
    partial: cases.length < union.cases.length,
  };
}

/** Gives the cases that some of a union's members belong to, in the union's order. */
function caseFinder(cx: Context, { field = "", cases }: SealedUnion): (members: readonly ts.Type[]) => UnionCase[] {
  const [byTag, byType] = [new Map<unknown, number>(), new Map<unknown, number>()];
  cases.forEach(({ test, named, members }, at) => {
    if (test.by === "tag") byTag.set(test.value, at);
    else for (const it of named ? [named] : members) byType.set(it, at);
  });
  return (members) => {
    const places = members.flatMap((it) => [
      byType.get(it),
      byType.get(declaredOfType(cx, it)),
      ...(tagsOf(cx, it, field) ?? []).map((tag) => byTag.get(tag)),
    ]);
    const known = new Set(places.filter((it) => it !== undefined));
    return [...known].sort((a, b) => a - b).flatMap((at) => cases[at] ?? []);
  };
}

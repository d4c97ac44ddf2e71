// Where a type holds the parameter that `Mapper` and its kin work on.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { constraintOf } from "../compiler/internals.js";
import {
  aroundRest,
  isRestParameter,
  methodSignatures,
  sequenceOf,
  standardName,
  typeArguments,
  unionMembers,
} from "../compiler/types.js";
import { annotationsOf, type KindClass } from "../model/annotations.js";
import { declaredOfType, type Declared } from "../model/declared.js";
import { isUsable } from "../model/exports.js";
import { ancestorsOf } from "../model/supertypes.js";
import { isHierarchy, leavesOf, narrowestFirst } from "../sealed/hierarchy.js";
import { lineageOf } from "../sealed/recovery.js";
import { discriminate, inSourceOrder } from "../sealed/unions.js";
import { positionsIn, signOf } from "../variance/graph.js";
import { isGenericMapped, topLevelAlias } from "../variance/type-forms.js";
import { alternativesOf, withoutEmpties, type Alternative, type Sign } from "./alternatives.js";
import type { Provider } from "./instances.js";
import { badField, Underivable, within, type FieldPath } from "./obstacle.js";
import { assertPresent, constructorArguments, fieldsOf, type Argument, type Field } from "./products.js";
import { writtenInstance } from "./written.js";

export interface Slot {
  readonly field: Field;
  readonly holds: Container;
}

export type Container =
  | { readonly is: "absent" | "parameter" }
  | { readonly is: "array" | "set" | "map" | "record" | "promise"; readonly item: Container }
  | { readonly is: "nullable"; readonly item: Container; readonly empties: readonly ("null" | "undefined")[] }
  | {
      readonly is: "tuple";
      readonly items: readonly Container[];
      readonly rest: Container | undefined;
      readonly after: readonly Container[];
      readonly hasOptional: boolean;
    }
  | { readonly is: "function"; readonly parameters: readonly Container[]; readonly result: Container }
  | { readonly is: "object"; readonly slots: readonly Slot[] }
  | {
      readonly is: "class";
      readonly slots: readonly Slot[];
      readonly declared: Declared;
      readonly arguments: readonly Argument[];
    }
  | { readonly is: "hierarchy"; readonly cases: readonly { declared: Declared; holds: Container }[] }
  | { readonly is: "union"; readonly cases: readonly { sign: Sign; holds: Container }[] }
  | { readonly is: "derived"; readonly by: Provider; readonly typeClass: KindClass; readonly item: Container };

interface Search {
  readonly cx: Context;
  readonly typeClass: KindClass;
  readonly owner: Declared;
  readonly index: number;
  readonly path: FieldPath;
  /** Whether the parameter may stand here, rather than only below one more function parameter. */
  readonly fits: boolean;
  readonly inside: readonly ts.Type[];
}

const ABSENT: Container = { is: "absent" };
const MAX_DEPTH = 16;
const BY_HAND = "Change the field, or write the instance by hand.";
const BUILT_IN = new Map<string, "set" | "map" | "promise">([
  ["Set", "set"],
  ["ReadonlySet", "set"],
  ["Map", "map"],
  ["ReadonlyMap", "map"],
  ["Promise", "promise"],
]);

export function containerOf(cx: Context, declared: Declared, typeClass: KindClass): Container {
  if (declared.parameters.length === 0) {
    throw new Underivable(`'${declared.name}' has no type parameter to work on`, `Remove ${typeClass} from @derive.`);
  }
  const index = declared.parameters.length - 1;
  if (!isHierarchy(cx, declared)) return declaredContainer(cx, declared, index, typeClass);
  const cases = narrowestFirst(cx, leavesOf(cx, declared)).map((leaf) => ({
    declared: leaf,
    holds: caseContainer(cx, declared, leaf, typeClass),
  }));
  return { is: "hierarchy", cases };
}

function caseContainer(cx: Context, base: Declared, leaf: Declared, typeClass: KindClass): Container {
  if (!isUsable(cx, leaf)) throw new Underivable(`its case '${leaf.name}' is not exported`, "Export it.");
  const lineage = lineageOf(cx, base, leaf);
  const [argument, ...others] = lineage.arguments.toReversed();
  const index = argument ? leaf.parameters.indexOf(argument) : -1;
  if (index >= 0 && others.every((it) => positionsIn(cx, leaf, index, it).length === 0))
    return declaredContainer(cx, leaf, index, typeClass);
  const sign = signOf(cx, { owner: base, index: base.parameters.length - 1 });
  const { Never, Unknown } = cx.ts.TypeFlags;
  if ((argument?.flags ?? 0) & (sign === "+" ? Never : sign === "-" ? Unknown : 0)) return ABSENT;
  const fix = `Pass the parameter on, as in '${leaf.name}<T> extends ${base.name}<T>', or use 'never' under @variance("+").`;
  throw new Underivable(`its case '${leaf.name}' fixes the last type argument of '${base.name}'`, fix);
}

function declaredContainer(cx: Context, owner: Declared, index: number, typeClass: KindClass): Container {
  const parameter = owner.parameters[index];
  const isBound = (it: ts.Type): boolean => {
    const constraint = constraintOf(cx, it);
    return constraint !== undefined && (it === parameter || positionsIn(cx, owner, index, constraint).length > 0);
  };
  if (owner.parameters.some(isBound)) {
    throw new Underivable(
      `'${parameter?.symbol.name}' of '${owner.name}' is in a constraint, but ${typeClass} has to work for any type`,
      "Remove the constraint.",
    );
  }
  const search: Search = {
    cx,
    typeClass,
    owner,
    index,
    path: { owner: owner.name, names: [] },
    fits: typeClass !== "Contramapper",
    inside: [],
  };
  if (owner.form === "alias") return find(search, owner.type, true);
  if (owner.form !== "class") return structureOf(search, owner.type);
  const slots = slotsOf(search, owner.type);
  return {
    is: "class",
    declared: owner,
    slots,
    arguments: constructorArguments(
      cx,
      owner,
      slots.map((it) => it.field),
    ),
  };
}

function slotsOf(search: Search, type: ts.Type): Slot[] {
  return fieldsOf(search.cx, type, search.path.owner).map((field) => {
    if (mentions(search, field.type)) assertPresent(search.cx, field);
    return { field, holds: find({ ...search, path: within(search.path, field.name) }, field.type) };
  });
}

function mentions({ cx, owner, index }: Search, type: ts.Type): boolean {
  return positionsIn(cx, owner, index, type).length > 0;
}

/** `isRoot`: the type is the alias being derived, so its own instance is no way in. */
function find(search: Search, type: ts.Type, isRoot = false): Container {
  const { cx, typeClass, path } = search;
  if (!mentions(search, type)) return ABSENT;
  if (type === search.owner.parameters[search.index]) {
    if (search.fits) return { is: "parameter" };
    const roles = typeClass === "Contramapper" ? ["an output", "an input"] : ["an input", "an output"];
    throw badField(cx, path, type, `it has as ${roles[0]}, where ${typeClass} needs ${roles[1]}`, BY_HAND);
  }
  const alias = isRoot ? undefined : topLevelAlias(cx, type);
  const nominal = declaredOfType(cx, type);
  const names = [
    { declared: alias, parts: type.aliasTypeArguments ?? [] },
    { declared: nominal, parts: typeArguments(cx, type) },
  ].flatMap(({ declared, parts }) => {
    const last = parts.at(-1);
    return declared && last && !parts.slice(0, -1).some((it) => mentions(search, it)) ? [{ declared, last }] : [];
  });
  const isEager = typeClass === "Foldable" || typeClass === "Traversable";
  for (const { declared, last } of names) {
    for (const nested of isEager ? [typeClass] : (["Mapper", "Contramapper"] as const)) {
      const deriving = derivingType(cx, declared, nested);
      const given = deriving ? undefined : writtenInstance(cx, search.owner, nested, type, last);
      const by = deriving ? { deriving } : given && { given };
      const fits = nested === "Contramapper" ? !search.fits : search.fits;
      if (by) return { is: "derived", by, typeClass: nested, item: find({ ...search, fits }, last) };
    }
  }
  const builtIn = BUILT_IN.get(standardName(cx, type) ?? "");
  const item = typeArguments(cx, type).at(-1);
  if (
    builtIn &&
    !(isEager && builtIn === "promise") &&
    item &&
    !typeArguments(cx, type)
      .slice(0, -1)
      .some((it) => mentions(search, it))
  )
    return { is: builtIn, item: find(search, item) };

  const isOpaque = (type.isIntersection() ? type.types : [type]).some((part) => {
    const declared = declaredOfType(cx, part);
    if (standardName(cx, part)) return !sequenceOf(cx, type);
    return declared && (declared.form === "class" || isHierarchy(cx, declared));
  });
  if (isOpaque || search.inside.includes(type) || search.inside.length > MAX_DEPTH) {
    const own = (isOpaque ? names.at(-1) : names[0])?.declared;
    throw badField(
      cx,
      path,
      type,
      `has no ${typeClass}`,
      own && cx.sources.has(own.file) ? `Add @derive(${typeClass}) to '${own.name}'.` : BY_HAND,
    );
  }
  return structureOf({ ...search, inside: [...search.inside, type] }, type);
}

/** The type whose instance serves: its own, or that of a sealed type to which it passes its last parameter. */
function derivingType(cx: Context, declared: Declared, typeClass: KindClass): Declared | undefined {
  const above = ancestorsOf(cx, declared).map((it) => it.declared);
  const parents = above.filter(
    (it) =>
      isHierarchy(cx, it) &&
      it.file === declared.file &&
      lineageOf(cx, it, declared).arguments.at(-1) === declared.parameters.at(-1),
  );
  return [declared, ...parents].find((it) => annotationsOf(cx, it)?.derive.has(typeClass));
}

function structureOf(search: Search, type: ts.Type): Container {
  const { cx, path, typeClass } = search;
  if (type === search.owner.parameters[search.index]) return find(search, type);
  if (unionMembers(type).length > 1) return unionContainer(search, type);
  const sequence = sequenceOf(cx, type)?.elements;
  const [first] = sequence ?? [];
  if (first?.form === "rest" && sequence?.length === 1) return { is: "array", item: find(search, first.type) };
  if (sequence?.every((it) => it.form !== "spread")) {
    const { before: items, rest, after } = aroundRest(sequence, (it) => find(search, it.type));
    return { is: "tuple", items, rest, after, hasOptional: sequence.some((it) => it.form === "optional") };
  }

  const isObject = (type.isIntersection() ? type.types : [type]).every(
    (it) => it.flags & cx.ts.TypeFlags.Object && !isGenericMapped(cx, it),
  );
  const [indexes, signatures] = [cx.checker.getIndexInfosOfType(type), methodSignatures(cx, type)];
  const forms = type.getProperties().length > 0 ? 1 : 0;
  if (
    isObject &&
    !sequence &&
    forms + indexes.length + signatures.length <= 1 &&
    type.getConstructSignatures().length === 0
  ) {
    if (indexes[0]) return { is: "record", item: find(search, indexes[0].type) };
    return signatures[0]
      ? functionContainer(search, signatures[0], type)
      : { is: "object", slots: slotsOf(search, type) };
  }
  throw badField(cx, path, type, `${typeClass} cannot go through`, BY_HAND);
}

function functionContainer(search: Search, signature: ts.Signature, type: ts.Type): Container {
  const { cx, typeClass } = search;
  if (typeClass === "Foldable" || typeClass === "Traversable")
    throw badField(cx, search.path, type, `is a function, so ${typeClass} cannot list its items`, BY_HAND);
  const asserted = cx.checker.getTypePredicateOfSignature(signature)?.type;
  if (asserted && mentions(search, asserted))
    throw badField(cx, search.path, type, "has the type parameter in a type predicate", BY_HAND);
  const inputs = signature.parameters.map((parameter) => {
    const holds = find({ ...search, fits: !search.fits }, cx.checker.getTypeOfSymbol(parameter));
    if (holds.is === "absent" || !isRestParameter(cx, parameter)) return holds;
    throw badField(cx, search.path, type, "has the type parameter in a rest parameter", BY_HAND);
  });
  const parameters = inputs.slice(0, inputs.findLastIndex((it) => it.is !== "absent") + 1);
  return { is: "function", parameters, result: find(search, signature.getReturnType()) };
}

function unionContainer(search: Search, type: ts.Type): Container {
  const { cx } = search;
  const { Null, Undefined, Void } = cx.ts.TypeFlags;
  const all = unionMembers(type);
  const empties = (["null", "undefined"] as const).filter((name) =>
    all.some((it) => it.flags & (name === "null" ? Null : Undefined | Void)),
  );
  if (empties.length > 0) return { is: "nullable", empties, item: find(search, withoutEmpties(cx, type)) };
  const union = discriminate(cx, inSourceOrder(cx, all));
  if (union?.cases.every((it) => it.members.length === 1)) {
    const cases = union.cases.flatMap(({ tag, members }) =>
      members.map((it) => ({ sign: { is: "tag" as const, field: union.field, tags: [tag] }, holds: find(search, it) })),
    );
    return { is: "union", cases };
  }
  return { is: "union", cases: untagged(search, type).map(({ sign, part }) => ({ sign, holds: find(search, part) })) };
}

function untagged({ cx, path }: Search, type: ts.Type): Alternative<ts.Type>[] {
  try {
    return type.isUnion() ? alternativesOf(cx, type) : [];
  } catch (error) {
    if (!(error instanceof Underivable)) throw error;
    throw badField(cx, path, type, "has no tag that tells its members apart", "Make it a discriminated union.");
  }
}

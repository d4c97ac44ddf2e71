// Where a type holds the parameter that `Mapper` and its kin work on.
import type ts from "typescript";
import type { Category, Extension } from "../../core/classification/category.js";
import {
  classify,
  isCollection,
  isConstructed,
  isPlatform,
  partsOf,
  structureOf,
} from "../../core/classification/classify.js";
import { isAboutItems } from "../../core/classification/extensions.js";
import { emptyNameOf, typeofNameOf } from "../../core/classification/primitives.js";
import type { Context } from "../../core/compiler/context.js";
import { constraintOf } from "../../core/compiler/internals.js";
import { aroundRest, isRestParameter, typeArguments } from "../../core/compiler/types.js";
import { NoInstance } from "../../core/contract/search-rule.js";
import { annotationsOf, type KindClass } from "../../core/model/annotations.js";
import type { Declared } from "../../core/model/declared.js";
import { isUsable } from "../../core/model/exports.js";
import { topLevelAlias } from "../../core/model/generic-types.js";
import { isHierarchy, leavesOf, narrowestFirst } from "../../core/model/hierarchy.js";
import { ancestorsOf } from "../../core/model/supertypes.js";
import { inSourceOrder, withoutEmpties } from "../../core/model/unions.js";
import { positionsIn, signOf } from "../../core/signs/graph.js";
import { lineageOf } from "../sealed/index.js";
import { alternativesOf, tagsFor, type Alternative } from "./alternatives.js";
import type { Discriminator } from "./discriminators.js";
import { badField, within, type FieldPath } from "./field-path.js";
import { askingAdvice, type Provider } from "./instance-names.js";
import { assertPresent, constructorArguments, fieldsOf, type Argument, type Field } from "./products.js";
import { userInstance } from "./user-instances.js";

export interface HeldField {
  readonly field: Field;
  readonly holds: Container;
}

export type Container =
  | { readonly is: "absent" | "parameter" }
  | { readonly is: "array" | "set" | "map" | "record" | "symbol-record" | "promise"; readonly item: Container }
  | { readonly is: "extended"; readonly base: Container; readonly fields: readonly HeldField[] }
  | { readonly is: "nullable"; readonly item: Container; readonly empties: readonly ("null" | "undefined")[] }
  | {
      readonly is: "tuple";
      readonly items: readonly Container[];
      readonly rest: Container | undefined;
      readonly after: readonly Container[];
      readonly hasOptional: boolean;
    }
  | { readonly is: "function"; readonly parameters: readonly Container[]; readonly result: Container }
  | { readonly is: "object"; readonly fields: readonly HeldField[] }
  | {
      readonly is: "class";
      readonly fields: readonly HeldField[];
      readonly declared: Declared;
      readonly arguments: readonly Argument[];
    }
  | { readonly is: "hierarchy"; readonly cases: readonly { declared: Declared; holds: Container }[] }
  | { readonly is: "union"; readonly cases: readonly { discriminator: Discriminator; holds: Container }[] }
  | { readonly is: "derived"; readonly by: Provider; readonly typeClass: KindClass; readonly item: Container };

interface Descent {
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

export function containerOf(cx: Context, declared: Declared, typeClass: KindClass): Container {
  if (declared.parameters.length === 0) {
    throw new NoInstance(`'${declared.name}' has no type parameter to work on`, `Remove ${typeClass} from @derive.`);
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
  if (!isUsable(cx, leaf)) throw new NoInstance(`its case '${leaf.name}' is not exported`, "Export it.");
  const lineage = lineageOf(cx, base, leaf);
  const [argument, ...others] = lineage.arguments.toReversed();
  const index = argument ? leaf.parameters.indexOf(argument) : -1;
  if (index >= 0 && others.every((it) => positionsIn(cx, leaf, index, it).length === 0))
    return declaredContainer(cx, leaf, index, typeClass);
  const sign = signOf(cx, { owner: base, index: base.parameters.length - 1 });
  const { Never, Unknown } = cx.ts.TypeFlags;
  if ((argument?.flags ?? 0) & (sign === "+" ? Never : sign === "-" ? Unknown : 0)) return ABSENT;
  const fix = `Pass the parameter on, as in '${leaf.name}<T> extends ${base.name}<T>', or use 'never' under @variance("+").`;
  throw new NoInstance(`its case '${leaf.name}' fixes the last type argument of '${base.name}'`, fix);
}

function declaredContainer(cx: Context, owner: Declared, index: number, typeClass: KindClass): Container {
  const parameter = owner.parameters[index];
  const isBound = (it: ts.Type): boolean => {
    const constraint = constraintOf(cx, it);
    return constraint !== undefined && (it === parameter || positionsIn(cx, owner, index, constraint).length > 0);
  };
  if (owner.parameters.some(isBound)) {
    throw new NoInstance(
      `'${parameter?.symbol.name}' of '${owner.name}' is in a constraint, but ${typeClass} has to work for any type`,
      "Remove the constraint.",
    );
  }
  const descent: Descent = {
    cx,
    typeClass,
    owner,
    index,
    path: { owner: owner.name, names: [] },
    fits: typeClass !== "Contramapper",
    inside: [],
  };
  if (owner.form === "alias") return find(descent, owner.type, true);
  if (owner.form !== "class") return structuralContainer(descent, owner.type);
  const fields = heldFieldsOf(descent, owner.type);
  return {
    is: "class",
    declared: owner,
    fields,
    arguments: constructorArguments(
      cx,
      owner,
      fields.map((it) => it.field),
    ),
  };
}

function heldFieldsOf(descent: Descent, type: ts.Type, members?: readonly ts.Symbol[]): HeldField[] {
  return fieldsOf(descent.cx, type, descent.path.owner, members).map((field) => {
    if (mentions(descent, field.type)) assertPresent(descent.cx, field);
    return { field, holds: find({ ...descent, path: within(descent.path, field.name) }, field.type) };
  });
}

function mentions({ cx, owner, index }: Descent, type: ts.Type): boolean {
  return positionsIn(cx, owner, index, type).length > 0;
}

/** `isRoot`: the type is the alias being derived, so its own instance is no way in. */
function find(descent: Descent, type: ts.Type, isRoot = false): Container {
  const { cx, typeClass, path } = descent;
  if (!mentions(descent, type)) return ABSENT;
  if (type === descent.owner.parameters[descent.index]) {
    if (descent.fits) return { is: "parameter" };
    const roles = typeClass === "Contramapper" ? ["an output", "an input"] : ["an input", "an output"];
    throw badField(cx, path, type, `it has as ${roles[0]}, where ${typeClass} needs ${roles[1]}`, BY_HAND);
  }
  const alias = isRoot ? undefined : topLevelAlias(cx, type);
  const category = classify(cx, type);
  const names = [
    { declared: alias, parts: type.aliasTypeArguments ?? [] },
    { declared: category.declared, parts: typeArguments(cx, type) },
  ].flatMap(({ declared, parts }) => {
    const last = parts.at(-1);
    return declared && last && !parts.slice(0, -1).some((it) => mentions(descent, it)) ? [{ declared, last }] : [];
  });
  const isEager = typeClass === "Foldable" || typeClass === "Traversable";
  for (const { declared, last } of names) {
    for (const nested of isEager ? [typeClass] : (["Mapper", "Contramapper"] as const)) {
      const deriving = derivingType(cx, declared, nested);
      const given = deriving ? undefined : userInstance(cx, descent.owner, nested, type, last);
      const by = deriving ? { deriving } : given && { given };
      const fits = nested === "Contramapper" ? !descent.fits : descent.fits;
      if (by) return { is: "derived", by, typeClass: nested, item: find({ ...descent, fits }, last) };
    }
  }
  if (
    category.is === "set" ||
    (category.is === "map" && !mentions(descent, category.key)) ||
    (category.is === "promise" && !isEager)
  )
    return { is: category.is, item: find(descent, category.item) };

  const isHidden = (it: Category): boolean => !!it.libraryName || isConstructed(it) || isPlatform(it);
  const isOpaque = !category.sequence && !category.extension && partsOf(category).some(isHidden);
  if (isOpaque || descent.inside.includes(type) || descent.inside.length > MAX_DEPTH) {
    const own = (isOpaque ? names.at(-1) : names[0])?.declared;
    throw badField(cx, path, type, `has no ${typeClass}`, (own && askingAdvice(cx, own, typeClass)) ?? BY_HAND);
  }
  return structuralContainer({ ...descent, inside: [...descent.inside, type] }, type);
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

function structuralContainer(descent: Descent, type: ts.Type): Container {
  const { cx, path, typeClass } = descent;
  if (type === descent.owner.parameters[descent.index]) return find(descent, type);
  const category = classify(cx, type);
  if (category.is === "union") return unionContainer(descent, category);
  if (category.extension) return extendedContainer(descent, type, category.extension);
  if (category.is === "array") return { is: "array", item: find(descent, category.item) };
  const elements = category.sequence?.elements;
  if (elements?.every((it) => it.form !== "spread")) {
    const { before: items, rest, after } = aroundRest(elements, (it) => find(descent, it.type));
    return { is: "tuple", items, rest, after, hasOptional: elements.some((it) => it.form === "optional") };
  }

  const structure = !elements && partsOf(category).every((it) => it.isObject) ? structureOf(cx, type) : undefined;
  if (structure?.is === "record") {
    const is = typeofNameOf(cx, structure.key) === "symbol" ? "symbol-record" : "record";
    return { is, item: find(descent, structure.item) };
  }
  if (structure?.is === "object" && structure.indexes.length === 0)
    return { is: "object", fields: heldFieldsOf(descent, type) };
  if (structure?.is === "function" && structure.only) return functionContainer(descent, structure.only, type);
  throw badField(cx, path, type, `${typeClass} cannot go through`, BY_HAND);
}

function extendedContainer(descent: Descent, type: ts.Type, { base, extras }: Extension): Container {
  const { cx, path, typeClass } = descent;
  // An item is mapped as the base has it, which is wrong for one that holds the parameter in another way.
  const isOdd = (member: ts.Symbol): boolean => {
    const own = withoutEmpties(cx, cx.checker.getTypeOfSymbol(member));
    const isAsBase = base.is === "array" && own === withoutEmpties(cx, base.item);
    return isAboutItems(base, member) && mentions(descent, own) && !isAsBase;
  };
  if (!isCollection(base) || extras.some(isOdd))
    throw badField(cx, path, type, `${typeClass} cannot go through`, BY_HAND);
  const named = extras.filter((it) => !isAboutItems(base, it));
  const [items, fields] = [find(descent, base.type), heldFieldsOf(descent, type, named)];
  return fields.length > 0 ? { is: "extended", base: items, fields } : items;
}

function functionContainer(descent: Descent, signature: ts.Signature, type: ts.Type): Container {
  const { cx, typeClass } = descent;
  if (typeClass === "Foldable" || typeClass === "Traversable")
    throw badField(cx, descent.path, type, `is a function, so ${typeClass} cannot list its items`, BY_HAND);
  const asserted = cx.checker.getTypePredicateOfSignature(signature)?.type;
  if (asserted && mentions(descent, asserted))
    throw badField(cx, descent.path, type, "has the type parameter in a type predicate", BY_HAND);
  const inputs = signature.parameters.map((parameter) => {
    const holds = find({ ...descent, fits: !descent.fits }, cx.checker.getTypeOfSymbol(parameter));
    if (holds.is === "absent" || !isRestParameter(cx, parameter)) return holds;
    throw badField(cx, descent.path, type, "has the type parameter in a rest parameter", BY_HAND);
  });
  const parameters = inputs.slice(0, inputs.findLastIndex((it) => it.is !== "absent") + 1);
  return { is: "function", parameters, result: find(descent, signature.getReturnType()) };
}

function unionContainer(descent: Descent, category: Category & { is: "union" }): Container {
  const { cx } = descent;
  const { type, members: all } = category;
  const names = all.map((it) => emptyNameOf(cx, it)?.replace("void", "undefined"));
  const empties = (["null", "undefined"] as const).filter((it) => names.includes(it));
  if (empties.length > 0) return { is: "nullable", empties, item: find(descent, withoutEmpties(cx, type)) };
  const tagged = tagsFor(cx, inSourceOrder(cx, all));
  if (tagged) {
    const cases = [...tagged].map(([member, discriminator]) => ({ discriminator, holds: find(descent, member) }));
    return { is: "union", cases };
  }
  return {
    is: "union",
    cases: untagged(descent, category).map(({ discriminator, part }) => ({
      discriminator,
      holds: find(descent, part),
    })),
  };
}

function untagged({ cx, path }: Descent, union: Category & { is: "union" }): Alternative<ts.Type>[] {
  const alternatives = alternativesOf(cx, union);
  if (alternatives) return alternatives;
  throw badField(cx, path, union.type, "has no tag that tells its members apart", "Make it a discriminated union.");
}

// The last level of the search: what covary makes itself.
import type ts from "typescript";
import { perProgram, type Context } from "../compiler/context.js";
import { instantiate } from "../compiler/internals.js";
import { literalOf, resolveAlias, show, typeArguments, unionMembers, type Literal } from "../compiler/types.js";
import { orderingAliasOf } from "../derive/alternatives.js";
import { mirroredShape, mirrorName } from "../derive/mirror.js";
import { assertJoinable, neededToJoin } from "../derive/monoids.js";
import { Underivable } from "../derive/obstacle.js";
import { assertPresent } from "../derive/products.js";
import { mapShape, shapeOf, type Shape } from "../derive/shapes.js";
import { typeofNameOf } from "../match/kinds-of-value.js";
import { OVER_TYPES, type TypeClass } from "../model/annotations.js";
import { declaredIn, declaredOf, declaredOfType, type Declared } from "../model/declared.js";
import { hasOwnTag } from "../model/records.js";
import { reflect, type Reflected } from "../reflect/rules.js";
import { Unifier } from "./conformance.js";
import type { Given } from "./scopes.js";
import type { Candidate } from "./search.js";

/** A part of a shape: the index of the instance that it needs, or the one value that it can have. */
export type Need = { readonly index: number; readonly place: string | undefined } | { readonly constant: Literal };

export type How =
  | { readonly is: "given"; readonly given: Given }
  /** An export of covary's support module. */
  | { readonly is: "built-in"; readonly name: string }
  | { readonly is: "structural"; readonly typeClass: TypeClass; readonly shape: Shape<Need> }
  | Reflected
  | { readonly is: "mirror"; readonly name: string; readonly shape: Shape<Need> };

export type Rule = Candidate<ts.Type, How>;

const BUILT_IN: Readonly<Record<string, string>> = {
  "Mapper ArrayKind": "monadArray",
  "Applicative ArrayKind": "monadArray",
  "Monad ArrayKind": "monadArray",
  "Foldable ArrayKind": "foldableArray",
  "Traversable ArrayKind": "traversableArray",
  "Mapper PromiseKind": "monadPromise",
  "Applicative PromiseKind": "monadPromise",
  "Monad PromiseKind": "monadPromise",
};

export function standardOf(cx: Context, type: ts.Type | undefined): Declared | undefined {
  const all = type ? unionMembers(type).map((it) => declaredOfType(cx, it)) : [];
  return all.find((it) => it && hasOwnTag(it.node, "@covaryStandard"));
}

/** Another of covary's types, as the file of a standard one sees it. */
export function neighbourOf(cx: Context, standard: Declared, name: string): Declared | undefined {
  const symbol = cx.checker.resolveName(name, standard.node, cx.ts.SymbolFlags.Type | cx.ts.SymbolFlags.Alias, true);
  return declaredOf(cx, symbol && resolveAlias(cx, symbol));
}

export function applied(cx: Context, generic: Declared, ...inputs: ts.Type[]): ts.Type {
  return instantiate(cx, generic.type, new Map(generic.parameters.map((it, at) => [it, inputs[at] ?? it])));
}

/** The standard type classes by name, once some file has brought them into the program. */
export const standardClasses = perProgram((cx): ReadonlyMap<string, Declared> => {
  const files = cx.program.getSourceFiles().filter((it) => it.fileName.endsWith("/type-classes/classes.d.ts"));
  const all = files.flatMap((file) => declaredIn(cx, file)).filter((it) => hasOwnTag(it.node, "@covaryStandard"));
  return new Map(all.map((it) => [it.name, it]));
});

/** It throws `Underivable` to say why there is none. */
export function standardRule(cx: Context, goal: ts.Type, asks = false): Rule | undefined {
  const standard = standardOf(cx, goal);
  const [subject, other] = unionMembers(goal).flatMap((it) =>
    declaredOfType(cx, it) === standard ? typeArguments(cx, it) : [],
  );
  if (!standard || !subject) return undefined;
  const needs: ts.Type[] = [];
  const need = (type: ts.Type, place: string | undefined): Need => ({ index: needs.push(type) - 1, place });
  const rule = (how: How): Rule => ({
    how,
    rule: standard,
    provides: goal,
    needs,
    isGeneric: true,
    isStructural: true,
  });

  const reflected = reflect(cx, standard.name, subject, (part) => needs.push(applied(cx, standard, part)) - 1);
  if (reflected) return rule(reflected);
  const typeClass = OVER_TYPES.find((it) => it === standard.name);
  if (typeClass) {
    const shape = shapeOf(cx, subject, asks || (typeClass === "Ord" && orderingAliasOf(cx, subject) !== undefined));
    if (typeClass === "Ord" && shape.is === "primitive" && shape.name === "symbol")
      throw new Underivable("symbols have no order", "Write a given for it.");
    const products = shape.is === "hierarchy" ? shape.cases : shape.is === "product" ? [shape] : [];
    for (const { field } of products.flatMap((it) => it.fields)) {
      // `Show` leaves an absent field out, and `===` takes one as it is.
      if (typeClass !== "Show" && !(typeClass === "Eq" && typeofNameOf(cx, field.type))) assertPresent(cx, field);
    }
    if (typeClass !== "Monoid" && typeClass !== "Semigroup") {
      return rule({
        is: "structural",
        typeClass,
        shape: mapShape(shape, (part, place) => need(applied(cx, standard, part), place)),
      });
    }
    assertJoinable(cx, shape, show(cx, subject));
    let isKey = shape.is === "map";
    const parts = mapShape(shape, (part, place): Need => {
      const literal = literalOf(cx, part);
      const needed = isKey ? undefined : neededToJoin(shape, part, literal !== undefined);
      const wanted = needed === "same" ? standard : needed && neighbourOf(cx, standard, needed);
      isKey = false;
      return wanted ? need(applied(cx, wanted, part), place) : { constant: literal?.value };
    });
    return rule({ is: "structural", typeClass, shape: parts });
  }

  const apply = standard.name === "ProductMirror" ? neighbourOf(cx, standard, "Apply") : undefined;
  if (apply && other) {
    const shape = mapShape(mirroredShape(cx, subject), (part, place) => need(applied(cx, apply, other, part), place));
    return rule({ is: "mirror", name: mirrorName(cx, subject), shape });
  }
  if (other && (standard.name === "Subtype" || standard.name === "Equal")) {
    const isBelow = (a: ts.Type, b: ts.Type): boolean => new Unifier(cx, [], true).isSubtype(a, b);
    if (isBelow(subject, other) && (standard.name === "Subtype" || isBelow(other, subject)))
      return rule({ is: "built-in", name: "evidence" });
    const relation = standard.name === "Equal" ? "the same type as" : "a subtype of";
    throw new Underivable(
      `'${show(cx, subject)}' is not known to be ${relation} '${show(cx, other)}'`,
      "Call this only where it is.",
    );
  }
  const name = BUILT_IN[`${standard.name} ${standardOf(cx, subject)?.name}`];
  return name === undefined ? undefined : rule({ is: "built-in", name });
}

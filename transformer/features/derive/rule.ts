// The standard instances and `Mirror`, as a rule of the search for givens.
import type ts from "typescript";
import { typeofNameOf } from "../../core/classification/primitives.js";
import type { Context } from "../../core/compiler/context.js";
import { literalOf, show, typeArguments } from "../../core/compiler/types.js";
import type { Given, Recipe } from "../../core/contract/instance.js";
import { NoInstance, type InstanceRequest, type SearchRule } from "../../core/contract/search-rule.js";
import { aliasOf } from "../../core/model/aliases.js";
import { annotationsOf, OVER_TYPES } from "../../core/model/annotations.js";
import { declaredOfType } from "../../core/model/declared.js";
import { isGenerated } from "../../core/model/generated-files.js";
import { appliedTo, topLevelAlias } from "../../core/model/generic-types.js";
import { isHierarchy } from "../../core/model/hierarchy.js";
import { covaryTypeNamed, standardClassOf, typeTestBeside } from "../../core/model/standard-classes.js";
import { ancestorOf } from "../../core/model/supertypes.js";
import { orderingAliasOf } from "./alternatives.js";
import { mirrorRecipe } from "./mirror.js";
import { assertJoinable, neededToJoin } from "./monoids.js";
import { assertPresent } from "./products.js";
import { mapShape, productsOf, shapeOf, type Shape } from "./shapes.js";
import { structuralRecipe, type PartSource } from "./structural.js";

export const derivationRule: SearchRule = {
  recipeFor: (cx, request) => standardRecipe(cx, request, false) ?? mirrorRecipe(cx, request),
  admits: mayServe,
};

/** For the very type that has `@derive`, which shows its fields even if it is a class. */
export const askedForRule: SearchRule = { recipeFor: (cx, request) => standardRecipe(cx, request, true) };

function standardRecipe(cx: Context, request: InstanceRequest, asks: boolean): Recipe | undefined {
  const { subject, need } = request;
  const typeClass = OVER_TYPES.find((it) => it === request.typeClass.name);
  if (!typeClass) return undefined;
  const shape = shapeOf(cx, subject, asks || (typeClass === "Ord" && orderingAliasOf(cx, subject) !== undefined));
  if (typeClass === "Ord" && shape.is === "primitive" && shape.name === "symbol")
    throw new NoInstance("symbols have no order", "Write a given for it.");
  if (typeClass === "Ord" && shape.is === "value" && shape.form === "unordered-text")
    throw new NoInstance(`the values of '${shape.name}' have no one order`, "Write a given for it.");
  for (const { field } of productsOf(shape).flatMap((it) => it.fields)) {
    // `Show` leaves an absent field out, and `===` takes one as it is.
    if (typeClass !== "Show" && !(typeClass === "Eq" && typeofNameOf(cx, field.type))) assertPresent(cx, field);
  }
  const parts =
    typeClass === "Monoid" || typeClass === "Semigroup"
      ? joinedParts(cx, shape, request)
      : mapShape(
          shape,
          (part, place) => ({ index: need(part, place) }),
          (part) => ({ index: request.needGoal(appliedTo(cx, typeTestBeside(cx, request.typeClass), part)) }),
        );
  return structuralRecipe(typeClass, parts);
}

function joinedParts(
  cx: Context,
  shape: Shape<ts.Type>,
  { typeClass, subject, needGoal }: InstanceRequest,
): Shape<PartSource> {
  assertJoinable(cx, shape, show(cx, subject), typeClass.name === "Monoid");
  let isKey = shape.is === "map";
  return mapShape(shape, (part, place): PartSource => {
    const literal = literalOf(cx, part);
    const needed = isKey ? undefined : neededToJoin(shape, part, literal !== undefined);
    const wanted = needed === "same" ? typeClass : needed && covaryTypeNamed(cx, typeClass, needed);
    isKey = false;
    return wanted ? { index: needGoal(appliedTo(cx, wanted, part), place) } : { constant: literal?.value };
  });
}

/**
 * A derived instance serves its own type, and a standard one also the classes below it. To let it serve whatever
 * conforms would skip the further fields of a wider type, and have a union hand its cases back to itself.
 */
function mayServe(cx: Context, given: Given, provides: ts.Type, goal: ts.Type): boolean {
  const origin = given.declaration?.getSourceFile();
  const [[own], [wanted]] = [typeArguments(cx, provides), typeArguments(cx, goal)];
  if (!origin || !own || !wanted || own === wanted) return true;
  if (!isGenerated(origin)) return !yieldsToDerived(cx, own, wanted, goal);
  if (aliasOf(cx, own) && aliasOf(cx, own) === aliasOf(cx, wanted)) return true;
  const [above, below] = [declaredOfType(cx, own), declaredOfType(cx, wanted)];
  if (!above || !below) return false;
  if (above === below) return true;
  const isInherited = above.form === "class" || isHierarchy(cx, above);
  return isInherited && standardClassOf(cx, goal) !== undefined && ancestorOf(cx, below, above) !== undefined;
}

/** A given for another object type that merely has some of the same fields is not what a type with `@derive` asked for. */
function yieldsToDerived(cx: Context, own: ts.Type, wanted: ts.Type, goal: ts.Type): boolean {
  const [above, below] = [own, wanted].map((it) => topLevelAlias(cx, it) ?? declaredOfType(cx, it));
  const typeClass = standardClassOf(cx, goal)?.name ?? declaredOfType(cx, goal);
  const derives = below && [...(annotationsOf(cx, below)?.derive.keys() ?? [])].some((it) => it === typeClass);
  if (!derives || !(own.flags & cx.ts.TypeFlags.Object) || own.getProperties().length === 0) return false;
  const parents = wanted.isIntersection() ? wanted.types : [];
  return !parents.includes(own) && !(above && (above === below || ancestorOf(cx, below, above)));
}

// `Show`, `Eq`, `Ord`, `Hash`, `Semigroup` and `Monoid` as code: one function for each type, over the instances of its parts.
import { indent, literalText } from "../../core/compiler/text.js";
import type { Literal } from "../../core/compiler/types.js";
import type { Emitter, Instance, Recipe } from "../../core/contract/instance.js";
import type { TypeClass } from "../../core/model/annotations.js";
import type { Scope } from "../../core/printing/scope.js";
import type { Hoist } from "./discriminators.js";
import { parametersFor } from "./lambdas.js";
import { combineBody, emptyOf } from "./monoids.js";
import type { Body, Operand } from "./operand.js";
import { BOUND_NAMES, eqBody, hashBody, ordBody, showBody } from "./operations.js";
import { mapShape, type Shape } from "./shapes.js";

/** A part of a shape: the index of the instance that it needs, or the one value that it can have. */
export type PartSource = { readonly index: number } | { readonly constant: Literal };

/** A recipe that follows a type's fields or cases. */
export interface ShapeRecipe extends Recipe {
  readonly shape: Shape<PartSource>;
}

interface StructuralRecipe extends ShapeRecipe {
  readonly typeClass: TypeClass;
}

const OPERATIONS: Record<
  TypeClass,
  { method: string; inputs: string[]; result?: string; body(scope: Scope, shape: Shape<Operand>, hoist: Hoist): Body }
> = {
  Show: { method: "show", inputs: ["a"], result: "string", body: showBody },
  Eq: { method: "equals", inputs: ["a", "b"], result: "boolean", body: eqBody },
  Ord: { method: "compare", inputs: ["a", "b"], result: "number", body: ordBody },
  Hash: { method: "hash", inputs: ["a"], result: "number", body: hashBody },
  Semigroup: { method: "combine", inputs: ["a", "b"], body: combineBody },
  Monoid: { method: "combine", inputs: ["a", "b"], body: combineBody },
};

export function structuralRecipe(typeClass: TypeClass, shape: Shape<PartSource>): StructuralRecipe {
  const recipe: StructuralRecipe = {
    typeClass,
    shape,
    build: (emitter, instance) => dictionaryText(emitter, instance, recipe),
  };
  return recipe;
}

const isStructural = (recipe: Recipe): recipe is StructuralRecipe => "typeClass" in recipe;

function dictionaryText(emitter: Emitter, instance: Instance, recipe: StructuralRecipe): string {
  const { scope } = emitter;
  const empty =
    recipe.typeClass === "Monoid"
      ? `, get empty(): ${scope.helper("Erased")} { return ${emptyOf(scope, operandsOf(emitter, instance, recipe))}; }`
      : "";
  return `{ ${OPERATIONS[recipe.typeClass].method}: ${operationOf(emitter, instance, recipe)}${empty} }`;
}

/** An instance has one set of cases, and so one function that finds them. */
export function hoistFor(emitter: Emitter, instance: Instance): Hoist {
  return (text) => emitter.declare(instance, "ordinal", text);
}

/** The name of the function that does the type class's operation. */
function operationOf(emitter: Emitter, instance: Instance, recipe: StructuralRecipe): string {
  const { scope } = emitter;
  const { method, inputs, result, body } = OPERATIONS[recipe.typeClass];
  const erased = scope.helper("Erased");
  return emitter.declare(instance, method, (name) => {
    const code = body(scope, operandsOf(emitter, instance, recipe), hoistFor(emitter, instance));
    const text = typeof code === "string" ? `return ${code};` : code.join("\n");
    return `function ${name}(${parametersFor(scope, inputs, text)}): ${result ?? erased} {\n${indent(text)}\n}`;
  });
}

function operandsOf(emitter: Emitter, owner: Instance, { shape, typeClass }: StructuralRecipe): Shape<Operand> {
  const { scope } = emitter;
  const { method, inputs, body } = OPERATIONS[typeClass];
  return mapShape(shape, (source): Operand => {
    const instance = "index" in source ? owner.needs[source.index] : undefined;
    const constant = "constant" in source ? literalText(source.constant) : "";
    if (!instance) return { call: () => constant, instance: () => constant, empty: () => constant, isNative: false };
    const { how } = instance;
    const recipe = how.is === "rule" && isStructural(how.recipe) ? how.recipe : undefined;
    const dictionary = (): string => emitter.needed(owner, instance, BOUND_NAMES);
    if (recipe?.shape.is !== "primitive") {
      const callee = (): string => (recipe ? operationOf(emitter, instance, recipe) : `${dictionary()}.${method}`);
      return {
        call: (...values) => `${callee()}(${values.join(", ")})`,
        instance: dictionary,
        empty: () => `${dictionary()}.empty`,
        isNative: false,
      };
    }
    const { shape: primitive } = recipe;
    const inlined = (values: readonly string[]): string =>
      String(body(scope, primitive, hoistFor(emitter, owner))).replace(
        /(?<![\w$.])[ab](?![\w$])/g,
        (it) => values[inputs.indexOf(it)] ?? it,
      );
    return {
      call: (...values) => `(${inlined(values)})`,
      instance: dictionary,
      empty: () => emptyOf(scope, primitive),
      isNative: true,
    };
  });
}

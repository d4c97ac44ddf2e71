// A `Mirror`: a type's fields or cases, each with a lazy instance.
import type ts from "typescript";
import { remember, type Context } from "../../core/compiler/context.js";
import { namespacesOf } from "../../core/compiler/syntax.js";
import { access, block, quote } from "../../core/compiler/text.js";
import { show } from "../../core/compiler/types.js";
import type { Recipe } from "../../core/contract/instance.js";
import { NoInstance, type InstanceRequest } from "../../core/contract/search-rule.js";
import { declaredOfType } from "../../core/model/declared.js";
import { appliedTo } from "../../core/model/generic-types.js";
import { covaryTypeNamed } from "../../core/model/standard-classes.js";
import type { Scope } from "../../core/printing/scope.js";
import { possibleCasesOf } from "../sealed/index.js";
import type { Alternative } from "./alternatives.js";
import { isLong, listText } from "./chains.js";
import { ordinalOf, type Hoist } from "./discriminators.js";
import { lambda } from "./lambdas.js";
import { built } from "./monoids.js";
import { constructorArguments } from "./products.js";
import { mapShape, shapeOf, type Shape } from "./shapes.js";
import { hoistFor, type ShapeRecipe } from "./structural.js";

export function mirrorRecipe(
  cx: Context,
  { typeClass, subject, other, needGoal }: InstanceRequest,
): ShapeRecipe | undefined {
  const apply = typeClass.name === "ProductMirror" ? covaryTypeNamed(cx, typeClass, "Apply") : undefined;
  if (!apply || !other) return undefined;
  const shape = mapShape(mirroredShape(cx, subject), (part, place) => ({
    index: needGoal(appliedTo(cx, apply, other, part), place),
  }));
  const name = mirrorName(cx, subject);
  const build: Recipe["build"] = (emitter, owner) =>
    mirrorText(
      emitter.scope,
      name,
      mapShape(shape, ({ index }) => emitter.needed(owner, owner.needs[index] ?? owner)),
      hoistFor(emitter, owner),
    );
  return { shape, build };
}

function mirrorName(cx: Context, type: ts.Type): string {
  return type.aliasSymbol?.name ?? declaredOfType(cx, type)?.name ?? show(cx, type);
}

export function mirroredShape(cx: Context, type: ts.Type): Shape<ts.Type> {
  const refuse = (problem: string): NoInstance => new NoInstance(problem, "Write a given for it.");
  const shape = shapeOf(cx, type, true);
  if (shape.is === "hierarchy") {
    const cases = (possibleCasesOf(cx, type) ?? []).map((it): Alternative<ts.Type> => {
      if (it.isExact && it.declared === declaredOfType(cx, type))
        throw refuse(`'${it.declared.name}' is both a class and a case of itself`);
      return { name: it.declared.name, discriminator: { is: "instance", of: [it.declared] }, part: it.type };
    });
    return { is: "sum", cases: toldApart(cx, cases) };
  }
  if (shape.is === "product") {
    if (shape.declared)
      constructorArguments(
        cx,
        shape.declared,
        shape.fields.map((it) => it.field),
      );
    return shape;
  }
  if (
    shape.is === "sum" &&
    shape.cases.every(({ discriminator }) => discriminator.is === "tag" || discriminator.is === "instance")
  )
    return { is: "sum", cases: toldApart(cx, shape.cases) };
  throw refuse(`'${show(cx, type)}' is no class, object type, sealed type or discriminated union`);
}

/** Classes of one name go by their namespaces too, since a codec would take one for the other. */
function toldApart(cx: Context, cases: readonly Alternative<ts.Type>[]): Alternative<ts.Type>[] {
  const clashing = (all: typeof cases): typeof cases => {
    const byName = new Map<string, Alternative<ts.Type>[]>();
    for (const it of all) remember(byName, it.name, () => []).push(it);
    return [...byName.values()].filter((it) => it.length > 1).flat();
  };
  const twins = new Set(clashing(cases));
  const named = cases.map((it) => {
    const node = twins.has(it) ? declaredOfType(cx, it.part)?.node : undefined;
    return node ? { ...it, name: [...namespacesOf(cx.ts, node), it.name].join(".") } : it;
  });
  const [left] = clashing(named);
  if (left) throw new NoInstance(`two of its cases are named '${left.name}'`, "Rename one of them.");
  return named;
}

/** `shape` holds the code of each part's instance. */
function mirrorText(scope: Scope, name: string, shape: Shape<string>, hoist: Hoist): string {
  const entry = (own: string, instance: string, more = ""): string =>
    `{ name: ${quote(own)}, ${more}get instance(): ${scope.helper("Erased")} { return ${instance}; } }`;
  const list = (key: string, entries: readonly string[]): string =>
    isLong(entries)
      ? `${key}: ${listText(scope, entries)},`
      : `${key}: [\n${entries.map((it) => `  ${it},\n`).join("")}],`;
  if (shape.is === "sum") {
    const ordinal = ordinalOf(
      scope,
      shape.cases.map((it) => it.discriminator),
      "a",
      hoist,
    );
    return block("", [
      `kind: "sum",`,
      `name: ${quote(name)},`,
      `ordinal: ${lambda(scope, ["a"], ordinal)},`,
      list(
        "cases",
        shape.cases.map((it) => entry(it.name, it.part)),
      ),
    ]);
  }
  if (shape.is !== "product") return "undefined";
  const fields = shape.fields.map(({ field, part }) =>
    entry(field.name, part, `get: ${lambda(scope, ["a"], access("a", field.name))}, `),
  );
  const construct = lambda(
    scope,
    ["values"],
    built(scope, shape, (_, at) => `values[${at}]`),
  );
  return block("", [`kind: "product",`, `name: ${quote(name)},`, `construct: ${construct},`, list("fields", fields)]);
}

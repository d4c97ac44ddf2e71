// `combine` and `empty`, for the shapes that have one lawful way to join.
import type ts from "typescript";
import { classify, isCollection } from "../../core/classification/classify.js";
import type { Context } from "../../core/compiler/context.js";
import { access, propertyKey, quote } from "../../core/compiler/text.js";
import { NoInstance } from "../../core/contract/search-rule.js";
import type { Scope } from "../../core/printing/scope.js";
import { listText, newText, objectText } from "./chains.js";
import { discriminatorTest } from "./discriminators.js";
import { lambda } from "./lambdas.js";
import type { Body, Operand } from "./operand.js";
import { constructorArguments } from "./products.js";
import type { Product, Shape } from "./shapes.js";

export function assertJoinable(cx: Context, shape: Shape<ts.Type>, name: string, needsEmpty: boolean): void {
  // Joining keeps the first items of a list, and not its length.
  if (shape.is === "extended" && shape.narrowed.length > 0 && (needsEmpty || shape.narrowed.includes("length"))) {
    const lack = shape.narrowed.includes("length") ? "has a length that joining would change" : "may not be empty";
    throw new NoInstance(`'${name}' ${lack}`, "Write a given for it.");
  }
  const hasExtras = shape.is === "extended" && shape.extras.fields.length > 0;
  if (hasExtras && !isCollection(classify(cx, shape.base)))
    throw new NoInstance(`the members that '${name}' adds to a class would be lost`, "Write a given for it.");
  const isOptionalValue =
    shape.is === "sum" &&
    shape.cases.length === 2 &&
    shape.cases[1]?.discriminator.is === "other" &&
    shape.cases[0]?.discriminator.is === "unit";
  const isLawful =
    shape.is === "primitive"
      ? shape.isWhole
      : shape.is === "tuple"
        ? shape.isFixed
        : isOptionalValue || ["array", "set", "map", "record", "product", "extended"].includes(shape.is);
  if (!isLawful)
    throw new NoInstance(`there is no one way to combine two values of '${name}'`, "Write a given for it.");
  if (shape.is === "product" && shape.declared)
    constructorArguments(
      cx,
      shape.declared,
      shape.fields.map((it) => it.field),
    );
}

/** What a monoid needs of a part. A collection is empty by itself, and an absent value is too. */
export function neededToJoin(shape: Shape<ts.Type>, part: ts.Type, isTag: boolean): "same" | "Semigroup" | undefined {
  if (shape.is === "product" || shape.is === "tuple" || shape.is === "extended") return isTag ? undefined : "same";
  if (shape.is === "sum") return part === shape.cases[1]?.part ? "Semigroup" : undefined;
  return shape.is === "record" || shape.is === "map" ? "Semigroup" : undefined;
}

/** A product from the code for each field. */
export function built<Part>(
  scope: Scope,
  { declared, fields }: Product<Part>,
  valueOf: (entry: Product<Part>["fields"][number], at: number) => string,
): string {
  if (!declared) {
    const entries = fields.map((it, at) =>
      it.field.optional
        ? `...${scope.runtime("ifDefined")}(${quote(it.field.name)}, ${valueOf(it, at)})`
        : `${propertyKey(it.field.name)}: ${valueOf(it, at)}`,
    );
    return `(${objectText(scope, entries)})`;
  }
  const places = new Map(fields.map((it, at) => [it.field.name, at]));
  const inputs = constructorArguments(
    scope.cx,
    declared,
    fields.map((it) => it.field),
  ).map(({ field, spread }) => {
    const at = places.get(field) ?? -1;
    return fields[at] ? `${spread ? "..." : ""}${valueOf(fields[at], at)}` : "";
  });
  return newText(scope, `(${scope.valueName(declared.node)})`, inputs);
}

/** The base is copied first, since a given of the user's may return one of its inputs, or a shared value. */
function withExtras(
  scope: Scope,
  shape: Shape<Operand> & { is: "extended" },
  base: string,
  extras: () => string,
): string {
  return shape.extras.fields.length > 0 ? `${scope.runtime("withExtras")}(${base}, ${extras()})` : base;
}

export function combineBody(scope: Scope, shape: Shape<Operand>): Body {
  const merged = (helper: string, item: Operand): string =>
    `${scope.runtime(helper)}(a, b, ${lambda(scope, ["x", "y"], item.call("x", "y"))})`;
  switch (shape.is) {
    case "array":
      return "[...a, ...b]";
    case "set":
      return `new ${scope.global("Set")}([...a, ...b])`;
    case "map":
      return merged("mergeEntries", shape.item);
    case "record":
      return merged("mergeRecords", shape.item);
    case "tuple":
      return listText(
        scope,
        shape.before.map((it, at) => it.call(`a[${at}]`, `b[${at}]`)),
      );
    case "product":
      return built(scope, shape, ({ field, part }) => part.call(access("a", field.name), access("b", field.name)));
    case "extended":
      return withExtras(scope, shape, shape.base.call("a", "b"), () => String(combineBody(scope, shape.extras)));
    case "sum": {
      const [absent, present] = shape.cases;
      return absent && present
        ? `${discriminatorTest(scope, absent.discriminator, "a")} ? b : ${discriminatorTest(scope, absent.discriminator, "b")} ? a : ${present.part.call("a", "b")}`
        : "a";
    }
    default:
      return "a + b";
  }
}

export function emptyOf(scope: Scope, shape: Shape<Operand>): string {
  switch (shape.is) {
    case "primitive":
      return shape.name === "string" ? `""` : shape.name === "bigint" ? `${scope.global("BigInt")}(0)` : "0";
    case "set":
    case "map":
      return `new ${scope.global(shape.is === "set" ? "Set" : "Map")}()`;
    case "record":
      return "{}";
    case "tuple":
      return listText(
        scope,
        shape.before.map((it) => it.empty()),
      );
    case "product":
      return built(scope, shape, ({ part }) => part.empty());
    case "extended":
      return withExtras(scope, shape, shape.base.empty(), () => emptyOf(scope, shape.extras));
    case "sum":
      return shape.cases[0]?.discriminator.is === "unit" && shape.cases[0].discriminator.value === null
        ? "null"
        : "void 0";
    default:
      return "[]";
  }
}

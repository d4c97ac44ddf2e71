// The bodies of `show`, `equals`, `compare` and `hash`, for each shape. The values are always named `a` and `b`.
import { access, isIdentifier, quote } from "../../core/compiler/text.js";
import type { Scope } from "../../core/printing/scope.js";
import { byCase, compareCases, hashCase, sameCases } from "./cases.js";
import { chained, listText, mixed } from "./chains.js";
import type { Hoist } from "./discriminators.js";
import { lambda } from "./lambdas.js";
import type { Body, Operand } from "./operand.js";
import { compareOverlap, hashOverlap, sameOverlap, showOverlap } from "./overlaps.js";
import type { Product, Shape } from "./shapes.js";
import { compareValues, hashValue, sameValues, showValue } from "./values.js";

/** Every name that these bodies bind. */
export const BOUND_NAMES: ReadonlySet<string> = new Set(["a", "b", "fits", "i", "order", "x", "y"]);

function entriesOf(scope: Scope, shape: Shape<Operand>, value: string): string {
  return shape.is === "record" ? `${scope.global("Object")}.entries(${value})` : value;
}

/** Each fixed item of a tuple, as the place where it is read. */
function placesOf({ before, after }: Shape<Operand> & { is: "tuple" }): [Operand, (value: string) => string][] {
  return [
    ...before.map((it, at): [Operand, (value: string) => string] => [it, (value) => `${value}[${at}]`]),
    ...after.map((it, at): [Operand, (value: string) => string] => [
      it,
      (value) => `${value}[${value}.length - ${after.length - at}]`,
    ]),
  ];
}

const middleOf = ({ before, after }: Shape<Operand> & { is: "tuple" }, value: string): string =>
  `${value}.slice(${before.length}, ${value}.length - ${after.length})`;

/** An operation on the record of the keys that are no fields. */
function onOtherKeys(
  scope: Scope,
  { named, item }: Shape<Operand> & { is: "open" },
  values: string[],
  body: (record: Shape<Operand>) => Body,
): string {
  const keys = `[${named.fields.map((it) => quote(it.field.name)).join(", ")}]`;
  const records = values.map((it) => `${scope.runtime("withoutKeys")}(${it}, ${keys})`);
  return `(${lambda(scope, values, String(body({ is: "record", item })))})(${records.join(", ")})`;
}

export function showBody(scope: Scope, shape: Shape<Operand>, hoist: Hoist): Body {
  const items = (open: string, list: string, text: string, close: string): string =>
    `${scope.runtime("printItems")}(${quote(open)}, ${list}, ${lambda(scope, ["x"], text)}, ${quote(close)})`;
  const product = ({ declared, fields }: Product<Operand>): string => {
    const [open, close] = declared ? [`${declared.name}(`, ")"] : ["{ ", " }"];
    const label = (name: string): string => `${isIdentifier(name) ? name : quote(name)}: `;
    if (fields.length === 0) return quote(declared?.name ?? "{}");
    const texts = fields.map(({ field, part }) => ({
      field,
      read: access("a", field.name),
      text: part.call(access("a", field.name)),
    }));
    if (fields.every((it) => !it.field.optional)) {
      const entries = texts.map((it, at) => `${quote((at === 0 ? open : ", ") + label(it.field.name))} + ${it.text}`);
      return `${chained(scope, "+", entries)} + ${quote(close)}`;
    }
    const present = texts.map(({ field, read, text }) => {
      const entry = `${quote(label(field.name))} + ${text}`;
      return field.optional ? `...(${read} === void 0 ? [] : [${entry}])` : entry;
    });
    return items(open, listText(scope, present), "x", close);
  };
  switch (shape.is) {
    case "nothing":
    case "primitive":
      return `${scope.runtime("printPrimitive")}(a)`;
    case "date":
      return `${scope.runtime("printDate")}(a)`;
    case "value":
      return showValue(scope, shape);
    case "extended":
      if (shape.extras.fields.length === 0) return shape.base.call("a");
      return `${scope.runtime("printExtended")}(${shape.base.call("a")}, ${product(shape.extras)})`;
    case "array":
      return items("[", "a", shape.item.call("x"), "]");
    case "set":
      return items("Set(", "a", shape.item.call("x"), ")");
    case "map":
      return items("Map(", "a", `${shape.key.call("x[0]")} + " => " + ${shape.item.call("x[1]")}`, ")");
    case "record":
      return items(
        "{ ",
        entriesOf(scope, shape, "a"),
        `${scope.runtime("printKey")}(x[0]) + ": " + ${shape.item.call("x[1]")}`,
        " }",
      );
    case "tuple": {
      const texts = placesOf(shape).map(([it, at]) => it.call(at("a")));
      if (shape.rest)
        texts.splice(
          shape.before.length,
          0,
          `...${middleOf(shape, "a")}.map(${lambda(scope, ["x"], shape.rest.call("x"))})`,
        );
      return items("[", `${listText(scope, texts)}${shape.isFixed ? "" : ".slice(0, a.length)"}`, "x", "]");
    }
    case "product":
      return product(shape);
    case "open":
      return `${scope.runtime("printExtended")}(${product(shape.named)}, ${onOtherKeys(scope, shape, ["a"], (it) => showBody(scope, it, hoist))})`;
    case "overlap":
      return showOverlap({ scope, hoist, shape });
    default:
      return byCase({ scope, hoist, shape, product }, ["a"]);
  }
}

export function eqBody(scope: Scope, shape: Shape<Operand>, hoist: Hoist): Body {
  const all = (tests: readonly string[]): string => chained(scope, "&&", tests);
  const product = ({ fields }: Product<Operand>): string =>
    all(fields.map(({ field, part }) => part.call(access("a", field.name), access("b", field.name))));
  const pairwise = (it: Operand): string => lambda(scope, ["x", "y"], it.call("x", "y"));
  const loop = (item: Operand, from: number, to: string): string =>
    `for (let i = ${from}; i < ${to}; i++) if (!${item.call("a[i]", "b[i]")}) return false;`;
  switch (shape.is) {
    case "nothing":
    case "primitive":
      return shape.is === "primitive" && shape.name === "number" ? "a === b || (a !== a && b !== b)" : "a === b";
    case "date":
      return `${scope.runtime("sameNumber")}(a.getTime(), b.getTime())`;
    case "value":
      return sameValues(scope, shape);
    case "extended":
      return all([shape.base.call("a", "b"), ...(shape.extras.fields.length > 0 ? [product(shape.extras)] : [])]);
    case "array":
      return ["if (a.length !== b.length) return false;", loop(shape.item, 0, "a.length"), "return true;"];
    case "set":
      return shape.item.isNative
        ? `${scope.runtime("sameByKey")}(a, b)`
        : `${scope.runtime("sameInAnyOrder")}(a, b, ${pairwise(shape.item)})`;
    case "map": {
      if (shape.key.isNative) return `${scope.runtime("sameByKey")}(a, b, ${pairwise(shape.item)})`;
      const both = `${shape.key.call("x[0]", "y[0]")} && ${shape.item.call("x[1]", "y[1]")}`;
      return `${scope.runtime("sameInAnyOrder")}(a, b, ${lambda(scope, ["x", "y"], both)})`;
    }
    case "record":
      return `${scope.runtime("sameRecords")}(a, b, ${pairwise(shape.item)})`;
    case "tuple":
      return [
        ...(shape.isFixed ? [] : ["if (a.length !== b.length) return false;"]),
        ...(shape.rest ? [loop(shape.rest, shape.before.length, `a.length - ${shape.after.length}`)] : []),
        `return ${all(placesOf(shape).map(([it, at]) => it.call(at("a"), at("b"))))};`,
      ];
    case "product":
      return product(shape);
    case "open":
      return all([product(shape.named), onOtherKeys(scope, shape, ["a", "b"], (it) => eqBody(scope, it, hoist))]);
    case "overlap":
      return sameOverlap({ scope, hoist, shape });
    default:
      return sameCases({ scope, hoist, shape, product });
  }
}

export function ordBody(scope: Scope, shape: Shape<Operand>, hoist: Hoist): Body {
  const primitives = (a: string, b: string): string => `${scope.runtime("comparePrimitives")}(${a}, ${b})`;
  const first = (orders: readonly string[]): string => chained(scope, "||", orders);
  const product = ({ fields }: Product<Operand>): string =>
    first(fields.map(({ field, part }) => part.call(access("a", field.name), access("b", field.name))));
  switch (shape.is) {
    case "nothing":
      return "0";
    case "primitive":
      // In place, since one shared function would see every type of value and be slow for all.
      return shape.name === "number"
        ? `a < b ? -1 : a > b ? 1 : a === b ? 0 : ${primitives("a", "b")}`
        : "a === b ? 0 : a < b ? -1 : 1";
    case "date":
      return primitives("a.getTime()", "b.getTime()");
    case "value":
      return compareValues(scope, shape);
    case "extended":
      return first([shape.base.call("a", "b"), ...(shape.extras.fields.length > 0 ? [product(shape.extras)] : [])]);
    case "array":
      return [
        `for (let i = 0; i < a.length && i < b.length; i++) {\n  const order = ${shape.item.call("a[i]", "b[i]")};\n  if (order !== 0) return order;\n}`,
        "return a.length - b.length;",
      ];
    case "set":
    case "map":
    case "record": {
      const key =
        shape.is === "map"
          ? shape.key.call("x[0]", "y[0]")
          : shape.is === "record"
            ? primitives("x[0]", "y[0]")
            : undefined;
      const order = key === undefined ? shape.item.call("x", "y") : `${key} || ${shape.item.call("x[1]", "y[1]")}`;
      return `${scope.runtime("compareSorted")}(${entriesOf(scope, shape, "a")}, ${entriesOf(scope, shape, "b")}, ${lambda(scope, ["x", "y"], order)})`;
    }
    case "tuple": {
      const orders = placesOf(shape).map(([it, at]) => it.call(at("a"), at("b")));
      const middle =
        shape.rest &&
        `${scope.runtime("compareInOrder")}(${middleOf(shape, "a")}, ${middleOf(shape, "b")}, ${lambda(scope, ["x", "y"], shape.rest.call("x", "y"))})`;
      return first([
        ...orders.toSpliced(shape.before.length, 0, ...(middle ? [middle] : [])),
        ...(shape.isFixed ? [] : ["a.length - b.length"]),
      ]);
    }
    case "product":
      return product(shape);
    case "open":
      return first([product(shape.named), onOtherKeys(scope, shape, ["a", "b"], (it) => ordBody(scope, it, hoist))]);
    case "overlap":
      return compareOverlap({ scope, hoist, shape });
    default:
      return compareCases({ scope, hoist, shape, product });
  }
}

export function hashBody(scope: Scope, shape: Shape<Operand>, hoist: Hoist): Body {
  const product = ({ fields }: Product<Operand>): string =>
    mixed(
      scope,
      fields.map(({ field, part }) => part.call(access("a", field.name))),
    );
  const each = (helper: string, list: string, hash: string): string =>
    `${scope.runtime(helper)}(${list}, ${lambda(scope, ["x"], hash)})`;
  switch (shape.is) {
    case "nothing":
    case "primitive":
    case "date":
      return `${scope.runtime("hashPrimitive")}(${shape.is === "date" ? "a.getTime()" : "a"})`;
    case "value":
      return hashValue(scope, shape);
    case "extended":
      return shape.extras.fields.length > 0
        ? mixed(scope, [shape.base.call("a"), product(shape.extras)])
        : shape.base.call("a");
    case "array":
    case "set":
      return each(shape.is === "array" ? "hashInOrder" : "hashInAnyOrder", "a", shape.item.call("x"));
    case "map":
    case "record": {
      const key = shape.is === "map" ? shape.key.call("x[0]") : `${scope.runtime("hashText")}(x[0])`;
      return each("hashInAnyOrder", entriesOf(scope, shape, "a"), mixed(scope, [key, shape.item.call("x[1]")]));
    }
    case "tuple":
      return mixed(scope, [
        ...placesOf(shape).map(([it, at]) => it.call(at("a"))),
        ...(shape.rest ? [each("hashInOrder", middleOf(shape, "a"), shape.rest.call("x"))] : []),
      ]);
    case "product":
      return product(shape);
    case "open":
      return mixed(scope, [product(shape.named), onOtherKeys(scope, shape, ["a"], (it) => hashBody(scope, it, hoist))]);
    case "overlap":
      return hashOverlap({ scope, hoist, shape });
    default:
      return hashCase({ scope, hoist, shape, product });
  }
}

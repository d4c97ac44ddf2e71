// The body of a derived `reduce`: statements that pass each item to `f`, and keep the result in `total`.
import { access, block } from "../../core/compiler/text.js";
import type { Scope } from "../../core/printing/scope.js";
import { discriminatorTest, inTestOrder } from "./alternatives.js";
import type { Container } from "./containers.js";
import { kindInstance } from "./instance-names.js";

export function folded(scope: Scope, container: Container, value: string, depth = 0): string[] {
  const inner = (part: Container, at: string): string[] => folded(scope, part, at, depth + 1);
  const item = `x${depth}`;
  const erased = scope.helper("Erased");
  const each = (part: Container | undefined, items: string): string[] =>
    part && part.is !== "absent" ? [block(`for (const ${item} of ${items})`, inner(part, item))] : [];
  const choose = (arms: readonly (readonly [string, Container])[]): string[] => [
    arms.map(([test, holds]) => block(`if (${test})`, inner(holds, value))).join(" else "),
  ];

  switch (container.is) {
    case "parameter":
      return [`total = f(total, ${value});`];
    case "array":
    case "set":
      return each(container.item, value);
    case "map":
      return each(container.item, `${value}.values()`);
    case "record":
      return each(container.item, `Object.values<${erased}>(${value})`);
    case "symbol-record":
      return each(container.item, `${scope.runtime("symbolEntries")}(${value}).map((entry) => entry[1])`);
    case "extended":
      return [...inner(container.base, value), ...inner({ is: "object", fields: container.fields }, value)];
    case "nullable":
      return choose([[container.empties.map((it) => `${value} !== ${it}`).join(" && "), container.item]]);
    case "tuple":
      return [
        ...container.items.flatMap((it, at) => inner(it, `${value}[${at}]`)),
        ...each(
          container.rest,
          `${value}.slice(${container.items.length}, ${value}.length - ${container.after.length})`,
        ),
        ...container.after.flatMap((it, at, all) => inner(it, `${value}[${value}.length - ${all.length - at}]`)),
      ];
    case "object":
      return container.fields.flatMap(({ field, holds }) => inner(holds, access(value, field.name)));
    case "class":
      // In the constructor's order, which is the order in which `map` and `traverse` meet the items.
      return container.arguments.flatMap(({ field }) =>
        container.fields.flatMap((it) => (it.field.name === field ? inner(it.holds, access(value, field)) : [])),
      );
    case "hierarchy":
      return choose(
        container.cases.map(({ declared, holds }) => [
          `(${value} as unknown) instanceof ${scope.valueName(declared.node)}`,
          holds,
        ]),
      );
    case "union": {
      const order = inTestOrder(
        scope.cx,
        container.cases.map((it) => it.discriminator),
      );
      return choose(
        order.map(({ discriminator, index }) => [
          discriminatorTest(scope, discriminator, value),
          container.cases[index]?.holds ?? { is: "absent" },
        ]),
      );
    }
    case "derived": {
      const step =
        container.item.is === "parameter"
          ? "f"
          : `(total: ${erased}, ${item}: ${erased}) => ${block("", [...inner(container.item, item), "return total;"])}`;
      return [
        `total = ${kindInstance(scope, container.typeClass, container.by)}.reduce<${erased}, ${erased}>(${value}, total, ${step});`,
      ];
    }
    default:
      return [];
  }
}

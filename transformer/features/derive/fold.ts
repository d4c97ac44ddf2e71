// The body of a derived `reduce`: statements that pass each item to `f`, and keep the result in `total`.
import { access, block } from "../../core/compiler/text.js";
import type { Scope } from "../../core/printing/scope.js";
import { totalled } from "./chains.js";
import type { Container } from "./containers.js";
import { discriminatorTest, inTestOrder, isWide, ordinalOf, switchOn, type Discriminator } from "./discriminators.js";
import { kindInstance } from "./instance-names.js";
import { declareIn } from "./module-declarations.js";

export function folded(scope: Scope, container: Container, value: string, depth = 0): string[] {
  const inner = (part: Container, at: string): string[] => folded(scope, part, at, depth + 1);
  const item = `x${depth}`;
  const erased = scope.helper("Erased");
  const each = (part: Container | undefined, items: string): string[] =>
    part && part.is !== "absent" ? [block(`for (const ${item} of ${items})`, inner(part, item))] : [];
  const choose = (arms: readonly (readonly [string, Container])[]): string[] => [
    arms.map(([test, holds]) => block(`if (${test})`, inner(holds, value))).join(" else "),
  ];
  const byCase = (cases: readonly { discriminator: Discriminator; holds: Container }[]): string[] => {
    const discriminators = cases.map((it) => it.discriminator);
    if (isWide(discriminators)) {
      const ordinal = ordinalOf(
        scope,
        discriminators,
        value,
        (text) => declareIn(scope, text),
        container.is === "hierarchy",
      );
      return [
        switchOn(
          ordinal,
          cases.map((it) => block("", [...inner(it.holds, value), "break;"])),
        ),
      ];
    }
    return choose(
      inTestOrder(scope.cx, discriminators).map(({ discriminator, index }) => [
        discriminatorTest(scope, discriminator, value),
        cases[index]?.holds ?? { is: "absent" },
      ]),
    );
  };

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
      return totalled(scope, [
        ...container.items.flatMap((it, at) => inner(it, `${value}[${at}]`)),
        ...each(
          container.rest,
          `${value}.slice(${container.items.length}, ${value}.length - ${container.after.length})`,
        ),
        ...container.after.flatMap((it, at, all) => inner(it, `${value}[${value}.length - ${all.length - at}]`)),
      ]);
    case "object":
      return totalled(
        scope,
        container.fields.flatMap(({ field, holds }) => inner(holds, access(value, field.name))),
      );
    case "class": {
      const held = new Map(container.fields.map((it) => [it.field.name, it]));
      // In the constructor's order, which is the order in which `map` and `traverse` meet the items.
      return inner({ is: "object", fields: container.arguments.flatMap((it) => held.get(it.field) ?? []) }, value);
    }
    case "hierarchy":
      return byCase(
        container.cases.map(({ declared, holds }) => ({ discriminator: { is: "instance", of: [declared] }, holds })),
      );
    case "union":
      return byCase(container.cases);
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

// The body of a derived `map`: an expression that rebuilds a container with `f` applied inside.
import { access, block, literalText, propertyKey } from "../../core/compiler/text.js";
import type { Scope } from "../../core/printing/scope.js";
import { isLong, listText, newText, objectText } from "./chains.js";
import type { Container, HeldField } from "./containers.js";
import { byDiscriminator, ordinalOf, switchOn, type Discriminator } from "./discriminators.js";
import { kindInstance } from "./instance-names.js";
import { declareIn } from "./module-declarations.js";

/** `depth` numbers the variables, so that an inner function never hides one that it needs. */
export function mapped(scope: Scope, container: Container, value: string, depth = 0): string {
  const erased = scope.helper("Erased");
  const inner = (part: Container, at: string): string => mapped(scope, part, at, depth + 1);
  const item = `x${depth}`;
  const each = (part: Container): string => `(${item}: ${erased}) => ${arrowBody(inner(part, item))}`;
  const entries = (part: Container): string => `([key, ${item}]: ${erased}) => [key, ${inner(part, item)}] as const`;

  switch (container.is) {
    case "absent":
      return value;
    case "parameter":
      return `f(${value})`;
    case "array":
      return `${value}.map(${each(container.item)})`;
    case "promise":
      return `${value}.then(${each(container.item)})`;
    case "set":
      return `new Set(Array.from(${value}, ${each(container.item)}))`;
    case "map":
      return `new Map(Array.from(${value}, ${entries(container.item)}))`;
    case "record":
      return `${scope.runtime("mapValues")}(${value}, ${each(container.item)})`;
    case "symbol-record":
      return `Object.fromEntries(${scope.runtime("symbolEntries")}(${value}).map(${entries(container.item)}))`;
    case "extended": {
      const extras = fieldsText(scope, container.fields, value, (held) => fieldValue(scope, held, value, depth));
      return `${scope.runtime("withExtras")}(${inner(container.base, value)}, ${extras})`;
    }
    case "nullable":
      return `(${container.empties.map((it) => `${value} === ${it}`).join(" || ")} ? ${value} : ${inner(container.item, value)})`;
    case "tuple": {
      const { items, rest, after, hasOptional } = container;
      const parts = [
        ...items.map((it, at) => inner(it, `${value}[${at}]`)),
        ...(rest ? [`...${value}.slice(${items.length}, ${value}.length - ${after.length}).map(${each(rest)})`] : []),
        ...after.map((it, at) => inner(it, `${value}[${value}.length - ${after.length - at}]`)),
      ];
      return `${listText(scope, parts)}${hasOptional ? `.slice(0, ${value}.length)` : ""}`;
    }
    case "function": {
      const names = container.parameters.map((_, at) => `${item}_${at}`);
      const head = [...names.map((it) => `${it}: ${erased}`), `...rest${depth}: unknown[]`].join(", ");
      const call = `${value}(${[...container.parameters.map((it, at) => inner(it, names[at] ?? "")), `...rest${depth}`].join(", ")})`;
      // The result is named first, since the code for it may mention it more than once.
      const isSimple = container.result.is === "absent" || container.result.is === "parameter";
      return `(${head}) => ${isSimple ? inner(container.result, call) : `(${each(container.result)})(${call})`}`;
    }
    case "object":
      return fieldsText(scope, container.fields, value, (held) => fieldValue(scope, held, value, depth));
    case "class": {
      const values = new Map(container.fields.map((held) => [held.field.name, fieldValue(scope, held, value, depth)]));
      const list = container.arguments.map(({ field, spread }) => `${spread ? "..." : ""}${values.get(field)}`);
      return newText(scope, scope.valueName(container.declared.node), list);
    }
    case "hierarchy": {
      if (isLong(container.cases)) {
        const discriminators = container.cases.map((it): Discriminator => ({ is: "instance", of: [it.declared] }));
        const ordinal = ordinalOf(scope, discriminators, value, (text) => declareIn(scope, text), true);
        const results = container.cases.map((it) => `return ${inner(it.holds, value)};`);
        return `((): ${erased} => ${block("", [switchOn(ordinal, results)])})()`;
      }
      const arms = container.cases.map(
        ({ declared, holds }) =>
          `(${value} as unknown) instanceof ${scope.valueName(declared.node)} ? ${inner(holds, value)} :`,
      );
      return [...arms, `${scope.runtime("noMatch")}(${value})`].join("\n");
    }
    case "union": {
      const discriminators = container.cases.map((it) => it.discriminator);
      return byDiscriminator(
        scope,
        discriminators,
        value,
        (at) => inner(container.cases[at]?.holds ?? { is: "absent" }, value),
        (text) => declareIn(scope, text),
      );
    }
    case "derived": {
      const instance = kindInstance(scope, container.typeClass, container.by);
      const step = container.item.is === "parameter" ? "f" : each(container.item);
      if (container.typeClass === "Traversable")
        return `${instance}.traverse<${erased}, ${erased}, ${erased}>(${value}, ${step}, ${scope.runtime("noEffect")})`;
      return `${instance}.${container.typeClass === "Mapper" ? "map" : "contramap"}<${erased}, ${erased}>(${value}, ${step})`;
    }
  }
}

export function arrowBody(expression: string): string {
  return expression.startsWith("{") ? `(${expression})` : expression;
}

function fieldValue(scope: Scope, { field, holds }: HeldField, value: string, depth: number): string {
  const read = access(value, field.name);
  return holds.is === "absent" && field.isMethod ? `${read}?.bind(${value})` : mapped(scope, holds, read, depth + 1);
}

/** An optional field stays absent where it was. */
function fieldsText(
  scope: Scope,
  fields: readonly HeldField[],
  original: string,
  valueOf: (held: HeldField) => string,
): string {
  const entries = fields.map((held) => {
    const entry = `${propertyKey(held.field.name)}: ${valueOf(held)}`;
    return held.field.optional ? `...(${literalText(held.field.name)} in ${original} ? { ${entry} } : {})` : entry;
  });
  return objectText(scope, entries);
}

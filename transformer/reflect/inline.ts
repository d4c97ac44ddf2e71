// The tests that are single expressions.
import { quote, unitText } from "../compiler/text.js";
import type { Scope } from "../generate/scope.js";
import type { Instance } from "../givens/resolve.js";
import { planOf } from "./reach.js";
import { templateText } from "./templates.js";

export const isPresent = (it: string): string => `(${it} !== null && ${it} !== void 0)`;
export const isObject = (it: string): string =>
  `(typeof ${it} === "object" ? ${it} !== null : typeof ${it} === "function")`;

/** An expression, for a type that has no parts to report. */
export function inline(scope: Scope, instance: Instance, value: string): string | undefined {
  const plan = planOf(instance);
  switch (plan?.is) {
    case "always":
    case "never":
      return String(plan.is === "always");
    case "present":
      return isPresent(value);
    case "non-primitive":
      return isObject(value);
    case "unit":
      return `${value} === ${unitText(plan.value)}`;
    case "typeof":
      return `typeof ${value} === ${quote(plan.name)}`;
    case "template":
      return `${scope.runtime("fitsTemplate")}(${value}, ${templateText(plan)})`;
    case "some": {
      const parts =
        plan.tagged || instance.needs.length > 8
          ? [undefined]
          : instance.needs.map((it) => (it.isCyclic ? undefined : inline(scope, it, value)));
      return parts.includes(undefined) ? undefined : `(${parts.join(" || ")})`;
    }
    default:
      return undefined;
  }
}

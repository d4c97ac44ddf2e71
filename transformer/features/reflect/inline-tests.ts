// The tests that are single expressions.
import { quote, unitText } from "../../core/compiler/text.js";
import type { Instance } from "../../core/contract/instance.js";
import type { Scope } from "../../core/printing/scope.js";
import { templateText } from "./templates.js";
import { planOf } from "./test-plan.js";

export const presenceTest = (it: string): string => `(${it} !== null && ${it} !== void 0)`;
export const objectTest = (it: string): string =>
  `(typeof ${it} === "object" ? ${it} !== null : typeof ${it} === "function")`;

/** An expression, for a type that has no parts to report. */
export function inlineTest(scope: Scope, instance: Instance, value: string): string | undefined {
  const plan = planOf(instance);
  switch (plan?.is) {
    case "always":
    case "never":
      return String(plan.is === "always");
    case "present":
      return presenceTest(value);
    case "non-primitive":
      return objectTest(value);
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
          : instance.needs.map((it) => (it.isCyclic ? undefined : inlineTest(scope, it, value)));
      return parts.includes(undefined) ? undefined : `(${parts.join(" || ")})`;
    }
    default:
      return undefined;
  }
}

// The tests that are single expressions.
import { WORD } from "../../core/classification/flags.js";
import { quote, unitText } from "../../core/compiler/text.js";
import type { Instance } from "../../core/contract/instance.js";
import type { Scope } from "../../core/printing/scope.js";
import { templateText } from "./templates.js";
import { planOf, type PlanOf } from "./test-plan.js";

export const presenceTest = (it: string): string => `(${it} !== null && ${it} !== void 0)`;
export const objectTest = (it: string): string =>
  `(typeof ${it} === "object" ? ${it} !== null : typeof ${it} === "function")`;

/** An expression, for a type that has no parts to report. */
export function inlineTest(scope: Scope, instance: Instance, value: string): string | undefined {
  const plan = planOf(instance);
  switch (plan?.is) {
    case "always":
    case "never":
      // A generated file may leave no variable unused.
      return `(void ${value}, ${plan.is === "always"})`;
    case "present":
      return presenceTest(value);
    case "non-primitive":
      return objectTest(value);
    case "unit":
      return `${value} === ${unitText(plan.value)}`;
    case "typeof":
      return `typeof ${value} === ${quote(plan.name)}`;
    case "flags":
      return flagsTest(plan, value);
    case "template":
      return `${scope.runtime("fitsTemplate")}(${value}, ${templateText(plan)})`;
    case "some": {
      if (plan.tagged || instance.needs.length > 8) return undefined;
      const parts = instance.needs.map((it) => inlineTest(scope, it, value));
      return parts.includes(undefined) ? undefined : `(${parts.join(" || ")})`;
    }
    default:
      return undefined;
  }
}

/** The top bit makes a combination negative, unless `>>> 0` has turned it back. */
function flagsTest({ mask, high, others }: PlanOf<"flags">, value: string): string {
  const bits = `(${value} & ${mask})`;
  const wide = `(${bits} >>> 0)${high === 0 ? "" : ` + ((${value} / ${WORD}) & ${high}) * ${WORD}`}`;
  const values = [bits, ...(mask < 0 || high !== 0 ? [wide] : []), ...others.map(unitText)];
  return `(typeof ${value} === "number" && (${values.map((it) => `${it} === ${value}`).join(" || ")}))`;
}

/** Whether a test's expression names its value only once. */
export function readsOnce(instance: Instance): boolean {
  return ["unit", "typeof", "template"].includes(planOf(instance)?.is ?? "");
}

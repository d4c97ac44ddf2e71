// The ways into a type's test: as a `TypeTest`, and straight from a call of `is`.
import type { Context } from "../../core/compiler/context.js";
import type { CallOrNew } from "../../core/compiler/syntax.js";
import { block } from "../../core/compiler/text.js";
import type { DirectCall, Emitter, Instance } from "../../core/contract/instance.js";
import { markOf } from "../../core/model/marks.js";
import { FUEL, fuelOf } from "./recursion-limits.js";
import { mayLoop, reachableTests } from "./test-graph.js";
import { planOf } from "./test-plan.js";
import { checkFunction, nameOf } from "./test-writer.js";

export function testText(emitter: Emitter, instance: Instance): string {
  const inputs = [nameOf(emitter, instance), checkFunction(emitter, instance, "careful"), entry(emitter, instance)];
  return `${emitter.scope.runtime("typeTestOf")}(${inputs.join(", ")})`;
}

/** `is<T>(value)` needs no dictionary: it calls the test's function. */
export function directCall(cx: Context, call: CallOrNew, instance: Instance): DirectCall | undefined {
  const [value, ...others] = call.arguments ?? [];
  if (!value || cx.ts.isSpreadElement(value) || others.length > 0 || markOf(cx, call.expression) !== "is")
    return undefined;
  return { argument: value, callee: (emitter) => entry(emitter, instance) };
}

/** The function that takes a value alone. */
function entry(emitter: Emitter, instance: Instance): string {
  const all = [instance, ...reachableTests(instance)];
  if (!all.every(planOf)) return checkFunction(emitter, instance, "careful");
  const quick = checkFunction(emitter, instance, "quick");
  if (!all.some(mayLoop)) return quick;
  return emitter.declare(instance, "test", (name) => {
    const fuel = fuelOf(emitter, instance);
    return block(`function ${name}(value: unknown): boolean`, [
      `${fuel} = ${FUEL};`,
      `return ${quick}(value) || (${fuel} < 0 && ${checkFunction(emitter, instance, "careful")}(value));`,
    ]);
  });
}

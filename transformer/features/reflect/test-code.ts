// The ways into a type's test: as a `TypeTest`, and straight from a call of `is`.
import type { Context } from "../../core/compiler/context.js";
import type { CallOrNew } from "../../core/compiler/syntax.js";
import { block } from "../../core/compiler/text.js";
import type { DirectCall, Emitter, Instance } from "../../core/contract/instance.js";
import { markOf } from "../../core/model/marks.js";
import { carefulFunction, nameOf } from "./careful-test.js";
import { quickFunction, selfContained } from "./quick-test.js";
import { FUEL, fuelOf } from "./recursion-limits.js";
import { factsOf } from "./test-graph.js";

export function testText(emitter: Emitter, instance: Instance): string {
  const inputs = [nameOf(emitter, instance), carefulFunction(emitter, instance), entry(emitter, instance)];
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
  const { usesGiven, loops } = factsOf(instance);
  if (usesGiven) return carefulFunction(emitter, instance);
  if (!loops) return quickFunction(emitter, instance);
  return emitter.shared(instance, (home) =>
    home.declare(instance, "test", (name) => countingText(home, instance, name)),
  );
}

function countingText(emitter: Emitter, instance: Instance, name: string): string {
  const careful = (): string => carefulFunction(emitter, instance);
  const whole = selfContained(emitter, instance, name, careful);
  if (whole) return whole;
  const [fuel, quick] = [fuelOf(emitter), quickFunction(emitter, instance)];
  return block(`function ${name}(value: unknown): boolean`, [
    `${fuel} = ${FUEL};`,
    `return ${quick}(value${factsOf(instance).recurses ? ", 0" : ""}) || (${fuel} < 0 && ${careful()}(value));`,
  ]);
}

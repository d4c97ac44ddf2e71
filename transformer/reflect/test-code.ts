// The ways into a type's test: as a `TypeTest`, and straight from a call of `is`.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { block } from "../compiler/text.js";
import type { Call } from "../givens/calls.js";
import type { Emitter } from "../givens/emit.js";
import type { Instance } from "../givens/resolve.js";
import { markOf } from "../model/marks.js";
import { FUEL, fuelOf } from "./guards.js";
import { below, mayLoop, planOf } from "./reach.js";
import { checkFunction, nameOf } from "./test-writer.js";

export function testText(emitter: Emitter, instance: Instance): string {
  const inputs = [nameOf(emitter, instance), checkFunction(emitter, instance, "careful"), entry(emitter, instance)];
  return `${emitter.scope.runtime("typeTestOf")}(${inputs.join(", ")})`;
}

/** `is<T>(value)` needs no dictionary: it calls the test's function. */
export function directCall(
  cx: Context,
  call: Call,
  instance: Instance,
): { callee(emitter: Emitter): string; value: ts.Expression } | undefined {
  const [value, ...others] = call.arguments ?? [];
  if (
    !value ||
    cx.ts.isSpreadElement(value) ||
    others.length > 0 ||
    !planOf(instance) ||
    markOf(cx, call.expression) !== "is"
  )
    return undefined;
  return { value, callee: (emitter) => entry(emitter, instance) };
}

/** The function that takes a value alone. */
function entry(emitter: Emitter, instance: Instance): string {
  const all = [instance, ...below(instance)];
  if (!all.every(planOf)) return checkFunction(emitter, instance, "careful");
  const quick = checkFunction(emitter, instance, "quick");
  if (!all.some(mayLoop)) return quick;
  return emitter.homeOf(instance).declare(instance, "test", (name) => {
    const fuel = fuelOf(emitter, instance);
    return block(`function ${name}(value: unknown): boolean`, [
      `${fuel} = ${FUEL};`,
      `return ${quick}(value) || (${fuel} < 0 && ${checkFunction(emitter, instance, "careful")}(value));`,
    ]);
  });
}

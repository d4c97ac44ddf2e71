// Turns each call of an extension method into a plain call, with the arguments that givens have added to it.
import type { Context } from "../../core/compiler/context.js";
import type { Edits } from "../../core/edits/edits.js";
import { extensionCallsIn } from "./extension-calls.js";

export function rewriteExtensionCalls(cx: Context, edits: Edits): void {
  for (const { call, receiver, target } of extensionCallsIn(cx, edits.file).calls) {
    // It is read at once, so one variable for the module is safe.
    const held = cx.ts.isOptionalChain(call) ? edits.fresh("receiver") : undefined;
    const inputs = [
      held ?? `(${edits.embed(receiver)})`,
      ...call.arguments.map((it) => edits.embed(it)),
      ...[edits.appended.get(call) ?? []].flat(),
    ];
    const code = `${edits.valueName(target, "value", call)}(${inputs.join(", ")})`;
    if (held) edits.hoisted.push(`var ${held};`);
    const guard = held && `(${edits.assignment(held, receiver)}) === null || ${held} === void 0`;
    edits.replaced.set(call, guard ? `(${guard} ? void 0 : ${code})` : code);
  }
}

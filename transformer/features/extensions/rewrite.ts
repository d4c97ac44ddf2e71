// Turns each call of an extension method into a plain call, with the arguments that givens have added to it.
import type { Context } from "../../core/compiler/context.js";
import type { Edits } from "../../core/edits/edits.js";
import { holding } from "../../core/edits/surroundings.js";
import { isDefinition, isStable } from "../../core/model/references.js";
import { extensionCallsIn } from "./extension-calls.js";

export function rewriteExtensionCalls(cx: Context, edits: Edits): void {
  for (const { call, receiver, target } of extensionCallsIn(cx, edits.file).calls) {
    const given = [...call.arguments.map((it) => edits.embed(it)), ...[edits.appended.get(call) ?? []].flat()];
    const calling = (self: string): string =>
      `${edits.valueName(target, "value", call)}(${[self, ...given].join(", ")})`;
    const guarded = (self: string): string => `(${self} === null || ${self} === void 0 ? void 0 : ${calling(self)})`;
    const self = `(${edits.embed(receiver)})`;
    if (!cx.ts.isOptionalChain(call)) edits.replaced.set(call, calling(self));
    else if (cx.ts.isIdentifier(receiver) && isStable(cx, receiver)) edits.replaced.set(call, guarded(self));
    else
      edits.replaced.set(
        call,
        holding(edits, call, ["receiver", isDefinition(cx, receiver) ? `(0, ${self})` : self], guarded),
      );
  }
}

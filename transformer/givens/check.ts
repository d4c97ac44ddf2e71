import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { show } from "../compiler/types.js";
import { placeOf, type Finding } from "../diagnostics/finding.js";
import { checkInferred } from "../reflect/check.js";
import { filledCallsIn } from "./calls.js";
import { checkEscapes } from "./escapes.js";
import { explainMissing } from "./explain.js";
import * as say from "./messages.js";
import { unreachableIn } from "./rewrite.js";
import { usingsOf } from "./usings.js";

export function checkGivens(cx: Context, file: ts.SourceFile): Finding[] {
  const failures = filledCallsIn(cx, file).flatMap(({ call, slots }) =>
    slots.flatMap(({ name, found }): Finding[] => {
      const at = placeOf(call);
      if (found === "unknown") return [{ name: "unfilled-using", at, message: say.mayBeAbsent(name) }];
      if ("is" in found) return [{ ...explainMissing(cx, call, found), at }];
      if (!cx.ts.isExternalModule(file)) return [{ name: "unfilled-using", at, message: say.notAModule() }];
      const uninferred = checkInferred(cx, call, found);
      if (uninferred) return [uninferred];
      const what = unreachableIn(cx, call, found);
      return what === undefined ? [] : [{ name: "no-given", at, message: say.unreachable(show(cx, found.goal), what) }];
    }),
  );
  return [...usingsOf(cx).findings.filter((it) => it.at.file === file), ...failures, ...checkEscapes(cx, file)];
}
